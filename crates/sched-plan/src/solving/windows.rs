//! Answers a question for windows, once or for each period.

use super::bill::Bill;
use super::in_slots::Measured;
use super::offer::{Offer, sum};
use super::on_off::{Solved, Solver};
use super::powers::{self, total_energy};
use super::seams::broken_across_periods;
use crate::answer::{Period, Plan};
use crate::error::{ErrorKind, Result, ensure};
use crate::message::mention::{ENERGY, EVERY, PER, POWER};
use crate::note::{Note, note};
use crate::question::windows::Windows;
use crate::rules::resolved::Rules;
use crate::series::part::Part;
use crate::series::slots::Slots;
use crate::series::values::Series;
use crate::time::quantities::common;
use sched_json::{Control, Decimal};
use std::ops::Range;

impl Windows {
    /// Answers the question within the limits of `control`.
    ///
    /// # Errors
    /// The question does not suit the series, has no answer or is past a limit, or a value in the
    /// chosen part is malformed. With `every`, a period that has no answer is no error: see
    /// [`Plan::periods`].
    pub fn solve(&self, series: &Series, control: Control<'_>) -> Result<Plan> {
        Plan::with_notes(series, |notes| {
            let rules = Rules::new(self, series, notes)?;
            if rules.pricing.has_several_powers() {
                ensure!(
                    rules.energy.is_given(),
                    Invalid,
                    "several powers in {POWER} need {ENERGY}"
                );
                ensure!(self.per.is_none(), Invalid, "{PER} cannot go with several powers in {POWER}"; "{EVERY} can");
            }
            let repeated =
                rules.timing.repeat.then(|| rules.timing.repeated(series, notes)).transpose()?;
            plan(&rules, repeated.as_ref().unwrap_or(series), control, notes)
        })
    }
}

fn plan(
    rules: &Rules<'_>,
    series: &Series,
    control: Control<'_>,
    notes: &mut Vec<Note>,
) -> Result<Plan> {
    let mut part = Part::new(series, &rules.timing.scope(), notes)?;
    let spans = match rules.timing.every {
        Some((setting, every)) => {
            part.divide(&rules.timing.periods(setting, Some(every))?, notes)?
        }
        None => Vec::new(),
    };
    let (measured, mut slots) = part.measure(notes, |ruler| Measured::new(rules, &spans, ruler))?;
    let Measured { tariff, blocked, finishes, periods, problems } = measured;
    let mut bill = Bill::new(tariff, &rules.pricing, &slots);
    notes.extend(on_missing_prices(&bill, &slots));
    bill.apply(&mut slots)?;

    let mut offer = Offer::new(&bill, &slots, rules.device.minimize)?;
    offer.blocked = blocked;
    offer.exempt = finishes.clone();
    let solver =
        Solver { rules, offer: &offer, finishes: &finishes, limits: series.facts.limits, control };
    let first_problem = problems[0].1.clone();
    let mut whole = Solved::default();
    let mut answers = Vec::new();
    let mut totals = Vec::new();
    for (span, problem) in problems {
        let solved = if rules.pricing.has_several_powers() {
            powers::solve(&solver, span.clone(), &problem)
        } else {
            solver.solve(span.clone(), problem, notes)
        };
        let first = whole.windows.len();
        let (value, values_by_count) = match solved {
            Ok(mut solved) => {
                totals.push(solved.total);
                let outcome = (Ok(slots.in_units(solved.total)), solved.values_by_count.take());
                whole.append(solved);
                outcome
            }
            Err(why) if why.kind() == ErrorKind::Infeasible && rules.one_plan.is_every => {
                (Err(why), None)
            }
            Err(why) => return Err(why),
        };
        let windows = first..whole.windows.len();
        answers.push(Period { edges: [span.start, span.end], value, windows, values_by_count });
    }
    let mut values_by_count = None;
    if !rules.one_plan.is_every {
        values_by_count = answers.pop().and_then(|only| only.values_by_count);
        let share = |span| share(&offer, span, &whole.windows, first_problem.running.is_some());
        answers = periods.into_iter().map(share).collect::<Result<_>>()?;
    }
    let value: Decimal = slots.in_units(sum(totals.into_iter().map(Ok))?);
    notes.extend((whole.is_rounded || bill.arithmetic.is_rounded()).then(Note::rounded));
    let blocked_times = offer.blocked.edges();
    let plan = Plan {
        periods: answers,
        values_by_count,
        blocked_times,
        energy: rules
            .pricing
            .has_several_powers()
            .then(|| total_energy(&whole.powers, &slots))
            .transpose()?,
        powers: whole.powers,
        weighted_totals: whole.weighted_totals,
        ..Plan::new(value, whole.windows, slots)
    };
    if rules.one_plan.is_every {
        notes.extend(broken_across_periods(&plan, &first_problem));
    }
    Ok(plan)
}

/// A note for each series of prices that leaves slots without one.
fn on_missing_prices(bill: &Bill<'_>, slots: &Slots) -> Vec<Note> {
    let all = bill.pricing.joined_prices().zip(&bill.joined_prices);
    let notes = all.filter_map(|(joined, prices)| {
        let is_lost =
            |slot: &usize| prices.get(*slot).is_none() && slots.values.get(*slot).is_some();
        let mut lost = (0..prices.len()).filter(is_lost);
        let first = slots.place(lost.next()?);
        let all = slots.how_long(1 + lost.count());
        Some(note!(
            Blocked,
            "{all} blocked, for which {} has no value, the first at {first}",
            joined.setting
        ))
    });
    notes.collect()
}

/// One period's part of a schedule that runs through all of them.
fn share(
    offer: &Offer<'_>,
    span: Range<usize>,
    windows: &[[usize; 2]],
    is_running: bool,
) -> Result<Period> {
    let edges = [span.start, span.end];
    let [first, last] = edges.map(|edge| windows.partition_point(|[start, _]| *start < edge));
    let touching = &windows[first.saturating_sub(1)..last];
    let inside = touching.iter().map(|[start, end]| common(&(*start..*end), &span));
    let starts = (last - first).saturating_sub(usize::from(is_running && first == 0));
    let value = Ok(offer.slots.in_units(offer.total(inside, starts)?));
    Ok(Period { edges, value, windows: first..last, values_by_count: None })
}
