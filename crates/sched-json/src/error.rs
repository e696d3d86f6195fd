//! Why a problem has no answer.

use sched_space::{matrix, polygon};
use sched_time::{SolveError, anchored, levels, lexmin, pack, windows};

/// Why a problem has no answer.
pub type Error = SolveError<Invalid, Infeasible>;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Input that is no problem, or that breaks a rule of its problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Invalid {
    /// The text is not one JSON object.
    #[error("the problem is not a valid JSON object: {0}")]
    Syntax(String),
    /// A field is unknown, missing, repeated or of the wrong kind. The message names it.
    #[error("{0}")]
    Field(String),
    /// From the `windows` solver.
    #[error(transparent)]
    Windows(#[from] windows::Invalid),
    /// From the `anchored` solver.
    #[error(transparent)]
    Anchored(#[from] anchored::Invalid),
    /// From the `pack` solver.
    #[error(transparent)]
    Pack(#[from] pack::Invalid),
    /// From the `lexmin` solver.
    #[error(transparent)]
    Lexmin(#[from] lexmin::Invalid),
    /// From the `polygon` solver.
    #[error(transparent)]
    Polygon(#[from] polygon::Invalid),
    /// From the `matrix` solver.
    #[error(transparent)]
    Matrix(#[from] matrix::Invalid),
    /// From the `levels` solver.
    #[error(transparent)]
    Levels(#[from] levels::Invalid),
}

/// Why no answer meets the constraints of a sound problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Infeasible {
    /// From the `windows` solver.
    #[error(transparent)]
    Windows(#[from] windows::Infeasible),
    /// From the `anchored` solver.
    #[error(transparent)]
    Anchored(#[from] anchored::Infeasible),
    /// From the `pack` solver.
    #[error(transparent)]
    Pack(#[from] pack::Infeasible),
    /// From the `lexmin` solver.
    #[error(transparent)]
    Lexmin(#[from] lexmin::Infeasible),
    /// From the `polygon` solver.
    #[error(transparent)]
    Polygon(#[from] polygon::Infeasible),
    /// From the `matrix` solver.
    #[error(transparent)]
    Matrix(#[from] matrix::Infeasible),
    /// From the `levels` solver.
    #[error(transparent)]
    Levels(#[from] levels::Infeasible),
}

/// The error for a field, whose `message` names it.
pub fn bad_field(message: impl Into<String>) -> Error {
    Error::Invalid(Invalid::Field(message.into()))
}

/// One solver's error as this crate's.
pub(crate) fn from_solver<I: Into<Invalid>, N: Into<Infeasible>>(error: SolveError<I, N>) -> Error {
    match error {
        SolveError::Invalid(why) => Error::Invalid(why.into()),
        SolveError::Infeasible(why) => Error::Infeasible(why.into()),
        SolveError::Overflow => Error::Overflow,
        SolveError::Precision => Error::Precision,
        SolveError::Limit(limit) => Error::Limit(limit),
        SolveError::Cancelled => Error::Cancelled,
        _ => bad_field("the solver refused the problem for a cause that this version cannot name"),
    }
}
