//! Hands windows that have few places each to the [confined programme](crate::confined).

use crate::Control;
use crate::confined::{EdgeRanges, Programme, Terms};
use crate::lane::Lane;
use crate::windows::problem::rules::Rules;
use crate::windows::scale::earnings::{Best, Earnings};
use alloc::vec::Vec;
use sched_core::support::Halt;

/// Whether only the least gap ties one window to the next, and many windows have few places each.
pub(in crate::windows) fn applies(rules: &Rules) -> bool {
    let tuning = &rules.tuning;
    let tasks = || (0..rules.most).map(|index| rules.task(index));
    let places = || tasks().map(|task| (task.deadline - task.release) as u128).sum::<u128>();
    let most_places = u128::min(
        rules.slots as u128 * tuning.most_windows_per_confined_slot as u128,
        rules.most as u128 * tuning.most_slots_per_confined_window as u128,
    );
    rules.most >= tuning.fewest_confined_windows
        && rules.fewest == rules.most
        && rules.total.is_none()
        && rules.max_gap.is_none()
        && !rules.any_order
        && tasks().all(|task| task.profile.is_none())
        && places() <= most_places
}

/// `None` if there is no schedule.
pub(in crate::windows) fn solve(
    rules: &Rules,
    earnings: &Earnings<'_>,
    control: &Control<'_>,
) -> Result<Option<Best>, Halt> {
    let Some(ranges) = exact_ranges(rules) else { return Ok(None) };
    let programme = Programme::new(ranges, rules.min_gap);
    let terms = Terms {
        source: earnings.source,
        rates: earnings.rates(1),
        largest: earnings.magnitudes.per_slot_with_penalty(),
        measure: None,
    };
    let in_rows = earnings.magnitudes.unblocked().recurrence_bound(rules.most_covered(), 0);
    if in_rows < i64::LIMIT && programme.bound(terms.largest) >= i64::LIMIT {
        // The rows need no bits for offsets, and so can still use vectors.
        return Err(Halt::Overflow);
    }
    let (earned, traced) = programme.run(&terms, control)?;
    Ok(earnings.net(earned, rules.most).map(|value| Best { value, traced }))
}

/// A release holds back all later windows, and a deadline all earlier ones.
fn exact_ranges(rules: &Rules) -> Option<Vec<EdgeRanges>> {
    let mut ranges = Vec::with_capacity(rules.most);
    let mut free_from = 0;
    for index in 0..rules.most {
        let task = rules.task(index);
        let finish = if index + 1 == rules.most { rules.earliest_finish() } else { 0 };
        let end_from = finish.max(rules.borders.first_end);
        let first_start = task.release.max(free_from).max(end_from.saturating_sub(task.max));
        let first_end = end_from.max(first_start + task.min);
        if first_end > task.deadline {
            return None;
        }
        free_from = first_end + rules.min_gap;
        ranges.push(EdgeRanges {
            min: task.min,
            max: task.max,
            first_start,
            last_start: rules.last_start(),
            first_end,
            last_end: task.deadline,
        });
    }
    ranges[0].last_start = ranges[0].last_start.min(rules.latest_first_start());
    let mut free_until = usize::MAX;
    for edges in ranges.iter_mut().rev() {
        edges.last_end = edges.last_end.min(free_until).min(edges.last_start + edges.max);
        if edges.first_start > edges.last_start || edges.first_end > edges.last_end {
            return None;
        }
        edges.last_start = edges.last_start.min(edges.last_end - edges.min);
        free_until = edges.last_start.saturating_sub(rules.min_gap);
    }
    Some(ranges)
}
