//! How the commands on a series report their windows.

use super::read_json;
use crate::console::{table, warn_of};
use crate::flags::Output;
use crate::plot;
use anyhow::Result;
use sched_files::series::Summary;
use sched_json::support::counted;
use sched_plan::support::door::PlanLine;
use sched_plan::support::messages::as_flag;
use sched_plan::{AtPower, Decimal, Error, Period, Plan};
use serde::Serialize;
use std::path::Path;

/// A number with more digits than this is rounded for people. JSON keeps them all.
const MOST_DIGITS: usize = 10;

/// Warns of the notes that come with a plan, or with its error.
pub fn warning_of_notes<V>(answer: Result<Plan<V>, Error>) -> Result<Plan<V>, Error> {
    answer.inspect(|plan| warn_of(&plan.notes)).inspect_err(warn_of_failure)
}

pub fn warn_of_failure(why: &Error) {
    warn_of(why.notes());
}

/// An amount of money or energy for a person: as it is, or else to seven digits and at least cents.
pub fn sensible(amount: Decimal) -> String {
    let text = amount.to_string();
    let digits =
        text.trim_start_matches(['-', '0', '.']).bytes().filter(u8::is_ascii_digit).count();
    if digits <= MOST_DIGITS || amount.places() <= 2 {
        return text;
    }
    let float = amount.to_f64();
    let rounded = if float.abs() < 1e5 { format!("{float:.6e}") } else { format!("{float:.2}") };
    Decimal::parse(&rounded).map_or(text, |rounded| rounded.to_string())
}

pub fn headline(plan: &Plan, minimize: bool) -> String {
    let best = if minimize { "Lowest" } else { "Highest" };
    let solved = plan.periods.iter().filter(|period| period.value.is_ok()).count();
    let periods = match plan.periods.len() {
        0 => String::new(),
        all if all == solved => format!(" in {}", counted(all, "period")),
        all => format!(" in {solved} of {}", counted(all, "period")),
    };
    let covered = plan.windows.iter().map(|[start, end]| end - start).sum();
    let energy =
        plan.energy.map_or(String::new(), |it| format!(" and an energy of {}", sensible(it)));
    format!(
        "{best} total: {}, with {} covering {}{energy}{periods}",
        sensible(plan.value),
        counted(plan.windows.len(), "window"),
        plan.slots.how_long(covered)
    )
}

/// What a command adds to the report on its plan.
pub struct Report<'a> {
    pub headline: String,
    /// Values below the first, or above the second, are off limits.
    pub thresholds: [Option<Decimal>; 2],
    pub inputs: Vec<&'a Path>,
}

impl Report<'_> {
    /// Draws the plan if that was asked for, and gives the text to print.
    pub fn write<V: Serialize>(
        &self,
        plan: &Plan<V>,
        read: &Summary,
        output: &Output,
    ) -> Result<String> {
        let Self { headline, thresholds, inputs } = self;
        output.draw(inputs, || Ok(plot::series(headline, plan, *thresholds)))?;
        if output.json {
            return Ok(read_json::line(PlanLine::new(plan, as_flag), read)?);
        }
        let periods =
            if plan.periods.is_empty() { String::new() } else { periods_table(plan) + "\n" };
        let by_count = plan.values_by_count.as_deref().map_or(String::new(), by_count_table);
        Ok(format!("Read {read}\n\n{}{periods}{headline}\n{by_count}", windows_table(plan)))
    }
}

/// With a blank line after it; nothing if there are no windows.
pub fn windows_table<V>(plan: &Plan<V>) -> String {
    if plan.windows.is_empty() {
        return String::new();
    }
    let (slots, values) = (&plan.slots, &plan.slots.values);
    let start = slots.offset().map_or("start".to_owned(), |offset| format!("start (UTC{offset})"));
    let places = values.places().clamp(1, 5) as usize + 1;
    if plan.energy.is_some() {
        let row = |stretch: &AtPower| {
            let [start, end] = stretch.edges;
            let amounts = [stretch.power, stretch.energy, stretch.value].map(sensible);
            let times = [slots.when(start), slots.when(end), slots.how_long(end - start)];
            times
                .into_iter()
                .chain(amounts)
                .chain([format!("{:.places$}", stretch.mean_price().to_f64())])
                .collect()
        };
        let header = [&start, "end", "length", "power", "energy", "sum", "mean"];
        return table(&header, 2, plan.powers.iter().map(row)) + "\n";
    }
    let row = |index: usize| {
        let [start, end] = plan.windows[index];
        let sum = plan.window_total(index);
        let mean = values
            .sum(start..end)
            .filter(|_| end > start)
            .map(|sum| sum.to_f64() / (end - start) as f64);
        let mean = mean.map(|mean| {
            if mean.abs() < 1e15 { format!("{mean:.places$}") } else { format!("{mean:.6e}") }
        });
        let [sum, mean] =
            [sum.map(sensible), mean].map(|number| number.unwrap_or_else(|| "-".to_owned()));
        vec![slots.when(start), slots.when(end), slots.how_long(end - start), sum, mean]
    };
    let header = [&start, "end", "length", "sum", "mean"];
    if plan.windows.is_sorted() {
        return table(&header, 2, (0..plan.windows.len()).map(row)) + "\n";
    }
    // The activities took another order than the one given.
    let own_number = |index: usize| {
        let period = plan.periods.iter().find(|period| period.windows.contains(&index));
        index - period.map_or(0, |period| period.windows.start) + 1
    };
    let mut order: Vec<usize> = (0..plan.windows.len()).collect();
    order.sort_by_key(|index| plan.windows[*index]);
    let numbered = |index: usize| [vec![own_number(index).to_string()], row(index)].concat();
    table(&[&["activity"], &header[..]].concat(), 3, order.into_iter().map(numbered)) + "\n"
}

fn periods_table<V>(plan: &Plan<V>) -> String {
    let row = |period: &Period| {
        let [from, until] = period.edges.map(|edge| plan.slots.when(edge));
        let value = period.value.as_ref().map_or("infeasible".to_owned(), |value| sensible(*value));
        vec![from, until, period.windows.len().to_string(), value]
    };
    table(&["period from", "until", "windows", "total"], 2, plan.periods.iter().map(row))
}

fn by_count_table(values: &[Option<Decimal>]) -> String {
    let row = |(count, value): (usize, &Option<Decimal>)| {
        vec![count.to_string(), value.map_or("infeasible".to_owned(), sensible)]
    };
    format!("\n{}", table(&["windows", "best total"], 0, values.iter().enumerate().map(row)))
}
