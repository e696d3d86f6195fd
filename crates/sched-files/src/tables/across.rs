//! Tables whose times run across the top, with a label at the start of each row.
//!
//! They are laid out again with a row for each time. If the labels are dates, the rows follow each
//! other. Otherwise each is a series of its own, and the choice of column picks one.

use super::cells::{Cell, CellKind, Cells};
use super::numerals::{PeriodNumber, any_epoch_millis};
use super::table::{Origin, Table};
use crate::capacity::admit_columns;
use crate::choices::OpenChoices;
use sched_json::support::quoted;
use sched_plan::Setting;
use sched_plan::support::cells::Stamp;
use sched_plan::support::mention::COLUMN;
use sched_plan::support::messages::{Result, ensure, error};
use sched_plan::support::time::{DAY, Wall};
use std::borrow::Cow;
use std::ops::Range;

/// How far down the row of times may stand.
const MOST_TITLES: usize = 30;
const FEWEST_TIMES: usize = 3;
/// Records with fewer numbered fields are likelier a few series than a day, which may have 23 hours.
const FEWEST_FIELDS_OF_A_DAY: usize = 23;
const MOST_LISTED: usize = 40;

/// The row of times across the top.
struct TopRow<'a> {
    cells: &'a Cells,
    row: usize,
    columns: Range<usize>,
    /// Whether it numbers hours or periods, and has no times.
    is_numbered: bool,
}

/// A heading such as "H1" or "HE 1" without its word. Any other cell stays as it is.
fn without_hour_word(cell: &str) -> &str {
    let (word, number) = cell.split_at(cell.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
    let is_hour = ["h", "he", "hr", "hour"]
        .iter()
        .any(|name| word.trim_end_matches([' ', '_']).eq_ignore_ascii_case(name));
    if is_hour { number } else { cell }
}

/// Which quarter of the day a heading such as "H2Q1" is, from 1.
fn quarter_of_day(cell: &str) -> Option<u32> {
    let (hour, quarter) = without_hour_word(cell).split_once(['Q', 'q'])?;
    let hour: u32 = hour.trim_end_matches([' ', '_']).parse().ok()?;
    let quarter: u32 = quarter.parse().ok()?;
    ((1..=25).contains(&hour) && (1..=4).contains(&quarter)).then(|| 4 * (hour - 1) + quarter)
}

/// A heading as a time or as the number of a period.
fn heading(cell: &str) -> Cow<'_, str> {
    quarter_of_day(cell).map_or(without_hour_word(cell).into(), |number| number.to_string().into())
}

fn heading_kind(cell: &str) -> CellKind {
    let heading = heading(cell);
    if PeriodNumber::parse(&heading).is_some() { CellKind::Number } else { CellKind::of(&heading) }
}

fn is_date(cell: &str) -> bool {
    CellKind::of(cell) == CellKind::Time
        && Stamp::parse(cell).is_some_and(|stamp| stamp.day.is_some() && stamp.time().is_none())
}

impl<'a> TopRow<'a> {
    /// The first row with a few numbers or times, if it has times that follow each other.
    fn find(cells: &'a Cells) -> Option<Self> {
        let has_headings = |row: &usize| {
            let mut headings = cells.row(*row).skip(1).filter(|it| heading_kind(it).is_data());
            headings.nth(FEWEST_TIMES - 1).is_some()
        };
        let row = (0..cells.rows().min(MOST_TITLES)).find(has_headings)?;
        if CellKind::of(cells.get(row, 0)).is_data() {
            return None;
        }
        let kind_at = |column: usize| heading_kind(cells.get(row, column));
        let len = cells.used_len(row);
        let start = (1..len).find(|column| kind_at(*column).is_data())?;
        let kind = kind_at(start);
        // Summaries such as a mean may follow the times.
        let end = (start..len).find(|column| kind_at(*column) != kind).unwrap_or(len);
        let top = Self { cells, row, columns: start..end, is_numbered: kind == CellKind::Number };
        Some(top).filter(|top| end - start >= FEWEST_TIMES && (!top.is_numbered || top.counts()))
    }

    fn heading(&self, column: usize) -> Cow<'a, str> {
        heading(self.cells.get(self.row, column))
    }

    fn period(&self, column: usize) -> Option<PeriodNumber> {
        PeriodNumber::parse(&self.heading(column))
    }

    /// Whether a column is for the hour that the clocks repeat, as 3B is after 3 or 3A.
    fn is_repeat(&self, column: usize) -> bool {
        let pair = self.period(column - 1).zip(self.period(column));
        pair.is_some_and(|(before, own)| before.number == own.number && before < own)
    }

    /// Whether the headings count up from 0 or 1.
    fn counts(&self) -> bool {
        let columns = self.columns.clone().filter(|column| !self.is_repeat(*column));
        let numbers = columns.map(|column| self.period(column).map(|period| period.number));
        [0, 1].into_iter().any(|first| (first..).zip(numbers.clone()).all(|(a, b)| Some(a) == b))
    }

    /// Whether a row below has a label, and numbers under the times.
    fn has_values(&self, row: usize) -> bool {
        let kind_at = |column: usize| CellKind::of(self.cells.get(row, column));
        let mut filled = self.columns.start..self.columns.end.min(self.cells.row_len(row));
        matches!(kind_at(0), CellKind::Text | CellKind::Time)
            && filled.any(|column| kind_at(column) == CellKind::Number)
            && kind_at(self.columns.start) != CellKind::Time
    }

    fn label(&self, row: usize) -> String {
        let words = self.cells.row(row).take(self.columns.start).filter(|cell| !cell.is_empty());
        words.collect::<Vec<&str>>().join(" ")
    }

    fn list(&self, rows: &[usize]) -> String {
        let line = |row: &usize| format!("\n  {}", quoted(&self.label(*row)));
        rows.iter().take(MOST_LISTED).map(line).collect()
    }

    /// Whether `wanted`, which is in lower case, is a number or a part of a heading.
    fn names_a_column(&self, wanted: &str) -> bool {
        let header = self.row.saturating_sub(usize::from(self.is_numbered))..=self.row;
        let mut names = header
            .filter(|row| self.cells.used_len(*row) >= self.columns.end)
            .flat_map(|row| self.cells.row(row));
        wanted.parse::<usize>().is_ok() || names.any(|name| name.to_lowercase().contains(wanted))
    }

    /// Those of `rows` that have `wanted` as their label, or failing that in it.
    fn rows_named(&self, rows: &[usize], wanted: &str) -> Result<Vec<usize>> {
        let matching = |matches: &dyn Fn(String) -> bool| -> Vec<usize> {
            rows.iter().copied().filter(|row| matches(self.label(*row).to_lowercase())).collect()
        };
        let mut found = matching(&|label| label == wanted);
        if found.is_empty() {
            found = matching(&|label| label.contains(wanted));
        }
        ensure!(
            !found.is_empty(),
            Invalid,
            "the times run across the top, and {COLUMN} {} matches no row. The rows are:{}",
            quoted(wanted),
            self.list(rows)
        );
        Ok(found)
    }

    /// The one date that has a cell to itself in the title, if the headings have none.
    fn title_day(&self) -> Option<&'a str> {
        let first = Stamp::parse(self.cells.get(self.row, self.columns.start));
        let needs_day = self.is_numbered || first.is_some_and(|stamp| stamp.day.is_none());
        let mut dates = (0..self.row).flat_map(|row| self.cells.row(row)).filter(|it| is_date(it));
        dates.next().filter(|_| needs_day && dates.next().is_none())
    }

    /// A name for the column of times, which says how long a numbered period is.
    fn time_name(&self) -> &'a str {
        match self.columns.len() {
            _ if !self.is_numbered => self.cells.get(self.row, 0),
            _ if quarter_of_day(self.cells.get(self.row, self.columns.start)).is_some() => {
                "quarter"
            }
            ..=25 => "hour",
            _ => "period",
        }
    }

    /// A table with a value, a time and a day in each row.
    fn turn(&self, rows: &[usize], has_dates: bool) -> Result<Table> {
        let cells = self.cells;
        let title_day = self.title_day();
        let has_times = has_dates || title_day.is_some() || !self.is_numbered;
        let mut long = Cells::new(&cells.limits);
        for &row in rows {
            let day = if has_dates { Some(cells.get(row, 0)) } else { title_day };
            for column in self.columns.clone() {
                let value = cells.cell(row, column);
                // Only the longest days fill the last numbered columns, or that of a repeated hour.
                let is_unused = value.text.is_empty()
                    && self.is_numbered
                    && (has_dates && column >= cells.used_len(row) || self.is_repeat(column));
                if !is_unused {
                    let time = has_times.then(|| self.heading(column));
                    let when = time.as_deref().into_iter().chain(day).map(Cell::from);
                    long.push_row(cells.line(row), [value].into_iter().chain(when))?;
                }
            }
        }
        let value_name = if has_dates { String::new() } else { self.label(rows[0]) };
        let names = vec![value_name, self.time_name().to_owned(), "day".to_owned()];
        let origin = Origin::Across { has_title_day: !has_dates && title_day.is_some() };
        Table::of_all_rows(long, names, origin)
    }
}

/// `None` if the times do not run across, or if `wanted` names a column.
pub(super) fn lay_out(
    cells: &Cells,
    wanted: Option<&str>,
    open: &mut OpenChoices,
) -> Result<Option<Table>> {
    let Some(top) = (cells.rows() > 1).then(|| TopRow::find(cells)).flatten() else {
        return Ok(None);
    };
    admit_columns(top.columns.len())?;
    let wanted = wanted.map(|wanted| wanted.trim().to_lowercase());
    let mut rows: Vec<usize> =
        (top.row + 1..cells.rows()).filter(|it| top.has_values(*it)).collect();
    if rows.is_empty() || wanted.as_ref().is_some_and(|wanted| top.names_a_column(wanted)) {
        return Ok(None);
    }
    if let Some(wanted) = &wanted {
        rows = top.rows_named(&rows, wanted)?;
    }
    let has_dates = rows.iter().all(|row| is_date(cells.get(*row, 0)));
    if !has_dates && rows.len() > 1 {
        let question = error!(
            Ambiguous,
            "the times run across the top";
            "choose one row with {COLUMN}:{}", top.list(&rows)
        );
        open.ask(question, Setting::Column, &top.label(rows[0]));
        rows.truncate(1);
    }
    top.turn(&rows, has_dates).map(Some)
}

/// A date alone, for a cell that is a date or its midnight. Data frames have no other kind of date.
fn as_date(cell: &str) -> Option<String> {
    if let Some(wall) = any_epoch_millis(cell).map(Wall::from_millis) {
        return wall.is_multiple_of(DAY).then(|| wall.civil().date().to_string());
    }
    let date = cell.split_once('T').map_or(cell, |(date, _)| date);
    (Stamp::parse(cell)?.time_or_midnight().is_zero() && is_date(date)).then(|| date.to_owned())
}

/// As [`lay_out`], for records that each have a date, and a field for each time of that day.
pub(super) fn lay_out_records(
    records: &Table,
    wanted: Option<&str>,
    open: &mut OpenChoices,
) -> Result<Option<Table>> {
    let (times, others): (Vec<usize>, Vec<usize>) =
        (0..records.width()).partition(|column| heading_kind(records.name(*column)).is_data());
    if times.len() < FEWEST_FIELDS_OF_A_DAY {
        return Ok(None);
    }
    let dates_in = |column: usize| records.column(column).map(as_date).collect::<Option<Vec<_>>>();
    let Some(dates) = others.into_iter().find_map(dates_in) else { return Ok(None) };
    let mut cells = Cells::new(&records.cells.limits);
    cells.push_row(0, [""].into_iter().chain(times.iter().map(|column| records.name(*column))))?;
    for (row, date) in dates.iter().enumerate() {
        // A short day has nulls where a sheet has empty cells.
        let value = |column: &usize| match records.own_cell(row, *column) {
            Cell { text: "null", .. } => "".into(),
            cell => cell,
        };
        let line = records.cells.line(records.rows[row] as usize);
        cells.push_row(line, [date.as_str().into()].into_iter().chain(times.iter().map(value)))?;
    }
    let days = lay_out(&cells, wanted, open)?;
    Ok(days.map(|days| Table {
        list: records.list.clone(),
        given_mark: records.given_mark,
        ..days
    }))
}
