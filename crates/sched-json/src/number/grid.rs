//! Numbers in rows of equal length.

use super::decimal::Decimal;
use super::numbers::Numbers;
use crate::error::{Result, bad_field};
use std::ops::Range;

/// [`Numbers`] in rows of equal length.
#[derive(Clone, Debug, Default)]
pub struct NumberGrid {
    cells: Numbers,
    rows: usize,
    cols: usize,
}

impl NumberGrid {
    /// A grid of `cells`, which run row by row.
    ///
    /// # Errors
    /// There are not `rows` x `cols` cells.
    pub fn new(rows: usize, cols: usize, cells: Numbers) -> Result<Self> {
        if rows.checked_mul(cols) != Some(cells.len()) {
            let len = cells.len();
            return Err(bad_field(format!("{len} cells do not make a grid of {rows} x {cols}")));
        }
        Ok(Self { cells, rows, cols })
    }

    /// How many rows there are.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// How many cells each row has.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// The cells, row by row.
    pub fn cells(&self) -> &Numbers {
        &self.cells
    }

    /// `None` for a missing cell, and outside the grid.
    pub fn get(&self, row: usize, col: usize) -> Option<Decimal> {
        (row < self.rows && col < self.cols).then(|| self.cells.get(row * self.cols + col))?
    }

    /// The lowest and the highest cell of a rectangle; `None` if it has no cell with a number.
    pub fn extremes(&self, rows: Range<usize>, cols: Range<usize>) -> Option<[Decimal; 2]> {
        let (left, right) = (cols.start.min(self.cols), cols.end.min(self.cols));
        let starts = (rows.start..rows.end.min(self.rows)).map(|row| row * self.cols);
        self.cells.extremes(starts.map(|start| start + left..start + right))
    }

    /// A copy of some of its rows.
    pub(crate) fn strip(&self, rows: Range<usize>) -> Self {
        let cells = self.cells.part(rows.start * self.cols..rows.end * self.cols);
        Self { cells, rows: rows.len(), cols: self.cols }
    }

    /// Refuses a missing cell of the grid called `name`.
    pub(crate) fn require_all(&self, name: &str) -> Result<()> {
        self.cells.first_missing().map_or(Ok(()), |index| {
            Err(bad_field(format!(
                "{name}[{}][{}] is missing",
                index / self.cols,
                index % self.cols
            )))
        })
    }
}
