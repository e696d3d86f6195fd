//! Any one of the problems, and its answer.

use crate::error::{Error, Invalid, Result, bad_field};
use crate::fields::{Fields, Json, Members};
use crate::status::optimal_line;
use crate::text::{quoted, shortened};
use crate::{anchored, levels, lexmin, matrix, pack, polygon, windows};
use sched_time::Control;
use serde::Serialize;

/// One of the problems, as the field `problem` names them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Problem {
    /// The best windows on a series.
    Windows(windows::Windows),
    /// The best windows around fixed slots.
    Anchored(anchored::Anchored),
    /// The most activities that fit on a line.
    Pack(pack::Pack),
    /// The cover that leaves the lexicographically smallest sequence.
    Lexmin(lexmin::Lexmin),
    /// The best division of a convex polygon.
    Polygon(polygon::Polygon),
    /// The best rectangle with few heights.
    Matrix(matrix::Matrix),
    /// The best level for each slot.
    Levels(levels::Levels),
}

/// The answer to a [`Problem`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Answer {
    /// To `windows` and `anchored`.
    Windows(windows::Answer),
    /// To `pack`.
    Pack(pack::Answer),
    /// To `lexmin`.
    Lexmin(lexmin::Answer),
    /// To `polygon`.
    Polygon(polygon::Answer),
    /// To `matrix`.
    Matrix(matrix::Answer),
    /// To `levels`.
    Levels(levels::Answer),
}

/// Reads a problem from JSON and solves it.
///
/// # Errors
/// Those of [`Problem::from_json`] and [`Problem::solve`].
pub fn solve(json: &str, control: Control<'_>) -> Result<Answer> {
    Problem::from_json(json)?.solve(control)
}

/// # Errors
/// A field is unknown, missing, repeated or of the wrong kind.
pub fn problem_from_members(members: Members<'_>) -> Result<Problem> {
    let mut fields = Fields::new(members, String::new());
    let problem = match fields.required("problem", Json::string)?.as_str() {
        "windows" => Problem::Windows(windows::Windows::from_json(&mut fields)?),
        "anchored" => Problem::Anchored(anchored::Anchored::from_json(&mut fields)?),
        "pack" => Problem::Pack(pack::Pack::from_json(&mut fields)?),
        "lexmin" => Problem::Lexmin(lexmin::Lexmin::from_json(&mut fields)?),
        "polygon" => Problem::Polygon(polygon::Polygon::from_json(&mut fields)?),
        "matrix" => Problem::Matrix(matrix::Matrix::from_json(&mut fields)?),
        "levels" => Problem::Levels(levels::Levels::from_json(&mut fields)?),
        other => {
            return Err(bad_field(format!(
                "unknown problem {}; the problems are windows, anchored, pack, lexmin, \
                 polygon, matrix, levels, and in clock time switch",
                quoted(other)
            )));
        }
    };
    fields.finish().map(|()| problem)
}

impl Problem {
    /// Reads one JSON object.
    ///
    /// # Errors
    /// [`Invalid::Syntax`] or [`Invalid::Field`].
    pub fn from_json(json: &str) -> Result<Self> {
        let members = serde_json::from_str(json.trim_start_matches('\u{feff}'))
            .map_err(|why| Error::Invalid(Invalid::Syntax(shortened(&why.to_string(), 150))))?;
        problem_from_members(members)
    }

    /// Solves within the limits of `control`.
    ///
    /// # Errors
    /// The problem is invalid, infeasible or past a limit, or the solve was cancelled.
    pub fn solve(&self, control: Control<'_>) -> Result<Answer> {
        match self {
            Self::Windows(problem) => problem.solve(control).map(Answer::Windows),
            Self::Anchored(problem) => problem.solve(control).map(Answer::Windows),
            Self::Pack(problem) => problem.solve(control).map(Answer::Pack),
            Self::Lexmin(problem) => problem.solve(control).map(Answer::Lexmin),
            Self::Polygon(problem) => problem.solve(control).map(Answer::Polygon),
            Self::Matrix(problem) => problem.solve(control).map(Answer::Matrix),
            Self::Levels(problem) => problem.solve(control).map(Answer::Levels),
        }
    }
}

impl Answer {
    /// One line of JSON, with a `status` of `"optimal"` and the answer's fields.
    pub fn to_json(&self) -> String {
        optimal_line(self)
    }

    /// Whether the numbers had too many digits between them to stay exact, and were solved as floats.
    pub fn is_rounded(&self) -> bool {
        match self {
            Self::Windows(answer) => answer.is_rounded,
            Self::Pack(answer) => answer.is_rounded,
            Self::Lexmin(answer) => answer.is_rounded,
            Self::Polygon(answer) => answer.is_rounded,
            Self::Matrix(answer) => answer.is_rounded,
            Self::Levels(answer) => answer.is_rounded,
        }
    }
}
