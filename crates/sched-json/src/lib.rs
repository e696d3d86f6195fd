#![doc = include_str!("../README.md")]

pub mod anchored;
pub mod levels;
pub mod lexmin;
pub mod matrix;
pub mod pack;
pub mod polygon;
pub mod windows;

mod error;
#[allow(missing_docs, clippy::missing_errors_doc, reason = "public only through `support`")]
mod fields;
mod number;
mod problem;
mod solving;
mod status;
mod text;

pub use error::{Error, Infeasible, Invalid};
pub use number::{BadNumber, Decimal, NumberGrid, Numbers};
pub use problem::{Answer, Problem, solve};
pub use sched_time::{Bounds, Control, Progress, Ties};
pub use status::failure_to_json;
// The causes in `Invalid` and `Infeasible` are types of these two.
pub use {sched_space, sched_time};

/// Shared with the project's other front ends, which need this crate's exact version. No promise
/// covers it.
#[doc(hidden)]
pub mod support {
    pub use crate::error::bad_field;
    pub use crate::fields::{Fields, Json, Members};
    pub use crate::matrix::aspect_from_json;
    pub use crate::number::{Estimates, compare_each, unmark_listed};
    pub use crate::problem::problem_from_members;
    pub use crate::status::{Status, failure_line, optimal_line};
    pub use crate::text::{counted, printable, quoted, shortened};
}
