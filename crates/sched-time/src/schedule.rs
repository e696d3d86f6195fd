//! The answer of `windows` and `anchored`, and its tie rule.

use alloc::vec::Vec;
use core::ops::Range;

/// The best windows and their total.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(bound(deserialize = "S: serde::Deserialize<'de>")))]
pub struct Schedule<S> {
    /// The total of the covered values, worsened by any start costs.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "sched_core::support::stored::number"))]
    pub value: S,
    /// The slots of each window, in the order of the activities. That is the order of time, unless
    /// [`any_order`](crate::windows::Windows::any_order) is set.
    pub windows: Vec<Range<usize>>,
}

impl<S> Schedule<S> {
    /// A schedule from its parts, such as a stored one or the one that a test expects. Nothing is
    /// checked.
    ///
    /// ```
    /// use sched_time::{Schedule, windows::Windows};
    ///
    /// let plan = Windows::identical(&[4, -3, 5], 2, 1).solve();
    /// assert_eq!(plan, Ok(Schedule::new(9, [0..1, 2..3])));
    /// ```
    pub fn new(value: S, windows: impl IntoIterator<Item = Range<usize>>) -> Self {
        Self { value, windows: windows.into_iter().collect() }
    }
}

/// Which of the best schedules with the fewest windows is the answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Ties {
    /// The one whose list start, end, start, end... is lexicographically smallest.
    #[default]
    Earliest,
    /// The one whose list is largest when read backwards from the last end.
    Latest,
}

impl Ties {
    /// A solver that runs forwards and traces its way back finds the latest schedule. It finds the
    /// earliest on the mirror image of the series.
    pub(crate) fn mirrors(self) -> bool {
        self == Self::Earliest
    }
}

/// Turns the windows that a solver traced, last one first, into the caller's order and positions.
pub(crate) fn untrace(
    mut traced: Vec<Range<usize>>,
    slots: usize,
    mirrored: bool,
) -> Vec<Range<usize>> {
    if mirrored {
        for window in &mut traced {
            *window = slots - window.end..slots - window.start;
        }
    } else {
        traced.reverse();
    }
    traced
}
