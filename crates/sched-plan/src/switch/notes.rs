//! Tells which rules the past has broken, and which the plan had to bend.

use super::device::Device;
use super::history::History;
use super::horizon::Horizon;
use super::rules::Rules;
use crate::error::Result;
use crate::message::mention::{COUNT, LENGTH, MAX_GAP, MIN_GAP, POLL, QUOTA};
use crate::note::{Note, note};
use crate::time::{Clock, format_duration};

/// A note on the first rule that is broken by the first period's runs, or by the one that is on.
pub fn on_the_past(
    device: &Device,
    history: &History,
    horizon: &Horizon<'_>,
    clock: &Clock,
) -> Result<Option<Note>> {
    let period = horizon.periods[0];
    let on_since = history.on_since();
    let matters = |[start, end]: [i64; 2]| end > period[0] || on_since == Some(start);
    let describe = |what: &str, [start, end]: [i64; 2], setting| {
        format!(
            "the {what} of {} from {} breaks {setting}",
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
    let mut excesses = Vec::new();
    let [is_over_total, is_over_count] = device.is_over(device.budget, period, history);
    excesses.extend(is_over_count.then_some(COUNT));
    excesses.extend(is_over_total.then_some(device.total_setting));
    for (span, quota) in &horizon.quotas {
        let is_over = device.is_over(device.budget_of(quota)?, *span, history).contains(&true);
        excesses.extend(is_over.then_some(QUOTA));
    }
    let excess = excesses.first().map(|setting| format!("the runs so far go past {setting}"));
    let fault = bad_run.map(|run| describe("run", run, LENGTH)).or(bad_gap).or(excess);
    Ok(fault.map(|fault| note!(RuleBent, "{fault}, and the plan goes on from there")))
}

/// A note for each way in which the rules that were `kept` differ from those that were `wanted`.
pub fn on_bending(
    device: &Device,
    wanted: &Rules,
    kept: &Rules,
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
    if got.most_total > goal.most_total {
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
