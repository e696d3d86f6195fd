//! How the files of a series were read, as JSON.

use sched_files::Edge;
use sched_files::series::Summary;
use sched_json::Decimal;
use sched_plan::support::door::seconds;
use serde::Serialize;

#[derive(Serialize)]
struct Line<'a, A> {
    #[serde(flatten)]
    answer: A,
    read: Read<'a>,
}

/// What does not apply is null.
#[derive(Serialize)]
struct Read<'a> {
    column: &'a str,
    lists: &'a [String],
    time_column: Option<String>,
    times: Option<&'static str>,
    zone: Option<&'a str>,
    slot_seconds: Option<Decimal>,
    first: Option<&'a str>,
    last: Option<&'a str>,
}

/// A line with the fields of `answer`, and then `read`.
pub fn line(answer: impl Serialize, summary: &Summary) -> serde_json::Result<String> {
    let read = Read {
        column: &summary.column,
        lists: &summary.lists,
        time_column: summary.times.map(|_| summary.time_columns.join(", ")),
        times: summary.times.map(|edge| if edge == Edge::Ends { "ends" } else { "starts" }),
        zone: summary.zone.as_deref(),
        slot_seconds: summary.slot_length.map(seconds),
        first: summary.first.as_deref(),
        last: summary.last.as_deref(),
    };
    Ok(serde_json::to_string(&Line { answer, read })? + "\n")
}
