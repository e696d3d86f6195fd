//! The rules on a rectangle, and what can be told from them without a search.

use super::error::{Infeasible, Invalid};
use super::shape::{Shape, Size};
use super::spread::Judge;
use super::tuning::Tuning;
use crate::{Control, DataError, Grid, Number};
use sched_core::support::{Widen, is_float};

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
}

/// Borrowed cells, row by row.
#[derive(Clone, Copy, Debug)]
pub(super) struct View<'a, T> {
    pub rows: usize,
    pub cols: usize,
    pub cells: &'a [T],
}

impl<'a, T> View<'a, T> {
    pub fn new(rows: usize, cols: usize, cells: &'a [T]) -> Result<Self, DataError> {
        if rows.checked_mul(cols) != Some(cells.len()) {
            return Err(DataError::WrongCellCount { rows, cols, cells: cells.len() });
        }
        Ok(Self { rows, cols, cells })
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
    pub blocked: Option<&'a Grid<bool>>,
    pub max_distinct: Option<usize>,
    pub max_range: Option<H>,
    pub judge: Option<Judge<'a>>,
    pub shape: Shape,
    pub algorithm: Algorithm,
    pub control: Control<'a>,
    pub tuning: Tuning,
}

impl<H: Number> Problem<'_, H> {
    /// `utilities` is their shape, if there are any.
    pub fn validate(&self, utilities: Option<(usize, usize)>) -> Result<(), Invalid> {
        let (expected, blocked) = (self.heights.size(), self.blocked.map(View::from));
        if let Some(found) = blocked.map(|view| view.size()).filter(|found| *found != expected) {
            return Err(Invalid::BlockedShape { found, expected });
        }
        if let Some(found) = utilities.filter(|found| *found != expected) {
            return Err(Invalid::UtilitiesShape { found, expected });
        }
        let is_finite = |number: H| !is_float::<H>() || number.widen_float().is_finite();
        if self.max_range.is_some_and(|range| range < H::zero() || !is_finite(range)) {
            return Err(Invalid::MaxRange);
        }
        self.shape.validate()?;
        let View { cols, cells, .. } = self.heights;
        // A fold has no early exit, so it runs in vector lanes.
        if cells.iter().fold(true, |all, height| all & is_finite(*height)) {
            return Ok(());
        }
        let is_bad = |index: &usize| {
            !is_finite(cells[*index]) && blocked.is_none_or(|view| !view.cells[*index])
        };
        (0..cells.len()).find(is_bad).map_or(Ok(()), |index| {
            Err(Invalid::NotFinite { row: index / cols, col: index % cols })
        })
    }

    pub fn needs_one_height(&self) -> bool {
        self.max_distinct == Some(1) || self.max_range == Some(H::zero())
    }

    /// Returns the size that every site holds.
    pub fn check_feasible(&self) -> Result<Size, Infeasible> {
        let ((rows, cols), Shape { min_rows, min_cols, .. }) = (self.heights.size(), self.shape);
        if self.max_distinct == Some(0) {
            Err(Infeasible::NoHeights)
        } else if min_rows > rows || min_cols > cols {
            Err(Infeasible::GridTooSmall { min_rows, min_cols, rows, cols })
        } else if self.blocked.is_some_and(|blocked| !blocked.as_slice().contains(&false)) {
            Err(Infeasible::AllBlocked)
        } else {
            self.shape.smallest((rows, cols)).ok_or(Infeasible::NoSize { rows, cols })
        }
    }
}
