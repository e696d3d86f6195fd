//! The answer to a question about a series.

use crate::error::Result;
use crate::series::Slots;
use sched_json::Decimal;

/// The best windows, with the slots that they count in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan<V = Decimal> {
    /// The best total, in units of the file's shortest slot or with a power as a cost. With periods it
    /// is the sum over those that have an answer. For [`Lexmin`](super::Lexmin), the values that remain.
    pub value: V,
    /// The edges of `slots` at which each window starts and ends.
    pub windows: Vec<[usize; 2]>,
    /// For [`Anchored`](super::Anchored), the slot of each anchor.
    pub anchors: Vec<usize>,
    /// If it was asked for, the best total with 0, 1, 2... windows, or `None` where there is none.
    pub values_by_count: Option<Vec<Option<Decimal>>>,
    /// If the question was asked of each day or week, those periods.
    pub periods: Vec<Period>,
    /// The runs of slots that the question's [`Block`](super::Block)s put off limits, in order.
    pub blocked_times: Vec<[usize; 2]>,
    /// The part of the series that the question was about.
    pub slots: Slots,
}

/// One day, night or week of a [`Plan`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Period {
    /// The edges of the plan's slots at which it starts and ends.
    pub edges: [usize; 2],
    /// Its best total, or why it is infeasible.
    pub value: Result<Decimal>,
    /// Which of the plan's windows are its own.
    pub windows: std::ops::Range<usize>,
    /// As in [`Plan`].
    pub values_by_count: Option<Vec<Option<Decimal>>>,
}

impl<V> Plan<V> {
    pub(super) fn new(value: V, windows: Vec<[usize; 2]>, slots: Slots) -> Self {
        Self {
            value,
            windows,
            anchors: Vec::new(),
            values_by_count: None,
            periods: Vec::new(),
            blocked_times: Vec::new(),
            slots,
        }
    }
}
