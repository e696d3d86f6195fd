//! Takes a [`Switch`] to its [`Decision`].

use super::device::Device;
use super::history::History;
use super::horizon::Horizon;
use super::notes::{on_bending, on_the_past};
use super::polls::Polls;
use super::question::{Decision, Switch};
use super::rules::{Planner, Rules};
use crate::answer::Plan;
use crate::error::{About, Result, bail};
use crate::message::mention::{LENGTH, POLL, RAN};
use crate::note::{Note, note};
use crate::series::axis::Axis;
use crate::series::values::Series;
use crate::solving::explain::explain;
use crate::solving::offer::{Offer, is_in, merged};
use crate::time::now::current_instant;
use crate::time::{Clock, format_duration};
use jiff::SignedDuration;
use sched_json::Control;
use sched_json::windows as problem;

/// Where the solver takes over from the past, in polls.
struct Handover {
    /// Until this poll the device stays as it is.
    first: usize,
    /// The first poll at which a new run may start.
    free_from: usize,
    running: Option<usize>,
    off_for: usize,
}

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
        notes.extend(on_the_past(&device, &history, horizon.periods[0], clock));

        let handover = hand_over(&device, &mut history, &horizon, now, notes);
        let off_for = handover.off_for as u128;
        series.facts.limits.admit_cells(off_for, "polls since the last run").about(RAN)?;
        let wanted = wanted_rules(&device, &history, &horizon, &handover)?;
        let offer = Offer::new(&self.windows, &horizon.slots)?;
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
        let planner = Planner { fixed, first: handover.first, is_count_used_up, control };
        let planned = planner.plan(&wanted).map_err(|why| explain(why, &horizon.slots))?;
        notes.extend(planned.is_rounded.then(Note::rounded));
        notes.extend(on_bending(&device, &wanted, &planned.rules, &history, &horizon));

        let held = history.is_on.then_some([0, handover.first]);
        let runs = horizon.in_slots(&merged(held.into_iter().chain(planned.runs).collect()));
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
            complete: horizon.is_complete,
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

/// Keeps a run on for as long as it must stay so, and adds that to the history.
fn hand_over(
    device: &Device,
    history: &mut History,
    horizon: &Horizon<'_>,
    now: i64,
    notes: &mut Vec<Note>,
) -> Handover {
    let polls = device.polls;
    let next_poll = polls.at_or_after(now);
    let Some(since) = history.on_since() else {
        let period_start = horizon.periods[0][0];
        let last_end = history.runs.last().map(|[_, end]| *end);
        let rested_at = last_end.map_or(now, |end| end.saturating_add(device.min_gap()));
        // Time before the period is no gap, unless the periods are near enough to share their gaps.
        let gap_start = last_end.filter(|end| *end > period_start || device.bridges(horizon.pause));
        let first = next_poll.max(polls.inside(horizon.periods[0])[0]).min(horizon.poll_count());
        let off_for = polls.rounded_up(polls.instant(first) - gap_start.unwrap_or(period_start));
        return Handover {
            first,
            free_from: polls.at_or_after(rested_at),
            running: None,
            off_for: device.max_gap_in_polls().map_or(0, |most| off_for.min(most + 1)),
        };
    };
    // A run reaches its least length whatever the prices do. Only hours that are off limits end it.
    let long_enough = polls.at_or_after(since.saturating_add(device.min_length()));
    let is_stop = |poll: &usize| is_in(&horizon.blocked, *poll) || *poll >= horizon.poll_count();
    let first = (next_poll..long_enough).find(is_stop).unwrap_or(long_enough.max(next_poll));
    if first < long_enough && (first < horizon.poll_count() || horizon.pause > 0) {
        notes.push(note!(
            RuleBent,
            "the run that is on ends short of its least {LENGTH}, since the time from {} is off limits",
            horizon.slots.place(first * horizon.slots_per_poll)
        ));
    }
    history.keep_on_until(polls.instant(first));
    let length = device.length_in_polls();
    let running = polls.rounded_up(polls.instant(first) - since).max(length.min().unwrap_or(1));
    let running = running.min(length.max().unwrap_or(usize::MAX));
    Handover { first, free_from: first, running: Some(running), off_for: 0 }
}

fn wanted_rules(
    device: &Device,
    history: &History,
    horizon: &Horizon<'_>,
    handover: &Handover,
) -> Result<Rules> {
    let left = |span: [i64; 2], budget| device.left_of(budget, span, handover.first, history);
    let planned = if device.bridges(horizon.pause) { horizon.periods.len() } else { 1 };
    let periods: Vec<_> =
        horizon.periods[..planned].iter().map(|span| left(*span, device.budget)).collect();
    let mut quotas = Vec::new();
    for (span, quota) in &horizon.quotas {
        let mut allowance = left(*span, device.budget_of(quota)?);
        allowance.span =
            allowance.span.map(|poll| poll.clamp(periods[0].span[0], periods[0].span[1]));
        quotas.push(allowance);
    }
    let max_gap = device.max_gap_in_polls().unwrap_or(usize::MAX);
    Ok(Rules { off_for: handover.off_for, max_gap, periods, quotas })
}
