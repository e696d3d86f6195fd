//! Section 5, in O(N), as printed.

use std::collections::VecDeque;
use std::ops::Range;

/// The values left over and the covered runs.
pub fn with_deques(
    values: &[i64],
    count: usize,
    length: usize,
) -> Option<(Vec<i64>, Vec<Range<usize>>)> {
    let kept = values.len().checked_sub(count.checked_mul(length)?)?;
    let (mut left, mut windows) = (Vec::with_capacity(kept), Vec::with_capacity(count));
    let mut deques: Vec<VecDeque<(i64, usize)>> = vec![VecDeque::new(); length.min(kept)];
    let mut position = 0;
    let mut residues = (0..length).cycle();
    while windows.len() < count {
        let mut saved = values.len();
        if left.len() < kept {
            let deque = &mut deques[residues.next()?];
            while deque.front().is_some_and(|(_, moment)| *moment < position) {
                deque.pop_front();
            }
            let mut moment = deque.back().map_or(position, |(_, moment)| moment + length);
            while moment <= position + (count - windows.len()) * length {
                while deque.back().is_some_and(|(value, _)| *value > values[moment]) {
                    deque.pop_back();
                }
                deque.push_back((values[moment], moment));
                moment += length;
            }
            saved = deque[0].1;
            left.push(values[saved]);
        }
        while position < saved {
            windows.push(position..position + length);
            position += length;
        }
        position += 1;
    }
    left.extend(values.iter().skip(position));
    Some((left, windows))
}
