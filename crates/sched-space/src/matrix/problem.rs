//! The rules on a rectangle, and what can be told from them without a search.

use super::error::{Infeasible, Invalid};
use super::shape::{Shape, Size};
use super::spread::Judge;
use super::tuning::Tuning;
use crate::{Control, DataError, Grid};

/// How [`Matrix`](super::Matrix) is solved. All give the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest that applies.
    #[default]
    Automatic,
    /// One pass over the rows. It needs rectangles of a single height, or no rule on heights.
    /// With utilities, it takes no greatest size and no aspect.
    Histogram,
    /// Branch and bound over the top and bottom rows, with each column's heights as a bit set if
    /// the grid has few enough. It applies to every problem.
    BranchAndBound,
    /// The same, with each column's heights always as a list.
    BranchAndBoundOnLists,
    /// Passes over bitmaps of the places where a size fits. It needs rectangles of a single height,
    /// or no rule on heights, and takes no utilities.
    Bitmaps,
}

/// Borrowed cells, row by row.
#[derive(Debug)]
pub(super) struct View<'a, T> {
    pub rows: usize,
    pub cols: usize,
    pub cells: &'a [T],
}

// Derived, these would ask the same of `T`.
impl<T> Copy for View<'_, T> {}

impl<T> Clone for View<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'a, T> View<'a, T> {
    pub fn new(rows: usize, cols: usize, cells: &'a [T]) -> Result<Self, DataError> {
        if rows.checked_mul(cols) != Some(cells.len()) {
            return Err(DataError::WrongCellCount { rows, cols, cells: cells.len() });
        }
        Ok(Self { rows, cols, cells })
    }

    /// `cells` in a shape, or in one row if they do not fill it, which a later check refuses.
    pub fn shaped((rows, cols): Size, cells: &'a [T]) -> Self {
        Self::new(rows, cols, cells).unwrap_or(Self { rows: 1, cols: cells.len(), cells })
    }

    pub fn size(&self) -> Size {
        (self.rows, self.cols)
    }
}

impl<'a, T> From<&'a Grid<T>> for View<'a, T> {
    fn from(grid: &'a Grid<T>) -> Self {
        Self { rows: grid.rows(), cols: grid.cols(), cells: grid.as_slice() }
    }
}

/// All that does not depend on the utilities.
#[derive(Clone, Debug)]
pub(super) struct Problem<'a, H> {
    pub heights: View<'a, H>,
    pub blocked: Option<View<'a, bool>>,
    pub max_distinct: Option<usize>,
    pub max_range: Option<H>,
    pub judge: Option<Judge<'a>>,
    pub shape: Shape,
    pub algorithm: Algorithm,
    pub control: Control<'a>,
    pub tuning: Tuning,
}

impl<H> Problem<'_, H> {
    /// `utilities` is their shape, if there are any.
    pub fn validate_sizes(&self, utilities: Option<Size>) -> Result<(), Invalid> {
        let (expected, blocked) = (self.heights.size(), self.blocked);
        if let Some(found) = blocked.map(|view| view.size()).filter(|found| *found != expected) {
            return Err(Invalid::BlockedShape { found, expected });
        }
        if let Some(found) = utilities.filter(|found| *found != expected) {
            return Err(Invalid::UtilitiesShape { found, expected });
        }
        Ok(())
    }

    /// Returns the size that every site holds.
    pub fn check_feasible(&self) -> Result<Size, Infeasible> {
        let ((rows, cols), Shape { min_rows, min_cols, .. }) = (self.heights.size(), self.shape);
        if self.max_distinct == Some(0) {
            Err(Infeasible::NoHeights)
        } else if min_rows > rows || min_cols > cols {
            Err(Infeasible::GridTooSmall { min_rows, min_cols, rows, cols })
        } else if self.blocked.is_some_and(|blocked| !blocked.cells.contains(&false)) {
            Err(Infeasible::AllBlocked)
        } else {
            self.shape.smallest((rows, cols)).ok_or(Infeasible::NoSize { rows, cols })
        }
    }
}
