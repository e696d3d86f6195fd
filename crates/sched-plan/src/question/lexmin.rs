//! The question for the cover that leaves the lexicographically smallest sequence.

use super::extent::Extent;
use super::setters::setter;
use crate::time::when::When;

/// Asks which runs to cover so that the values left over are lexicographically smallest.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[must_use]
pub struct Lexmin {
    /// How many runs to cover.
    pub count: usize,
    /// How long each is.
    pub length: Extent,
    /// Leaves out the slots that start before this time.
    pub from: Option<When>,
    /// Leaves out the slots that end after this time.
    pub until: Option<When>,
    /// Stands in for the current time, in times that count from now.
    pub now: Option<When>,
    /// Makes `from` and `until` exact, so that the part of a slot up to them can be used.
    pub part_slots: bool,
}

impl Lexmin {
    /// The question about a whole series.
    pub fn new(count: usize, length: Extent) -> Self {
        Self { count, length, from: None, until: None, now: None, part_slots: false }
    }

    setter! { #[doc = "Leaves out the slots that start before this time."] from: Option<When> }
    setter! { #[doc = "Leaves out the slots that end after this time."] until: Option<When> }
    setter! { #[doc = "Stands in for the current time."] now: Option<When> }
    setter! { #[doc = "Makes `from` and `until` exact."] part_slots: bool }
}
