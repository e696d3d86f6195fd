//! The answer.

use core::ops::Range;

/// The best rectangle and its value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Site<S> {
    /// The sum or the maximum of its utilities.
    pub value: S,
    /// Its number of cells.
    pub area: usize,
    /// Its rows.
    pub rows: Range<usize>,
    /// Its columns.
    pub cols: Range<usize>,
}
