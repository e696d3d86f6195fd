//! The answer to a question about a series.

use crate::series::Slots;
use sched_json::Decimal;

/// The best windows, with the slots that they count in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan<V = Decimal> {
    /// The best total in units of the file's shortest slot, or for [`Lexmin`](super::Lexmin) the values that remain.
    pub value: V,
    /// The edges of `slots` at which each window starts and ends.
    pub windows: Vec<[usize; 2]>,
    /// For [`Anchored`](super::Anchored), the slot of each anchor.
    pub anchors: Vec<usize>,
    /// If it was asked for, the best total with 0, 1, 2... windows, or `None` where there is none.
    pub values_by_count: Option<Vec<Option<Decimal>>>,
    /// The part of the series that the question was about.
    pub slots: Slots,
}

impl<V> Plan<V> {
    pub(super) fn new(value: V, windows: Vec<[usize; 2]>, slots: Slots) -> Self {
        Self { value, windows, anchors: Vec::new(), values_by_count: None, slots }
    }
}
