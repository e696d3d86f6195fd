//! One column of a file as a series of equal slots.

mod slots;

pub use slots::Slots;

use super::spelling::is_missing;
use super::table::{Format, Kind, Layout, Table};
use super::time::{TimeColumns, TimeFormat, Timeline};
use crate::console::{counted, warn};
use crate::limits::Limits;
use crate::number::Numbers;
use anyhow::{Context, Result, bail, ensure};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct SeriesFile {
    /// CSV, TSV, JSON or a list of numbers; - for standard input
    pub file: PathBuf,
    /// The column of values: its number from 1, its name, or a unique part of that
    #[arg(long)]
    column: Option<String>,
    /// The column of start times, or none to count slots only
    #[arg(long, value_name = "COLUMN")]
    time_column: Option<String>,
    /// Use the slots from this date, time or slot number on
    #[arg(long, value_name = "WHEN")]
    from: Option<String>,
    /// Use the slots before this date, time or slot number; a date is its midnight
    #[arg(long, value_name = "WHEN")]
    until: Option<String>,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    time_format: TimeFormat,
}

/// Where a series stands in its file and in time.
pub struct Series {
    /// The column's name, which may be empty.
    pub name: String,
    pub len: usize,
    /// `None` if the file has no times.
    pub slots: Option<Slots>,
    /// Without times, the number of the first slot in the file.
    pub first_slot: usize,
}

impl SeriesFile {
    pub fn read(&self, limits: &Limits) -> Result<(Series, Numbers)> {
        self.try_read(limits).with_context(|| super::source::name(&self.file))
    }

    fn try_read(&self, limits: &Limits) -> Result<(Series, Numbers)> {
        let table = Table::read(&self.file, &self.format, Layout::Series, limits)?;
        let wanted = self
            .column
            .as_ref()
            .map(|wanted| table.choose("--column", wanted, Kind::Number))
            .transpose()?;
        let times = match self.time_column.as_deref() {
            Some("none") => None,
            Some(wanted) => {
                TimeColumns::find(&table, Some(table.choose("--time-column", wanted, Kind::Time)?))?
            }
            None => TimeColumns::find(&table, None)?.filter(|times| Some(times.main) != wanted),
        };
        let column = wanted.map_or_else(|| only_numeric(&table, times.as_ref()), Ok)?;
        let mut series =
            Series { name: table.name(column).to_owned(), len: 0, slots: None, first_slot: 0 };
        let (from, until) = (self.from.as_deref(), self.until.as_deref());
        let reader = table.numbers(&[column])?;
        let mut values = Numbers::default();
        let mut holes = 0;
        if let Some(times) = times.filter(|_| table.len() > 1) {
            let Timeline { instants, clock } =
                Timeline::read(&table, &times, &self.time_format, true)?;
            if let Some(row) = (0..table.len())
                .find(|row| instants[*row].is_none() && !is_missing(table.cell(*row, column)))
            {
                bail!(
                    "{} does not exist, since the clocks skip it; name the file's zone or fixed offset with --timezone",
                    table.about(row, times.main)
                );
            }
            let (slots, rows) = slots::arrange(&table, instants, clock, (from, until), limits)?;
            for (slot, row) in rows {
                holes += slot - values.len();
                (values.len()..slot).for_each(|_| values.push(None));
                values.push(reader.get(row, column)?);
            }
            series.slots = Some(slots);
        } else {
            let number = |flag: &str, text: &str| {
                text.parse::<usize>().ok().with_context(|| {
                    format!("the file has no times, so {flag} takes a slot number")
                })
            };
            series.first_slot = from.map_or(Ok(0), |from| number("--from", from))?;
            let end =
                until.map_or(Ok(usize::MAX), |until| number("--until", until))?.min(table.len());
            ensure!(
                series.first_slot < end,
                "--from and --until leave none of the {}",
                counted(table.len(), "slot")
            );
            (series.first_slot..end)
                .try_for_each(|row| reader.get(row, column).map(|value| values.push(value)))?;
            if let Some(line) = table.first_blank {
                warn(format!(
                    "skipped rows without data, the first on line {line}; write - for a slot whose value is missing"
                ));
            }
        }
        series.len = values.len();
        series.report_blocked(&values, holes);
        Ok((series, values))
    }
}

fn only_numeric(table: &Table, times: Option<&TimeColumns>) -> Result<usize> {
    let mut columns = table.numeric_columns();
    columns.retain(|column| times.is_none_or(|times| !times.numeric.contains(column)));
    match columns[..] {
        [column] => Ok(column),
        [] => bail!("no column holds numbers. The columns are:{}", table.list(0..table.width())),
        _ => {
            bail!("several columns hold numbers; choose one with --column:{}", table.list(columns))
        }
    }
}

impl Series {
    /// The start of a slot, for a person.
    pub fn when(&self, slot: usize) -> String {
        self.slots
            .as_ref()
            .map_or_else(|| (self.first_slot + slot).to_string(), |slots| slots.plain(slot))
    }

    fn report_blocked(&self, values: &Numbers, holes: usize) {
        let Some((missing, first)) = values.missing().zip(values.first_missing()) else { return };
        let blocked = missing.iter().filter(|missing| **missing).count();
        let causes = [(blocked - holes, "with no value"), (holes, "with no row")];
        let causes: Vec<String> = causes
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, cause)| format!("{count} {cause}"))
            .collect();
        let advice = match &self.slots {
            Some(slots) if holes > 0 && slots.is_daily() => "; --time-column none closes the holes",
            Some(slots) if holes > 0 && !slots.clock.has_zone() => {
                "; if a hole is a clock change, --timezone closes it"
            }
            _ => "",
        };
        let place = if self.slots.is_some() { "" } else { "slot " };
        warn(format!(
            "{} blocked ({}), the first at {place}{}{advice}",
            counted(blocked, "slot"),
            causes.join(", "),
            self.when(first)
        ));
    }
}
