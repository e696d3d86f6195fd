//! Why a structure could not be built, and why a solver gave no answer.

use core::fmt;
use thiserror::Error;

/// Data that a structure of this crate cannot hold.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum DataError {
    /// A sliding window of width 0 has no best value.
    #[error("the window's width must be at least 1")]
    ZeroWidth,
    /// A value to compare is not ordered even with itself, such as NaN.
    #[error("the value at index {index} cannot be compared")]
    Unordered {
        /// Where it is; in a grid, `row * cols + col`.
        index: usize,
    },
    /// A value to add up is NaN or infinite.
    #[error("the value at index {index} is not a finite number")]
    NotFinite {
        /// Where it is; in a grid, `row * cols + col`.
        index: usize,
    },
    /// Some range's sum may not fit the number type.
    #[error("sums up to index {index} do not fit the number type; use a wider one")]
    Overflow {
        /// The first value that does not fit; in a grid, `row * cols + col`.
        index: usize,
    },
    /// A row differs in length from the first.
    #[error("row {row} has {found} cells, but row 0 has {expected}")]
    RaggedRow {
        /// The index of the row.
        row: usize,
        /// Its length.
        found: usize,
        /// The length of row 0.
        expected: usize,
    },
    /// The cells do not fill the grid.
    #[error("{cells} cells do not make a grid of {rows} x {cols}")]
    WrongCellCount {
        /// The rows asked for.
        rows: usize,
        /// The columns asked for.
        cols: usize,
        /// The cells given.
        cells: usize,
    },
    /// The memory could not be had.
    #[error("there is not enough memory for a table over {rows} x {cols} cells")]
    TooLarge {
        /// The rows asked for.
        rows: usize,
        /// The columns asked for.
        cols: usize,
    },
}

/// Why a solver gave no answer. Each solver fills in its own causes and names the result `Error`.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum SolveError<Invalid, Infeasible> {
    /// The input breaks a rule of the problem.
    #[error(transparent)]
    Invalid(Invalid),
    /// The input is sound, and no answer meets its constraints.
    #[error(transparent)]
    Infeasible(Infeasible),
    /// The numbers are so large that the solver's sums might overflow.
    #[error("the numbers are too large to add up safely; scale them down")]
    Overflow,
    /// The floats differ too much in size to keep the promise made in [`Number`](crate::Number).
    #[error(
        "the numbers differ too much in size to be added up precisely; round the smallest or cap the largest"
    )]
    Precision,
    /// The problem is past a limit of its [`Control`](crate::Control).
    #[error(transparent)]
    Limit(LimitExceeded),
    /// The watcher of its [`Control`](crate::Control) asked to stop.
    #[error("the solve was cancelled")]
    Cancelled,
}

impl<Invalid, Infeasible> SolveError<Invalid, Infeasible> {
    /// Whether the input is sound and merely has no answer, which a caller often treats as a result
    /// and not as a failure.
    pub const fn is_infeasible(&self) -> bool {
        matches!(self, Self::Infeasible(_))
    }
}

/// A problem needs more than its [`Control`](crate::Control) allows.
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[error("the problem needs about {asked} {resource}, and the limit is {limit}")]
#[non_exhaustive]
pub struct LimitExceeded {
    /// What ran short.
    pub resource: Resource,
    /// The solver's estimate, in steps or bytes. A search that was stopped gives its worst case.
    pub asked: u128,
    /// The limit in force.
    pub limit: u64,
}

/// What a limit applies to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Resource {
    /// Steps of the solver's inner loop.
    Work,
    /// Bytes that the solver allocates.
    Memory,
}

impl fmt::Display for Resource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Work => "steps of work",
            Self::Memory => "bytes of memory",
        })
    }
}
