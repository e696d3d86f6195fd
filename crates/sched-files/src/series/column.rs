//! Finds the values and the times in one table.

use crate::options::Options;
use crate::series::timeline::{TimeColumns, Timeline, doubt_about_order};
use crate::tables::numerals::is_missing;
use crate::tables::{CellKind, Origin, Table};
use sched_json::support::quoted;
use sched_plan::Note;
use sched_plan::support::mention::{COLUMN, TIME_COLUMN, TIMEZONE};
use sched_plan::support::{Result, bail, note};

/// One table's column of values.
pub struct Column {
    /// What messages call the file.
    pub file: String,
    pub table: Table,
    pub values: usize,
    /// All the columns with times in them.
    pub time_columns: Vec<usize>,
    /// Whether a number where a time goes is the number of a row, as in a table without times.
    pub has_numbered_rows: bool,
}

/// What [`read`] finds in a table.
pub struct Found {
    values: usize,
    time_columns: Vec<usize>,
    has_numbered_rows: bool,
    pub timeline: Option<Timeline>,
}

impl Found {
    pub fn in_table(self, file: String, table: Table) -> (Column, Option<Timeline>) {
        let Self { values, time_columns, has_numbered_rows, timeline } = self;
        (Column { file, table, values, time_columns, has_numbered_rows }, timeline)
    }
}

pub fn read(table: &Table, options: &Options, notes: &mut Vec<Note>) -> Result<Found> {
    let Origin::Across { has_title_day: true } = table.origin else {
        return read_strictly(table, options, notes);
    };
    // A title is weak evidence, so the rows do without times if those do not work out.
    let mut own_notes = Vec::new();
    match read_strictly(table, options, &mut own_notes) {
        Ok(found) => {
            notes.extend(found.timeline.as_ref().map(|_| {
                note!(Assumed, "the day, {}, was taken from the title", quoted(table.cell(0, 2)))
            }));
            notes.append(&mut own_notes);
            Ok(found)
        }
        Err(why) => {
            notes.push(note!(
                LeftOut,
                "the slots have no times, since the day in the title does not settle them: {}",
                why.message().marked()
            ));
            Ok(Found {
                values: 0,
                time_columns: Vec::new(),
                has_numbered_rows: true,
                timeline: None,
            })
        }
    }
}

fn read_strictly(table: &Table, options: &Options, notes: &mut Vec<Note>) -> Result<Found> {
    let wanted = match &options.column {
        _ if matches!(table.origin, Origin::Across { .. }) => Some(0),
        Some(wanted) => Some(table.choose(COLUMN, wanted, CellKind::Number)?),
        None => None,
    };
    let ignores_times = options.time_column.as_deref() == Some("none");
    let times = match &options.time_column {
        _ if ignores_times => None,
        Some(name) => TimeColumns::find(
            table,
            Some(table.choose(TIME_COLUMN, name, CellKind::Time)?),
            wanted,
            notes,
        )?,
        None => TimeColumns::find(table, None, wanted, notes)?
            .filter(|times| Some(times.first()) != wanted),
    };
    let time_columns = times.as_ref().map(TimeColumns::all).unwrap_or_default();
    let values = wanted.map_or_else(|| only_numeric(table, &time_columns), Ok)?;
    if ignores_times {
        notes.extend(doubt_about_order(table, values, options));
    }
    let timeline =
        times.as_ref().map(|times| Timeline::read(table, times, options, notes)).transpose();
    // One row needs no time, unless it is joined to others.
    let timeline = timeline.or_else(|why| if table.len() == 1 { Ok(None) } else { Err(why) })?;
    if let Some(timeline) = &timeline
        && let Some(row) = (0..table.len())
            .find(|row| timeline.starts[*row].is_none() && !is_missing(table.cell(*row, values)))
    {
        bail!(
            Malformed,
            "{} does not exist, since the clocks skip it; name the file's zone or fixed \
             offset with {TIMEZONE}",
            table.about(row, timeline.columns[0])
        );
    }
    Ok(Found {
        values,
        time_columns,
        has_numbered_rows: times.is_none_or(|times| times.are_months_or_split_dates()),
        timeline,
    })
}

fn only_numeric(table: &Table, time_columns: &[usize]) -> Result<usize> {
    let mut columns = table.numeric_columns();
    columns.retain(|column| !time_columns.contains(column));
    match columns[..] {
        [column] => Ok(column),
        [] => bail!(
            Malformed,
            "no column holds numbers. The columns are:{}",
            table.list(0..table.width())
        ),
        _ => bail!(
            Ambiguous,
            "several columns hold numbers; choose one with {COLUMN}:{}",
            table.list(columns)
        ),
    }
}
