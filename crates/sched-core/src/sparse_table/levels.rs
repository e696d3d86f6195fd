//! A plain sparse table: eight reads for a query, and many cells for each of the grid's.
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

use super::{doublings, merge, pick};
use crate::{DataError, Grid, InstructionSet, Order, grid::reserve};
use alloc::vec::Vec;
use core::ops::Range;
use fearless_simd::dispatch;

#[derive(Clone, Debug)]
pub(super) struct Levels<T> {
    col_levels: usize,
    /// Level `(a, b)` holds the best of each block of 2^a rows and 4^b columns. Columns grow
    /// fourfold because reads along a row share cache lines, and that halves the memory.
    levels: Vec<Level<T>>,
}

/// Each level is an allocation of its own, small enough for the allocator to reuse.
#[derive(Clone, Debug)]
struct Level<T> {
    cols: usize,
    cells: Vec<T>,
}

/// The levels down and across that queries of at most this size need.
pub(super) fn counts(max_rows: usize, max_cols: usize) -> (usize, usize) {
    (doublings(max_rows), doublings(max_cols).div_ceil(2))
}

impl<T: Copy + PartialOrd> Level<T> {
    /// Fills `rows` rows with the best of `parts` cells of `source` that are `step` apart.
    #[inline(always)]
    fn fill<O: Order>(&mut self, rows: usize, source: &Self, parts: usize, step: usize) {
        for row in 0..rows {
            let from = &source.cells[row * source.cols..];
            self.cells.extend_from_slice(&from[..self.cols]);
            for part in 1..parts {
                merge::<O, T>(&mut self.cells[row * self.cols..], &from[part * step..]);
            }
        }
    }
}

impl<T: Copy + PartialOrd> Levels<T> {
    pub fn new<O: Order>(
        grid: &Grid<T>,
        max_rows: usize,
        max_cols: usize,
    ) -> Result<Self, DataError> {
        let (rows, cols) = (grid.rows(), grid.cols());
        let (row_levels, col_levels) = counts(max_rows, max_cols);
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
        Ok(Self { col_levels, levels })
    }

    /// The rectangle is not empty, and one that the table was built for.
    #[inline(always)]
    pub fn best<O: Order>(&self, rows: Range<usize>, cols: Range<usize>) -> T {
        let (height, width) = (rows.end - rows.start, cols.end - cols.start);
        let (a, b) = (height.ilog2() as usize, width.ilog2() as usize / 2);
        let level = &self.levels[a * self.col_levels + b];
        let block = 1 << (2 * b);
        let last = width - block;
        debug_assert!(height <= 2 << a && last <= 3 * block, "the blocks cover the rectangle");
        let pick = pick::<O, T>;
        let (top, bottom) = (rows.start * level.cols, (rows.end - (1 << a)) * level.cols);
        let down = |offset: usize| {
            pick(level.cells[top + cols.start + offset], level.cells[bottom + cols.start + offset])
        };
        pick(pick(down(0), down(last)), pick(down(block.min(last)), down((2 * block).min(last))))
    }
}
