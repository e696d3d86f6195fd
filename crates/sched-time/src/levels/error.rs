//! Why there is no choice of levels.

use thiserror::Error;

/// Why [`Levels`](super::Levels) gave no answer.
pub type Error = crate::SolveError<Invalid, Infeasible>;

/// Input that breaks a rule of the problem.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Invalid {
    /// The list of levels is empty.
    #[error("levels: there must be at least one")]
    NoLevels,
    /// A level is listed twice.
    #[error("levels: {level} is given twice")]
    RepeatedLevel {
        /// The level.
        level: i64,
    },
    /// The values do not make whole rows.
    #[error("{values} values do not make rows of {levels}, one for each level")]
    ValuesLength {
        /// The number of values.
        values: usize,
        /// The number of levels.
        levels: usize,
    },
    /// The blocked flags and the values differ in number.
    #[error("there are {flags} blocked flags for {values} values")]
    BlockedLength {
        /// The number of flags.
        flags: usize,
        /// The number of values.
        values: usize,
    },
    /// A value is NaN or infinite.
    #[error("values[{slot}][{column}] is not a finite number")]
    NotFinite {
        /// Its slot.
        slot: usize,
        /// The index of its level.
        column: usize,
    },
    /// The least of a range is above its greatest.
    #[error("{option}: min {min} is above max {max}")]
    CrossedBounds {
        /// `"total"`, `"store"`, `"count"` or `"length"`.
        option: &'static str,
        /// The least.
        min: i128,
        /// The greatest.
        max: i128,
    },
    /// A target's least sum is above its greatest.
    #[error("targets[{target}]: min {min} is above max {max}")]
    TargetBounds {
        /// Its index.
        target: usize,
        /// The least sum.
        min: i64,
        /// The greatest sum.
        max: i64,
    },
    /// A target lies past the last slot.
    #[error("targets[{target}]: at {at} is past the end of the series of length {slots}")]
    TargetOutside {
        /// Its index.
        target: usize,
        /// The slots that it adds up.
        at: usize,
        /// The slots in the series.
        slots: usize,
    },
    /// Windows may be empty.
    #[error("length: min must be at least 1")]
    ZeroLength,
    /// The start cost is below 0, NaN or infinite.
    #[error("start_cost must be a finite number of at least 0")]
    StartCost,
    /// A window has been running for no slots.
    #[error("running must be at least 1")]
    ZeroRunning,
    /// The device is said to be both on and off.
    #[error("give either running or idle, not both")]
    RunningAndIdle,
}

/// Why no choice of levels meets the constraints.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Infeasible {
    /// Every level is blocked in a slot.
    #[error("no level is allowed in slot {slot}")]
    BlockedSlot {
        /// Its index.
        slot: usize,
    },
    /// The total, the store or a target cannot be met, whatever the windows are.
    #[error(
        "the sum of the first {at} slots cannot meet its bounds: it lies from {lowest} to {highest}, in steps of {step}"
    )]
    OutOfReach {
        /// The slots that are added up.
        at: usize,
        /// No sum of theirs that keeps the earlier bounds is below this.
        lowest: i128,
        /// And none is above this.
        highest: i128,
        /// The greatest common divisor of the levels.
        step: u64,
    },
    /// The count asks for more windows than fit the series.
    #[error("count asks for {windows} windows, but at most {most} fit")]
    TooManyWindows {
        /// The least count.
        windows: usize,
        /// The most that the lengths and gaps leave room for.
        most: usize,
    },
    /// A window is running, and the count allows none.
    #[error("a window is running, but count allows none")]
    RunningWithoutWindow,
    /// The rules cannot all be kept at once.
    #[error("no choice of levels meets all the bounds on sums, counts, lengths and gaps")]
    NoChoice,
}
