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

use crate::range::resolve;
use crate::{DataError, Grid, Number, grid::reserve, support::widen::Widen};
use alloc::vec::Vec;
use core::ops::{Range, RangeBounds};

/// The sum of any range of a sequence in O(1), after O(N) time and N + 1 numbers of memory.
///
/// Sums have the type of the values, or with [`widening`](Self::widening) a wider one. Floats of
/// either width are added up in `f64`, and a sum carries that rounding of the whole prefix before it.
///
/// ```
/// use sched_core::PrefixSums;
///
/// let readings: [i8; 4] = [100, 100, -50, 20];
/// assert!(PrefixSums::new(readings).is_err());
/// let sums = PrefixSums::<i32>::widening(readings)?;
/// assert_eq!(sums.sum(0..3), Some(150));
/// assert_eq!(sums.sum(..), Some(170));
/// assert_eq!(sums.sum(2..9), None);
/// # Ok::<(), sched_core::DataError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct PrefixSums<T> {
    len: usize,
    sums: Sums<T>,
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
        let sums = if is_f32::<T>() {
            Sums::of_f32(add_up_sequence::<T, _>(values.map(T::widen_float))?)
        } else {
            Sums::of(add_up_sequence::<T, _>(values)?)
        };
        Ok(Self { len: sums.len() - 1, sums })
    }

    /// Adds up `values` of a narrower type than `T`.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new).
    pub fn widening(values: impl IntoIterator<Item: Into<T>>) -> Result<Self, DataError> {
        Self::new(values.into_iter().map(Into::into))
    }

    /// The number of values.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no values.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The sum of `range`: 0 if it is empty, `None` if it is reversed or out of bounds.
    #[inline]
    pub fn sum(&self, range: impl RangeBounds<usize>) -> Option<T> {
        let range = resolve(range, self.len)?;
        if is_f32::<T>() {
            T::from(difference(&self.sums.doubles, &range))
        } else {
            Some(difference(&self.sums.own, &range))
        }
    }
}

/// The sum of any rectangle of a grid in O(1), after O(MN) time and (M + 1)(N + 1) numbers of memory.
///
/// Sums have the types and the rounding of those of [`PrefixSums`].
///
/// ```
/// use sched_core::{Grid, PrefixSums2d};
///
/// let rainfall = Grid::from_rows([[1, 2, 3], [4, 5, 6]])?;
/// assert_eq!(PrefixSums2d::new(&rainfall)?.sum(0..2, 1..3), Some(16));
///
/// let metres = Grid::from_fn(10, 10, |_, _| 8000_i16)?;
/// assert_eq!(PrefixSums2d::<i64>::widening(&metres)?.sum(.., 5..), Some(400_000));
/// # Ok::<(), sched_core::DataError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct PrefixSums2d<T> {
    rows: usize,
    cols: usize,
    sums: Sums<T>,
}

impl<T: Number> PrefixSums2d<T> {
    /// Adds up `grid`.
    ///
    /// # Errors
    ///
    /// As [`from_fn`](Self::from_fn).
    pub fn new(grid: &Grid<T>) -> Result<Self, DataError> {
        Self::widening(grid)
    }

    /// Adds up a `grid` of a narrower type than `T`.
    ///
    /// # Errors
    ///
    /// As [`from_fn`](Self::from_fn).
    pub fn widening<V: Copy + Into<T>>(grid: &Grid<V>) -> Result<Self, DataError> {
        let (cells, cols) = (grid.as_slice(), grid.cols());
        Self::from_fn(grid.rows(), cols, |row, col| cells[row * cols + col].into())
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
        let sums = if is_f32::<T>() {
            Sums::of_f32(add_up_grid::<T, _>(rows, cols, |row, col| cell(row, col).widen_float())?)
        } else {
            Sums::of(add_up_grid::<T, _>(rows, cols, cell)?)
        };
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
    pub fn sum(&self, rows: impl RangeBounds<usize>, cols: impl RangeBounds<usize>) -> Option<T> {
        let (rows, cols) = (resolve(rows, self.rows)?, resolve(cols, self.cols)?);
        if is_f32::<T>() {
            T::from(self.rectangle(&self.sums.doubles, rows, cols))
        } else {
            Some(self.rectangle(&self.sums.own, rows, cols))
        }
    }

    #[inline(always)]
    fn rectangle<S: Number>(&self, sums: &[S], rows: Range<usize>, cols: Range<usize>) -> S {
        let above = |row: usize| difference(&sums[row * (self.cols + 1)..], &cols);
        above(rows.end) - above(rows.start)
    }
}

/// The sums of values of type `T`. The type decides which list is used, so a query does not branch.
#[derive(Clone, Debug, PartialEq)]
struct Sums<T> {
    own: Vec<T>,
    /// For `f32`, whose 24 bits would round a value away after 2^24 others like it.
    doubles: Vec<f64>,
}

impl<T> Sums<T> {
    fn of(own: Vec<T>) -> Self {
        Self { own, doubles: Vec::new() }
    }

    fn of_f32(doubles: Vec<f64>) -> Self {
        Self { own: Vec::new(), doubles }
    }

    fn len(&self) -> usize {
        self.own.len() + self.doubles.len()
    }
}

const fn is_f32<T: Number>() -> bool {
    T::IS_FLOAT && size_of::<T>() == size_of::<f32>()
}

#[inline(always)]
fn difference<S: Number>(sums: &[S], range: &Range<usize>) -> S {
    sums[range.end] - sums[range.start]
}

/// Sums that are kept in `S`, and must fit `T`.
fn add_up_sequence<T: Number, S: Number>(
    values: impl Iterator<Item = S>,
) -> Result<Vec<S>, DataError> {
    let mut sums = Vec::new();
    // Only a hint: an iterator too long for memory may well end in an error first.
    let _ = sums.try_reserve_exact(values.size_hint().0.saturating_add(1));
    let (mut sum, mut extremes) = (S::zero(), Extremes::new());
    sums.push(sum);
    for (index, value) in values.enumerate() {
        extremes.admit::<T>(value, index)?;
        sum = sum + value;
        debug_assert!(extremes.enclose(sum));
        sums.push(sum);
    }
    Ok(sums)
}

/// As [`add_up_sequence`], with a row and a column of zeros first.
fn add_up_grid<T: Number, S: Number>(
    rows: usize,
    cols: usize,
    mut cell: impl FnMut(usize, usize) -> S,
) -> Result<Vec<S>, DataError> {
    let stride = cols.saturating_add(1);
    let mut sums = reserve(rows.saturating_add(1).checked_mul(stride), rows, cols)?;
    sums.resize(stride, S::zero());
    let mut extremes = Extremes::new();
    for row in 0..rows {
        sums.extend_from_within(row * stride..);
        let mut along_row = S::zero();
        for (col, sum) in sums[(row + 1) * stride + 1..].iter_mut().enumerate() {
            let value = cell(row, col);
            extremes.admit::<T>(value, row * cols + col)?;
            along_row = along_row + value;
            *sum = *sum + along_row;
            debug_assert!(extremes.enclose(*sum));
        }
    }
    Ok(sums)
}

/// The largest and smallest sum of any subset. While both fit, every range's sum does.
struct Extremes<S> {
    gains: S,
    losses: S,
}

impl<S: Number> Extremes<S> {
    fn new() -> Self {
        Self { gains: S::zero(), losses: S::zero() }
    }

    /// Floats pass, since a sum taken in another order may round past the extremes.
    fn enclose(&self, sum: S) -> bool {
        S::IS_FLOAT || (self.losses..=self.gains).contains(&sum)
    }

    /// Takes in a value, if the extremes still fit `T`.
    #[inline(always)]
    fn admit<T: Number>(&mut self, value: S, index: usize) -> Result<(), DataError> {
        let fits = |sum: S| !is_f32::<T>() || (sum.widen_float() as f32).is_finite();
        let loss = if value < S::zero() { value } else { S::zero() };
        match (self.gains.try_add(value - loss), self.losses.try_add(loss)) {
            (Some(gains), Some(losses)) if fits(gains) && fits(losses) => {
                *self = Self { gains, losses };
                Ok(())
            }
            _ if value.widen_float().is_finite() => Err(DataError::Overflow { index }),
            _ => Err(DataError::NotFinite { index }),
        }
    }
}
