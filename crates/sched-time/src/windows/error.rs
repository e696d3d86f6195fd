//! Why there is no schedule.

use core::fmt;
use thiserror::Error;

/// Why [`Windows`](super::Windows) gave no answer.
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
    /// A profile has no weights.
    #[error("activities[{activity}]: the profile is empty")]
    EmptyProfile {
        /// The index of its activity.
        activity: usize,
    },
    /// A weight is NaN or infinite.
    #[error("activities[{activity}]: profile[{offset}] is not a finite number")]
    ProfileNotFinite {
        /// The index of its activity.
        activity: usize,
        /// Its index in the profile.
        offset: usize,
    },
    /// The least count is above the greatest.
    #[error("count: min {min} is above max {max}")]
    CountBounds {
        /// The least count.
        min: usize,
        /// The greatest count.
        max: usize,
    },
    /// The least shared length is above the greatest.
    #[error("length: min {min} is above max {max}")]
    LengthBounds {
        /// The least length.
        min: usize,
        /// The greatest length.
        max: usize,
    },
    /// Identical windows may be empty.
    #[error("length: min must be at least 1; for optional windows, give a range of counts")]
    ZeroLength,
    /// The least gap is above the greatest.
    #[error("min_gap {min} is above max_gap {max}")]
    GapBounds {
        /// The least gap.
        min: usize,
        /// The greatest gap.
        max: usize,
    },
    /// The start cost is negative, NaN or infinite.
    #[error("start_cost must be a finite number of at least 0")]
    StartCost,
    /// The base weight is NaN or infinite.
    #[error("base_weight is not a finite number")]
    BaseWeight,
    /// The forced [`Algorithm`](super::Algorithm) does not apply to this problem.
    #[error(
        "Algorithm::PriceSearch needs windows that share their bounds and no total, and Algorithm::BranchAndBound a total, the given order and no profiles; neither takes quotas"
    )]
    UnsuitableAlgorithm,
    /// The least total is above the greatest.
    #[error("total: min {min} is above max {max}")]
    TotalBounds {
        /// The least total.
        min: usize,
        /// The greatest total.
        max: usize,
    },
    /// A window is running, but for no slots.
    #[error("running must be at least 1; leave it out if no window is on")]
    ZeroRunning,
    /// A window is both on and over.
    #[error("give either running or idle, not both")]
    RunningAndIdle,
    /// There are quotas and a list of activities.
    #[error("quotas need windows that share their bounds: give count and length, not activities")]
    QuotasWithActivities,
    /// A quota's span is empty, or reaches past the series.
    #[error(
        "quotas[{quota}]: start {start} must be below end {end}, and end at most {slots}, the number of slots"
    )]
    QuotaSpan {
        /// Its index.
        quota: usize,
        /// Its first slot.
        start: usize,
        /// The slot after its last.
        end: usize,
        /// The slots in the series.
        slots: usize,
    },
    /// A quota starts before the one before it ends.
    #[error(
        "quotas[{quota}] starts at {start}, but the one before it ends at {previous_end}: spans must be in order and must not overlap"
    )]
    QuotaOrder {
        /// Its index.
        quota: usize,
        /// Its first slot.
        start: usize,
        /// The end of the one before it.
        previous_end: usize,
    },
    /// A quota's least total is above its greatest.
    #[error("quotas[{quota}].total: min {min} is above max {max}")]
    QuotaTotal {
        /// Its index.
        quota: usize,
        /// The least total.
        min: usize,
        /// The greatest total.
        max: usize,
    },
    /// A quota's least count is above its greatest.
    #[error("quotas[{quota}].count: min {min} is above max {max}")]
    QuotaCount {
        /// Its index.
        quota: usize,
        /// The least count.
        min: usize,
        /// The greatest count.
        max: usize,
    },
}

/// Why no schedule meets the constraints.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Infeasible {
    /// The lengths and gaps need more slots than there are.
    #[error("{} at least {}, but there {} {slots}", Counted(*windows as u128, "window needs", "windows need"),
        in_slots(*needed), if *slots == 1 { "is" } else { "are" })]
    TooFewSlots {
        /// The fewest windows allowed.
        windows: usize,
        /// The slots that they and their gaps take.
        needed: u128,
        /// The slots in the series.
        slots: usize,
    },
    /// The windows cannot keep every gap within `max_gap`.
    #[error("with gaps of at most {max_gap}, {} at most {}, but there are {slots}",
        Counted(*windows as u128, "window spans", "windows span"), in_slots(*reach))]
    TooManySlots {
        /// The most windows possible.
        windows: usize,
        /// The greatest gap.
        max_gap: usize,
        /// The most slots that they and their gaps span.
        reach: u128,
        /// The slots in the series.
        slots: usize,
    },
    /// The windows cover more than the total.
    #[error("a total of {} is out of reach: the windows cover at least {least}", in_slots(*total as u128))]
    TotalTooSmall {
        /// The total asked for, or the greatest of a range.
        total: usize,
        /// The least that they cover.
        least: u128,
    },
    /// The windows, or the slots that are not blocked, are too few for the total.
    #[error("a total of {} is out of reach: the windows can cover at most {most}", in_slots(*total as u128))]
    TotalTooLarge {
        /// The total asked for, or the least of a range.
        total: usize,
        /// A bound on what they cover.
        most: u128,
    },
    /// One count of windows falls short of the total and the next overshoots.
    #[error("a total of {} is out of reach: {} at most {most}, and one more at least {least}",
        in_slots(*total as u128), Counted(*windows as u128, "window covers", "windows cover"))]
    TotalBetweenCounts {
        /// The total asked for, or the least of a range.
        total: usize,
        /// The count that falls short.
        windows: usize,
        /// The most that it covers.
        most: u128,
        /// The least that one more covers.
        least: u128,
    },
    /// An activity has no free run of its length between its release and its deadline.
    #[error("no free run is long enough for activity {activity}: it needs {} from slot {from} until slot {until}",
        in_slots(*length as u128))]
    NoRoom {
        /// Its index.
        activity: usize,
        /// Its least length.
        length: usize,
        /// Its release, or the earliest start that the activities before it leave.
        from: usize,
        /// Its deadline, or the end of the series.
        until: usize,
    },
    /// Too few identical windows fit between the blocked slots.
    #[error("the free runs between blocked slots have room for {} of {}, not {windows}",
        Counted(*fitting as u128, "window", "windows"), in_slots(*length as u128))]
    TooFewRuns {
        /// The fewest windows needed.
        windows: usize,
        /// Their least length.
        length: usize,
        /// How many fit.
        fitting: usize,
    },
    /// A run of blocked slots is longer than `max_gap`.
    #[error("{} blocked in a row from slot {start}, but max_gap is {max_gap}", Counted(*length as u128, "slot is", "slots are"))]
    BlockedGap {
        /// Its first slot.
        start: usize,
        /// Its length.
        length: usize,
        /// The greatest gap.
        max_gap: usize,
    },
    /// No single constraint is to blame.
    #[error("no schedule meets all the constraints together")]
    Combination,
    /// A window is running, but there are no activities or the greatest count is 0.
    #[error("a window is running, but the problem allows none")]
    RunningWithoutWindow,
    /// The first activity is running, but may start only later.
    #[error("activity 0 is running, but its release is slot {release}")]
    RunningBeforeRelease {
        /// Its release.
        release: usize,
    },
    /// The running window meets a blocked slot, its deadline or the end of the series before it has
    /// its least length.
    #[error("the running window needs {} more, but must end by slot {until}", in_slots(*needed as u128))]
    RunningCutShort {
        /// What it lacks of its least length.
        needed: usize,
        /// Its latest end.
        until: usize,
    },
    /// A window is needed, but the least gap after the one that has ended outlasts the series.
    #[error(
        "after the idle time, min_gap lets no window start before slot {until}, but the series ends at {slots}"
    )]
    StillResting {
        /// The earliest start.
        until: usize,
        /// The slots in the series.
        slots: usize,
    },
    /// A quota's span has too few slots that a window may cover.
    #[error("quotas[{quota}] needs a total of {}, but at most {most} of its slots can be covered", in_slots(*total as u128))]
    QuotaTotalTooLarge {
        /// Its index.
        quota: usize,
        /// Its least total.
        total: usize,
        /// A bound on the slots that can be covered.
        most: usize,
    },
    /// A quota's span has no room for so many starts.
    #[error("quotas[{quota}] needs {} to start, but has room for at most {most}", Counted(*count as u128, "window", "windows"))]
    QuotaCountTooLarge {
        /// Its index.
        quota: usize,
        /// Its least count.
        count: usize,
        /// A bound on the windows that can start in it.
        most: usize,
    },
}

/// A number with the words for one and for many.
struct Counted(u128, &'static str, &'static str);

impl fmt::Display for Counted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.0, if self.0 == 1 { self.1 } else { self.2 })
    }
}

fn in_slots(slots: u128) -> Counted {
    Counted(slots, "slot", "slots")
}
