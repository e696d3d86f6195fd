//! Answers a question for windows, once or for each period.

use super::activity::Activity;
use super::answer::{Period, Plan};
use super::block::Block;
use super::explain::explain;
use super::in_slots::in_slots;
use super::windows::Windows;
use crate::error::{About, Error, ErrorKind, Result, bail, error};
use crate::message::mention::{BLOCK, BLOCK_ABOVE, BLOCK_BELOW, COUNT, POWER, TOTAL};
use crate::note::{Note, NoteKind, note};
use crate::series::part::{Part, Span};
use crate::series::ruler::{Ruler, gcd};
use crate::series::{Series, Slots};
use crate::time::stamp::Stamp;
use crate::time::units::HOUR;
use sched_json::windows as problem;
use sched_json::{Bounds, Control, Decimal, Numbers};
use std::ops::Range;

/// The runs of slots that are off limits, and each period's edges and problem.
type Measured = (Vec<[usize; 2]>, Vec<([usize; 2], problem::Windows)>);

impl Windows {
    /// Answers the question within the limits of `control`.
    ///
    /// # Errors
    /// The question does not suit the series, has no answer or is past a limit, or a value in the
    /// chosen part is malformed. A period that has no answer is no error: see [`Plan::periods`].
    pub fn solve(
        &self,
        series: &Series,
        control: Control<'_>,
        notes: &mut Vec<Note>,
    ) -> Result<Plan> {
        self.check()?;
        let (part, periods) = self.choose_part(series, notes)?;
        let ((blocked, problems), mut slots) =
            part.measure(notes, |ruler| self.measure(&periods, ruler))?;
        if let Some(power) = self.power {
            slots.worth = worth_at(power, &slots)?;
        }
        let blocked_times = merged(blocked, slots.values.len());
        let mut plan = Plan { blocked_times, ..Plan::new(Decimal::default(), Vec::new(), slots) };
        let mut sums = Numbers::default();
        for (edges, problem) in problems {
            let period = self.solve_period(edges, problem, &mut plan, &mut sums, control, notes)?;
            plan.periods.push(period);
        }
        plan.value =
            plan.slots.in_units(sums.sum(0..sums.len()).ok_or(sched_json::Error::Overflow)?);
        if self.every.is_none()
            && let Some(only) = plan.periods.pop()
        {
            (plan.value, plan.values_by_count) = (only.value?, only.values_by_count);
        }
        Ok(plan)
    }

    /// The part of the series, and its periods; one `None` if the question is asked once.
    fn choose_part<'a>(
        &self,
        series: &'a Series,
        notes: &mut Vec<Note>,
    ) -> Result<(Part<'a>, Vec<Option<[i64; 2]>>)> {
        let ends = [self.from.as_deref(), self.until.as_deref()];
        let times = ends.map(|text| self.every.and(text).and_then(Stamp::parse_time_of_day));
        let [from, until] = [0, 1].map(|end| ends[end].filter(|_| times[end].is_none()));
        let mentions_now = self.activities.iter().any(Activity::mentions_now)
            || self.block.iter().any(Block::mentions_now);
        let mut part =
            Part::new(series, Span { from, until, now: self.now.as_deref(), mentions_now }, notes)?;
        let periods = self.every.map(|every| part.divide(every, times, notes)).transpose()?;
        Ok((part, periods.map_or(vec![None], |periods| periods.into_iter().map(Some).collect())))
    }

    fn measure(&self, periods: &[Option<[i64; 2]>], ruler: &mut Ruler<'_>) -> Result<Measured> {
        ruler.focus_on(None);
        let mut blocked = Vec::new();
        for block in &self.block {
            blocked.extend(block.slots(ruler).about(BLOCK)?);
        }
        let problems =
            periods.iter().map(|period| Ok((ruler.focus_on(*period), in_slots(self, ruler)?)));
        Ok((blocked, problems.collect::<Result<_>>()?))
    }

    /// Adds the period's windows to `plan`, and its total before the division to `sums`.
    fn solve_period(
        &self,
        edges: [usize; 2],
        mut problem: problem::Windows,
        plan: &mut Plan,
        sums: &mut Numbers,
        control: Control<'_>,
        notes: &mut Vec<Note>,
    ) -> Result<Period> {
        let [first, last] = edges;
        problem.values = self.allowed_values(plan, first..last)?;
        // The solver's sums are divided afterwards, so a cost counts as many times over.
        let cost = self.start_cost.checked_mul(i128::from(plan.slots.worth.1).into());
        problem.start_cost = cost.ok_or(sched_json::Error::Overflow)?;
        let windows = plan.windows.len()..plan.windows.len();
        let answer = match problem.solve(control) {
            Ok(answer) => answer,
            Err(why) => {
                let why = self.blaming_blocks(explain(why, &plan.slots.starting_at(first)));
                return if why.kind() == ErrorKind::Infeasible {
                    Ok(Period { edges, value: Err(why), windows, values_by_count: None })
                } else {
                    Err(why)
                };
            }
        };
        let by_count = self.by_count.then(|| problem.values_by_count(control)).transpose()?;
        let in_units = |value: Option<Decimal>| value.map(|value| plan.slots.in_units(value));
        let values_by_count = by_count.map(|values| values.into_iter().map(in_units).collect());
        let is_first_empty =
            answer.windows.is_empty() && notes.iter().all(|note| note.kind() != NoteKind::NoWindow);
        notes.extend(is_first_empty.then(|| self.why_no_window(problem, control)).flatten());
        notes.extend(
            Some(Note::rounded()).filter(|note| answer.is_rounded && !notes.contains(note)),
        );
        sums.push(Some(answer.value));
        plan.windows.extend(answer.windows.iter().map(|window| window.map(|edge| first + edge)));
        let value = Ok(plan.slots.in_units(answer.value));
        Ok(Period { edges, value, windows: windows.start..plan.windows.len(), values_by_count })
    }

    /// The values that the solver adds up, with those that are off limits missing.
    fn allowed_values(&self, plan: &Plan, slots: Range<usize>) -> Result<Numbers> {
        let (values, factor) = (&plan.slots.values, plan.slots.worth.0);
        let mut allowed = if slots.len() == values.len() && factor == Decimal::ONE {
            values.clone()
        } else {
            let scaled =
                |value: Decimal| value.checked_mul(factor).ok_or(sched_json::Error::Overflow);
            slots
                .clone()
                .map(|slot| values.get(slot).map(scaled).transpose())
                .collect::<Result<Numbers, _>>()?
        };
        if self.has_blocks() {
            let is_beyond = |value: Decimal| {
                self.block_above.is_some_and(|above| value > above)
                    || self.block_below.is_some_and(|below| value < below)
            };
            let is_in_block = |slot: usize| {
                let run = plan.blocked_times.partition_point(|[_, end]| *end <= slot);
                plan.blocked_times.get(run).is_some_and(|[start, _]| *start <= slot)
            };
            allowed.mark_missing(
                &slots
                    .map(|slot| is_in_block(slot) || values.get(slot).is_some_and(is_beyond))
                    .collect::<Vec<bool>>(),
            );
        }
        Ok(allowed)
    }

    fn has_blocks(&self) -> bool {
        !self.block.is_empty() || self.block_above.or(self.block_below).is_some()
    }

    /// Names the settings that blocked slots, beside a reason that may be due to them.
    fn blaming_blocks(&self, why: Error) -> Error {
        let used = [
            (BLOCK, !self.block.is_empty()),
            (BLOCK_ABOVE, self.block_above.is_some()),
            (BLOCK_BELOW, self.block_below.is_some()),
        ];
        let names: Vec<String> =
            used.iter().filter(|(_, is_used)| *is_used).map(|(name, _)| name.to_string()).collect();
        if names.is_empty() || why.kind() != ErrorKind::Infeasible {
            return why;
        }
        error!(
            Infeasible,
            "{}, with the slots that {} leave{} free",
            why.message().0,
            names.join(" and "),
            if names.len() == 1 { "s" } else { "" }
        )
    }

    /// `None` if the question allows no window.
    fn why_no_window(&self, mut problem: problem::Windows, control: Control<'_>) -> Option<Note> {
        if self.count.max == Some(0) || problem.total.is_some_and(|total| total.max() == Some(0)) {
            return None;
        }
        problem.count = Bounds::new(Some(1), self.count.max);
        let place = if self.every.is_some() { "in some periods " } else { "" };
        Some(if problem.solve(control).is_err_and(|why| why.is_infeasible()) {
            note!(
                NoWindow,
                "{place}the best plan is no window at all, since none fits; with \
                 {TOTAL}, or a least count as in {COUNT} 1-, the error says why"
            )
        } else {
            let better = if self.minimize { "lower" } else { "raise" };
            note!(
                NoWindow,
                "{place}the best plan is no window at all, since none would {better} the \
                 total; {TOTAL}, or a least count as in {COUNT} 1-, asks for some"
            )
        })
    }
}

/// Power times the hours of a slot, as a factor and a divisor.
fn worth_at(power: Decimal, slots: &Slots) -> Result<(Decimal, u64)> {
    let Some(millis) = slots.slot_length() else {
        bail!(Invalid, "{POWER} needs a file with times, in slots of a known number of hours");
    };
    let common = gcd(millis, HOUR);
    let factor = power.checked_mul(i128::from(millis / common).into());
    Ok((factor.ok_or(sched_json::Error::Overflow)?, (HOUR / common) as u64))
}

/// `runs` within so many slots, in order and with those that touch joined.
fn merged(mut runs: Vec<[usize; 2]>, slots: usize) -> Vec<[usize; 2]> {
    runs.iter_mut().for_each(|[_, end]| *end = slots.min(*end));
    runs.retain(|[start, end]| start < end);
    runs.sort_unstable();
    runs.dedup_by(|next, kept| {
        let touches = next[0] <= kept[1];
        kept[1] = if touches { kept[1].max(next[1]) } else { kept[1] };
        touches
    });
    runs
}
