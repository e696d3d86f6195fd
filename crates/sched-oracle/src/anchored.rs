//! Windows that must each contain a given slot.

use crate::windows::{self, Activities};
use crate::{Fault, TooLarge};
use std::ops::Range;

pub use crate::windows::Answer;

/// A series and the activities to place around their anchors.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// One value a slot; `None` is blocked.
    pub values: Vec<Option<i64>>,
    /// One window for each, in order.
    pub activities: Vec<Activity>,
    /// Whether the lowest total is the best.
    pub minimize: bool,
    /// Whether ties go to the latest schedule in place of the earliest.
    pub latest: bool,
}

/// The bounds of one window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Activity {
    /// The slot that the window contains.
    pub anchor: usize,
    /// The least length.
    pub min: usize,
    /// The greatest length.
    pub max: Option<usize>,
}

impl Activity {
    /// A window of `min` to `max` slots around `anchor`.
    pub fn new(anchor: usize, min: usize, max: Option<usize>) -> Self {
        Self { anchor, min, max }
    }
}

impl Problem {
    /// The problem with every option at its default. Values are `i64` or `Option<i64>`.
    pub fn new(
        values: impl IntoIterator<Item = impl Into<Option<i64>>>,
        activities: impl IntoIterator<Item = Activity>,
    ) -> Self {
        let values = values.into_iter().map(Into::into).collect();
        Self { values, activities: Vec::from_iter(activities), minimize: false, latest: false }
    }

    /// The best schedule, by trying all, with the tie rule of [`windows`].
    ///
    /// # Errors
    ///
    /// If there are too many schedules.
    pub fn solve(&self) -> Result<Option<Answer>, TooLarge> {
        self.without_anchors().best_where(&|windows| self.missed_anchor(windows).is_none())
    }

    /// Confirms that `answer` meets every constraint and has its value, in O(N).
    ///
    /// # Errors
    ///
    /// The first fault found.
    pub fn check(&self, answer: &Answer) -> Result<(), Fault> {
        if let Some(index) = self.missed_anchor(&answer.windows) {
            return Err(Fault(format!("window {index} misses its anchor")));
        }
        self.without_anchors().check(answer)
    }

    fn missed_anchor(&self, windows: &[Range<usize>]) -> Option<usize> {
        windows
            .iter()
            .zip(&self.activities)
            .position(|(window, activity)| !window.contains(&activity.anchor))
    }

    fn without_anchors(&self) -> windows::Problem {
        let list = self
            .activities
            .iter()
            .map(|activity| windows::Activity::new(activity.min, activity.max));
        let plain =
            windows::Problem::new(self.values.iter().copied(), Activities::List(list.collect()));
        windows::Problem { minimize: self.minimize, latest: self.latest, ..plain }
    }
}
