//! The best value of any rectangle in constant time.
//!
//! A plain sparse table, in `levels`, answers soonest. But a large one takes dozens of times the
//! grid's memory, so `pieces` then stands in for it.

mod levels;
mod pieces;

use crate::order::{better, find_unordered};
use crate::range::resolve;
use crate::{DataError, Grid, Max, Min, Order};
use core::marker::PhantomData;
use core::ops::{Range, RangeBounds};
use levels::Levels;
use pieces::Pieces;

/// A plain table of more bytes leaves the cache, and loses most of its lead in queries.
const MOST_PLAIN_BYTES: usize = 32 << 20;
/// A plain table of so few levels is no larger than one of pieces.
const FEW_LEVELS: usize = 5;

/// The best value of any rectangle of a grid in O(1).
///
/// A large table holds about five cells for each of the grid's. One that is small, or only for
/// small queries, holds at most (1 + log₂ M)(1 + log₄ N) for each. Building takes time in proportion. If
/// queries are small, [`with_max_size`](Self::with_max_size) builds only what they need. The order
/// must be total, apart from NaN.
///
/// ```
/// use sched_core::{Grid, MaxTable, MinTable};
///
/// let terrain = Grid::from_rows([[12, 14, 30], [11, 13, 28], [9, 10, 25]])?;
/// let (highest, lowest) = (MaxTable::new(&terrain)?, MinTable::new(&terrain)?);
/// assert_eq!(highest.query(0..2, 0..2), Some(14));
/// assert_eq!(lowest.query(..=1, ..), Some(11));
/// assert_eq!(lowest.position(..=1, ..), Some((1, 0)));
/// # Ok::<(), sched_core::DataError>(())
/// ```
#[derive(Clone, Debug)]
pub struct SparseTable2d<T, O> {
    rows: usize,
    cols: usize,
    max_rows: usize,
    max_cols: usize,
    layout: Layout<T>,
    order: PhantomData<O>,
}

#[derive(Clone, Debug)]
enum Layout<T> {
    Levels(Levels<T>),
    Pieces(Pieces<T>),
}

/// A [`SparseTable2d`] of largest values.
pub type MaxTable<T> = SparseTable2d<T, Max>;
/// A [`SparseTable2d`] of smallest values.
pub type MinTable<T> = SparseTable2d<T, Min>;

impl<T: Copy + PartialOrd, O: Order> SparseTable2d<T, O> {
    /// A table for queries of any size.
    ///
    /// # Errors
    ///
    /// [`DataError::Unordered`] for NaN, and [`DataError::TooLarge`] if the memory cannot be had.
    pub fn new(grid: &Grid<T>) -> Result<Self, DataError> {
        Self::with_max_size(grid, grid.rows(), grid.cols())
    }

    /// A table for queries of at most `max_rows` x `max_cols` cells.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new).
    pub fn with_max_size(
        grid: &Grid<T>,
        max_rows: usize,
        max_cols: usize,
    ) -> Result<Self, DataError> {
        if let Some(index) = find_unordered(grid.as_slice()) {
            return Err(DataError::Unordered { index });
        }
        let (rows, cols) = (grid.rows(), grid.cols());
        let (max_rows, max_cols) = (max_rows.min(rows), max_cols.min(cols));
        let (down, across) = levels::counts(max_rows, max_cols);
        let plain_bytes = size_of_val(grid.as_slice()).saturating_mul(down * across);
        // Pieces would read a small rectangle cell by cell.
        let has_long_queries = max_rows.max(max_cols) > pieces::BLOCK;
        let layout =
            if has_long_queries && down * across > FEW_LEVELS && plain_bytes > MOST_PLAIN_BYTES {
                Layout::Pieces(Pieces::new::<O>(grid, max_rows, max_cols)?)
            } else {
                Layout::Levels(Levels::new::<O>(grid, max_rows, max_cols)?)
            };
        Ok(Self { rows, cols, max_rows, max_cols, layout, order: PhantomData })
    }

    /// The number of cells of the grid.
    pub fn len(&self) -> usize {
        self.rows * self.cols
    }

    /// Whether the grid has no cells.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The best value of a rectangle; `None` if it is empty, out of bounds, or larger than the
    /// table was built for.
    #[inline(always)]
    pub fn query(&self, rows: impl RangeBounds<usize>, cols: impl RangeBounds<usize>) -> Option<T> {
        let (rows, cols) = (resolve(rows, self.rows)?, resolve(cols, self.cols)?);
        let (height, width) = (rows.end - rows.start, cols.end - cols.start);
        if height == 0 || width == 0 || height > self.max_rows || width > self.max_cols {
            return None;
        }
        Some(match &self.layout {
            Layout::Levels(levels) => levels.best::<O>(rows, cols),
            Layout::Pieces(pieces) => pieces.best::<O>(rows, cols),
        })
    }

    /// The row and column of a rectangle's best cell, or `None` as for [`query`](Self::query). Of
    /// equal cells it is the highest up, and then the furthest left. It takes O(log MN) queries.
    pub fn position(
        &self,
        rows: impl RangeBounds<usize>,
        cols: impl RangeBounds<usize>,
    ) -> Option<(usize, usize)> {
        let (rows, cols) = (resolve(rows, self.rows)?, resolve(cols, self.cols)?);
        let best = self.query(rows.clone(), cols.clone())?;
        let holds_best =
            |rows, cols| self.query(rows, cols).is_some_and(|found| !O::beats(&best, &found));
        let row = first_index(rows, |rows| holds_best(rows, cols.clone()));
        let col = first_index(cols, |cols| holds_best(row..row + 1, cols));
        Some((row, col))
    }
}

/// The first index of `range` that has something, given a test of whether a part `holds` it.
fn first_index(mut range: Range<usize>, holds: impl Fn(Range<usize>) -> bool) -> usize {
    while range.len() > 1 {
        let middle = range.start + range.len() / 2;
        range = if holds(range.start..middle) { range.start..middle } else { middle..range.end };
    }
    range.start
}

/// How many powers of two are at most `len`.
fn doublings(len: usize) -> usize {
    len.checked_ilog2().map_or(0, |log| log as usize + 1)
}

#[inline(always)]
fn merge<O: Order, T: Copy + PartialOrd>(entries: &mut [T], others: &[T]) {
    for (entry, other) in entries.iter_mut().zip(others) {
        *entry = better::<O, T>(*entry, *other);
    }
}

/// The better value. A branch on values that miss the cache would hold up the next query's reads.
#[inline(always)]
fn pick<O: Order, T: Copy + PartialOrd>(a: T, b: T) -> T {
    core::hint::select_unpredictable(O::beats(&b, &a), b, a)
}
