//! Section 3, in O(N). Mended: the last step adds the partial sum to the deque's front.

use super::{Deque, NEVER, partial_sums, reached};

/// `activities` holds each one's anchor, least and greatest length.
pub fn with_deque(values: &[i64], activities: &[(usize, usize, usize)]) -> Option<i64> {
    let sums = partial_sums(values);
    let mut best = vec![0; sums.len()];
    let longest = activities.iter().map(|(_, _, max)| *max).max().unwrap_or(0);
    let mut deque = Deque::new(longest.min(values.len()));
    let mut earliest = 0;
    for (index, &(anchor, min, max)) in activities.iter().enumerate() {
        let last_end = activities.get(index + 1).map_or(values.len(), |next| next.0);
        let mut next = earliest.max((anchor + 1).saturating_sub(max));
        let mut so_far = NEVER;
        deque.clear();
        for end in anchor + 1..=last_end {
            while next <= anchor && next + min <= end {
                deque.insert(best[next] - sums[next], next);
                next += 1;
            }
            so_far = so_far.max(deque.best_since(end.saturating_sub(max)) + sums[end]);
            best[end] = so_far;
        }
        earliest = anchor + 1;
    }
    reached(best[values.len()])
}
