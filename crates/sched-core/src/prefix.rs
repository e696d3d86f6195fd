//! Range sums in constant time: prefix sums, and in two dimensions a summed-area table.
//!
//! **Idea.** Keep the sum of everything before each position. A range is the difference of two such
//! sums, and a rectangle the difference of two differences.
//!
//! **Invariant.** The sum of any subset lies between that of all negative values and that of all
//! positive ones. Both of those are checked to fit the type, so no sum or difference overflows.
//!
//! **Example.** 3, -1, 4 give the prefix sums 0, 3, 2, 6, all within -1..=7. The range `1..3` is
//! 6 - 3 = 3.

use crate::{DataError, Grid, Number, grid::reserve, support::widen::Widen};
use alloc::vec::Vec;
use core::ops::Range;

/// The sum of any range of a sequence in O(1), after O(N) time and N + 1 numbers of memory.
///
/// Sums have the type of the values, so widen those first if you need to. A float sum carries the
/// rounding of the whole prefix before it.
///
/// ```
/// use sched_core::PrefixSums;
///
/// let readings: [i8; 4] = [100, 100, -50, 20];
/// assert!(PrefixSums::new(readings).is_err());
/// let sums = PrefixSums::new(readings.map(i32::from))?;
/// assert_eq!(sums.sum(0..3), Some(150));
/// assert_eq!(sums.sum(2..9), None);
/// # Ok::<(), sched_core::DataError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct PrefixSums<T> {
    sums: Vec<T>,
}

impl<T: Number> PrefixSums<T> {
    /// Adds up `values`.
    ///
    /// # Errors
    ///
    /// [`DataError::NotFinite`] for NaN or infinity, and [`DataError::Overflow`] if the positive
    /// values together, or the negative ones, do not fit `T`.
    pub fn new(values: impl IntoIterator<Item = T>) -> Result<Self, DataError> {
        let values = values.into_iter();
        let mut sums = Vec::new();
        // Only a hint: an iterator too long for memory may well end in an error first.
        let _ = sums.try_reserve_exact(values.size_hint().0.saturating_add(1));
        let (mut sum, mut extremes) = (T::zero(), Extremes::new());
        sums.push(sum);
        for (index, value) in values.enumerate() {
            extremes.admit(value, index)?;
            sum = sum + value;
            debug_assert!(extremes.enclose(sum));
            sums.push(sum);
        }
        Ok(Self { sums })
    }

    /// The number of values.
    pub fn len(&self) -> usize {
        self.sums.len() - 1
    }

    /// Whether there are no values.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The sum of `range`: 0 if it is empty, `None` if it is reversed or out of bounds.
    #[inline]
    pub fn sum(&self, range: Range<usize>) -> Option<T> {
        let end = *self.sums.get(range.end)?;
        (range.start <= range.end).then(|| end - self.sums[range.start])
    }
}

/// The sum of any rectangle of a grid in O(1), after O(MN) time and (M + 1)(N + 1) numbers of memory.
///
/// As in [`PrefixSums`], sums have the type of the values.
///
/// ```
/// use sched_core::{Grid, PrefixSums2d};
///
/// let rainfall = Grid::from_rows([[1, 2, 3], [4, 5, 6]])?;
/// assert_eq!(PrefixSums2d::new(&rainfall)?.sum(0..2, 1..3), Some(16));
/// # Ok::<(), sched_core::DataError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct PrefixSums2d<T> {
    rows: usize,
    cols: usize,
    sums: Vec<T>,
}

impl<T: Number> PrefixSums2d<T> {
    /// Adds up `grid`.
    ///
    /// # Errors
    ///
    /// As [`from_fn`](Self::from_fn).
    pub fn new(grid: &Grid<T>) -> Result<Self, DataError> {
        Self::from_fn(grid.rows(), grid.cols(), |row, col| grid.as_slice()[row * grid.cols() + col])
    }

    /// Adds up `cell(row, col)` without storing the cells.
    ///
    /// # Errors
    ///
    /// As [`PrefixSums::new`], and [`DataError::TooLarge`] if the memory cannot be had.
    pub fn from_fn(
        rows: usize,
        cols: usize,
        mut cell: impl FnMut(usize, usize) -> T,
    ) -> Result<Self, DataError> {
        let stride = cols.saturating_add(1);
        let mut sums = reserve(rows.saturating_add(1).checked_mul(stride), rows, cols)?;
        sums.resize(stride, T::zero());
        let mut extremes = Extremes::new();
        for row in 0..rows {
            sums.extend_from_within(row * stride..);
            let mut along_row = T::zero();
            for (col, sum) in sums[(row + 1) * stride + 1..].iter_mut().enumerate() {
                let value = cell(row, col);
                extremes.admit(value, row * cols + col)?;
                along_row = along_row + value;
                *sum = *sum + along_row;
                debug_assert!(extremes.enclose(*sum));
            }
        }
        Ok(Self { rows, cols, sums })
    }

    /// The number of cells of the grid.
    pub fn len(&self) -> usize {
        self.rows * self.cols
    }

    /// Whether the grid has no cells.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The sum of a rectangle: 0 if it is empty, `None` if a range is reversed or out of bounds.
    #[inline]
    pub fn sum(&self, rows: Range<usize>, cols: Range<usize>) -> Option<T> {
        let fits = |range: &Range<usize>, len: usize| range.start <= range.end && range.end <= len;
        let above = |row: usize| {
            let sums = &self.sums[row * (self.cols + 1)..];
            sums[cols.end] - sums[cols.start]
        };
        (fits(&rows, self.rows) && fits(&cols, self.cols))
            .then(|| above(rows.end) - above(rows.start))
    }
}

/// The largest and smallest sum of any subset. While both fit, every range's sum does.
struct Extremes<T> {
    gains: T,
    losses: T,
}

impl<T: Number> Extremes<T> {
    fn new() -> Self {
        Self { gains: T::zero(), losses: T::zero() }
    }

    /// Floats pass, since a sum taken in another order may round past the extremes.
    fn enclose(&self, sum: T) -> bool {
        T::IS_FLOAT || (self.losses..=self.gains).contains(&sum)
    }

    #[inline(always)]
    fn admit(&mut self, value: T, index: usize) -> Result<(), DataError> {
        let loss = if value < T::zero() { value } else { T::zero() };
        match (self.gains.try_add(value - loss), self.losses.try_add(loss)) {
            (Some(gains), Some(losses)) => {
                *self = Self { gains, losses };
                Ok(())
            }
            _ if value.widen_float().is_finite() => Err(DataError::Overflow { index }),
            _ => Err(DataError::NotFinite { index }),
        }
    }
}
