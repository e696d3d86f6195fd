//! One way to read the rows' times out of one or more columns.

use super::format::TimeFormat;
use super::words;
use crate::tables::numerals::{PeriodNumber, whole};
use crate::tables::{Table, words_of};
use sched_plan::support::cells::{Day, Order, Stamp};
use sched_plan::support::messages::Result;
use sched_plan::support::time::{Duration, HOUR};
use std::collections::HashSet;

/// More than a day of five minutes.
const SAMPLE_ROWS: usize = 400;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Date {
    /// A column, which may have the time of day too, or only that.
    Column(usize, TimeFormat),
    /// Columns of whole numbers. Without a day, each row is a month.
    Split { year: usize, month: usize, day: Option<usize> },
}

/// A column that numbers the parts of a day or of an hour.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Counter {
    pub column: usize,
    /// The number of the first part.
    pub first: i64,
    /// What each further number adds to the time.
    pub unit: Duration,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TimeOfDay {
    /// It is with the date, if there is one.
    WithDate,
    Column(usize),
    /// Periods of the day, and maybe intervals within each.
    Counted(Counter, Option<Counter>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TimeSource {
    pub date: Date,
    pub time: TimeOfDay,
}

impl Counter {
    fn time(self, table: &Table, row: usize) -> Option<Duration> {
        let number = PeriodNumber::parse(table.cell(row, self.column))?.number;
        let number = Some(number).filter(|number| (0..=300).contains(number))?;
        Some((number - self.first) * self.unit)
            .filter(|time| (Duration::ZERO..25 * HOUR).contains(time))
    }
}

fn is_named(table: &Table, column: usize, words: &[&str], glued: &[&str]) -> bool {
    let name = table.name(column).to_lowercase();
    table.name_has(column, words) || glued.iter().any(|part| name.contains(part))
}

impl TimeSource {
    pub fn of(column: usize, format: TimeFormat) -> Self {
        Self { date: Date::Column(column, format), time: TimeOfDay::WithDate }
    }

    /// The columns in use, from the one with the date to the one with the finest part of the time.
    pub fn columns(self) -> Vec<usize> {
        let mut columns = match self.date {
            Date::Column(column, _) => vec![column],
            Date::Split { year, month, day } => [year, month].into_iter().chain(day).collect(),
        };
        match self.time {
            TimeOfDay::WithDate => {}
            TimeOfDay::Column(column) => columns.push(column),
            TimeOfDay::Counted(period, interval) => {
                columns.extend([period].into_iter().chain(interval).map(|counter| counter.column))
            }
        }
        columns
    }

    /// The column that has times of day and nothing else.
    pub fn clock_column(self, has_dates: bool) -> Option<usize> {
        self.named_column().filter(|_| !has_dates || self.time != TimeOfDay::WithDate)
    }

    /// The column whose name says whether the times are starts or ends. Counted times are starts.
    fn named_column(self) -> Option<usize> {
        match (self.date, self.time) {
            (_, TimeOfDay::Column(column)) | (Date::Column(column, _), TimeOfDay::WithDate) => {
                Some(column)
            }
            _ => None,
        }
    }

    pub fn is_named_start(self, table: &Table) -> bool {
        self.named_column()
            .is_none_or(|column| is_named(table, column, &words::START, &words::GLUED_START))
    }

    pub fn is_named_end(self, table: &Table) -> bool {
        !self.is_named_start(table)
            && self
                .named_column()
                .is_some_and(|column| is_named(table, column, &words::END, &words::GLUED_END))
    }

    pub fn has_a_markets_name_for_ends(self, table: &Table) -> bool {
        let name = self.named_column().map(|column| table.name(column).to_lowercase());
        name.is_some_and(|name| words::WHOLE_NAMES_OF_ENDS.contains(&name.as_str()))
    }

    /// The names of the columns in use, and their words apart, in which a zone may be named.
    pub fn header(self, table: &Table) -> String {
        let names: Vec<&str> =
            self.columns().into_iter().map(|column| table.name(column)).collect();
        let words = names.iter().flat_map(|name| words_of(name));
        names.iter().copied().chain(words).collect::<Vec<&str>>().join(" ")
    }

    /// The columns as messages name them.
    pub fn label(self, table: &Table) -> String {
        self.columns()
            .into_iter()
            .map(|column| table.label(column))
            .collect::<Vec<String>>()
            .join(" with ")
    }

    /// Whether, within each date of the first rows, no time leaps over midnight from the row before.
    pub fn runs_in_order(self, table: &Table) -> bool {
        let rows = (0..table.len().min(SAMPLE_ROWS)).filter_map(|row| self.at(table, row).ok());
        let stamps: Vec<Stamp> = rows.map(|(stamp, _)| stamp).collect();
        let steps = stamps.windows(2).filter(|pair| pair[0].day == pair[1].day);
        let mut steps = steps.filter_map(|pair| Some(pair[1].time()? - pair[0].time()?));
        steps.all(|step| step.abs() < 20 * HOUR)
    }

    pub fn has_dates(self, table: &Table) -> bool {
        self.at(table, 0).is_ok_and(|(stamp, _)| stamp.day.is_some())
    }

    /// How many different times the first rows have, as they are written.
    pub fn variety(self, table: &Table) -> usize {
        let columns = self.columns();
        let cells = |row: usize| columns.iter().map(|column| table.cell(row, *column)).collect();
        (0..table.len().min(SAMPLE_ROWS)).map(cells).collect::<HashSet<Vec<&str>>>().len()
    }

    /// A row's time, and the end of its range if it is one. An error has the unreadable column.
    pub fn at(self, table: &Table, row: usize) -> Result<(Stamp, Option<Stamp>), usize> {
        let dated = match self.date {
            Date::Column(column, format) => format.range(table.cell(row, column)).ok_or(column)?,
            Date::Split { year, month, day } => {
                let small = |column: usize| {
                    whole(table.cell(row, column))
                        .and_then(|number| number.try_into().ok())
                        .ok_or(column)
                };
                let day = Day {
                    year: whole(table.cell(row, year))
                        .and_then(|year| year.try_into().ok())
                        .ok_or(year)?,
                    first: day.map_or(Ok(1), small)?,
                    second: small(month)?,
                    order: Order::Known,
                };
                (Stamp::of_day(day), None)
            }
        };
        match self.time {
            TimeOfDay::WithDate => Ok(dated),
            TimeOfDay::Column(column) => {
                let (time, end) = TimeFormat::Text.range(table.cell(row, column)).ok_or(column)?;
                Ok((dated.0.at(time), end))
            }
            TimeOfDay::Counted(period, interval) => {
                let time = |counter: Counter| counter.time(table, row).ok_or(counter.column);
                let time = time(period)? + interval.map_or(Ok(Duration::ZERO), time)?;
                Ok((Stamp::new(dated.0.day, time, None), None))
            }
        }
    }
}
