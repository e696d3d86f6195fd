//! Takes a [`Switch`] to its [`Decision`].

use super::device::Device;
use super::handover::Handover;
use super::history::History;
use super::horizon::Horizon;
use super::notes::{on_bending, on_the_past};
use super::polls::Polls;
use super::question::{Decision, Switch};
use super::rules::Planner;
use crate::answer::Plan;
use crate::error::{About, Result, bail};
use crate::message::mention::{POLL, RAN};
use crate::note::{Note, note};
use crate::series::axis::Axis;
use crate::series::values::Series;
use crate::solving::explain::explain;
use crate::solving::offer::Offer;
use crate::time::now::current_instant;
use crate::time::{Clock, format_duration};
use jiff::SignedDuration;
use sched_json::Control;
use sched_json::windows as problem;

impl Switch {
    /// Answers the question within the limits of `control`.
    ///
    /// # Errors
    /// The question contradicts itself or is past a limit, the series has no dates, or a run is
    /// reversed, overlaps another or lies in the future. It is never infeasible.
    pub fn solve(&self, series: &Series, control: Control<'_>) -> Result<Decision> {
        let mut notes = series.notes.clone();
        match self.decide(series, control, &mut notes) {
            Ok(decision) => Ok(Decision { plan: Plan { notes, ..decision.plan }, ..decision }),
            Err(why) => Err(why.after(notes)),
        }
    }

    fn decide(
        &self,
        series: &Series,
        control: Control<'_>,
        notes: &mut Vec<Note>,
    ) -> Result<Decision> {
        self.check()?;
        let clock = match &series.facts.axis {
            Axis::Time(clock) if clock.has_dates() => clock,
            _ => bail!(
                Invalid,
                "switch needs values with dates and times, in slots of at most a day"
            ),
        };
        let unit = series.facts.rows.iter().map(|row| row.slot).min().unwrap_or(1);
        let now = self.now(series, clock, notes)?;
        let polls = Polls::new(clock, now, self.poll.map_or(unit, |poll| poll.millis(unit)))?;
        let now = polls.snap(clock, now);
        let device = Device::new(&self.windows, unit, polls, notes)?;
        let mut history = History::new(&self.ran, clock, polls, now)?;
        let horizon = Horizon::new(self, series, polls, now, notes)?;
        let handover = Handover::new(&device, &mut history, &horizon, now, notes);
        notes.extend(on_the_past(&device, &history, &horizon, clock)?);

        let off_for = handover.off_for as u128;
        series.facts.limits.admit_cells(off_for, "polls since the last run").about(RAN)?;
        let wanted = handover.wanted_rules(&device, &history, &horizon)?;
        let mut offer = Offer::new(&self.windows, &horizon.slots)?;
        if self.assume.is_none() {
            // The mean says nothing of a slot's real price, and must not leave the car empty.
            offer.unjudged = &horizon.assumed;
        }
        let mut fixed = problem::Windows::default();
        fixed.values = horizon.numbers(&offer, handover.first, handover.free_from)?;
        fixed.length = device.length_in_polls();
        fixed.min_gap = device.min_gap_in_polls();
        fixed.running = handover.running;
        fixed.start_cost = offer.start_cost;
        fixed.minimize = self.windows.minimize;
        fixed.ties = self.windows.ties;
        fixed.cover = self.windows.cover;
        let is_count_used_up =
            wanted.periods[0].most_count == 0 && self.windows.count.max != Some(0);
        let tail_limit = device.max_gap_in_polls().filter(|_| device.bridges(horizon.pause()));
        let planner = Planner {
            fixed,
            first: handover.first,
            is_count_used_up,
            blocked: &horizon.blocked,
            longest_tail: tail_limit.unwrap_or(0),
            control,
        };
        let planned = planner.plan(&wanted).map_err(|why| explain(why, &horizon.slots))?;
        notes.extend(planned.is_rounded.then(Note::rounded));
        notes.extend(on_bending(&device, &wanted, &planned.rules, &horizon));

        let runs = horizon.in_slots(&[&[[0, handover.kept_on]], &planned.runs[..]].concat());
        let on = runs.first().is_some_and(|[start, _]| *start == 0);
        let next_change = runs.first().map(|&[start, end]| if on { end } else { start });
        if now > polls.instant(0) && next_change == Some(horizon.slots_per_poll) {
            notes.push(note!(
                BetweenPolls,
                "the device is due to switch at {}, so ask again within a minute after that; if you \
                 ask more often than every {}, say so with {POLL}",
                clock.plain(polls.instant(1)),
                format_duration(polls.step)
            ));
        }
        let starts = runs.len() - usize::from(on && history.is_on);
        let value = horizon.slots.in_units(offer.total(runs.iter().copied(), starts)?);
        let short = wanted.periods[0].least_total - planned.rules.periods[0].least_total;
        let blocked_times = horizon.in_slots(&horizon.blocked);
        Ok(Decision {
            on,
            next_change,
            short: SignedDuration::from_millis(polls.millis(short)),
            complete: horizon.assumed.is_empty(),
            plan: Plan { blocked_times, ..Plan::new(value, runs, horizon.slots) },
        })
    }

    fn now(&self, series: &Series, clock: &Clock, notes: &mut Vec<Note>) -> Result<i64> {
        let given = self.windows.now.as_ref();
        let now = current_instant(clock, given, series.facts.rows[0].start, notes)?;
        let mut scope = self.windows.scope();
        scope.has_local_hours = true;
        scope.other_times.extend(self.ran.last().map(|run| &run.start));
        notes.extend(scope.doubt_about_zone(series, given.is_none().then_some(now)));
        Ok(now)
    }
}
