//! Why there is no rectangle.

use super::{Matrix, Rules};
use crate::{Grid, Number};
use sched_core::support::{Survey, Widen};
use thiserror::Error;

/// Why [`Matrix`] gave no answer.
pub type Error = crate::SolveError<Invalid, Infeasible>;

/// Input that breaks a rule of the problem.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Invalid {
    /// A height is NaN or infinite.
    #[error("heights[{row}][{col}] is not a finite number")]
    NotFinite {
        /// Its row.
        row: usize,
        /// Its column.
        col: usize,
    },
    /// A utility is negative, NaN or infinite.
    #[error("utilities[{row}][{col}] must be a finite number of at least 0")]
    Utility {
        /// Its row.
        row: usize,
        /// Its column.
        col: usize,
    },
    /// The utilities and the heights differ in shape.
    #[error("utilities is {} x {}, but heights is {} x {}", found.0, found.1, expected.0, expected.1)]
    UtilitiesShape {
        /// The rows and columns of the utilities.
        found: (usize, usize),
        /// Those of the heights.
        expected: (usize, usize),
    },
    /// The blocked flags and the heights differ in shape.
    #[error("blocked is {} x {}, but heights is {} x {}", found.0, found.1, expected.0, expected.1)]
    BlockedShape {
        /// The rows and columns of the flags.
        found: (usize, usize),
        /// Those of the heights.
        expected: (usize, usize),
    },
    /// The range is negative, NaN or infinite.
    #[error("max_range must be a finite number of at least 0")]
    MaxRange,
    /// The forced [`Algorithm`](super::Algorithm) does not apply to this problem.
    #[error("the histogram method needs a single height, or no rule on heights")]
    UnsuitableAlgorithm,
}

/// Why no rectangle meets the constraints.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Infeasible {
    /// No heights are allowed.
    #[error("max_distinct is 0, but every rectangle has at least one height")]
    NoHeights,
    /// The grid is smaller than the least rectangle.
    #[error(
        "a rectangle of at least {min_rows} x {min_cols} does not fit a grid of {rows} x {cols}"
    )]
    GridTooSmall {
        /// The fewest rows.
        min_rows: usize,
        /// The fewest columns.
        min_cols: usize,
        /// The rows of the grid.
        rows: usize,
        /// Its columns.
        cols: usize,
    },
    /// Every cell is blocked.
    #[error("every cell is blocked")]
    AllBlocked,
    /// Every rectangle of the least size breaks a rule.
    #[error(
        "every rectangle of {min_rows} x {min_cols} has a blocked cell or breaks the rules on heights"
    )]
    NoSite {
        /// The fewest rows.
        min_rows: usize,
        /// The fewest columns.
        min_cols: usize,
    },
}

fn shape<T>(grid: &Grid<T>) -> (usize, usize) {
    (grid.rows(), grid.cols())
}

/// Checks the input and surveys the utilities.
pub(super) fn validate<H: Number, U: Number>(
    problem: &Matrix<'_, H, U>,
) -> Result<Survey, Invalid> {
    let rules = &problem.rules;
    let expected = shape(rules.heights);
    if let Some(found) = rules.blocked.map(shape).filter(|found| *found != expected) {
        return Err(Invalid::BlockedShape { found, expected });
    }
    if let Some(found) = problem.utilities.map(shape).filter(|found| *found != expected) {
        return Err(Invalid::UtilitiesShape { found, expected });
    }
    if rules.max_range.is_some_and(|range| range < H::zero() || !range.widen_float().is_finite()) {
        return Err(Invalid::MaxRange);
    }
    let (blocked, cols) = (rules.blocked.map(Grid::as_slice), expected.1);
    Survey::of(rules.heights.as_slice(), blocked)
        .map_err(|index| Invalid::NotFinite { row: index / cols, col: index % cols })?;
    let utilities = problem.utilities.map_or(&[][..], Grid::as_slice);
    let negative = utilities
        .iter()
        .enumerate()
        .position(|(index, utility)| *utility < U::zero() && problem.is_free(index));
    negative
        .map_or_else(|| Survey::of(utilities, blocked), Err)
        .map_err(|index| Invalid::Utility { row: index / cols, col: index % cols })
}

/// The causes that need no search.
pub(super) fn check_feasible<H>(rules: &Rules<'_, H>) -> Result<(), Infeasible> {
    let ((rows, cols), &Rules { min_rows, min_cols, .. }) = (shape(rules.heights), rules);
    if rules.max_distinct == Some(0) {
        Err(Infeasible::NoHeights)
    } else if min_rows > rows || min_cols > cols {
        Err(Infeasible::GridTooSmall { min_rows, min_cols, rows, cols })
    } else if rules.blocked.is_some_and(|blocked| !blocked.as_slice().contains(&false)) {
        Err(Infeasible::AllBlocked)
    } else {
        Ok(())
    }
}
