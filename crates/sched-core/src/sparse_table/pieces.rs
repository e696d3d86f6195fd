//! A thinned sparse table, with about five cells for each of the grid's.
//!
//! **Idea.** Each axis has *pieces*, in levels. Level 0 has each index, and level 1 has 16 indices
//! from each. The next levels have 32, 64 and so on, but only from multiples of 16. That is about 2.2
//! pieces for each index. Four pieces cover a range of 16 or more, and a shorter one is read index by
//! index. The table has a *line* for each piece of the rows, with an entry for each of the columns.
//!
//! **Invariant.** An entry is the best cell in its piece of the rows and its piece of the columns.
//! So only single rows need their entries worked out, and all other lines are merged from those.
//!
//! **Example.** `10..70` is covered by `10..26` and `54..70`, with `16..48` and `32..64` between.

use super::{doublings, merge, pick};
use crate::{DataError, Grid, InstructionSet, Order, grid::reserve};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use fearless_simd::dispatch;

/// The length of a piece of level 1. With 8 the table takes 40% more memory, and with 32 a small
/// query may read four times as many cells.
pub(super) const BLOCK: usize = 16;

/// A query reads only one of the two halves, so they lie apart and take fewer pages.
#[derive(Clone, Debug)]
pub(super) struct Pieces<T> {
    /// The entries for level 0 of the columns.
    narrow: Lines<T>,
    /// Those for the other levels.
    wide: Lines<T>,
    /// Where each level from 1 begins in a line of `wide`.
    wide_starts: Vec<usize>,
}

#[derive(Clone, Debug)]
struct Lines<T> {
    line_len: usize,
    /// By level of the rows, in allocations small enough for the allocator to reuse.
    levels: Vec<Vec<T>>,
}

#[derive(Clone, Copy)]
struct Piece {
    level: usize,
    index: usize,
}

/// Each level from 1 that ranges of at most `longest` need, with its number of pieces.
fn upper_levels(len: usize, longest: usize) -> impl Iterator<Item = (usize, usize)> {
    (1..=doublings(longest / BLOCK)).map(move |level| match level {
        1 => (level, len + 1 - BLOCK),
        _ => (level, len / BLOCK + 1 - (1 << (level - 1))),
    })
}

/// The two pieces, one level down, that make a piece of level 2 or above.
#[inline(always)]
fn halves(Piece { level, index }: Piece) -> [usize; 2] {
    if level == 2 {
        [index * BLOCK, (index + 1) * BLOCK]
    } else {
        [index, index + (1 << (level - 2))]
    }
}

/// Pieces that cover a range of at least [`BLOCK`].
#[inline(always)]
fn cover(range: &Range<usize>) -> [Piece; 4] {
    let block_at = |index: usize| Piece { level: 1, index };
    let (first, last) = (block_at(range.start), block_at(range.end - BLOCK));
    if range.end - range.start <= 3 * BLOCK {
        let middle = block_at((first.index + last.index) / 2);
        return [first, last, middle, middle];
    }
    let inner = range.start / BLOCK + 1..(range.end - 1) / BLOCK;
    let log = (inner.end - inner.start).ilog2() as usize;
    let run_at = |index: usize| Piece { level: log + 1, index };
    [first, last, run_at(inner.start), run_at(inner.end - (1 << log))]
}

impl<T: Copy + PartialOrd> Pieces<T> {
    /// The greatest sizes are within the grid.
    pub fn new<O: Order>(
        grid: &Grid<T>,
        max_rows: usize,
        max_cols: usize,
    ) -> Result<Self, DataError> {
        let (rows, cols) = (grid.rows(), grid.cols());
        let room = |lines: usize, len: usize| reserve(lines.checked_mul(len), rows, cols);
        let (mut wide_starts, mut wide_len) = (Vec::new(), 0);
        for (_, pieces) in upper_levels(cols, max_cols) {
            wide_starts.push(wide_len);
            wide_len += pieces;
        }
        let (mut narrow, mut wide) = (room(rows, cols)?, room(rows, wide_len)?);
        narrow.extend_from_slice(grid.as_slice());
        if wide_len > 0 {
            dispatch!(InstructionSet::default().0, _ => for row in grid.iter_rows() {
                push_wide_line::<O, T>(&mut wide, row, max_cols, &wide_starts);
            });
        }
        let stack = |singles: Vec<T>, line_len: usize| {
            let mut lines = Lines { line_len, levels: vec![singles] };
            for (level, pieces) in upper_levels(rows, max_rows).filter(|_| line_len > 0) {
                let mut upper = room(pieces, line_len)?;
                dispatch!(InstructionSet::default().0, _ => match level {
                    1 => lines.fill_blocks::<O>(&mut upper, pieces),
                    _ => lines.fill_runs::<O>(&mut upper, level, pieces),
                });
                debug_assert_eq!(upper.len(), pieces * line_len);
                lines.levels.push(upper);
            }
            Ok(lines)
        };
        Ok(Self { narrow: stack(narrow, cols)?, wide: stack(wide, wide_len)?, wide_starts })
    }

    /// The rectangle is not empty, and one that the table was built for.
    #[inline(always)]
    pub fn best<O: Order>(&self, rows: Range<usize>, cols: Range<usize>) -> T {
        let pick = pick::<O, T>;
        if cols.end - cols.start < BLOCK {
            return self.best_of_few_cols::<O>(rows, cols);
        }
        let [a, b, c, d] =
            cover(&cols).map(|piece| self.wide_starts[piece.level - 1] + piece.index);
        self.wide.best::<O>(rows, |line| pick(pick(line[a], line[b]), pick(line[c], line[d])))
    }

    /// Reads some columns twice, since a loop that ends unforeseen costs more than spare reads.
    fn best_of_few_cols<O: Order>(&self, rows: Range<usize>, cols: Range<usize>) -> T {
        let pick = pick::<O, T>;
        let four = |line: &[T], start: usize| {
            let cells = &line[start..start + 4];
            pick(pick(cells[0], cells[1]), pick(cells[2], cells[3]))
        };
        let Range { start, end } = cols;
        match end - start {
            ..4 => self.narrow.best::<O>(rows, |line| {
                pick(pick(line[start], line[end - 1]), line[(start + end) / 2])
            }),
            4..=8 => {
                self.narrow.best::<O>(rows, |line| pick(four(line, start), four(line, end - 4)))
            }
            _ => self.narrow.best::<O>(rows, |line| {
                let left = pick(four(line, start), four(line, start + 4));
                pick(left, pick(four(line, end - 8), four(line, end - 4)))
            }),
        }
    }
}

impl<T: Copy + PartialOrd> Lines<T> {
    #[inline(always)]
    fn line(&self, level: usize, index: usize) -> &[T] {
        &self.levels[level][index * self.line_len..][..self.line_len]
    }

    /// Level 1. Its 16 rows are the tail of one aligned block and the head of the next, and both
    /// of those grow a row at a time.
    #[inline(always)]
    fn fill_blocks<O: Order>(&self, lines: &mut Vec<T>, pieces: usize) {
        let len = self.line_len;
        let mut growing = self.line(0, 0).to_vec();
        for first in (0..pieces).step_by(BLOCK) {
            let last = first + BLOCK - 1;
            growing.copy_from_slice(self.line(0, last));
            for _ in first..pieces.min(last + 1) {
                lines.extend_from_slice(&growing);
            }
            for row in (first..last).rev() {
                merge::<O, T>(&mut growing, self.line(0, row));
                if row < pieces {
                    lines[row * len..][..len].copy_from_slice(&growing);
                }
            }
            // Each of these pieces holds the block's last row, so the head may begin there.
            growing.copy_from_slice(self.line(0, last));
            for row in first + 1..pieces.min(last + 1) {
                merge::<O, T>(&mut growing, self.line(0, row + BLOCK - 1));
                merge::<O, T>(&mut lines[row * len..], &growing);
            }
        }
    }

    #[inline(always)]
    fn fill_runs<O: Order>(&self, lines: &mut Vec<T>, level: usize, pieces: usize) {
        for index in 0..pieces {
            let [a, b] = halves(Piece { level, index });
            lines.extend_from_slice(self.line(level - 1, a));
            merge::<O, T>(&mut lines[index * self.line_len..], self.line(level - 1, b));
        }
    }

    /// The best of what `read` finds in the lines that cover `rows`.
    #[inline(always)]
    fn best<O: Order>(&self, rows: Range<usize>, read: impl Fn(&[T]) -> T) -> T {
        let pick = pick::<O, T>;
        if rows.end - rows.start < BLOCK {
            let single = |row: usize| read(self.line(0, row));
            return (rows.start + 1..rows.end).map(single).fold(single(rows.start), pick);
        }
        let [a, b, c, d] = cover(&rows);
        let piece = |piece: Piece| read(self.line(piece.level, piece.index));
        pick(pick(piece(a), piece(b)), pick(piece(c), piece(d)))
    }
}

/// Appends one row's entries for the levels from 1, which begin at `starts` in a line.
#[inline(always)]
fn push_wide_line<O: Order, T: Copy + PartialOrd>(
    lines: &mut Vec<T>,
    row: &[T],
    max_cols: usize,
    starts: &[usize],
) {
    let (line_start, mut quarters) = (lines.len(), Vec::new());
    push_best_of_four::<O, T>(&mut quarters, row, 1);
    push_best_of_four::<O, T>(lines, &quarters, BLOCK / 4);
    for ((level, pieces), lower) in upper_levels(row.len(), max_cols).skip(1).zip(starts) {
        for index in 0..pieces {
            let [a, b] =
                halves(Piece { level, index }).map(|half| lines[line_start + lower + half]);
            lines.push(pick::<O, T>(a, b));
        }
    }
}

/// Appends the best of each four `values` that are `step` apart.
#[inline(always)]
fn push_best_of_four<O: Order, T: Copy + PartialOrd>(out: &mut Vec<T>, values: &[T], step: usize) {
    let start = out.len();
    out.extend_from_slice(&values[3 * step..]);
    for part in 0..3 {
        merge::<O, T>(&mut out[start..], &values[part * step..]);
    }
}

/// Only large grids get this table through the public API, and they have too many rectangles to try.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::Max;
    use rstest::rstest;

    #[rstest]
    fn every_size_matches_a_scan(
        #[values(1, 15, 16, 17, 33, 67)] rows: usize,
        #[values(1, 15, 16, 32, 49, 131)] cols: usize,
        #[values(15, 40, usize::MAX)] longest: usize,
    ) {
        let mut rng = fastrand::Rng::with_seed(1);
        let grid = Grid::from_fn(rows, cols, |_, _| rng.i32(..)).unwrap();
        let (max_rows, max_cols) = (rows.min(longest), cols.min(longest));
        let table = Pieces::new::<Max>(&grid, max_rows, max_cols).unwrap();
        for (height, width) in (1..=max_rows).flat_map(|h| (1..=max_cols).map(move |w| (h, w))) {
            let (top, left) = (rng.usize(..=rows - height), rng.usize(..=cols - width));
            let inside =
                grid.iter_rows().skip(top).take(height).flat_map(|row| &row[left..][..width]);
            let found = table.best::<Max>(top..top + height, left..left + width);
            assert_eq!(Some(&found), inside.max(), "{height} x {width} at {top}, {left}");
        }
    }
}
