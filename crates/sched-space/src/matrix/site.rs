//! The answer.

use core::ops::Range;

/// The best rectangle and its value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
#[cfg_attr(feature = "serde", serde(bound(deserialize = "S: serde::Deserialize<'de>")))]
pub struct Site<S> {
    /// The sum or the maximum of its utilities.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "sched_core::support::stored::number"))]
    pub value: S,
    /// Its number of cells.
    pub area: usize,
    /// Its rows.
    pub rows: Range<usize>,
    /// Its columns.
    pub cols: Range<usize>,
}
