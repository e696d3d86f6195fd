//! Tables whose times run across the top, with a label at the start of each row.
//!
//! They are laid out again with a row for each time. If the labels are dates, the rows follow each
//! other. Otherwise each is a series of its own, and the choice of column picks one.

use super::cells::{CellKind, Cells};
use super::table::{Origin, Table};
use sched_json::support::quoted;
use sched_plan::Limits;
use sched_plan::support::mention::COLUMN;
use sched_plan::support::{Result, Stamp, ensure};
use std::ops::Range;

/// How far down the row of times may stand.
const MOST_TITLES: usize = 30;
const FEWEST_TIMES: usize = 3;

/// The row across the top.
struct Axis {
    row: usize,
    columns: Range<usize>,
    /// Whether it numbers hours or periods, and has no times.
    is_numbered: bool,
}

/// The number of an hour such as "H1" or "HE 1". Any other cell stays as it is.
fn bare(cell: &str) -> &str {
    let (word, number) = cell.split_at(cell.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
    let is_hour = ["h", "he", "hr", "hour"]
        .iter()
        .any(|name| word.trim_end_matches([' ', '_']).eq_ignore_ascii_case(name));
    if is_hour { number } else { cell }
}

fn kind_of(cell: &str) -> CellKind {
    CellKind::of(bare(cell))
}

impl Axis {
    fn at(cells: &Cells, row: usize) -> Option<Self> {
        let end = cells.used_len(row);
        let start = (1..end).find(|column| kind_of(cells.get(row, *column)).is_data())?;
        let kind = kind_of(cells.get(row, start));
        // Summaries such as a mean may follow the times.
        let end =
            (start..end).find(|column| kind_of(cells.get(row, *column)) != kind).unwrap_or(end);
        let counts_from = |first: usize| {
            (first..)
                .zip(start..end)
                .all(|(count, column)| bare(cells.get(row, column)).parse() == Ok(count))
        };
        let is_numbered = kind == CellKind::Number;
        let is_axis = end - start >= FEWEST_TIMES
            && !CellKind::of(cells.get(row, 0)).is_data()
            && (!is_numbered || counts_from(0) || counts_from(1));
        is_axis.then_some(Self { row, columns: start..end, is_numbered })
    }

    /// Whether a row below has a label, and numbers under the times.
    fn has_values(&self, cells: &Cells, row: usize) -> bool {
        let mut kinds = self.columns.clone().map(|column| CellKind::of(cells.get(row, column)));
        matches!(CellKind::of(cells.get(row, 0)), CellKind::Text | CellKind::Time)
            && kinds.any(|kind| kind == CellKind::Number)
            && CellKind::of(cells.get(row, self.columns.start)) != CellKind::Time
    }

    fn label(&self, cells: &Cells, row: usize) -> String {
        cells
            .row(row)
            .take(self.columns.start)
            .filter(|cell| !cell.is_empty())
            .collect::<Vec<&str>>()
            .join(" ")
    }
}

fn is_date(cell: &str) -> bool {
    CellKind::of(cell) == CellKind::Time
        && Stamp::parse(cell).is_some_and(|stamp| stamp.day.is_some() && stamp.time.is_none())
}

/// `None` if the times do not run across, or if `wanted` names a column.
pub(super) fn lay_out(
    cells: &Cells,
    wanted: Option<&str>,
    limits: &Limits,
) -> Result<Option<Table>> {
    let has_numbers = |row: &usize| {
        cells
            .row(*row)
            .skip(1)
            .filter(|cell| kind_of(cell).is_data())
            .nth(FEWEST_TIMES - 1)
            .is_some()
    };
    let Some(axis) =
        (0..cells.rows().min(MOST_TITLES)).find(has_numbers).and_then(|row| Axis::at(cells, row))
    else {
        return Ok(None);
    };
    let lower = wanted.map(|wanted| wanted.trim().to_lowercase());
    let names_a_column = |lower: &String| {
        let header = axis.row.saturating_sub(usize::from(axis.is_numbered))..=axis.row;
        let mut names = header
            .filter(|row| cells.used_len(*row) >= axis.columns.end)
            .flat_map(|row| cells.row(row));
        lower.parse::<usize>().is_ok() || names.any(|name| name.to_lowercase().contains(lower))
    };
    let mut rows: Vec<usize> =
        (axis.row + 1..cells.rows()).filter(|row| axis.has_values(cells, *row)).collect();
    if rows.is_empty() || lower.as_ref().is_some_and(names_a_column) {
        return Ok(None);
    }
    let list = |rows: &[usize]| {
        rows.iter()
            .take(40)
            .map(|row| format!("\n  {}", quoted(&axis.label(cells, *row))))
            .collect::<String>()
    };
    if let Some(lower) = &lower {
        let matching = |matches: &dyn Fn(String) -> bool| {
            rows.iter()
                .copied()
                .filter(|row| matches(axis.label(cells, *row).to_lowercase()))
                .collect::<Vec<usize>>()
        };
        let found = Some(matching(&|label| label == *lower))
            .filter(|found| !found.is_empty())
            .unwrap_or_else(|| matching(&|label| label.contains(lower)));
        ensure!(
            !found.is_empty(),
            Invalid,
            "the times run across the top, and {COLUMN} {} matches no row. The rows are:{}",
            quoted(lower),
            list(&rows)
        );
        rows = found;
    }
    let has_dates = rows.iter().all(|row| is_date(cells.get(*row, 0)));
    ensure!(
        has_dates || rows.len() == 1,
        Ambiguous,
        "the times run across the top; choose one row with {COLUMN}:{}",
        list(&rows)
    );
    // A date with a cell to itself in the title is the day of the data.
    let mut in_title = (0..axis.row).flat_map(|row| cells.row(row)).filter(|cell| is_date(cell));
    let needs_day = axis.is_numbered
        || Stamp::parse(cells.get(axis.row, axis.columns.start))
            .is_some_and(|stamp| stamp.day.is_none());
    let title_day = in_title.next().filter(|_| needs_day && in_title.next().is_none());
    let has_times = has_dates || title_day.is_some() || !axis.is_numbered;
    let mut long = Cells::default();
    for &row in &rows {
        let day = if has_dates { Some(cells.get(row, 0)) } else { title_day };
        // Only the longest days fill the last numbered columns.
        let end = if has_dates && axis.is_numbered {
            axis.columns.end.min(cells.used_len(row))
        } else {
            axis.columns.end
        };
        for column in axis.columns.start..end {
            let time = has_times.then(|| bare(cells.get(axis.row, column)));
            long.push_row(
                cells.line(row),
                [cells.get(row, column)].into_iter().chain(time).chain(day),
            )?;
        }
        long.admit(limits)?;
    }
    let value = if has_dates { String::new() } else { axis.label(cells, rows[0]) };
    let time = match axis.is_numbered {
        true if axis.columns.len() <= 25 => "hour",
        true => "period",
        false => cells.get(axis.row, 0),
    };
    let origin = Origin::Across { has_title_day: !has_dates && title_day.is_some() };
    Ok(Some(Table::of_all_rows(long, vec![value, time.to_owned(), "day".to_owned()], origin)))
}
