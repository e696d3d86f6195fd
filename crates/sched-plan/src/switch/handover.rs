//! Where the solver takes over from the past.

use super::history::History;
use super::horizon::Horizon;
use super::situation::Situation;
use crate::message::mention::LENGTH;
use crate::note::{Note, note};

/// All in polls.
pub struct Handover {
    /// The runs, with the one that is on lasting until `kept_on`.
    pub history: History,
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
    /// Keeps a run on for as long as it must stay so.
    pub fn new(situation: &Situation<'_>, horizon: &Horizon<'_>, notes: &mut Vec<Note>) -> Self {
        let polls = situation.polls();
        let mut history = situation.history.clone();
        // After the last deadline, nothing is planned and nothing waits for a poll.
        let is_over =
            horizon.outlook.next.is_none() && situation.now >= horizon.outlook.counted.end;
        let next_poll = if is_over { 0 } else { polls.at_or_after(situation.now) };
        let Some(since) = history.on_since().filter(|_| !is_over) else {
            return Self::at_rest(situation, history, horizon, next_poll);
        };
        // A run reaches its least length whatever the prices do. Only blocked hours end it sooner.
        let long_enough = polls.at_or_after(since + situation.shortest_run());
        let stop = (next_poll..long_enough)
            .find(|poll| horizon.barred.contains(*poll) || *poll >= horizon.poll_count());
        let kept_on = stop.unwrap_or(long_enough.max(next_poll));
        history.keep_on_until(polls.instant(kept_on));
        if horizon.barred.contains(kept_on) {
            notes.extend(stop.map(|poll| {
                note!(
                    RuleBent,
                    "the run that is on ends short of its least {LENGTH}, since the time from {} is \
                     off limits",
                    horizon.place(poll)
                )
            }));
            return Self { kept_on, ..Self::at_rest(situation, history, horizon, kept_on) };
        }
        let lengths = &situation.lengths;
        let lasted = polls.rounded_up(polls.instant(kept_on) - since);
        let running = Some(lasted.clamp(lengths.shortest_run(), lengths.longest_run()));
        Self { history, kept_on, first: kept_on, free_from: kept_on, running, off_for: 0 }
    }

    /// For a device that is off at `poll`.
    fn at_rest(
        situation: &Situation<'_>,
        history: History,
        horizon: &Horizon<'_>,
        poll: usize,
    ) -> Self {
        let (polls, lengths, outlook) = (situation.polls(), &situation.lengths, &horizon.outlook);
        let period_start = outlook.periods[0].start;
        let first = poll.max(polls.at_or_after(period_start)).min(horizon.poll_count());
        let last_end = history.runs.last().map(|run| run.end);
        let rested_at =
            last_end.map(|end| polls.at_or_after(end + polls.duration(lengths.min_gap)));
        // Time before the period is no gap, unless the periods are near enough to share their gaps.
        let gap_start =
            last_end.filter(|end| *end > period_start || situation.bridges(outlook.pause()));
        let is_over = first >= polls.inside(&outlook.counted).end && outlook.next.is_none();
        let off_for = match (lengths.max_gap, gap_start) {
            (None, _) => 0,
            _ if is_over => 0,
            // Nothing shows when this gap began, so it is taken to be due.
            (Some(most), None) if outlook.has_no_start => most,
            (Some(most), _) => polls
                .rounded_up(polls.instant(first) - gap_start.unwrap_or(period_start))
                .min(most + 1),
        };
        Self {
            history,
            kept_on: 0,
            first,
            free_from: rested_at.unwrap_or(0),
            running: None,
            off_for,
        }
    }
}
