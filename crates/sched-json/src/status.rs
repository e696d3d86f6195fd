//! The `status` that begins each answer in JSON.

use crate::error::Error;
use serde::Serialize;
use serde_json::json;

/// In order from best to worst. The numbers are the command's exit statuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// There is an answer.
    Optimal = 0,
    /// The input is sound, and has no answer.
    Infeasible = 1,
    /// The input is bad, or past a limit.
    Error = 2,
}

#[derive(Serialize)]
struct Line<A> {
    status: Status,
    #[serde(flatten)]
    answer: A,
}

/// The fields of `answer`, which must be a struct, after an optimal status.
pub fn optimal_line(answer: impl Serialize) -> String {
    serde_json::to_string(&Line { status: Status::Optimal, answer })
        .unwrap_or_else(|error| failure_line(Status::Error, &error.to_string()))
}

/// A status and its message.
pub fn failure_line(status: Status, message: &str) -> String {
    json!({"status": status, "message": message}).to_string()
}

/// An error as one line of JSON, with a `status` of `"infeasible"` or `"error"` and a `message`.
pub fn failure_to_json(error: &Error) -> String {
    let status = if error.is_infeasible() { Status::Infeasible } else { Status::Error };
    failure_line(status, &error.to_string())
}
