//! Why there is no packing.

use thiserror::Error;

/// Why [`Pack`](super::Pack) gave no answer.
pub type Error = crate::SolveError<Invalid, Infeasible>;

/// Input that breaks a rule of the problem.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Invalid {
    /// An anchor or a length is NaN or infinite.
    #[error("activities[{activity}]: the anchor and the length must be finite numbers")]
    NotFinite {
        /// The index of its activity.
        activity: usize,
    },
    /// A length is 0 or negative.
    #[error("activities[{activity}]: the length must be above 0")]
    NonPositiveLength {
        /// The index of its activity.
        activity: usize,
    },
    /// `from` or `until` is NaN or infinite.
    #[error("from and until must be finite numbers")]
    LineNotFinite,
    /// The line ends before it starts.
    #[error("from is after until")]
    LineBounds,
    /// An end of an interval does not fit the number type, such as a negative start for `u32`.
    #[error(
        "activities[{activity}]: its interval reaches outside the number type; bound the line with from and until"
    )]
    OutOfRange {
        /// The index of the activity.
        activity: usize,
    },
}

/// No packing is infeasible, since it may be empty.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Infeasible {}
