//! The bounds of one window.

use crate::Bounds;
use alloc::vec::Vec;

/// What one window must be like.
///
/// ```
/// use sched_time::windows::Activity;
///
/// let day = [
///     Activity::new(2..=4).deadline(24),
///     Activity::profile([2.0, 0.3, 1.1]).release(30),
///     Activity::new(0..), // may be left out, as an empty window
/// ];
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Activity<T> {
    pub(super) length: Bounds,
    pub(super) profile: Option<Vec<T>>,
    pub(super) release: usize,
    pub(super) deadline: usize,
}

impl<T> Activity<T> {
    /// A window whose number of slots is within `length`. If that starts at 0, it may be empty.
    pub fn new(length: impl Into<Bounds>) -> Self {
        Self { length: length.into(), profile: None, release: 0, deadline: usize::MAX }
    }

    /// A window of one slot for each weight, which earns the sum of weight x value.
    pub fn profile(weights: impl Into<Vec<T>>) -> Self {
        let weights = weights.into();
        let plain = Self::new(weights.len());
        Self { profile: Some(weights), ..plain }
    }

    /// The window starts at `slot` or later.
    pub fn release(self, slot: usize) -> Self {
        Self { release: slot, ..self }
    }

    /// The window ends at `slot` or earlier, so it does not cover that slot.
    pub fn deadline(self, slot: usize) -> Self {
        Self { deadline: slot, ..self }
    }
}
