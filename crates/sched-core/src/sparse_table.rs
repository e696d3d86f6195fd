//! The best value of any rectangle in constant time: a sparse table in two dimensions.
//!
//! **Idea.** Keep the best of every block of 2^a rows and 4^b columns. The largest such block that
//! fits a rectangle covers it with at most two copies down and four across. They may overlap, which
//! does no harm to a maximum or minimum.
//!
//! **Invariant.** Cell `(row, col)` of level `(a, b)` is the best of the block that starts there,
//! and a level has a cell for just the blocks that lie within the grid.
//!
//! **Example.** Rows `0..3` and columns `0..10` use blocks of 2 x 4. They start at rows 0 and 1,
//! and at columns 0, 4 and 6.

use crate::order::{better, find_unordered};
use crate::{DataError, Grid, InstructionSet, Max, Min, Order, grid::reserve};
use alloc::vec::Vec;
use core::{marker::PhantomData, ops::Range};
use fearless_simd::dispatch;

/// The best value of any rectangle of a grid in O(1).
///
/// Building takes O(MN log M log N) time and at most MN (1 + log₂ M)(1 + log₄ N) cells. If queries
/// are small, [`with_max_size`](Self::with_max_size) builds only the levels that they need. The
/// order must be total, apart from NaN.
///
/// ```
/// use sched_core::{Grid, MaxTable, MinTable};
///
/// let terrain = Grid::from_rows([[12, 14, 30], [11, 13, 28], [9, 10, 25]])?;
/// let (highest, lowest) = (MaxTable::new(&terrain)?, MinTable::new(&terrain)?);
/// assert_eq!(highest.query(0..2, 0..2), Some(14));
/// assert_eq!(lowest.query(0..2, 0..2), Some(11));
/// # Ok::<(), sched_core::DataError>(())
/// ```
#[derive(Clone, Debug)]
pub struct SparseTable2d<T, O> {
    rows: usize,
    cols: usize,
    max_rows: usize,
    max_cols: usize,
    col_levels: usize,
    /// Level `(a, b)` holds the best of each block of 2^a rows and 4^b columns. Columns grow
    /// fourfold because reads along a row share cache lines, and that halves the memory.
    levels: Vec<Level<T>>,
    order: PhantomData<O>,
}

/// A [`SparseTable2d`] of largest values.
pub type MaxTable<T> = SparseTable2d<T, Max>;
/// A [`SparseTable2d`] of smallest values.
pub type MinTable<T> = SparseTable2d<T, Min>;

/// Each level is an allocation of its own, small enough for the allocator to reuse.
#[derive(Clone, Debug)]
struct Level<T> {
    cols: usize,
    cells: Vec<T>,
}

impl<T: Copy + PartialOrd> Level<T> {
    /// Fills `rows` rows with the best of `parts` cells of `source` that are `step` apart.
    #[inline(always)]
    fn fill<O: Order>(&mut self, rows: usize, source: &Self, parts: usize, step: usize) {
        for row in 0..rows {
            let from = &source.cells[row * source.cols..];
            self.cells.extend_from_slice(&from[..self.cols]);
            for part in 1..parts {
                for (cell, other) in
                    self.cells[row * self.cols..].iter_mut().zip(&from[part * step..])
                {
                    *cell = better::<O, T>(*cell, *other);
                }
            }
        }
    }
}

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
        let row_levels = max_rows.checked_ilog2().map_or(0, |log| log as usize + 1);
        let col_levels = max_cols.checked_ilog2().map_or(0, |log| log as usize / 2 + 1);
        let mut levels: Vec<Level<T>> = Vec::new();
        for (a, b) in (0..row_levels).flat_map(|a| (0..col_levels).map(move |b| (a, b))) {
            let (height, width) = (rows - (1 << a) + 1, cols - (1 << (2 * b)) + 1);
            let mut level =
                Level { cols: width, cells: reserve(Some(height * width), rows, cols)? };
            dispatch!(InstructionSet::default().0, _ => match (a, b) {
                (0, 0) => level.cells.extend_from_slice(grid.as_slice()),
                (0, _) => level.fill::<O>(height, &levels[b - 1], 4, 1 << (2 * (b - 1))),
                _ => level.fill::<O>(height, &levels[(a - 1) * col_levels + b], 2, width << (a - 1)),
            });
            debug_assert_eq!(level.cells.len(), height * width);
            debug_assert!(!O::beats(&grid.as_slice()[0], &level.cells[0]));
            levels.push(level);
        }
        Ok(Self { rows, cols, max_rows, max_cols, col_levels, levels, order: PhantomData })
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
    pub fn query(&self, rows: Range<usize>, cols: Range<usize>) -> Option<T> {
        let (height, width) = (rows.len(), cols.len());
        if height > self.max_rows
            || width > self.max_cols
            || rows.end > self.rows
            || cols.end > self.cols
        {
            return None;
        }
        let (a, b) = (height.checked_ilog2()? as usize, width.checked_ilog2()? as usize / 2);
        let level = &self.levels[a * self.col_levels + b];
        let block = 1 << (2 * b);
        let last = width - block;
        debug_assert!(height <= 2 << a && last <= 3 * block, "the blocks cover the rectangle");
        // A branch on values that miss the cache would hold up the next query's reads.
        let pick = |a: T, b: T| core::hint::select_unpredictable(O::beats(&b, &a), b, a);
        let (top, bottom) = (rows.start * level.cols, (rows.end - (1 << a)) * level.cols);
        let down = |offset: usize| {
            pick(level.cells[top + cols.start + offset], level.cells[bottom + cols.start + offset])
        };
        Some(pick(
            pick(down(0), down(last)),
            pick(down(block.min(last)), down((2 * block).min(last))),
        ))
    }
}
