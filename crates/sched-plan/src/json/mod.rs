//! Any problem as JSON, and its answer. The command, Python and JavaScript all come in by this door.
//!
//! Each kind of problem has one grammar, and a field means the same whichever others are there.
//! The project's `docs/problems.md` lists the fields.

pub(crate) mod answer;
pub(crate) mod column;
pub(crate) mod problem;
pub(crate) mod sites;

mod plain;
mod questions;
mod values;

use crate::limits::Limits;
use crate::message::as_field;
use answer::Reply;
use problem::Problem;
use sched_json::Control;

/// Solves one problem within the limits of `control`, and gives one line of JSON. Its `status` is
/// `"optimal"`, or else `"infeasible"` or `"error"` with a `message`.
///
/// ```
/// let problem = r#"{"problem":"windows","values":[9,4,1,2],"sense":"min","total":"90m",
///     "starts":["2026-01-14T00:00Z","2026-01-14T01:00Z","2026-01-14T02:00Z","2026-01-14T03:00Z"]}"#;
/// let answer = sched_plan::json::solve(problem, sched_plan::Control::new());
/// assert!(answer.contains(r#""times":[["2026-01-14T02:00:00+00:00","2026-01-14T03:30:00+00:00"]]"#));
/// ```
pub fn solve(json: &str, control: Control<'_>) -> String {
    let reply = match Problem::from_json(json) {
        Ok(problem) => problem.solve(Limits::default(), control, as_field),
        Err(why) => Reply::failure(&why, as_field),
    };
    reply.line(as_field)
}
