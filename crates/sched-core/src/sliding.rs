//! The best value of every window of a slice.
//!
//! **Idea.** The best of a run is the best of any shorter runs that cover it, even if they overlap.
//! [`Slider`] finds the best of every run of 4, 16, 64... values, until four runs cover a window.
//! Each pass is the same few comparisons at every position, so it vectorises. This file cuts the
//! input into tiles, so that the passes stay in the cache, and takes the best of the four.
//!
//! **Invariant.** A tile reads `width - 1` values more than it has results, so each of its windows
//! lies wholly within it, and no value of a window beats the window's result.
//!
//! **Example.** With width 6, the runs of 4 in 1, 9, 2, 3, 4, 5, 0 have the maxima 9, 9, 5, 5.
//! Window 0 is covered by runs 0 to 2, and window 1 by runs 1 to 3, so both give 9.

use crate::order::{better, find_unordered};
use crate::slider::Slider;
use crate::{DataError, InstructionSet, Max, Min, Order};
use alloc::vec::Vec;
use fearless_simd::dispatch;

/// The largest value of every run of `width` values: `N - width + 1` results, or none if
/// `width > N`.
///
/// O(N) time whatever the width, in vector instructions and with no branch that depends on the
/// data. O(width) memory besides the result. The order must be total, apart from NaN.
///
/// # Errors
///
/// [`DataError::ZeroWidth`], and [`DataError::Unordered`] for NaN.
///
/// ```
/// assert_eq!(sched_core::sliding_max(&[1, 3, 2, 0, 5], 2)?, [3, 3, 2, 5]);
/// # Ok::<(), sched_core::DataError>(())
/// ```
pub fn sliding_max<T: Copy + PartialOrd>(values: &[T], width: usize) -> Result<Vec<T>, DataError> {
    let mut maxima = Vec::new();
    sliding_max_into(values, width, &mut maxima).map(|()| maxima)
}

/// As [`sliding_max`], for the smallest values.
///
/// # Errors
///
/// As [`sliding_max`].
///
/// ```
/// assert_eq!(sched_core::sliding_min(&[1.5, 3.0, 2.0, 0.5], 3)?, [1.5, 0.5]);
/// # Ok::<(), sched_core::DataError>(())
/// ```
pub fn sliding_min<T: Copy + PartialOrd>(values: &[T], width: usize) -> Result<Vec<T>, DataError> {
    let mut minima = Vec::new();
    sliding_min_into(values, width, &mut minima).map(|()| minima)
}

/// As [`sliding_max`], replacing the contents of `out`. On long input, fresh memory for the result
/// costs more than computing it.
///
/// # Errors
///
/// As [`sliding_max`]; `out` is then unchanged.
///
/// ```
/// let mut peaks = Vec::new();
/// for day in [[1, 3, 2], [4, 0, 1]] {
///     sched_core::sliding_max_into(&day, 2, &mut peaks)?;
/// }
/// assert_eq!(peaks, [4, 1]);
/// # Ok::<(), sched_core::DataError>(())
/// ```
pub fn sliding_max_into<T: Copy + PartialOrd>(
    values: &[T],
    width: usize,
    out: &mut Vec<T>,
) -> Result<(), DataError> {
    slide::<Max, T>(InstructionSet::default(), values, width, out)
}

/// As [`sliding_max_into`], for the smallest values.
///
/// # Errors
///
/// As [`sliding_max_into`].
pub fn sliding_min_into<T: Copy + PartialOrd>(
    values: &[T],
    width: usize,
    out: &mut Vec<T>,
) -> Result<(), DataError> {
    slide::<Min, T>(InstructionSet::default(), values, width, out)
}

/// Sizes that change the speed and never the result.
struct Tuning {
    /// Results per tile, so that the passes over a tile stay in the first-level cache.
    tile: usize,
    /// A tile is at least so many times its overlap with the next, which is read twice.
    overlaps_per_tile: usize,
}

impl Tuning {
    const DEFAULT: Self = Self { tile: 2048, overlaps_per_tile: 4 };
}

/// The sliding best on a given instruction set.
///
/// # Errors
///
/// As [`sliding_max`].
pub fn slide<O: Order, T: Copy + PartialOrd>(
    set: InstructionSet,
    values: &[T],
    width: usize,
    out: &mut Vec<T>,
) -> Result<(), DataError> {
    slide_with::<O, T>(&Tuning::DEFAULT, set, values, width, out)
}

#[inline]
fn slide_with<O: Order, T: Copy + PartialOrd>(
    tuning: &Tuning,
    set: InstructionSet,
    values: &[T],
    width: usize,
    out: &mut Vec<T>,
) -> Result<(), DataError> {
    let overlap = width.checked_sub(1).ok_or(DataError::ZeroWidth)?;
    if let Some(index) = find_unordered(values) {
        return Err(DataError::Unordered { index });
    }
    let results = values.len().saturating_sub(overlap);
    // What is left is overwritten in place, which spares a reused vector one pass.
    out.truncate(results);
    if results == 0 {
        return Ok(());
    }
    let tile = tuning.tile.max(overlap.saturating_mul(tuning.overlaps_per_tile)).min(results);
    let mut slider = Slider::new(tile + overlap, values[0]);
    out.reserve(results - out.len());
    for start in (0..results).step_by(tile) {
        let end = results.min(start + tile);
        out.resize(out.len().max(end), values[0]);
        let finished = &mut out[start..end];
        let input = &values[start..start + finished.len() + overlap];
        dispatch!(set.0, _ => {
            let [a, b, c, d] = slider.quarters::<O>(input, width);
            for ((((result, a), b), c), d) in finished.iter_mut().zip(a).zip(b).zip(c).zip(d) {
                *result = better::<O, T>(better::<O, T>(*a, *b), better::<O, T>(*c, *d));
            }
        });
        debug_assert_eq!(input.len() + 1, finished.len() + width);
        debug_assert!(!O::beats(&input[0], &finished[0]));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_size_of_a_tile_does_not_change_the_result() {
        let values: Vec<i32> = (0..50).map(|at| at * at % 23).collect();
        for (tile, width) in (1..6).flat_map(|tile| (1..20).map(move |width| (tile, width))) {
            let (tuning, mut found) = (Tuning { tile, overlaps_per_tile: 0 }, Vec::new());
            slide_with::<Max, _>(&tuning, InstructionSet::default(), &values, width, &mut found)
                .unwrap();
            assert!(values.windows(width).filter_map(|window| window.iter().max()).eq(&found));
        }
    }
}
