//! Why there is no cover.

use thiserror::Error;

/// Why [`Lexmin`](super::Lexmin) gave no answer.
pub type Error = crate::SolveError<Invalid, Infeasible>;

/// Input that breaks a rule of the problem.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Invalid {
    /// The length is 0.
    #[error("length must be at least 1")]
    ZeroLength,
    /// A value is not ordered even with itself, such as NaN.
    #[error("values[{slot}] cannot be compared")]
    Unordered {
        /// Its index.
        slot: usize,
    },
}

/// Why no cover exists.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Infeasible {
    /// The runs need more slots than there are.
    #[error("the windows need {windows} x {length} slots, but the series has {slots}")]
    TooFewSlots {
        /// The number of runs.
        windows: usize,
        /// The slots in each.
        length: usize,
        /// The slots in the sequence.
        slots: usize,
    },
}
