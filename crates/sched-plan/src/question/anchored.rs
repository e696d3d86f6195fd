//! The question for the best windows around given times.

use super::activity::Activity;
use super::setters::with_setters;
use crate::time::when::When;
use sched_json::Ties;

with_setters! {
    /// Asks for the best windows that each cover a given time.
    pub struct Anchored {
        /// The windows in order, each with an anchor. A time of day is its first occurrence after the
        /// anchor before it.
        pub activities: Vec<Activity>,
        /// Makes the lowest total the best.
        pub minimize: bool,
        /// Which of equally good schedules to take.
        pub ties: Ties,
        /// Leaves out the slots that start before this time.
        pub from: Option<When>,
        /// Leaves out the slots that end after this time.
        pub until: Option<When>,
        /// Stands in for the current time, in times that count from now.
        pub now: Option<When>,
        /// Makes `from` and `until` exact, so that the part of a slot up to them can be used.
        pub part_slots: bool,
    }
}
