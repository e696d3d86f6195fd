//! Checks the joined schedule of periods that were planned one by one.

use crate::answer::Plan;
use crate::message::mention::{EVERY, LENGTH, MAX_GAP, MIN_GAP, PER};
use crate::note::{Note, note};
use sched_json::windows as problem;

/// A note on the first gap or length that is broken where one period meets the next. `rules` is the
/// problem of any period.
pub fn broken_across_periods(plan: &Plan, rules: &problem::Windows) -> Option<Note> {
    // The first and the last window of each period that has any.
    let ends = plan.periods.iter().filter_map(|period| {
        let windows = || plan.windows[period.windows.clone()].iter().copied();
        windows().min().zip(windows().max())
    });
    let ends: Vec<([usize; 2], [usize; 2])> = ends.collect();
    let slots = &plan.slots;
    let fault = ends.windows(2).find_map(|pair| {
        let [(_, [first_start, gap_start]), ([gap_end, second_end], _)] = [pair[0], pair[1]];
        let gap = gap_end - gap_start;
        let gap_breaks = |setting| {
            format!(
                "a gap of {} from {}, against {setting}",
                slots.how_long(gap),
                slots.place(gap_start)
            )
        };
        let joined = second_end - first_start;
        if gap < rules.min_gap {
            Some(gap_breaks(MIN_GAP))
        } else if rules.max_gap.is_some_and(|most| gap > most) {
            Some(gap_breaks(MAX_GAP))
        } else if gap == 0 && rules.length.max().is_some_and(|most| joined > most) {
            let from = slots.place(first_start);
            Some(format!("a run of {} from {from}, against {LENGTH}", slots.how_long(joined)))
        } else {
            None
        }
    })?;
    Some(note!(
        AcrossPeriods,
        "{EVERY} plans each period alone, and together they have {fault}";
        "{PER} makes one schedule in which the rules hold throughout"
    ))
}
