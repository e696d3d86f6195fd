//! Section 2, in O(NK). Mended: a moment is a candidate only once the least length has passed.

use super::{Deque, NEVER, partial_sums, reached};

/// The general case. `bounds` holds each activity's least and greatest length.
pub fn with_deque(values: &[i64], bounds: &[(usize, usize)]) -> Option<i64> {
    let widest = bounds.iter().map(|(min, max)| max - min).max().unwrap_or(0);
    let mut deque = Deque::new(widest.min(values.len()));
    by_rows(values, bounds.iter().map(|(min, _)| *min), |activity, previous, sums, row| {
        let (min, max) = bounds[activity];
        let mut best = NEVER;
        deque.clear();
        for (moment, ((cell, end_sum), (before, start_sum))) in
            row.iter_mut().zip(&sums[min..]).zip(previous.iter().zip(sums)).enumerate()
        {
            deque.insert(before - start_sum, moment);
            best = best.max(end_sum + deque.best_since(moment.saturating_sub(max - min)));
            *cell = best;
        }
    })
}

/// The case with no upper bounds. `mins` holds each activity's least length.
pub fn with_running_max(values: &[i64], mins: &[usize]) -> Option<i64> {
    by_rows(values, mins.iter().copied(), |activity, previous, sums, row| {
        let (mut best, mut best_start) = (NEVER, NEVER);
        for ((cell, end_sum), (before, start_sum)) in
            row.iter_mut().zip(&sums[mins[activity]..]).zip(previous.iter().zip(sums))
        {
            best_start = best_start.max(before - start_sum);
            best = best.max(end_sum + best_start);
            *cell = best;
        }
    })
}

/// `fill(activity, previous row, partial sums, row from the least length on)`.
fn by_rows(
    values: &[i64],
    mins: impl Iterator<Item = usize>,
    mut fill: impl FnMut(usize, &[i64], &[i64], &mut [i64]),
) -> Option<i64> {
    let sums = partial_sums(values);
    let (mut previous, mut row) = (vec![0; sums.len()], vec![0; sums.len()]);
    for (activity, min) in mins.enumerate() {
        let (too_early, rest) = row.split_at_mut_checked(min)?;
        too_early.fill(NEVER);
        fill(activity, &previous, &sums, rest);
        std::mem::swap(&mut previous, &mut row);
    }
    reached(previous[values.len()])
}
