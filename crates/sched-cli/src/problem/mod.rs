//! The problems in exact decimals: how JSON spells them, and how they reach the solvers.

pub mod anchored;
pub mod hull;
pub mod lexmin;
pub mod matrix;
pub mod pack;
pub mod polygon;
pub mod status;
pub mod windows;

use crate::console::warn;
use crate::json::Json;
use crate::limits::{self, Limits};
use crate::number::{NumberGrid, Scalar, TooNarrow};
use anyhow::{Result, anyhow};
use sched_time::{Control, SolveError};
use status::Infeasible;
use std::fmt::Display;

/// A problem that can be put to its solver in any number type.
pub trait Problem {
    type Answer;

    fn solve_in<T: Scalar>(&self, control: Control<'_>) -> Result<Self::Answer>;

    /// Solves in the narrowest type that is exact, and in floats only if there is none.
    fn solve(&self, limits: &Limits) -> Result<Self::Answer> {
        let is_too_narrow = |result: &Result<Self::Answer>| {
            result.as_ref().is_err_and(anyhow::Error::is::<TooNarrow>)
        };
        let mut result = limits.supervise(|control| self.solve_in::<i64>(control));
        if is_too_narrow(&result) {
            result = limits.supervise(|control| self.solve_in::<i128>(control));
        }
        if is_too_narrow(&result) {
            result = limits.supervise(|control| self.solve_in::<f64>(control));
            if result.is_ok() {
                warn(
                    "the numbers have too many digits between them to stay exact, so they were rounded to floats",
                );
            }
        }
        result
    }
}

/// A solver's error, with infeasibility and overflow kept recognisable.
fn failure<I, N: Display>(error: SolveError<I, N>) -> anyhow::Error
where
    SolveError<I, N>: Display,
{
    match error {
        SolveError::Infeasible(why) => Infeasible(why.to_string()).into(),
        SolveError::Overflow => TooNarrow.into(),
        SolveError::Limit(limit) => anyhow!(limits::explain(limit)),
        other => anyhow!("{other}"),
    }
}

/// Applies a builder's option if it was given.
fn with<B, T>(builder: B, option: Option<T>, set: impl FnOnce(B, T) -> B) -> B {
    match option {
        Some(value) => set(builder, value),
        None => builder,
    }
}

fn grid(json: &Json<'_>, allows_null: bool) -> Result<NumberGrid> {
    let mut grid = NumberGrid::default();
    json.list(|row| {
        let len = row.numbers_into(&mut grid.cells, allows_null)?;
        grid.end_row(len, || row.path.clone())
    })?;
    Ok(grid)
}
