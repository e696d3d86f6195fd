//! How the commands on a series report their windows.

use super::failure::Failure;
use super::schedule_json;
use crate::console::{table, with_flags};
use crate::flags::{Output, SeriesFile};
use crate::plot;
use anyhow::Result;
use sched_files::plan::{Period, Plan};
use sched_files::series::Summary;
use sched_json::Decimal;
use sched_json::support::{Status, counted};
use serde::Serialize;
use std::path::{Path, PathBuf};

pub fn headline(plan: &Plan, minimize: bool) -> String {
    let best = if minimize { "Lowest" } else { "Highest" };
    let solved = plan.periods.iter().filter(|period| period.value.is_ok()).count();
    let periods = match plan.periods.len() {
        0 => String::new(),
        all if all == solved => format!(" in {}", counted(all, "period")),
        all => format!(" in {solved} of {}", counted(all, "period")),
    };
    let covered = plan.windows.iter().map(|[start, end]| end - start).sum();
    format!(
        "{best} total: {}, with {} covering {}{periods}",
        plan.value,
        counted(plan.windows.len(), "window"),
        plan.slots.how_long(covered)
    )
}

/// Why some periods have no answer, if any has none.
pub fn failure<V>(plan: &Plan<V>) -> Option<Failure> {
    let mut failed = plan
        .periods
        .iter()
        .filter_map(|period| Some((period.edges[0], period.value.as_ref().err()?)));
    let (start, why) = failed.next()?;
    let message = format!(
        "no answer in {} of {}. In the one from {}, {}",
        failed.count() + 1,
        counted(plan.periods.len(), "period"),
        plan.slots.when(start),
        with_flags(why.message())
    );
    Some(Failure { status: Status::Infeasible, message })
}

/// Draws the plan if that was asked for, and gives the text to print. Values outside the two
/// `thresholds` are off limits.
pub fn report<V: Serialize>(
    plan: &Plan<V>,
    headline: &str,
    thresholds: [Option<Decimal>; 2],
    read: &Summary,
    input: &SeriesFile,
    output: &Output,
) -> Result<String> {
    let inputs: Vec<&Path> = input.files.iter().map(PathBuf::as_path).collect();
    output.draw(&inputs, || Ok(plot::series(headline, plan, thresholds)))?;
    if output.json {
        return Ok(schedule_json::line(plan, failure(plan), read)? + "\n");
    }
    let windows = if plan.windows.is_empty() { String::new() } else { windows_table(plan) + "\n" };
    let periods = if plan.periods.is_empty() { String::new() } else { periods_table(plan) + "\n" };
    let by_count = plan.values_by_count.as_deref().map_or(String::new(), by_count_table);
    Ok(format!("Read {read}\n\n{windows}{periods}{headline}\n{by_count}"))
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
    let header = [&start, "end", "length", "sum", "mean"];
    if plan.windows.is_sorted() {
        return table(&header, 2, plan.windows.iter().map(row));
    }
    // The activities took another order than the one given.
    let own_number = |index: usize| {
        let period = plan.periods.iter().find(|period| period.windows.contains(&index));
        index - period.map_or(0, |period| period.windows.start) + 1
    };
    let mut order: Vec<usize> = (0..plan.windows.len()).collect();
    order.sort_by_key(|index| plan.windows[*index]);
    let numbered =
        |index: usize| [vec![own_number(index).to_string()], row(&plan.windows[index])].concat();
    table(&[&["activity"], &header[..]].concat(), 3, order.into_iter().map(numbered))
}

fn periods_table<V>(plan: &Plan<V>) -> String {
    let row = |period: &Period| {
        let [from, until] = period.edges.map(|edge| plan.slots.when(edge));
        let value = period.value.as_ref().map_or("infeasible".to_owned(), ToString::to_string);
        vec![from, until, period.windows.len().to_string(), value]
    };
    table(&["period from", "until", "windows", "total"], 2, plan.periods.iter().map(row))
}

fn by_count_table(values: &[Option<Decimal>]) -> String {
    let row = |(count, value): (usize, &Option<Decimal>)| {
        vec![count.to_string(), value.map_or("infeasible".to_owned(), |value| value.to_string())]
    };
    format!("\n{}", table(&["windows", "best total"], 0, values.iter().enumerate().map(row)))
}
