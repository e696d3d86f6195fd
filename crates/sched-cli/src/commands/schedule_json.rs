//! A plan as a line of JSON.

use super::failure::Failure;
use crate::console::with_flags;
use sched_files::Edge;
use sched_files::plan::{Period, Plan};
use sched_files::series::{Slots, Summary};
use sched_json::Decimal;
use sched_json::support::Status;
use serde::Serialize;

#[derive(Serialize)]
struct Line<'a, V> {
    #[serde(flatten)]
    outcome: Outcome<&'a V>,
    #[serde(skip_serializing_if = "Option::is_none")]
    slot_seconds: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    values_by_count: Option<&'a [Option<Decimal>]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    periods: Vec<PeriodLine<'a>>,
    read: Read<'a>,
}

/// What the whole plan and each period have in common.
#[derive(Serialize)]
struct Outcome<V> {
    status: Status,
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<V>,
    windows: Vec<[usize; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    times: Option<Vec<[String; 2]>>,
}

#[derive(Serialize)]
struct PeriodLine<'a> {
    from: Option<String>,
    until: Option<String>,
    #[serde(flatten)]
    outcome: Outcome<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    values_by_count: Option<&'a [Option<Decimal>]>,
}

impl<V> Outcome<V> {
    /// `message` says why it is infeasible, if it is.
    fn new(
        value: Option<V>,
        message: Option<String>,
        windows: &[[usize; 2]],
        slots: &Slots,
    ) -> Self {
        let times = |window: &[usize; 2]| window.map(|edge| slots.iso(edge).unwrap_or_default());
        Self {
            status: if message.is_some() { Status::Infeasible } else { Status::Optimal },
            message,
            value,
            windows: windows
                .iter()
                .map(|window| window.map(|edge| edge + slots.first_slot))
                .collect(),
            times: slots.clock().map(|_| windows.iter().map(times).collect()),
        }
    }
}

/// How the files were read. What does not apply is null.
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

impl<'a> Read<'a> {
    fn new(summary: &'a Summary) -> Self {
        Self {
            column: &summary.column,
            lists: &summary.lists,
            time_column: summary.times.map(|_| summary.time_columns.join(", ")),
            times: summary.times.map(|edge| if edge == Edge::Ends { "ends" } else { "starts" }),
            zone: summary.zone.as_deref(),
            slot_seconds: summary.slot_length.map(seconds),
            first: summary.first.as_deref(),
            last: summary.last.as_deref(),
        }
    }
}

fn seconds(millis: i64) -> Decimal {
    Decimal::new(millis.into(), -3)
}

pub fn line<'a, V: Serialize>(
    plan: &'a Plan<V>,
    failure: Option<Failure>,
    read: &Summary,
) -> serde_json::Result<String> {
    let slots = &plan.slots;
    let period = |period: &'a Period| {
        let message = period.value.as_ref().err().map(|why| with_flags(why.message()));
        let windows = &plan.windows[period.windows.clone()];
        PeriodLine {
            from: slots.iso(period.edges[0]),
            until: slots.iso(period.edges[1]),
            outcome: Outcome::new(period.value.as_ref().ok().copied(), message, windows, slots),
            values_by_count: period.values_by_count.as_deref(),
        }
    };
    serde_json::to_string(&Line {
        outcome: Outcome::new(
            Some(&plan.value),
            failure.map(|failure| failure.message),
            &plan.windows,
            slots,
        ),
        slot_seconds: slots.slot_length().map(seconds),
        values_by_count: plan.values_by_count.as_deref(),
        periods: plan.periods.iter().map(period).collect(),
        read: Read::new(read),
    })
}
