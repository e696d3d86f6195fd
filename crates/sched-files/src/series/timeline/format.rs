//! How a column writes its times: as text, as months or as plain numbers.

use super::words;
use crate::tables::numerals::{EPOCH_DIGITS, epoch_millis, past_24_hours};
use crate::tables::{CellKind, Table};
use sched_plan::support::cells::Stamp;
use sched_plan::support::time::{DAY, Duration, SECOND, Wall};

/// Spreadsheets count days from 30 December 1899, which is so many before 1970.
const SERIAL_DAYS: f64 = 25_569.0;

/// How a column writes its times.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TimeFormat {
    Text,
    /// As in 2026-01 or Jan 2026.
    Month,
    /// Since 1970, with so many digits of a second.
    Epoch(u32),
    SpreadsheetDays,
    /// As in 20240131.
    PackedDate,
}

/// What a table's columns hold, which decides whether numbers and months in one of them are times.
#[derive(Clone, Copy)]
pub struct Census {
    has_text_times: bool,
    numeric_columns: usize,
}

impl Census {
    pub fn of(table: &Table) -> Self {
        Self {
            has_text_times: table.kinds().contains(&CellKind::Time),
            numeric_columns: table.columns_of(CellKind::Number).count(),
        }
    }
}

/// `None` if the column holds no times. Months count only where no column has dates.
pub fn format_of(
    table: &Table,
    column: usize,
    is_wanted: bool,
    census: Census,
) -> Option<TimeFormat> {
    let is_named = |words: &[&str]| is_wanted || table.name_has(column, words);
    let months = || {
        let is_month = |cell: &str| Stamp::parse_month(cell).is_some();
        ((is_wanted || !census.has_text_times) && table.column(column).all(is_month))
            .then_some(TimeFormat::Month)
    };
    match table.kind(column) {
        CellKind::Time => Some(TimeFormat::Text),
        CellKind::Number if is_named(&words::TIME) => {
            numeric_format(table, column, true, census).or_else(months)
        }
        CellKind::Number if is_named(&words::MONTH) => months(),
        CellKind::Number => numeric_format(table, column, false, census),
        CellKind::Text => months(),
        CellKind::Missing => None,
    }
}

/// Numbers are times if they are in the right range and either the column's name says so, or they are
/// an index, or they advance in whole minutes beside another numeric column, or they are dates that
/// repeat beside two.
fn numeric_format(
    table: &Table,
    column: usize,
    is_named: bool,
    Census { has_text_times, numeric_columns }: Census,
) -> Option<TimeFormat> {
    let sample = || table.column(column).take(200);
    let all_are = |format: &TimeFormat| sample().all(|cell| format.stamp(cell).is_some());
    let epochs = EPOCH_DIGITS.map(TimeFormat::Epoch);
    if is_named || table.index == Some(column) {
        // An index in the range of spreadsheet days is likelier a part of a long table's row numbers.
        let days = is_named.then_some(TimeFormat::SpreadsheetDays);
        return [TimeFormat::PackedDate].into_iter().chain(epochs).chain(days).find(all_are);
    }
    let repeats = sample().zip(sample().skip(1)).filter(|(a, b)| a == b).count();
    let has_room = !has_text_times && numeric_columns > 2;
    if has_room && 2 * repeats > sample().count() && all_are(&TimeFormat::PackedDate) {
        return Some(TimeFormat::PackedDate);
    }
    let format = epochs.into_iter().find(all_are)?;
    let on_minutes = sample()
        .filter_map(|cell| format.stamp(cell)?.time())
        .all(|time| time.is_multiple_of(60 * SECOND));
    Some(format).filter(|_| on_minutes && !has_text_times && numeric_columns > 1)
}

impl TimeFormat {
    /// A cell's time, and the end of its range if it is one.
    pub fn range(self, cell: &str) -> Option<(Stamp, Option<Stamp>)> {
        let range = if self == Self::Text { Stamp::parse_range(cell) } else { None };
        range.or_else(|| Some((self.stamp(cell)?, None)))
    }

    fn stamp(self, cell: &str) -> Option<Stamp> {
        let from_millis = |millis: i64, offset: Option<Duration>| {
            let wall = Wall::from_millis(millis);
            Some(Stamp::new(Some(wall.civil().date().into()), wall.time_of_day(), offset))
        };
        match self {
            Self::Text => Stamp::parse(cell).or_else(|| {
                // As 24:00 does, 48:00 closes a day.
                Some(Stamp::new(None, past_24_hours(cell)?.wrapped(DAY), None))
            }),
            Self::Month => Stamp::parse_month(cell),
            Self::PackedDate => Stamp::parse(cell).filter(|stamp| {
                stamp.day.is_some_and(|day| (1900..2200).contains(&day.year) && day.second <= 12)
            }),
            Self::Epoch(digits) => from_millis(epoch_millis(cell, digits)?, Some(Duration::ZERO)),
            Self::SpreadsheetDays => {
                let days = cell
                    .replace(',', ".")
                    .parse::<f64>()
                    .ok()
                    .filter(|days| (SERIAL_DAYS..73_051.0).contains(days))?;
                from_millis(
                    ((days - SERIAL_DAYS) * 86_400.0).round() as i64 * SECOND.millis(),
                    None,
                )
            }
        }
    }
}
