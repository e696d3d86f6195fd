//! The answer of `lexmin`.

use alloc::vec::Vec;
use core::ops::Range;

/// The covered runs and what they leave.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(bound(deserialize = "T: serde::Deserialize<'de>")))]
pub struct Cover<T> {
    /// The values left over, in order.
    #[cfg_attr(
        feature = "serde",
        serde(deserialize_with = "sched_core::support::stored::numbers")
    )]
    pub value: Vec<T>,
    /// The covered runs, in order.
    pub windows: Vec<Range<usize>>,
}

impl<T> Cover<T> {
    /// Covers `slots`, which are a whole number of runs.
    #[inline]
    pub(super) fn skip(&mut self, slots: Range<usize>, length: usize) {
        if !slots.is_empty() {
            let starts = (0..slots.len() / length).map(|run| slots.start + run * length);
            self.windows.extend(starts.map(|start| start..start + length));
        }
    }
}
