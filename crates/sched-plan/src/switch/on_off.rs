//! Schedules for a device that is either on or off.

use super::bend::Scheduler;
use super::gaps::unavoidable_gaps;
use super::terms::{Allowance, Schedule, Terms};
use super::wanted::Standing;
use crate::arithmetic::within_floats;
use crate::error::{About, Result};
use crate::message::mention::RAN;
use crate::series::runs::Runs;
use crate::solving::offer::Offer;
use crate::time::quantities::map_ends;
use sched_json::windows as problem;
use sched_json::{Control, Decimal, Error, Numbers};
use std::ops::Range;

pub struct OnOff<'a> {
    standing: Standing<'a>,
    /// The solver's number for each poll, which is missing if that is off limits even in part.
    numbers: Numbers,
    usable: Runs,
    start_cost: Decimal,
    control: Control<'a>,
}

impl<'a> OnOff<'a> {
    /// The polls of `finishes` are favoured.
    pub fn new(
        standing: Standing<'a>,
        offer: &Offer<'_>,
        finishes: &Runs,
        control: Control<'a>,
    ) -> Result<Self> {
        let Standing { situation, horizon, handover } = standing;
        let off_for = handover.off_for as u128;
        situation
            .series
            .facts
            .limits
            .admit_cells(off_for, "polls since the last run")
            .about(RAN)?;
        let of_slots = offer.numbers(0..horizon.slots.values.len())?;
        let of_poll = |poll: usize| {
            let slots = poll * horizon.slots_per_poll..(poll + 1) * horizon.slots_per_poll;
            let is_blocked =
                of_slots.missing().is_some_and(|flags| flags[slots.clone()].contains(&true));
            let is_free = poll >= handover.first && !is_blocked;
            is_free.then(|| within_floats(of_slots.sum(slots))).transpose()
        };
        let numbers = (0..horizon.poll_count()).map(of_poll).collect::<Result<Numbers>>()?;
        let usable =
            Runs::of(0..numbers.len(), |poll| numbers.missing().is_none_or(|flags| !flags[poll]));
        let numbers = offer.favour(numbers, |poll| finishes.contains(poll).into())?;
        Ok(Self { standing, numbers, usable, start_cost: offer.start_cost, control })
    }

    /// The polls that hold the solver's slots, where `None` is time that only counts towards a gap: the
    /// past before the first, and any blocked time after the last.
    fn line(&self, end: usize) -> Vec<Option<usize>> {
        let Standing { situation, horizon, handover } = self.standing;
        let longest_tail =
            situation.lengths.max_gap.filter(|_| situation.bridges(horizon.outlook.pause()));
        let tail = horizon
            .closed
            .around(end)
            .map_or(0, |run| (run.end - end).min(longest_tail.unwrap_or(0)));
        let idle = |count: usize| std::iter::repeat_n(None, count);
        idle(handover.off_for).chain((handover.first..end).map(Some)).chain(idle(tail)).collect()
    }
}

impl Scheduler for OnOff<'_> {
    fn attempt(&self, terms: &Terms) -> Result<Option<Schedule>, Error> {
        let Standing { situation, handover, .. } = self.standing;
        let periods = terms.laid_out_periods();
        let end = periods.iter().map(|period| period.span.end).fold(handover.first, usize::max);
        // With quotas, the one period may stand for two, and the time between those is barred already.
        let open: Runs =
            periods.iter().flat_map(|period| self.usable.within(period.span.clone())).collect();
        let line = self.line(end);
        let usable: Vec<bool> =
            line.iter().map(|poll| poll.is_some_and(|poll| open.contains(poll))).collect();

        // A gap that must be too long stays off, and is cut down to the greatest length for the solver.
        let long_gaps: Runs =
            unavoidable_gaps(&usable, handover.running, &situation.lengths).into_iter().collect();
        let max_gap = situation.lengths.max_gap.unwrap_or(0);
        let is_kept =
            |place: &usize| long_gaps.around(*place).is_none_or(|gap| place - gap.start < max_gap);
        let places: Vec<usize> = (0..line.len()).filter(is_kept).collect();
        let poll_at = |slot: usize| {
            line[places[slot]].filter(|_| usable[places[slot]] && !long_gaps.contains(places[slot]))
        };
        let slot_of = |poll: usize| {
            let place = poll.clamp(handover.first, end) - handover.first + handover.off_for;
            places.partition_point(|kept| *kept < place)
        };
        let free = Runs::of(0..places.len(), |slot| poll_at(slot).is_some());
        let in_slots =
            |it: &Allowance| Allowance { span: map_ends(it.span.clone(), slot_of), ..it.clone() };
        let periods: Vec<Allowance> = periods.iter().map(in_slots).collect();
        let quotas: Vec<Allowance> = terms.quotas.iter().map(in_slots).collect();
        if periods
            .iter()
            .chain(&quotas)
            .any(|it| it.is_hopeless(free.count_within(it.span.clone())))
        {
            return Ok(None);
        }

        let mut problem = situation.rules.device.problem(&situation.lengths);
        problem.values = (0..places.len()).map(|slot| self.numbers.get(poll_at(slot)?)).collect();
        problem.running = handover.running;
        problem.start_cost = self.start_cost;
        if !quotas.is_empty() {
            problem.total = Some(periods[0].total());
            problem.count = periods[0].count(handover.running.iter().len());
        }
        let spans = if quotas.is_empty() { &periods } else { &quotas };
        problem.quotas = spans.iter().filter(|it| !it.span.is_empty()).map(as_quota).collect();
        let answer = match problem.solve(self.control) {
            Err(why) if why.is_infeasible() => return Ok(None),
            answer => answer?,
        };
        let in_polls = |&[start, end]: &[usize; 2]| {
            let first = poll_at(Some(start).filter(|start| *start < end)?)?;
            Some(first..first + (end - start))
        };
        let poll_of = |place: usize| (place + handover.first).saturating_sub(handover.off_for);
        Ok(Some(Schedule {
            runs: answer.windows.iter().filter_map(in_polls).collect(),
            goes_on_at: handover.running.map(|_| handover.first),
            levels: Vec::new(),
            long_gap: long_gaps.iter().next().map(|gap| map_ends(gap, poll_of)),
            is_rounded: answer.is_rounded,
        }))
    }

    fn room(&self, span: Range<usize>) -> usize {
        self.usable.count_within(span)
    }
}

fn as_quota(allowance: &Allowance) -> problem::Quota {
    let mut quota = problem::Quota::new(allowance.span.clone());
    quota.total = Some(allowance.total());
    quota.count = Some(allowance.count(0));
    quota
}
