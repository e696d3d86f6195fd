//! A rectangle of cells.

use crate::DataError;
use alloc::vec::{self, Vec};
use core::ops::{Index, IndexMut};
use core::slice;

/// A rectangle of cells, stored row by row.
///
/// ```
/// use sched_core::Grid;
///
/// let grid = Grid::from_rows([[1, 2, 3], [4, 5, 6]])?;
/// assert_eq!((grid.rows(), grid.cols()), (2, 3));
/// assert_eq!(grid.get(1, 0), Some(&4));
/// assert_eq!(grid, Grid::from_vec(2, 3, vec![1, 2, 3, 4, 5, 6])?);
/// assert_eq!(grid[(0, 2)], 3);
/// assert_eq!(grid.iter().sum::<i32>(), 21);
/// assert_eq!(grid.iter_rows().last(), Some(&[4, 5, 6][..]));
/// # Ok::<(), sched_core::DataError>(())
/// ```
///
/// With the `serde` feature it is `{"rows": 2, "cols": 3, "cells": [1, 2, 3, 4, 5, 6]}`, and cells
/// that do not fill the shape are an error.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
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

    /// Copies `cells`, which are row by row, in one allocation.
    ///
    /// # Errors
    ///
    /// As [`from_vec`](Self::from_vec).
    pub fn from_slice(rows: usize, cols: usize, cells: &[T]) -> Result<Self, DataError>
    where
        T: Clone,
    {
        Self::from_vec(rows, cols, cells.to_vec())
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

    /// The number of cells.
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// Whether there are no cells.
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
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

    /// Each cell, row by row.
    pub fn iter(&self) -> slice::Iter<'_, T> {
        self.cells.iter()
    }

    /// Each cell to change, row by row.
    pub fn iter_mut(&mut self) -> slice::IterMut<'_, T> {
        self.cells.iter_mut()
    }

    /// Each row, from the top.
    pub fn iter_rows(&self) -> impl DoubleEndedIterator<Item = &[T]> + ExactSizeIterator + Clone {
        (0..self.rows).map(|row| &self.cells[row * self.cols..][..self.cols])
    }

    /// Gives up the cells, row by row.
    pub fn into_vec(self) -> Vec<T> {
        self.cells
    }

    /// A grid of the same shape with `convert` applied to each cell.
    pub fn map<U>(&self, convert: impl FnMut(&T) -> U) -> Grid<U> {
        Grid { rows: self.rows, cols: self.cols, cells: self.cells.iter().map(convert).collect() }
    }

    #[track_caller]
    fn position(&self, (row, col): (usize, usize)) -> usize {
        let Self { rows, cols, .. } = *self;
        assert!(
            row < rows && col < cols,
            "cell ({row}, {col}) is outside a grid of {rows} x {cols}"
        );
        row * cols + col
    }
}

/// The cell at `(row, col)`. As with a slice, an index outside panics; [`Grid::get`] does not.
impl<T> Index<(usize, usize)> for Grid<T> {
    type Output = T;

    #[track_caller]
    fn index(&self, cell: (usize, usize)) -> &T {
        &self.cells[self.position(cell)]
    }
}

impl<T> IndexMut<(usize, usize)> for Grid<T> {
    #[track_caller]
    fn index_mut(&mut self, cell: (usize, usize)) -> &mut T {
        let position = self.position(cell);
        &mut self.cells[position]
    }
}

impl<T> IntoIterator for Grid<T> {
    type Item = T;
    type IntoIter = vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.cells.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a Grid<T> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T> IntoIterator for &'a mut Grid<T> {
    type Item = &'a mut T;
    type IntoIter = slice::IterMut<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

#[cfg(feature = "serde")]
impl<'de, T: serde::Deserialize<'de>> serde::Deserialize<'de> for Grid<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(serde::Deserialize)]
        #[serde(rename = "Grid", bound = "T: serde::Deserialize<'de>")]
        struct Unchecked<T> {
            rows: usize,
            cols: usize,
            #[serde(deserialize_with = "crate::support::stored::numbers")]
            cells: Vec<T>,
        }
        let Unchecked { rows, cols, cells } = Unchecked::deserialize(deserializer)?;
        Self::from_vec(rows, cols, cells).map_err(serde::de::Error::custom)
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
