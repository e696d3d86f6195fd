//! A rectangle of cells.

use crate::DataError;
use alloc::vec::Vec;

/// A rectangle of cells, stored row by row.
///
/// ```
/// use sched_core::Grid;
///
/// let grid = Grid::from_rows([[1, 2, 3], [4, 5, 6]])?;
/// assert_eq!((grid.rows(), grid.cols()), (2, 3));
/// assert_eq!(grid.get(1, 0), Some(&4));
/// assert_eq!(grid, Grid::from_vec(2, 3, vec![1, 2, 3, 4, 5, 6])?);
/// # Ok::<(), sched_core::DataError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Grid<T> {
    rows: usize,
    cols: usize,
    cells: Vec<T>,
}

impl<T> Grid<T> {
    /// Takes `cells` row by row, without copying them.
    ///
    /// # Errors
    ///
    /// [`DataError::WrongCellCount`] unless there are `rows * cols` of them.
    pub fn from_vec(rows: usize, cols: usize, cells: Vec<T>) -> Result<Self, DataError> {
        if rows.checked_mul(cols) != Some(cells.len()) {
            return Err(DataError::WrongCellCount { rows, cols, cells: cells.len() });
        }
        Ok(Self { rows, cols, cells })
    }

    /// Collects rows of equal length. Rows that are borrowed give a grid of references, so clone a
    /// `Vec<Vec<T>>` that you want to keep.
    ///
    /// # Errors
    ///
    /// [`DataError::RaggedRow`] names the first row of another length.
    pub fn from_rows<R: IntoIterator<Item = T>>(
        rows: impl IntoIterator<Item = R>,
    ) -> Result<Self, DataError> {
        let mut grid = Self { rows: 0, cols: 0, cells: Vec::new() };
        for row in rows {
            let before = grid.cells.len();
            grid.cells.extend(row);
            let found = grid.cells.len() - before;
            if grid.rows > 0 && found != grid.cols {
                return Err(DataError::RaggedRow { row: grid.rows, found, expected: grid.cols });
            }
            grid.cols = found;
            grid.rows += 1;
        }
        Ok(grid)
    }

    /// Fills each cell with `cell(row, col)`.
    ///
    /// # Errors
    ///
    /// [`DataError::TooLarge`] if the memory cannot be had.
    pub fn from_fn(
        rows: usize,
        cols: usize,
        mut cell: impl FnMut(usize, usize) -> T,
    ) -> Result<Self, DataError> {
        let mut cells = reserve(rows.checked_mul(cols), rows, cols)?;
        for row in 0..if cols == 0 { 0 } else { rows } {
            cells.extend((0..cols).map(|col| cell(row, col)));
        }
        Ok(Self { rows, cols, cells })
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// One cell, or `None` outside the grid.
    pub fn get(&self, row: usize, col: usize) -> Option<&T> {
        self.row(row)?.get(col)
    }

    /// One cell to change, or `None` outside the grid.
    pub fn get_mut(&mut self, row: usize, col: usize) -> Option<&mut T> {
        (row < self.rows && col < self.cols).then(|| &mut self.cells[row * self.cols + col])
    }

    /// One row, or `None` outside the grid.
    pub fn row(&self, row: usize) -> Option<&[T]> {
        (row < self.rows).then(|| &self.cells[row * self.cols..][..self.cols])
    }

    /// All cells, row by row.
    pub fn as_slice(&self) -> &[T] {
        &self.cells
    }

    /// Gives up the cells, row by row.
    pub fn into_vec(self) -> Vec<T> {
        self.cells
    }

    /// A grid of the same shape with `convert` applied to each cell.
    pub fn map<U>(&self, convert: impl FnMut(&T) -> U) -> Grid<U> {
        Grid { rows: self.rows, cols: self.cols, cells: self.cells.iter().map(convert).collect() }
    }
}

/// Room for `len` items of a table over `rows` x `cols`; `None` is a length that overflowed.
pub(crate) fn reserve<T>(
    len: Option<usize>,
    rows: usize,
    cols: usize,
) -> Result<Vec<T>, DataError> {
    let mut table = Vec::new();
    match len.map(|len| table.try_reserve_exact(len)) {
        Some(Ok(())) => Ok(table),
        _ => Err(DataError::TooLarge { rows, cols }),
    }
}
