//! How a problem ended, as a line of JSON and as an exit status.

use anyhow::Result;
use serde::Serialize;

/// In order from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Optimal = 0,
    Infeasible = 1,
    Error = 2,
}

/// The input is sound and has no answer.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Infeasible(pub String);

#[derive(Serialize)]
struct Line<A> {
    status: Status,
    #[serde(flatten)]
    answer: A,
}

impl Status {
    pub fn of(error: &anyhow::Error) -> Self {
        if error.is::<Infeasible>() { Self::Infeasible } else { Self::Error }
    }
}

pub fn optimal_line(answer: impl Serialize) -> Result<String> {
    Ok(serde_json::to_string(&Line { status: Status::Optimal, answer })? + "\n")
}

pub fn failure_line(error: &anyhow::Error) -> String {
    serde_json::json!({"status": Status::of(error), "message": format!("{error:#}")}).to_string()
        + "\n"
}
