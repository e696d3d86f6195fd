//! What the commands on a series share: their preferences, and how they report windows.

use crate::console::{counted, table};
use crate::number::{Decimal, Numbers};
use crate::problem::status::{Infeasible, optimal_line};
use crate::problem::windows::Preferences;
use crate::read::series::{Series, Slots};
use crate::read::time::format_duration;
use anyhow::Result;
use serde::Serialize;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Ties {
    Earliest,
    Latest,
}

#[derive(clap::Args)]
pub struct PreferenceFlags {
    /// Look for the lowest total in place of the highest
    #[arg(long)]
    minimize: bool,
    /// Which of equally good schedules to choose
    #[arg(long, default_value = "earliest")]
    ties: Ties,
}

impl PreferenceFlags {
    pub fn get(&self) -> Preferences {
        Preferences::new(self.minimize, self.ties == Ties::Latest)
    }

    pub fn headline(&self, value: Decimal, windows: &[[usize; 2]], series: &Series) -> String {
        let best = if self.minimize { "Lowest" } else { "Highest" };
        let covered = windows.iter().map(|[start, end]| end - start).sum();
        format!(
            "{best} total: {value}, with {} covering {}",
            counted(windows.len(), "window"),
            length(covered, series)
        )
    }
}

/// Solvers count in slots, so their reasons come with the length of one.
pub fn in_slots(error: anyhow::Error, series: &Series) -> anyhow::Error {
    match (error.downcast_ref::<Infeasible>(), &series.slots) {
        (Some(why), Some(slots)) => Infeasible(format!(
            "{why} (a slot is {}, and slot 0 starts at {})",
            format_duration(slots.length),
            slots.plain(0)
        ))
        .into(),
        (Some(why), None) if series.first_slot > 0 => {
            Infeasible(format!("{why} (counting from slot {} of the file)", series.first_slot))
                .into()
        }
        _ => error,
    }
}

fn length(slots: usize, series: &Series) -> String {
    series.slots.as_ref().map_or_else(
        || counted(slots, "slot"),
        |timed| format_duration(timed.length * slots as i64),
    )
}

#[derive(Serialize)]
struct Line<'a, V> {
    value: V,
    windows: Vec<[usize; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    times: Option<Vec<[String; 2]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    slot_seconds: Option<Decimal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    values_by_count: Option<&'a [Option<Decimal>]>,
}

pub fn json(
    value: impl Serialize,
    windows: &[[usize; 2]],
    series: &Series,
    values_by_count: Option<&[Option<Decimal>]>,
) -> Result<String> {
    let slots = series.slots.as_ref();
    optimal_line(Line {
        value,
        windows: windows.iter().map(|window| window.map(|edge| edge + series.first_slot)).collect(),
        times: slots.map(|slots| {
            windows
                .iter()
                .map(|window| window.map(|edge| slots.clock.iso(slots.instant(edge))))
                .collect()
        }),
        slot_seconds: slots.map(|slots| Decimal::new(slots.length.into(), -3)),
        values_by_count,
    })
}

pub fn text(headline: &str, windows: &[[usize; 2]], series: &Series, values: &Numbers) -> String {
    let row = |&[start, end]: &[usize; 2]| {
        let sum = values.sum(start..end);
        let places = values.places().clamp(1, 5) as usize + 1;
        let mean = sum.filter(|_| end > start).map(|sum| sum.to_f64() / (end - start) as f64);
        let mean = mean.map(|mean| {
            if mean.abs() < 1e15 { format!("{mean:.places$}") } else { format!("{mean:.6e}") }
        });
        let [sum, mean] = [sum.map(|sum| sum.to_string()), mean]
            .map(|number| number.unwrap_or_else(|| "-".to_owned()));
        vec![series.when(start), series.when(end), length(end - start, series), sum, mean]
    };
    let start = format!("start{}", series.slots.as_ref().map_or(String::new(), Slots::zone_note));
    let rows = if windows.is_empty() {
        String::new()
    } else {
        table(&[&start, "end", "length", "sum", "mean"], 2, windows.iter().map(row)) + "\n"
    };
    format!("{rows}{headline}\n")
}
