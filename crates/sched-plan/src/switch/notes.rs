//! Tells which rules the past has broken, and which the plan had to bend.

use super::device::Device;
use super::history::History;
use super::horizon::Horizon;
use super::rules::Rules;
use crate::message::mention::{COUNT, LENGTH, MAX_GAP, MIN_GAP, POLL, QUOTA};
use crate::note::{Note, note};
use crate::time::{Clock, format_duration};

/// A note on the first rule that the runs in `period`, or the one that is on, have broken.
pub fn on_the_past(
    device: &Device,
    history: &History,
    period: [i64; 2],
    clock: &Clock,
) -> Option<Note> {
    let on_since = history.on_since();
    let matters = |[start, end]: [i64; 2]| end > period[0] || on_since == Some(start);
    let describe = |what: &str, [start, end]: [i64; 2], setting| {
        format!(
            "the {what} of {} from {} broke {setting}",
            format_duration(end - start),
            clock.plain(start)
        )
    };
    let most_length = device.length_in_polls().max().map(|most| device.polls.millis(most));
    let mut runs = history.runs.iter().copied().filter(|run| matters(*run));
    let bad_run = runs.find(|&[start, end]| {
        let is_short =
            on_since != Some(start) && device.length.min.is_some_and(|least| end - start < least);
        is_short || most_length.is_some_and(|most| end - start > most)
    });
    let most_gap = device.max_gap_in_polls().map(|most| device.polls.millis(most));
    let bad_gap = history.runs.windows(2).filter(|pair| matters(pair[1])).find_map(|pair| {
        let [start, end] = [pair[0][1], pair[1][0]];
        if device.gap.min.is_some_and(|least| end - start < least) {
            return Some(describe("gap", [start, end], MIN_GAP));
        }
        let is_long = most_gap.is_some_and(|most| end - start.max(period[0]) > most);
        is_long.then(|| describe("gap", [start, end], MAX_GAP))
    });
    let is_over_count =
        device.budget.count.max.is_some_and(|most| history.starts_in(period) > most);
    let is_over_total = device.budget.total.max.is_some_and(|most| {
        device.polls.rounded_down(history.time_in(period)) > device.polls.rounded_up(most)
    });
    let fault = (bad_run.map(|run| describe("run", run, LENGTH)))
        .or(bad_gap)
        .or(is_over_count.then(|| format!("this period has had more runs than {COUNT} allows")))
        .or(is_over_total
            .then(|| format!("this period has had more than its {}", device.total_setting)))?;
    Some(note!(RuleBent, "{fault}, and the plan goes on from there"))
}

/// A note for each way in which the rules that were `kept` differ from those that were `wanted`.
pub fn on_bending(
    device: &Device,
    wanted: &Rules,
    kept: &Rules,
    history: &History,
    horizon: &Horizon<'_>,
) -> Vec<Note> {
    let (goal, got) = (wanted.periods[0], kept.periods[0]);
    let long = |polls: usize| format_duration(device.polls.millis(polls));
    let time = |poll: usize| horizon.slots.place(poll * horizon.slots_per_poll);
    let total = device.total_setting;
    let mut notes = Vec::new();
    if got.least_total < goal.least_total {
        notes.push(note!(
            Short,
            "{} of {total} is left, but only {} fits before {}",
            long(goal.least_total),
            long(got.least_total),
            time(goal.span[1])
        ));
    }
    let is_held_too_long = device.budget.total.max.is_some_and(|most| {
        history.is_on
            && device.polls.rounded_down(history.time_in(horizon.periods[0]))
                > device.polls.rounded_up(most)
    });
    if got.most_total > goal.most_total || is_held_too_long {
        notes.push(note!(
            RuleBent,
            "the plan goes past {total}, so that no length or gap is broken"
        ));
    }
    if got.most_count > goal.most_count {
        notes.push(note!(
            RuleBent,
            "the plan has more runs than {COUNT} leaves, since it needs them"
        ));
    }
    if got.least_count < goal.least_count {
        notes.push(note!(
            RuleBent,
            "the plan has fewer runs than {COUNT} asks for, since no more fit"
        ));
    }
    if kept.off_for < wanted.off_for || kept.max_gap > wanted.max_gap {
        notes.push(note!(
            RuleBent,
            "a gap is longer than {MAX_GAP}, and the plan ends it as soon as it can"
        ));
    }
    if kept.quotas != wanted.quotas {
        notes.push(note!(
            RuleBent,
            "a {QUOTA} can no longer be kept, and the plan comes as near as it can"
        ));
    }
    if let Some(next) = wanted.periods.get(kept.periods.len()) {
        let from = time(next.span[0]);
        notes.push(note!(LeftOut, "the plan stops before {from}, since the rules cannot be kept through the periods from then"));
    }
    let shift = |poll: usize| {
        horizon.slots.clock().map_or(0, |clock| clock.shift(device.polls.instant(poll)))
    };
    if (shift(goal.span[1]) - shift(0)) % device.polls.step != 0 {
        notes.push(note!(
            Assumed,
            "the clocks change by less than a poll, so the times after that will move, and the \
             total may be missed; a shorter {POLL} avoids that"
        ));
    }
    notes
}
