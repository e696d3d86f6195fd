//! Solves one problem for a device that is either on or off.

use super::explain::explain_with_quotas;
use super::offer::{Offer, sum};
use crate::answer::AtPower;
use crate::arithmetic::Arithmetic;
use crate::error::{Error, ErrorKind, Result, bail};
use crate::limits::Limits;
use crate::message::mention::{BLOCK, BLOCK_ABOVE, BLOCK_BELOW, COUNT, FINISH_WITH, TOTAL};
use crate::note::{Note, NoteKind, note};
use crate::rules::resolved::Rules;
use crate::series::runs::Runs;
use sched_json::windows as problem;
use sched_json::{Bounds, Control, Decimal, Numbers};
use std::collections::BTreeMap;
use std::ops::Range;

/// What each problem of a question is solved with.
pub struct Solver<'a> {
    pub rules: &'a Rules<'a>,
    pub offer: &'a Offer<'a>,
    /// The slots that must be on.
    pub finishes: &'a Runs,
    pub limits: Limits,
    pub control: Control<'a>,
}

/// The answer to one problem, in the slots of the whole plan. Its total has not been divided yet.
#[derive(Default)]
pub struct Solved {
    pub total: Decimal,
    pub windows: Vec<[usize; 2]>,
    /// As in a plan.
    pub weighted_totals: BTreeMap<usize, Decimal>,
    pub powers: Vec<AtPower>,
    pub values_by_count: Option<Vec<Option<Decimal>>>,
    pub is_rounded: bool,
}

impl Solved {
    /// Takes over the schedule of a later period.
    pub fn append(&mut self, later: Self) {
        let earlier = self.windows.len();
        self.weighted_totals
            .extend(later.weighted_totals.into_iter().map(|(index, it)| (earlier + index, it)));
        self.windows.extend(later.windows);
        self.powers.extend(later.powers);
        self.is_rounded |= later.is_rounded;
    }
}

impl Solver<'_> {
    pub fn solve(
        &self,
        span: Range<usize>,
        mut problem: problem::Windows,
        notes: &mut Vec<Note>,
    ) -> Result<Solved> {
        let is_finish = |index: usize| usize::from(self.finishes.contains(span.start + index));
        problem.values = self.offer.numbers(span.clone())?;
        if !self.finishes.is_empty() {
            problem.values = self.offer.favour(problem.values, is_finish)?;
        }
        problem.start_cost = self.offer.start_cost;
        let mut solved = self.schedule(&span, &problem)?;
        if self.rules.one_plan.by_count {
            solved.values_by_count = Some(self.values_by_count(&span, &problem)?);
        }
        if solved.windows.is_empty() && notes.iter().all(|note| note.kind() != NoteKind::NoWindow) {
            notes.extend(self.why_no_window(problem));
        }
        Ok(solved)
    }

    /// Whether the solver's numbers are the true costs.
    fn is_plain(&self) -> bool {
        self.rules.pricing.worth.is_none() && self.finishes.is_empty()
    }

    fn schedule(&self, span: &Range<usize>, problem: &problem::Windows) -> Result<Solved> {
        let slots = self.offer.slots;
        let answer = problem.solve(self.control).map_err(|why| {
            self.blaming_blocks(explain_with_quotas(
                why,
                &problem.quotas,
                &slots.starting_at(span.start),
            ))
        })?;
        let windows: Vec<[usize; 2]> =
            answer.windows.iter().map(|it| it.map(|edge| span.start + edge)).collect();
        self.check_finishes(span, &windows, self.finishes)?;
        let profile = |index: usize| problem.activities.as_ref()?.get(index)?.profile.as_ref();
        let cost = |index: usize| {
            let [start, end] = windows[index];
            profile(index)
                .map_or_else(|| slots.cost(start..end), |it| self.weighted(start..end, it))
        };
        let with_profile = (0..windows.len()).filter(|index| profile(*index).is_some());
        let weighted_totals = with_profile.map(|index| Ok((index, slots.in_units(cost(index)?))));
        let weighted_totals = weighted_totals.collect::<Result<_>>()?;
        let starts = windows.len().saturating_sub(problem.running.iter().len());
        let total = match self.is_plain() {
            true => answer.value,
            false => sum((0..windows.len()).map(cost).chain([self.offer.starts(starts)]))?,
        };
        Ok(Solved {
            total,
            windows,
            weighted_totals,
            is_rounded: answer.is_rounded,
            ..Solved::default()
        })
    }

    /// A window that is running has only the end of its profile left.
    fn weighted(&self, window: Range<usize>, profile: &Numbers) -> Result<Decimal> {
        let weights = profile.iter().skip(profile.len() - window.len()).flatten();
        let cost = |(slot, weight)| {
            Arithmetic::default().times(self.offer.slots.cost(slot..slot + 1)?, weight)
        };
        sum(window.zip(weights).map(cost))
    }

    /// Refuses a schedule that leaves some of the `finishes` within `span` off.
    pub fn check_finishes(
        &self,
        span: &Range<usize>,
        windows: &[[usize; 2]],
        finishes: &Runs,
    ) -> Result<()> {
        let on: Runs = windows.iter().map(|[start, end]| *start..*end).collect();
        for finish in finishes.within(span.clone()) {
            if on.count_within(finish.clone()) < finish.len() {
                let [from, until] =
                    [finish.start, finish.end].map(|edge| self.offer.slots.place(edge));
                bail!(
                    Infeasible,
                    "{FINISH_WITH} needs all the time from {from} until {until}, and the other rules forbid that"
                );
            }
        }
        Ok(())
    }

    fn values_by_count(
        &self,
        span: &Range<usize>,
        problem: &problem::Windows,
    ) -> Result<Vec<Option<Decimal>>> {
        let slots = self.offer.slots;
        let mut totals =
            problem.values_by_count(self.control).map_err(|why| slots.blaming_cut(why.into()))?;
        // Otherwise the true total of a choice depends on its windows.
        if !self.is_plain() {
            let mut with_count = problem.clone();
            for (count, total) in totals.iter_mut().enumerate().filter(|(_, total)| total.is_some())
            {
                match &problem.activities {
                    None => with_count.count = count.into(),
                    Some(all) => with_count.activities = Some(all[..count].to_vec()),
                }
                *total = match self.schedule(span, &with_count) {
                    Err(why) if why.kind() == ErrorKind::Infeasible => None,
                    solved => Some(solved?.total),
                };
            }
        }
        Ok(totals.into_iter().map(|total| total.map(|total| slots.in_units(total))).collect())
    }

    /// Names the settings that blocked slots, beside a reason that may be due to them.
    pub fn blaming_blocks(&self, why: Error) -> Error {
        let used = [
            (BLOCK, !self.rules.device.block.is_empty()),
            (BLOCK_ABOVE, self.rules.pricing.block_above.is_some()),
            (BLOCK_BELOW, self.rules.pricing.block_below.is_some()),
        ];
        let names: Vec<String> =
            used.iter().filter(|(_, is_used)| *is_used).map(|(name, _)| name.to_string()).collect();
        if names.is_empty() || why.kind() != ErrorKind::Infeasible {
            return why;
        }
        let leave = if names.len() == 1 { "leaves" } else { "leave" };
        why.rewording(|cause| {
            format!("{cause}, with the slots that {} {leave} free", names.join(" and "))
        })
    }

    /// `None` if the question allows no window.
    fn why_no_window(&self, mut problem: problem::Windows) -> Option<Note> {
        let device = &self.rules.device;
        if device.count.max == Some(0) || device.total.max.is_some_and(|most| most.is_zero()) {
            return None;
        }
        problem.count = Bounds::new(Some(1), problem.count.max());
        let place = if self.rules.one_plan.is_every { "in some periods " } else { "" };
        Some(if problem.solve(self.control).is_err_and(|why| why.is_infeasible()) {
            note!(
                NoWindow,
                "{place}the best plan is no window at all, since none fits";
                "with {TOTAL}, or a least count as in {COUNT} 1-, the error says why"
            )
        } else {
            let better = if device.minimize { "lower" } else { "raise" };
            note!(
                NoWindow,
                "{place}the best plan is no window at all, since none would {better} the total";
                "{TOTAL}, or a least count as in {COUNT} 1-, asks for some"
            )
        })
    }
}
