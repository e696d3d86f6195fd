//! What the cells are: numbers, or labels that are only equal or not.
//!
//! The constructor of a problem knows that, and passes it on as a value. So all other methods serve
//! both kinds.

use super::error::Invalid;
use super::problem::{Problem, View};
use super::terrain::{Admit, Terrain};
use crate::Number;
use core::fmt::Debug;
use core::hash::Hash;
use core::panic::RefUnwindSafe;
use sched_core::support::{Halt, Widen, is_float};

pub(super) trait Kind<H>: Debug + Sync + RefUnwindSafe {
    fn validate_range(&self, range: &H) -> Result<(), Invalid>;

    fn validate_cells(&self, problem: &Problem<'_, H>) -> Result<(), Invalid>;

    /// `None` for a label, and for a float.
    #[cfg(feature = "oracle")]
    fn integer(&self, cell: &H) -> Option<i128>;

    fn is_zero(&self, range: &H) -> bool;

    fn terrain<'a>(
        &self,
        problem: &Problem<'a, H>,
        has_utilities: bool,
        admit: Admit<'_>,
    ) -> Result<Terrain<'a>, Halt>;
}

#[derive(Debug)]
pub(super) struct Numbers;

/// They never have a range.
#[derive(Debug)]
pub(super) struct Labels;

fn is_finite<H: Number>(number: H) -> bool {
    !is_float::<H>() || number.widen_float().is_finite()
}

impl<H: Number> Kind<H> for Numbers {
    fn validate_range(&self, range: &H) -> Result<(), Invalid> {
        if *range < H::zero() || !is_finite(*range) { Err(Invalid::MaxRange) } else { Ok(()) }
    }

    fn validate_cells(&self, problem: &Problem<'_, H>) -> Result<(), Invalid> {
        let View { cols, cells, .. } = problem.heights;
        // A fold has no early exit, so it runs in vector lanes.
        if cells.iter().fold(true, |all, height| all & is_finite(*height)) {
            return Ok(());
        }
        let is_bad = |index: &usize| {
            !is_finite(cells[*index]) && problem.blocked.is_none_or(|view| !view.cells[*index])
        };
        (0..cells.len()).find(is_bad).map_or(Ok(()), |index| {
            Err(Invalid::NotFinite { row: index / cols, col: index % cols })
        })
    }

    #[cfg(feature = "oracle")]
    fn integer(&self, cell: &H) -> Option<i128> {
        (!is_float::<H>()).then(|| cell.widen_int())
    }

    fn is_zero(&self, range: &H) -> bool {
        range.is_zero()
    }

    fn terrain<'a>(
        &self,
        problem: &Problem<'a, H>,
        has_utilities: bool,
        admit: Admit<'_>,
    ) -> Result<Terrain<'a>, Halt> {
        Terrain::of_numbers(problem, has_utilities, admit)
    }
}

impl<L: Eq + Hash> Kind<L> for Labels {
    fn validate_range(&self, _: &L) -> Result<(), Invalid> {
        Err(Invalid::MaxRange)
    }

    fn validate_cells(&self, _: &Problem<'_, L>) -> Result<(), Invalid> {
        Ok(())
    }

    #[cfg(feature = "oracle")]
    fn integer(&self, _: &L) -> Option<i128> {
        None
    }

    fn is_zero(&self, _: &L) -> bool {
        false
    }

    fn terrain<'a>(
        &self,
        problem: &Problem<'a, L>,
        _: bool,
        admit: Admit<'_>,
    ) -> Result<Terrain<'a>, Halt> {
        Terrain::of_labels(problem, admit)
    }
}
