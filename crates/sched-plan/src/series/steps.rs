//! How long rows are that give only one time each.

use crate::time::quantities::{DAY, Wall};

/// So many equal steps in a row, or one fewer at an end of the series, are a slot length, not holes.
const STEADY: usize = 3;

/// Whether wall times differ, and only by whole days.
pub fn are_days_apart(walls: &[Wall]) -> bool {
    let steps = || walls.windows(2).map(|pair| pair[1] - pair[0]);
    steps().any(|step| !step.is_zero()) && steps().all(|step| step.is_multiple_of(DAY))
}

/// The length of the slot at each end of `steps`, which lead from each time to the next; `None` if there
/// is no step.
///
/// The shortest step is a slot length, and so is a step that keeps coming. Any other is a slot of
/// the length before it, and then a hole. So 00:00, 01:00, 04:00, 05:00 are hours with a hole of two.
pub fn lengths_from_steps<T: Copy + Ord>(steps: &[T]) -> Option<Vec<T>> {
    let shortest = steps.iter().copied().min()?;
    let runs: Vec<&[T]> = steps.chunk_by(T::eq).collect();
    let is_steady = |index: usize| {
        let is_at_an_end = index == 0 || index + 1 == runs.len();
        runs[index][0] == shortest || runs[index].len() + usize::from(is_at_an_end) >= STEADY
    };
    let mut length = runs[(0..runs.len()).find(|index| is_steady(*index))?][0];
    let mut lengths = Vec::with_capacity(steps.len() + 1);
    for (index, run) in runs.iter().enumerate() {
        if is_steady(index) {
            length = run[0];
        }
        lengths.extend(std::iter::repeat_n(length.min(run[0]), run.len()));
    }
    lengths.push(length);
    Some(lengths)
}
