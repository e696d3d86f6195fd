//! Where the solver takes over from the past, and what that leaves it.

use super::device::Device;
use super::history::History;
use super::horizon::Horizon;
use super::rules::{Allowance, Rules};
use crate::error::Result;
use crate::message::mention::LENGTH;
use crate::note::{Note, note};
use crate::solving::offer::is_in;

/// All in polls.
pub struct Handover {
    /// The run that is on lasts at least until this poll; 0 if none is on.
    pub kept_on: usize,
    /// The first poll that the solver plans.
    pub first: usize,
    /// The first poll at which a new run may start.
    pub free_from: usize,
    /// How long the run is that may go on at `first`.
    pub running: Option<usize>,
    /// How long the gap is at `first`, as far as that counts towards the greatest.
    pub off_for: usize,
}

impl Handover {
    /// Keeps a run on for as long as it must stay so, and adds that to the history.
    pub fn new(
        device: &Device,
        history: &mut History,
        horizon: &Horizon<'_>,
        now: i64,
        notes: &mut Vec<Note>,
    ) -> Self {
        let polls = device.polls;
        let next_poll = polls.at_or_after(now);
        let Some(since) = history.on_since() else {
            return Self::at_rest(device, history, horizon, next_poll);
        };
        // A run reaches its least length whatever the prices do. Only blocked hours end it sooner.
        let long_enough = polls.at_or_after(since.saturating_add(device.min_length()));
        let is_blocked = |poll: usize| is_in(&horizon.blocked, poll);
        let stop = (next_poll..long_enough)
            .find(|poll| is_blocked(*poll) || *poll >= horizon.poll_count());
        let kept_on = stop.unwrap_or(long_enough.max(next_poll));
        history.keep_on_until(polls.instant(kept_on));
        if is_blocked(kept_on) {
            notes.extend(stop.map(|poll| {
                note!(
                    RuleBent,
                    "the run that is on ends short of its least {LENGTH}, since the time from {} is \
                     off limits",
                    horizon.slots.place(poll * horizon.slots_per_poll)
                )
            }));
            return Self { kept_on, ..Self::at_rest(device, history, horizon, kept_on) };
        }
        let length = device.length_in_polls();
        let lasted = polls.rounded_up(polls.instant(kept_on) - since);
        let running = lasted.clamp(length.min().unwrap_or(1), length.max().unwrap_or(usize::MAX));
        Self { kept_on, first: kept_on, free_from: kept_on, running: Some(running), off_for: 0 }
    }

    /// For a device that is off at `poll`.
    fn at_rest(device: &Device, history: &History, horizon: &Horizon<'_>, poll: usize) -> Self {
        let polls = device.polls;
        let period_start = horizon.periods[0][0];
        let first = poll.max(polls.at_or_after(period_start)).min(horizon.poll_count());
        let last_end = history.runs.last().map(|[_, end]| *end);
        let rested_at = last_end.map(|end| polls.at_or_after(end.saturating_add(device.min_gap())));
        // Time before the period is no gap, unless the periods are near enough to share their gaps.
        let gap_start =
            last_end.filter(|end| *end > period_start || device.bridges(horizon.pause()));
        let off_for = polls.rounded_up(polls.instant(first) - gap_start.unwrap_or(period_start));
        Self {
            kept_on: 0,
            first,
            free_from: rested_at.unwrap_or(0),
            running: None,
            off_for: device.max_gap_in_polls().map_or(0, |most| off_for.min(most + 1)),
        }
    }

    /// The rules as the question has them, less what the past has used.
    pub fn wanted_rules(
        &self,
        device: &Device,
        history: &History,
        horizon: &Horizon<'_>,
    ) -> Result<Rules> {
        let left = |span: [i64; 2], budget| device.left_of(budget, span, self.first, history);
        let count = if device.bridges(horizon.pause()) { horizon.periods.len() } else { 1 };
        let mut periods: Vec<Allowance> =
            horizon.periods[..count].iter().map(|span| left(*span, device.budget)).collect();
        let planned = [periods[0].span[0], periods[count - 1].span[1]];
        if !horizon.quotas.is_empty() {
            periods = vec![Allowance { span: planned, ..periods[0] }];
        }

        let next_period =
            device.polls.inside(*horizon.periods.get(count).unwrap_or(&horizon.next_period));
        let mut quotas = Vec::new();
        for (span, quota) in &horizon.quotas {
            let mut allowance = left(*span, device.budget_of(quota)?);
            let polls_in =
                |[first, last]: [usize; 2]| allowance.span.map(|poll| poll.clamp(first, last));
            // What a quota can still get in the next period need not be planned yet.
            let [later_start, later_end] = polls_in(next_period);
            allowance.span = polls_in(planned);
            allowance.least_total = allowance.least_total.saturating_sub(later_end - later_start);
            allowance.least_count = allowance.least_count.saturating_sub(later_end - later_start);
            quotas.push(allowance);
        }
        let max_gap = device.max_gap_in_polls().unwrap_or(usize::MAX);
        Ok(Rules { off_for: self.off_for, max_gap, periods, quotas })
    }
}
