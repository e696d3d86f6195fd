//! Schedules for a device with several powers.
//!
//! Runs do not say how much they delivered, so the past counts only for lengths, gaps and the count.

use super::bend::{Bender, Planned, Scheduler};
use super::terms::{Allowance, Schedule, Terms};
use super::wanted::Standing;
use crate::arithmetic::Arithmetic;
use crate::error::{Result, ensure};
use crate::message::mention::{ENERGY_LEFT, RAN};
use crate::question::extent::Between;
use crate::series::runs::Runs;
use crate::solving::offer::{Offer, sum};
use crate::solving::powers::{Ladder, energy, sum_bounds};
use sched_json::levels::Levels;
use sched_json::{Control, Decimal, Error, NumberGrid};
use std::ops::Range;

/// A plan, the terms that were wanted, and the energy that does not fit.
pub struct PowerPlan {
    pub wanted: Terms,
    pub planned: Planned,
    pub finishes: Runs,
    pub short: Decimal,
}

struct AtPowers<'a> {
    /// On the polls from `first` until the end of the longest overrun.
    problem: Levels,
    first: usize,
    /// Whether the first poll belongs to a run that has been counted already.
    goes_on: bool,
    control: Control<'a>,
}

impl Scheduler for AtPowers<'_> {
    fn attempt(&self, terms: &Terms) -> Result<Option<Schedule>, Error> {
        let period = &terms.periods[0];
        if period.is_hopeless(self.room(terms.first_span())) {
            return Ok(None);
        }
        let mut problem = self.problem.clone();
        let (rows, width) = (terms.first_span().end - self.first, problem.levels.len());
        problem.values = NumberGrid::new(
            rows,
            width,
            problem.values.cells().iter().take(rows * width).collect(),
        )?;
        problem.total = sum_bounds(period.total());
        problem.count = period.count(self.goes_on.into());
        let answer = match problem.solve(self.control) {
            Err(why) if why.is_infeasible() => return Ok(None),
            answer => answer?,
        };
        let levels: Vec<i64> = std::iter::repeat_n(0, self.first).chain(answer.chosen).collect();
        Ok(Some(Schedule {
            runs: Runs::of(0..levels.len(), |poll| levels[poll] > 0),
            goes_on_at: self.goes_on.then_some(self.first),
            levels,
            long_gap: None,
            is_rounded: answer.is_rounded,
        }))
    }

    fn room(&self, span: Range<usize>) -> usize {
        let Levels { levels, values, .. } = &self.problem;
        let highest = |poll: usize| {
            (0..levels.len()).rfind(|column| values.get(poll - self.first, *column).is_some())
        };
        span.filter_map(highest).map(|column| levels[column] as usize).sum()
    }
}

pub fn plan(
    standing: Standing<'_>,
    ladder: &Ladder<'_>,
    offer: &Offer<'_>,
    control: Control<'_>,
) -> Result<PowerPlan> {
    let Standing { situation, horizon, handover } = standing;
    let needed: Between<Decimal> = match situation.left.and_then(|left| left.energy) {
        Some(left) => left.into(),
        None => {
            ensure!(
                situation.history.time_in(&horizon.outlook.counted).is_zero(),
                Invalid,
                "the period has a run in {RAN}, which does not say how much it delivered";
                "give what is still needed with {ENERGY_LEFT}"
            );
            situation.rules.energy
        }
    };
    let polls = situation.polls();
    if handover.kept_on == 0 || situation.now == polls.instant(0) {
        return plan_from(
            polls.at_or_after(situation.now).min(horizon.poll_count()),
            needed,
            standing,
            ladder,
            control,
        );
    }
    // Between polls the device stays on. Its power is that which the best plan has for the rest of this poll.
    let rest = polls.instant(1) - situation.now;
    let share = rest.millis() as f64 / polls.step.millis() as f64;
    let mut best: Option<(PowerPlan, f64)> = None;
    for &level in ladder.on_levels() {
        let Some(number) = ladder.number(0, level)? else { continue };
        let delivered = energy(ladder.power(level)?, rest)?;
        let later = needed.try_map(|end| Arithmetic::default().minus(end, delivered))?;
        let mut candidate = plan_from(1, later, standing, ladder, control)?;
        let schedule = &mut candidate.planned.schedule;
        let numbers = schedule
            .runs
            .iter()
            .flatten()
            .map(|poll| Ok(ladder.number(poll, schedule.levels[poll])?.unwrap_or_default()));
        let starts = offer.starts(schedule.starts_in(0..usize::MAX));
        let total = share * number.to_f64() + sum(numbers.chain([starts]))?.to_f64();
        let cost = if situation.rules.device.minimize { total } else { -total };
        schedule.levels[0] = level;
        if best.as_ref().is_none_or(|(best, least)| (candidate.short, cost) < (best.short, *least))
        {
            best = Some((candidate, cost));
        }
    }
    best.map_or_else(|| plan_from(1, needed, standing, ladder, control), |(plan, _)| Ok(plan))
}

/// The plan that delivers the `needed` energy from the poll `first` on.
fn plan_from(
    first: usize,
    needed: Between<Decimal>,
    standing: Standing<'_>,
    ladder: &Ladder<'_>,
    control: Control<'_>,
) -> Result<PowerPlan> {
    let Standing { situation, handover, .. } = standing;
    let Allowance { span, least_count, most_count, .. } = standing.periods().swap_remove(0);
    let sums = ladder.sums(needed)?;
    let span = first..span.end.max(first);
    let mut period =
        Allowance { least_count, most_count, ..Allowance::new(span.clone(), sums, sums) };
    let kept_on = first..handover.kept_on;
    // A run that must reach its least length draws at least the lowest power until then.
    let unavoidable = kept_on.len() * ladder.on_levels()[0] as usize;
    period.most_total = period.most_total.max(period.least_total).max(unavoidable);
    let finish = ladder.finish(situation.lengths.finish_with, sums).min(span.len());
    let finishes: Runs = std::iter::once(span.end - finish..span.end).collect();

    let rules = situation.rules.device.problem(&situation.lengths);
    let longest_overrun = standing.longest_overrun();
    let limits = &situation.series.facts.limits;
    let mut problem = ladder.problem(
        &rules,
        first..span.end + longest_overrun,
        kept_on.clone(),
        &finishes,
        limits,
    )?;
    let goes_on = handover.running.is_some() || !kept_on.is_empty();
    // A run that a block cuts short counts as long enough when it ends.
    let lasted_when_free = handover.running.unwrap_or(situation.lengths.shortest_run());
    problem.running = Some(lasted_when_free.saturating_sub(kept_on.len()))
        .filter(|lasted| goes_on && *lasted > 0);
    let scheduler = AtPowers { problem, first, goes_on, control };
    let wanted = Terms { periods: vec![period], overrun: 0, quotas: Vec::new() };
    let bender = Bender::new(&scheduler, &wanted, standing);
    let planned = bender.plan().map_err(|why| ladder.explain(why))?;

    let delivered = planned.schedule.total_in(planned.terms.first_span());
    let delivered = energy(ladder.power(delivered as i64)?, situation.polls().step)?;
    let is_short = planned.terms.periods[0].least_total < wanted.periods[0].least_total;
    let short =
        needed.min.filter(|_| is_short).map(|least| Arithmetic::default().minus(least, delivered));
    Ok(PowerPlan { wanted, planned, finishes, short: short.transpose()?.unwrap_or_default() })
}
