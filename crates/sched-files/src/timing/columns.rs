//! Finds the columns that say when each row starts.

use super::numeric::{Spelling, numeric_spelling};
use crate::error::{Result, bail, error};
use crate::message::mention::TIME_COLUMN;
use crate::table::{Kind, Table};
use crate::time::stamp::Stamp;
use crate::time::units::{DAY, HOUR, SECOND};

const TIME_WORDS: [&str; 13] = [
    "time",
    "timestamp",
    "datetime",
    "date",
    "datum",
    "epoch",
    "unix",
    "ts",
    "t",
    "start",
    "from",
    "end",
    "to",
];
const END_WORDS: [&str; 9] = ["he", "end", "ends", "ending", "to", "till", "until", "bis", "ende"];
const START_WORDS: [&str; 7] = ["start", "starts", "starting", "from", "begin", "beginning", "von"];
const HOUR_WORDS: [&str; 8] = ["hour", "hr", "he", "stunde", "heure", "hora", "ora", "uur"];

pub struct TimeColumns {
    pub main: usize,
    spelling: Spelling,
    /// The time of day, if the main column holds dates only.
    time_of_day: Option<TimeOfDay>,
    /// Numeric columns that hold times, and so are not values.
    pub numeric: Vec<usize>,
}

#[derive(Clone, Copy)]
enum TimeOfDay {
    Text(usize),
    /// With the number of the day's first hour.
    Hours(usize, i32),
}

fn first_stamp(table: &Table, column: usize) -> Stamp {
    table.column(column).find_map(Stamp::parse).unwrap_or_default()
}

impl TimeColumns {
    /// The column `wanted`, or else the likeliest; `None` if the table has no times.
    pub fn find(table: &Table, wanted: Option<usize>) -> Result<Option<Self>> {
        let has_text_times = table.columns_of(Kind::Time).next().is_some();
        let spelling = |column: usize| match table.kind(column) {
            Kind::Time => Some(Spelling::Text),
            Kind::Number => numeric_spelling(
                table,
                column,
                wanted == Some(column) || table.name_has(column, &TIME_WORDS),
                has_text_times,
            ),
            _ => None,
        };
        let candidates: Vec<(usize, Spelling)> =
            (0..table.width()).filter_map(|column| Some((column, spelling(column)?))).collect();
        let mut numeric: Vec<usize> = candidates
            .iter()
            .filter(|(_, spelling)| *spelling != Spelling::Text)
            .map(|(column, _)| *column)
            .collect();
        let is_clock_only = |column: usize| {
            table.kind(column) == Kind::Time && first_stamp(table, column).day.is_none()
        };
        // Starts before ends, the most varied first, so that a constant "published at" loses.
        let rank = |column: usize| {
            let sample = || table.column(column).take(200);
            let changes = sample().zip(sample().skip(1)).filter(|(a, b)| a != b).count();
            (table.name_has(column, &END_WORDS), usize::MAX - changes.next_power_of_two())
        };
        let chosen = match wanted {
            Some(column) => Some((
                column,
                spelling(column)
                    .ok_or_else(|| error!(Invalid, "{} holds no times", table.label(column)))?,
            )),
            None => candidates
                .iter()
                .copied()
                .min_by_key(|(column, _)| (is_clock_only(*column), rank(*column))),
        };
        let Some((mut main, mut spelling)) = chosen else {
            if let Some(column) = (0..table.width()).find(|column| {
                table.kind(*column) == Kind::Text && table.name_has(*column, &TIME_WORDS[..5])
            }) {
                bail!(
                    Malformed,
                    "{} is not a date or time that can be read; {TIME_COLUMN} none reads \
                     the rows without times",
                    table.about(0, column)
                );
            }
            return Ok(None);
        };
        let is_date_only = |column: usize, spelling: Spelling| match spelling {
            Spelling::Text => table
                .column(column)
                .take(200)
                .filter_map(Stamp::parse)
                .all(|stamp| stamp.time.unwrap_or(0) == 0 && stamp.day.is_some()),
            Spelling::SpreadsheetDays => {
                table.column(column).all(|cell| cell.parse::<u32>().is_ok())
            }
            other => other == Spelling::PackedDate,
        };
        let mut clock = table
            .columns_of(Kind::Time)
            .filter(|column| is_clock_only(*column))
            .min_by_key(|column| rank(*column));
        if let Some(dates) = candidates
            .iter()
            .find(|(column, spelling)| is_clock_only(main) && is_date_only(*column, *spelling))
        {
            (clock, (main, spelling)) = (Some(main), *dates);
        }
        let mut time_of_day = clock.filter(|_| is_date_only(main, spelling)).map(TimeOfDay::Text);
        if time_of_day.is_none()
            && is_date_only(main, spelling)
            && let Some(hours) = table.columns_of(Kind::Number).find(|column| {
                table.name_has(*column, &HOUR_WORDS)
                    && table
                        .column(*column)
                        .all(|cell| cell.parse::<u8>().is_ok_and(|hour| hour <= 25))
            })
        {
            time_of_day = Some(TimeOfDay::Hours(hours, first_hour(table, hours)?));
            numeric.push(hours);
        }
        Ok(Some(Self { main, spelling, time_of_day, numeric }))
    }

    /// The names of the columns in use, in which a zone may be named.
    pub(super) fn names(&self, table: &Table) -> String {
        let second = self
            .time_of_day
            .map_or("", |(TimeOfDay::Text(column) | TimeOfDay::Hours(column, _))| {
                table.name(column)
            });
        format!("{} {second}", table.name(self.main))
    }

    /// Whether the name of the column with the time of day says that it holds ends. Hours that count
    /// from 1 have been turned into starts already.
    pub(super) fn named_as_ends(&self, table: &Table) -> bool {
        let column = match self.time_of_day {
            Some(TimeOfDay::Hours(..)) => return false,
            Some(TimeOfDay::Text(column)) => column,
            None => self.main,
        };
        table.name_has(column, &END_WORDS) && !table.name_has(column, &START_WORDS)
    }

    pub(super) fn stamps(&self, table: &Table) -> Result<Vec<Stamp>> {
        let unreadable = |row: usize, column: usize| {
            error!(Malformed, "{} is not a date or time", table.about(row, column))
        };
        let stamp = |row: usize| {
            let stamp = self
                .spelling
                .stamp(table.cell(row, self.main))
                .ok_or_else(|| unreadable(row, self.main))?;
            Ok(match self.time_of_day {
                None => stamp,
                Some(TimeOfDay::Text(column)) => stamp
                    .at(Stamp::parse(table.cell(row, column))
                        .ok_or_else(|| unreadable(row, column))?),
                Some(TimeOfDay::Hours(column, first)) => {
                    let hour = table
                        .cell(row, column)
                        .parse::<i32>()
                        .ok()
                        .map(|hour| hour - first)
                        .filter(|hour| (0..25).contains(hour));
                    Stamp::new(
                        stamp.day,
                        hour.ok_or_else(|| unreadable(row, column))? * HOUR as i32,
                        None,
                    )
                }
            })
        };
        let mut stamps: Vec<Stamp> = (0..table.len()).map(stamp).collect::<Result<_>>()?;
        if let Some(TimeOfDay::Hours(..)) = self.time_of_day {
            for day in stamps.chunk_by_mut(|a, b| a.day == b.day) {
                let last = day.iter().filter_map(|stamp| stamp.time).max().map_or(0, i64::from);
                let is_elapsed = last == DAY || day.len() == 23 && last == 22 * HOUR;
                day.iter_mut().for_each(|stamp| stamp.is_elapsed = is_elapsed);
            }
        }
        // In "2024-01-31 00:00-01:00" the end of a range looks like an offset, but it moves with the start.
        let ends_later = |stamp: &Stamp| {
            stamp
                .offset
                .zip(stamp.time)
                .map(|(end, start)| (-i64::from(end) * SECOND - i64::from(start)).rem_euclid(DAY))
        };
        if stamps.windows(2).all(|pair| ends_later(&pair[0]) == ends_later(&pair[1]))
            && stamps.windows(2).any(|pair| pair[0].offset != pair[1].offset)
            && stamps.len() > 2
        {
            stamps.iter_mut().for_each(|stamp| stamp.offset = None);
        }
        Ok(stamps)
    }
}

/// Whether hours are numbered from 0 or from 1.
fn first_hour(table: &Table, column: usize) -> Result<i32> {
    let has = |hour: u8| table.column(column).any(|cell| cell.parse() == Ok(hour));
    match (has(0), has(24)) {
        (true, false) => Ok(0),
        (false, true) => Ok(1),
        (false, _) if table.name_has(column, &END_WORDS) => Ok(1),
        (_, false) if table.name_has(column, &START_WORDS) => Ok(0),
        _ => bail!(
            Ambiguous,
            "{} does not show whether hours count from 0 or from 1; {TIME_COLUMN} none \
             reads the rows without times",
            table.label(column)
        ),
    }
}
