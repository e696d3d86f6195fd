//! Finds the values and the times in one table.

use super::timeline::{TimeColumns, Timeline, doubt_about_order};
use crate::choices::OpenChoices;
use crate::options::{DecimalMark, Options};
use crate::tables::numerals::{is_missing, whole};
use crate::tables::{CellKind, Origin, Table};
use sched_json::support::quoted;
use sched_plan::support::cells::DateOrder;
use sched_plan::support::mention::{COLUMN, TIME_COLUMN};
use sched_plan::support::messages::{Result, bail, ensure, error, note};
use sched_plan::{Error, ErrorKind, Note, Setting};

/// The column with such a name is the example when several hold numbers.
const NAMES_OF_VALUES: [&str; 8] =
    ["price", "preis", "prix", "precio", "prezzo", "lmp", "cost", "value"];

/// One table's column of values.
pub struct Column {
    /// What messages call the file.
    pub file: String,
    pub table: Table,
    pub roles: ColumnRoles,
    pub mark: DecimalMark,
}

/// What a table's columns are to its series.
#[derive(Default)]
pub struct ColumnRoles {
    pub values: usize,
    /// The columns that the times come from.
    pub times: Vec<usize>,
    /// Those, the values, and any other columns of times.
    pub in_use: Vec<usize>,
    /// Whether a number where a time goes is the number of a row, as in a table without times.
    pub has_numbered_rows: bool,
}

/// What [`read`] finds in a table.
pub struct Found {
    pub roles: ColumnRoles,
    pub mark: DecimalMark,
    pub timeline: Option<Timeline>,
}

pub fn read(
    table: &Table,
    options: &Options,
    notes: &mut Vec<Note>,
    open: &mut OpenChoices,
) -> Result<Found> {
    let (roles, times) = match find_roles(table, options, notes, open) {
        Err(why) if has_title_day(table) => (without_title_day(&why, notes), None),
        other => other?,
    };
    let mark = decimal_mark(table, roles.values, open)?;
    let Some(times) = times else { return Ok(Found { roles, mark, timeline: None }) };
    let mut own_notes = Vec::new();
    let mut own_open = OpenChoices::default();
    let timeline =
        read_timeline(table, &times, roles.values, options, &mut own_notes, &mut own_open);
    let failure = timeline.as_ref().err().or(own_open.first());
    match failure {
        // One row needs no time, unless it is joined to others.
        Some(_) if table.len() == 1 => return Ok(Found { roles, mark, timeline: None }),
        Some(why) if has_title_day(table) => {
            return Ok(Found { roles: without_title_day(why, notes), mark, timeline: None });
        }
        None if has_title_day(table) => {
            let day = quoted(table.cell(0, 2));
            notes.push(note!(Assumed, "the day, {day}, was taken from the title"));
        }
        _ => {}
    }
    open.extend(own_open);
    if timeline.as_ref().is_err_and(|why| why.kind() == ErrorKind::Ambiguous) {
        open.extend(table.conditions_needed(&roles.times, &roles.in_use));
    }
    notes.append(&mut own_notes);
    Ok(Found { roles, mark, timeline: Some(timeline?) })
}

fn has_title_day(table: &Table) -> bool {
    table.origin == Origin::Across { has_title_day: true }
}

/// A title is weak evidence, so the rows do without times if those do not work out.
fn without_title_day(why: &Error, notes: &mut Vec<Note>) -> ColumnRoles {
    notes.push(note!(
        LeftOut,
        "the slots have no times, since the day in the title does not settle them: {}",
        why.message().marked()
    ));
    ColumnRoles { has_numbered_rows: true, ..ColumnRoles::default() }
}

fn find_roles(
    table: &Table,
    options: &Options,
    notes: &mut Vec<Note>,
    open: &mut OpenChoices,
) -> Result<(ColumnRoles, Option<TimeColumns>)> {
    let wanted = match &options.column {
        _ if matches!(table.origin, Origin::Across { .. }) => Some(0),
        Some(wanted) => Some(table.choose(COLUMN, wanted, CellKind::Number)?),
        None => None,
    };
    let ignores_times = options.time_column.as_deref() == Some("none");
    let times = match &options.time_column {
        _ if ignores_times => None,
        Some(name) => {
            let column = table.choose(TIME_COLUMN, name, CellKind::Time)?;
            TimeColumns::find(table, Some(column), wanted, notes)?
        }
        None => TimeColumns::find(table, None, wanted, notes)?
            .filter(|times| Some(times.first()) != wanted),
    };
    let mut in_use = times.as_ref().map(TimeColumns::all).unwrap_or_default();
    let values = wanted.map_or_else(|| only_numeric(table, &in_use, open), Ok)?;
    in_use.push(values);
    if times.is_none() {
        notes.extend(doubt_about_index(table));
    }
    if ignores_times {
        notes.extend(doubt_about_order(table, values, options));
    }
    let roles = ColumnRoles {
        values,
        times: times.as_ref().map(TimeColumns::main_columns).unwrap_or_default(),
        in_use,
        has_numbered_rows: times.as_ref().is_none_or(TimeColumns::are_months_or_split_dates),
    };
    Ok((roles, times))
}

/// A warning for rows without times whose keys show that some were dropped or moved.
fn doubt_about_index(table: &Table) -> Option<Note> {
    let index = table.index?;
    let key = |row: usize| table.cell(row, index).parse::<i32>().ok().map(i64::from);
    let leaps = |row: &usize| key(row - 1).zip(key(*row)).is_some_and(|(a, b)| a + 1 != b);
    let row = (1..table.len()).find(leaps)?;
    Some(note!(
        Order,
        "the key {} follows {}, but the rows were read as consecutive slots, in the file's order",
        table.cell(row, index),
        table.cell(row - 1, index)
    ))
}

fn only_numeric(table: &Table, time_columns: &[usize], open: &mut OpenChoices) -> Result<usize> {
    let mut columns = table.numeric_columns();
    columns.retain(|column| !time_columns.contains(column));
    let Some(&last) = columns.last() else {
        let all = table.list(0..table.width());
        bail!(Malformed, "no column holds numbers. The columns are:{all}");
    };
    if columns.len() == 1 {
        return Ok(last);
    }
    refuse_days_by_hours(table, &columns)?;
    let is_named = |column: &usize| table.name_has(*column, &NAMES_OF_VALUES);
    // Columns that number the rows or the series are whole, and tend to come first.
    let has_fractions = |column: &usize| {
        let mut sample = table.column(*column).take(100);
        sample.any(|cell| !is_missing(cell) && whole(cell).is_none())
    };
    let candidates = || columns.iter().copied();
    let example = candidates().find(is_named).or_else(|| candidates().find(has_fractions));
    let example = example.unwrap_or(last);
    let name = table.name_or_number(example);
    let is_enough = table.choose(COLUMN, &name, CellKind::Number) == Ok(example);
    let list = table.list(columns);
    let question =
        error!(Ambiguous, "several columns hold numbers"; "choose one with {COLUMN}:{list}");
    open.ask(question, Setting::Column, &if is_enough { name } else { (example + 1).to_string() });
    Ok(example)
}

/// One column of a table with a day in each row would be the same hour of every day.
fn refuse_days_by_hours(table: &Table, columns: &[usize]) -> Result<()> {
    let parts = match columns.len() {
        24 => "24 hours",
        48 => "48 half hours",
        96 => "96 quarter hours",
        _ => return Ok(()),
    };
    let word = |column: usize| table.name(column).trim_matches(|c: char| c.is_ascii_digit());
    ensure!(
        columns.iter().any(|column| word(*column) != word(columns[0])),
        Ambiguous,
        "each row may be a day of {parts}";
        "if so, begin each row with its date and put the numbers 1 to {} above the columns, or \
         write all values in one column. If each column is a series of its own, choose one with \
         {COLUMN}",
        columns.len()
    );
    Ok(())
}

fn decimal_mark(table: &Table, values: usize, open: &mut OpenChoices) -> Result<DecimalMark> {
    match table.decimal_mark(&[values]) {
        Err(question) if question.kind() == ErrorKind::Ambiguous => {
            // Prices have three decimals more often than they are in the thousands.
            let has_comma = table.column(values).any(|cell| cell.contains(','));
            open.ask(question, Setting::Decimal, if has_comma { "comma" } else { "point" });
            Ok(DecimalMark::Point)
        }
        other => other,
    }
}

fn read_timeline(
    table: &Table,
    times: &TimeColumns,
    values: usize,
    options: &Options,
    notes: &mut Vec<Note>,
    open: &mut OpenChoices,
) -> Result<Timeline> {
    let is_about_order = |why: &Error| {
        why.kind() == ErrorKind::Ambiguous
            && why.message().settings().any(|it| it == Setting::DateOrder)
    };
    match Timeline::read(table, times, values, options, notes) {
        Err(question) if is_about_order(&question) => {
            open.ask(question, Setting::DateOrder, "day-first");
            let options = Options { date_order: Some(DateOrder::DayFirst), ..options.clone() };
            Timeline::read(table, times, values, &options, notes)
        }
        other => other,
    }
}
