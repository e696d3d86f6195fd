//! Why there is no schedule.

use thiserror::Error;

/// Why [`Anchored`](super::Anchored) gave no answer.
pub type Error = crate::SolveError<Invalid, Infeasible>;

/// Input that breaks a rule of the problem.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Invalid {
    /// A value is NaN or infinite.
    #[error("values[{slot}] is not a finite number")]
    NotFinite {
        /// Its index.
        slot: usize,
    },
    /// The blocked flags and the values differ in number.
    #[error("there are {flags} blocked flags for {slots} slots")]
    BlockedLength {
        /// The number of flags.
        flags: usize,
        /// The number of values.
        slots: usize,
    },
    /// An activity's least length is above its greatest.
    #[error("activities[{activity}]: min {min} is above max {max}")]
    ActivityBounds {
        /// Its index.
        activity: usize,
        /// The least length.
        min: usize,
        /// The greatest length.
        max: usize,
    },
    /// An anchor is not a slot of the series.
    #[error("activities[{activity}]: anchor {anchor} is outside the series of length {slots}")]
    AnchorOutside {
        /// The index of its activity.
        activity: usize,
        /// The anchor.
        anchor: usize,
        /// The slots in the series.
        slots: usize,
    },
    /// The anchors do not strictly increase.
    #[error("activities[{activity}]: anchor {anchor} must be above the one before it, {previous}")]
    AnchorOrder {
        /// The index of the later activity.
        activity: usize,
        /// Its anchor.
        anchor: usize,
        /// The anchor before it.
        previous: usize,
    },
}

/// Why no schedule meets the constraints.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Infeasible {
    /// An anchor is on a blocked slot.
    #[error("activity {activity} must cover slot {anchor}, which is blocked")]
    BlockedAnchor {
        /// The index of its activity.
        activity: usize,
        /// The anchor.
        anchor: usize,
    },
    /// An activity's greatest length is 0.
    #[error("activity {activity} has max 0, so it cannot cover its anchor")]
    EmptyWindow {
        /// Its index.
        activity: usize,
    },
    /// Earlier windows, the next anchor, blocked slots or the ends of the series leave too little room.
    #[error(
        "activity {activity} needs {length} slots around slot {anchor}, but has room for {room}"
    )]
    NoRoom {
        /// Its index.
        activity: usize,
        /// Its anchor.
        anchor: usize,
        /// Its least length.
        length: usize,
        /// The most slots that it can have.
        room: usize,
    },
}
