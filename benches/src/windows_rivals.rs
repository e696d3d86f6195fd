//! What a good programmer would write for windows in an afternoon: safe Rust, `i64`, one thread, and
//! the value only. They trust their input, and sums must stay well within `i64`.

use crate::paper::{Deque, NEVER, partial_sums, reached};

/// The recurrence with block prefix and suffix maxima (van Herk) in place of the deque. `bounds`
/// holds each activity's least and greatest length.
pub fn block_maxima(values: &[i64], bounds: &[(usize, usize)]) -> Option<i64> {
    let sums = partial_sums(values);
    let spare = values.len().checked_sub(bounds.iter().map(|(min, _)| min).sum())?;
    // Cell x is the best value so far with up to x slots to spare.
    let mut row = vec![0; spare + 1];
    let (mut suffixes, mut offset) = (Vec::new(), 0);
    for &(min, max) in bounds {
        let width = (max - min).min(spare) + 1;
        suffixes.clear();
        suffixes.resize(width, NEVER);
        let edges = sums[offset..].chunks(width).zip(sums[offset + min..].chunks(width));
        let mut best = NEVER;
        for (block, (starts, ends)) in row.chunks_mut(width).zip(edges) {
            let mut prefix = NEVER;
            let cells = block.iter_mut().zip(&mut suffixes);
            for ((cell, suffix), (start, end)) in cells.zip(starts.iter().zip(ends)) {
                let key = *cell - start;
                prefix = prefix.max(key);
                best = best.max(end + prefix.max(*suffix));
                (*cell, *suffix) = (best, key);
            }
            let mut after = NEVER;
            for suffix in suffixes.iter_mut().rev() {
                after = after.max(std::mem::replace(suffix, after));
            }
        }
        offset += min;
    }
    reached(row[spare])
}

/// [`block_maxima`] on each day alone, for one activity in each `day` slots.
pub fn each_day(values: &[i64], day: usize, bounds: &[(usize, usize)]) -> Option<i64> {
    values.chunks(day).zip(bounds).map(|(values, bounds)| block_maxima(values, &[*bounds])).sum()
}

/// Bisection on a Lagrange multiplier, with one deque pass a step, for exactly `count` windows of
/// `min` to `max` slots. `min` is at least 1.
pub fn bisection(values: &[i64], count: usize, (min, max): (usize, usize)) -> Option<i64> {
    let (sums, max) = (partial_sums(values), max.min(values.len()));
    values.len().checked_sub(count * min)?;
    // A key is a value above a count, so that the best key also has the fewest windows.
    let bits = (values.len() / min + 1).ilog2() + 1;
    let mut keys = vec![0; sums.len()];
    let mut deque = Deque::new(max.saturating_sub(min));
    let mut pass = |multiplier: i64| {
        let mut best = 0;
        deque.clear();
        for end in min..sums.len() {
            deque.insert(keys[end - min] - (sums[end - min] << bits), end - min);
            let opened = deque.best_since(end.saturating_sub(max));
            best = best.max(opened + ((sums[end] - multiplier) << bits) - 1);
            keys[end] = best;
        }
        let windows = -best & ((1 << bits) - 1);
        ((best + windows) >> bits, windows as usize)
    };
    // No window earns more than `high`. Only a crowded series needs a multiplier below 0.
    let mut high = values.iter().fold(1, |most, value| value.abs().max(most)) * max as i64;
    let (mut low, mut net) = (0, 0);
    while count > 0 && pass(low).1 < count {
        low = 2 * low - high;
    }
    low -= 1;
    while high - low > 1 {
        let middle = low.midpoint(high);
        match pass(middle) {
            (value, windows) if windows == count => return Some(value + middle * count as i64),
            (value, windows) if windows < count => (high, net) = (middle, value),
            _ => low = middle,
        }
    }
    Some(net + high * count as i64)
}

/// Held and Karp's table: for each set of activities and each position, the best value of those
/// activities in any order up to there.
pub fn any_order(values: &[i64], bounds: &[(usize, usize)]) -> Option<i64> {
    let mut sums = vec![0];
    values.iter().for_each(|value| sums.push(sums[sums.len() - 1] + value));
    let unreachable = i64::MIN / 2;
    let mut rows = vec![vec![0; sums.len()]];
    for set in 1_usize..1 << bounds.len() {
        let mut row = vec![unreachable; sums.len()];
        for (last, &(min, max)) in
            bounds.iter().enumerate().filter(|(last, _)| set >> last & 1 == 1)
        {
            let before = &rows[set ^ 1 << last];
            for length in min..=max.min(values.len()) {
                let windows = before.iter().zip(&sums).zip(&sums[length..]);
                for (best, ((before, at_start), at_end)) in row[length..].iter_mut().zip(windows) {
                    *best = (before + at_end - at_start).max(*best);
                }
            }
        }
        (1..row.len()).for_each(|end| row[end] = row[end].max(row[end - 1]));
        rows.push(row);
    }
    rows.pop()?.pop().filter(|best| *best > unreachable / 2)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::paper::windows::with_deque;
    use fastrand::Rng;

    #[test]
    fn the_rivals_agree_with_the_paper() {
        let mut rng = Rng::with_seed(1);
        for _ in 0..2000 {
            let values: Vec<i64> = (0..rng.usize(1..30)).map(|_| rng.i64(-4..=4)).collect();
            let bounds: Vec<_> =
                (0..rng.usize(1..6)).map(|_| (rng.usize(1..=3), rng.usize(3..9))).collect();
            assert_eq!(block_maxima(&values, &bounds), with_deque(&values, &bounds));
            let shared = vec![bounds[0]; bounds.len()];
            assert_eq!(bisection(&values, shared.len(), shared[0]), with_deque(&values, &shared));
        }
    }
}
