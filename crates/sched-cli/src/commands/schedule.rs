//! How the commands on a series report their windows.

use crate::console::table;
use crate::flags::{Output, SeriesFile};
use crate::plot;
use anyhow::Result;
use sched_files::Edge;
use sched_files::plan::Plan;
use sched_files::series::Summary;
use sched_json::Decimal;
use sched_json::support::{counted, optimal_line};
use serde::Serialize;
use std::path::{Path, PathBuf};

#[derive(Serialize)]
struct Line<'a, V> {
    value: &'a V,
    windows: Vec<[usize; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    times: Option<Vec<[String; 2]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    slot_seconds: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    values_by_count: Option<&'a [Option<Decimal>]>,
    read: Read<'a>,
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

pub fn headline(plan: &Plan, minimize: bool) -> String {
    let best = if minimize { "Lowest" } else { "Highest" };
    let covered = plan.windows.iter().map(|[start, end]| end - start).sum();
    format!(
        "{best} total: {}, with {} covering {}",
        plan.value,
        counted(plan.windows.len(), "window"),
        plan.slots.how_long(covered)
    )
}

/// Draws the plan if that was asked for, and gives the text to print.
pub fn report<V: Serialize>(
    plan: &Plan<V>,
    headline: &str,
    read: &Summary,
    input: &SeriesFile,
    output: &Output,
) -> Result<String> {
    let inputs: Vec<&Path> = input.files.iter().map(PathBuf::as_path).collect();
    output
        .draw(&inputs, || Ok(plot::series(headline, &plan.slots, &plan.windows, &plan.anchors)))?;
    if output.json {
        return Ok(json(plan, read) + "\n");
    }
    let windows = if plan.windows.is_empty() { String::new() } else { windows_table(plan) + "\n" };
    let by_count = plan.values_by_count.as_deref().map_or(String::new(), by_count_table);
    Ok(format!("Read {read}\n\n{windows}{headline}\n{by_count}"))
}

fn json<V: Serialize>(plan: &Plan<V>, read: &Summary) -> String {
    let (windows, slots) = (&plan.windows, &plan.slots);
    let times = |window: &[usize; 2]| window.map(|edge| slots.iso(edge).unwrap_or_default());
    optimal_line(Line {
        value: &plan.value,
        windows: windows.iter().map(|window| window.map(|edge| edge + slots.first_slot)).collect(),
        times: slots.clock().map(|_| windows.iter().map(times).collect()),
        slot_seconds: slots.slot_length().map(seconds),
        values_by_count: plan.values_by_count.as_deref(),
        read: Read::new(read),
    })
}

fn windows_table<V>(plan: &Plan<V>) -> String {
    let (slots, values) = (&plan.slots, &plan.slots.values);
    let row = |&[start, end]: &[usize; 2]| {
        let sum = slots.total(start..end);
        let places = values.places().clamp(1, 5) as usize + 1;
        let mean = values
            .sum(start..end)
            .filter(|_| end > start)
            .map(|sum| sum.to_f64() / (end - start) as f64);
        let mean = mean.map(|mean| {
            if mean.abs() < 1e15 { format!("{mean:.places$}") } else { format!("{mean:.6e}") }
        });
        let [sum, mean] = [sum.map(|sum| sum.to_string()), mean]
            .map(|number| number.unwrap_or_else(|| "-".to_owned()));
        vec![slots.when(start), slots.when(end), slots.how_long(end - start), sum, mean]
    };
    let start = slots.offset().map_or("start".to_owned(), |offset| format!("start (UTC{offset})"));
    table(&[&start, "end", "length", "sum", "mean"], 2, plan.windows.iter().map(row))
}

fn by_count_table(values: &[Option<Decimal>]) -> String {
    let row = |(count, value): (usize, &Option<Decimal>)| {
        vec![count.to_string(), value.map_or("infeasible".to_owned(), |value| value.to_string())]
    };
    format!("\n{}", table(&["windows", "best total"], 0, values.iter().enumerate().map(row)))
}
