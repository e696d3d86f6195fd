//! Answers a question for windows, once or for each period.

use super::explain::explain_with_quotas;
use super::in_slots::{blocked_runs, in_slots};
use super::offer::{Offer, between_periods, merged};
use super::quotas::bound_each_period;
use super::seams::broken_across_periods;
use super::tariff::{Tariff, exact};
use crate::answer::{Period, Plan};
use crate::error::{Error, ErrorKind, Result, error};
use crate::message::mention::{BLOCK, BLOCK_ABOVE, BLOCK_BELOW, COUNT, TOTAL};
use crate::note::{Note, NoteKind, note};
use crate::question::windows::Windows;
use crate::series::part::Part;
use crate::series::ruler::Ruler;
use crate::series::slots::Slots;
use crate::series::values::Series;
use sched_json::windows as problem;
use sched_json::{Bounds, Control, Decimal, Numbers};

/// A question in slots.
struct Measured {
    tariff: Tariff,
    /// The runs of slots that are off limits, in order.
    blocked: Vec<[usize; 2]>,
    /// The edges of the periods, if there are any.
    periods: Vec<[usize; 2]>,
    /// One problem for each period of `every`, or else one for the whole, with its edges.
    problems: Vec<([usize; 2], problem::Windows)>,
}

/// The answer to one problem. Its total has not been divided yet.
struct Solved {
    total: Decimal,
    windows: Vec<[usize; 2]>,
    values_by_count: Option<Vec<Option<Decimal>>>,
}

/// What each problem of a question is solved with.
struct Solver<'a> {
    question: &'a Windows,
    slots: &'a Slots,
    offer: Offer<'a>,
    blocked: &'a [[usize; 2]],
    control: Control<'a>,
}

impl Windows {
    /// Answers the question within the limits of `control`.
    ///
    /// # Errors
    /// The question does not suit the series, has no answer or is past a limit, or a value in the
    /// chosen part is malformed. With `every`, a period that has no answer is no error: see
    /// [`Plan::periods`].
    pub fn solve(&self, series: &Series, control: Control<'_>) -> Result<Plan> {
        Plan::with_notes(series, |notes| self.plan(series, control, notes))
    }

    fn plan(&self, series: &Series, control: Control<'_>, notes: &mut Vec<Note>) -> Result<Plan> {
        self.check()?;
        let mut part = Part::new(series, &self.scope(), notes)?;
        let periods =
            self.periods().map_or(Ok(Vec::new()), |periods| part.divide(&periods, notes))?;
        let (measured, mut slots) = part.measure(notes, |ruler| self.measure(&periods, ruler))?;
        let Measured { tariff, blocked, periods, problems } = measured;
        tariff.apply(self, &mut slots)?;

        let offer = Offer::new(self, &slots)?;
        let solver = Solver { question: self, slots: &slots, offer, blocked: &blocked, control };
        let rules = problems[0].1.clone();
        let mut windows = Vec::new();
        let mut answers = Vec::new();
        let mut totals = Numbers::default();
        for (edges, problem) in problems {
            let first = windows.len();
            let (value, values_by_count) = match solver.solve(edges, problem, notes) {
                Ok(solved) => {
                    totals.push(Some(solved.total));
                    windows.extend(solved.windows);
                    (Ok(slots.in_units(solved.total)), solved.values_by_count)
                }
                Err(why) if why.kind() == ErrorKind::Infeasible && self.every.is_some() => {
                    (Err(why), None)
                }
                Err(why) => return Err(why),
            };
            answers.push(Period { edges, value, windows: first..windows.len(), values_by_count });
        }
        let value = slots.in_units(exact(totals.sum(0..totals.len()))?);
        let mut values_by_count = None;
        if self.every.is_none() {
            values_by_count = answers.pop().and_then(|only| only.values_by_count);
            let share =
                |edges: &[usize; 2]| solver.share(*edges, &windows, rules.running.is_some());
            answers = periods.iter().map(share).collect::<Result<_>>()?;
        }
        let plan = Plan::new(value, windows, slots);
        let plan = Plan { periods: answers, values_by_count, blocked_times: blocked, ..plan };
        notes.extend(self.every.and_then(|_| broken_across_periods(&plan, &rules)));
        Ok(plan)
    }

    fn measure(&self, spans: &[[i64; 2]], ruler: &mut Ruler<'_>) -> Result<Measured> {
        let periods: Vec<[usize; 2]> =
            spans.iter().map(|span| ruler.focus_on(Some(*span))).collect();
        let whole = ruler.focus_on(None);
        let tariff = Tariff::measure(self, ruler)?;
        let mut blocked = blocked_runs(self, ruler)?;
        let mut problems = Vec::new();
        if self.every.is_some() {
            for (index, span) in spans.iter().enumerate() {
                let edges = ruler.focus_on(Some(*span));
                problems.push((edges, in_slots(self, index == 0, ruler)?));
            }
        } else {
            let mut problem = in_slots(self, true, ruler)?;
            if self.per.is_some() {
                bound_each_period(&mut problem, &periods)?;
                blocked.extend(between_periods(&periods));
            }
            problems.push((whole, problem));
        }
        Ok(Measured { tariff, blocked: merged(blocked), periods, problems })
    }
}

impl Solver<'_> {
    fn solve(
        &self,
        [first, last]: [usize; 2],
        mut problem: problem::Windows,
        notes: &mut Vec<Note>,
    ) -> Result<Solved> {
        problem.values = self.offer.numbers(first..last, self.blocked)?;
        problem.start_cost = self.offer.start_cost;
        let explained = |why: sched_json::Error| {
            let slots = self.slots.starting_at(first);
            self.blaming_blocks(explain_with_quotas(why, &problem.quotas, &slots))
        };
        let answer = problem.solve(self.control).map_err(explained)?;
        let values_by_count = self.question.by_count.then(|| self.values_by_count(&problem));
        let values_by_count =
            values_by_count.transpose().map_err(|why| self.slots.blaming_cut(why))?;
        let total = self.true_total(&problem, &answer)?;
        if answer.windows.is_empty() && notes.iter().all(|note| note.kind() != NoteKind::NoWindow) {
            notes.extend(self.why_no_window(problem));
        }
        if answer.is_rounded && !notes.contains(&Note::rounded()) {
            notes.push(Note::rounded());
        }
        let windows = answer.windows.iter().map(|window| window.map(|edge| first + edge)).collect();
        Ok(Solved { total, windows, values_by_count })
    }

    /// The solver's total, with what `worth` took off put back.
    fn true_total(&self, problem: &problem::Windows, answer: &problem::Answer) -> Result<Decimal> {
        if self.question.worth.is_none() {
            return Ok(answer.value);
        }
        let mut weight = Decimal::default();
        for (index, [start, end]) in answer.windows.iter().enumerate() {
            let activity = problem.activities.as_ref().and_then(|activities| activities.get(index));
            // A window that is running has only the end of its profile left.
            let own = match activity.and_then(|activity| activity.profile.as_ref()) {
                Some(profile) => profile.sum(profile.len() - (end - start)..profile.len()),
                None => Some(((end - start) as i128).into()),
            };
            weight = exact(own.and_then(|own| weight.checked_add(own)))?;
        }
        exact(
            weight.checked_mul(self.offer.worth).and_then(|taken| answer.value.checked_add(taken)),
        )
    }

    fn values_by_count(&self, problem: &problem::Windows) -> Result<Vec<Option<Decimal>>> {
        let mut totals = problem.values_by_count(self.control)?;
        // The true total of a choice that `worth` made depends on its windows.
        if self.question.worth.is_some() {
            let all_activities = &problem.activities;
            let mut problem = problem.clone();
            for (count, total) in totals.iter_mut().enumerate().filter(|(_, total)| total.is_some())
            {
                match all_activities {
                    None => problem.count = count.into(),
                    Some(all) => problem.activities = Some(all[..count].to_vec()),
                }
                *total = Some(self.true_total(&problem, &problem.solve(self.control)?)?);
            }
        }
        Ok(totals.into_iter().map(|total| total.map(|total| self.slots.in_units(total))).collect())
    }

    /// One period's part of a schedule that runs through all of them.
    fn share(&self, edges: [usize; 2], windows: &[[usize; 2]], is_running: bool) -> Result<Period> {
        let [first, last] = edges.map(|edge| windows.partition_point(|[start, _]| *start < edge));
        let touching = &windows[first.saturating_sub(1)..last];
        let inside =
            touching.iter().map(|window| window.map(|edge| edge.clamp(edges[0], edges[1])));
        let starts = (last - first).saturating_sub(usize::from(is_running && first == 0));
        let value = Ok(self.slots.in_units(self.offer.total(inside, starts)?));
        Ok(Period { edges, value, windows: first..last, values_by_count: None })
    }

    /// Names the settings that blocked slots, beside a reason that may be due to them.
    fn blaming_blocks(&self, why: Error) -> Error {
        let used = [
            (BLOCK, !self.question.block.is_empty()),
            (BLOCK_ABOVE, self.question.block_above.is_some()),
            (BLOCK_BELOW, self.question.block_below.is_some()),
        ];
        let names: Vec<String> =
            used.iter().filter(|(_, is_used)| *is_used).map(|(name, _)| name.to_string()).collect();
        if names.is_empty() || why.kind() != ErrorKind::Infeasible {
            return why;
        }
        error!(
            Infeasible,
            "{}, with the slots that {} leave{} free",
            why.message().marked(),
            names.join(" and "),
            if names.len() == 1 { "s" } else { "" }
        )
    }

    /// `None` if the question allows no window.
    fn why_no_window(&self, mut problem: problem::Windows) -> Option<Note> {
        let question = self.question;
        if question.count.max == Some(0) || question.total.max.is_some_and(|most| most.is_zero()) {
            return None;
        }
        problem.count = Bounds::new(Some(1), problem.count.max());
        let place = if question.every.is_some() { "in some periods " } else { "" };
        Some(if problem.solve(self.control).is_err_and(|why| why.is_infeasible()) {
            note!(
                NoWindow,
                "{place}the best plan is no window at all, since none fits; with \
                 {TOTAL}, or a least count as in {COUNT} 1-, the error says why"
            )
        } else {
            let better = if question.minimize { "lower" } else { "raise" };
            note!(
                NoWindow,
                "{place}the best plan is no window at all, since none would {better} the \
                 total; {TOTAL}, or a least count as in {COUNT} 1-, asks for some"
            )
        })
    }
}
