//! What can be told from the input without a search.

use super::{Infeasible, Invalid, Matrix, Rules};
use crate::{Grid, Number};
use sched_core::support::{Survey, Widen};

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
