//! Finds times that are counted in columns of whole numbers. Headers may be in any language, so the
//! numbers decide, and names help only where they cannot.

use super::source::{Counter, Date, TimeOfDay};
use super::words;
use crate::tables::numerals::PeriodNumber;
use crate::tables::{CellKind, Table};
use sched_plan::Note;
use sched_plan::support::mention::WHERE;
use sched_plan::support::messages::{Result, bail, note};
use sched_plan::support::time::{HOUR, MINUTE};

/// Ten days of five minutes show how a column counts.
const SAMPLE_ROWS: usize = 3000;
/// The lengths of numbered periods, in minutes.
const PERIODS: [i64; 5] = [60, 30, 15, 10, 5];

fn number(cell: &str) -> Option<i64> {
    PeriodNumber::parse(cell).map(|period| period.number)
}

/// A column of small whole numbers.
struct SmallNumbers {
    column: usize,
    sample: Vec<i64>,
}

impl SmallNumbers {
    fn all(table: &Table, taken: &[usize], most: i64) -> Vec<Self> {
        let read = |column: usize| {
            let numbers: Vec<Option<i64>> =
                table.column(column).take(SAMPLE_ROWS).map(number).collect();
            // A rare cell that is no number must not hide the column. Reading its row names it.
            let is_usual =
                20 * numbers.iter().filter(|number| number.is_none()).count() < numbers.len();
            let first = *numbers.iter().flatten().next().filter(|_| is_usual)?;
            let sample = numbers.iter().map(|number| number.unwrap_or(first)).collect();
            Some(Self { column, sample }).filter(|whole| whole.is_within(0, most))
        };
        table
            .columns_of(CellKind::Number)
            .filter(|column| !taken.contains(column))
            .filter_map(read)
            .collect()
    }

    fn is_within(&self, least: i64, most: i64) -> bool {
        self.sample.iter().all(|number| (least..=most).contains(number))
    }

    /// Whether, within each day, it stands still or moves on by one, apart from a few holes. It
    /// must not run on into the next day, as the number of a row does.
    fn counts(&self, same_day: &[bool]) -> bool {
        let steps = |within: bool| {
            self.sample
                .windows(2)
                .zip(same_day)
                .filter(move |(_, same)| **same == within)
                .map(|(pair, _)| pair[1] - pair[0])
        };
        let moves = steps(true).filter(|step| *step != 0).count();
        [1, -1].into_iter().any(|forwards| {
            let onwards = steps(true).filter(|step| *step == forwards).count();
            onwards > 0
                && 4 * onwards >= 3 * moves
                && 2 * steps(false).filter(|step| *step == forwards).count() <= steps(false).count()
        })
    }

    /// How it divides each period, if it goes round 1, 2, 3, 4 or 0, 15, 30, 45 within each.
    fn divides(&self, period: &Self, same_day: &[bool]) -> Option<Counter> {
        let mut values = self.sample.clone();
        values.sort_unstable();
        values.dedup();
        let parts = values.len() as i64;
        let first = values[0];
        let stride = values.get(1)? - first;
        let is_even = values.windows(2).all(|pair| pair[1] - pair[0] == stride);
        let is_minutes = first == 0 && stride * parts == 60;
        let within: Vec<bool> =
            (same_day.iter().zip(period.sample.windows(2)).zip(self.sample.windows(2)))
                .filter(|((same, period), _)| **same && period[0] == period[1])
                .map(|(_, pair)| (pair[1] - pair[0]).abs() == stride)
                .collect();
        let goes_round = 3 * within.iter().filter(|moves| **moves).count() > within.len();
        let is_numbered = stride == 1 && first <= 1 && matches!(parts, 2 | 4 | 6 | 12);
        let unit = if is_minutes { MINUTE } else { HOUR / parts };
        (is_even && goes_round && (is_minutes || is_numbered)).then_some(Counter {
            column: self.column,
            first,
            unit,
        })
    }
}

/// A year, a month and a day in neighbouring columns, in either direction; or a year and a month
/// under those names.
pub fn split_date(table: &Table, taken: &[usize]) -> Option<Date> {
    let wholes = SmallNumbers::all(table, taken, 2200);
    let at = |column: Option<usize>, most: i64| {
        wholes.iter().find(|whole| Some(whole.column) == column && whole.is_within(1, most))
    };
    let year = wholes.iter().find(|whole| whole.is_within(1900, 2200))?.column;
    let is_month = |whole: &SmallNumbers| table.name_has(whole.column, &words::MONTH);
    let date = |[month, day]: [Option<usize>; 2]| {
        let month = at(month, 12)?;
        let day = at(day, 31).filter(|day| !is_month(day))?;
        Some(Date::Split { year, month: month.column, day: Some(day.column) })
    };
    let after = [1, 2].map(|by| Some(year + by));
    let before = [1, 2].map(|by| year.checked_sub(by));
    let only_months = || {
        let month = wholes.iter().find(|whole| is_month(whole) && whole.is_within(1, 12))?.column;
        table.name_has(year, &words::YEAR).then_some(Date::Split { year, month, day: None })
    };
    [after, before, [before[1], before[0]]].into_iter().find_map(date).or_else(only_months)
}

/// The columns that number the parts of the days in `dates`. Columns in `taken` are not among them.
pub fn time_of_day(
    table: &Table,
    dates: &[usize],
    taken: &[usize],
    notes: &mut Vec<Note>,
) -> Result<Option<TimeOfDay>> {
    let same_day: Vec<bool> = (1..table.len().min(SAMPLE_ROWS))
        .map(|row| dates.iter().all(|date| table.cell(row - 1, *date) == table.cell(row, *date)))
        .collect();
    let wholes = SmallNumbers::all(table, &[taken, dates].concat(), 300);
    let is_hours = |whole: &&SmallNumbers| {
        table.name_has(whole.column, &words::HOUR) && whole.is_within(0, 25)
    };
    let is_free = |whole: &&SmallNumbers| !table.name_has(whole.column, &words::SERIES);
    // Some column must be left for the values.
    let spare = table
        .columns_of(CellKind::Number)
        .filter(|column| !dates.contains(column))
        .count()
        .saturating_sub(1);
    let by_numbers =
        || wholes.iter().filter(is_free).find(|whole| spare > 0 && whole.counts(&same_day));
    let Some(period) = wholes.iter().find(is_hours).or_else(by_numbers) else { return Ok(None) };
    let interval = (wholes.iter().filter(is_free))
        .filter(|whole| spare > 1 && whole.column != period.column && period.is_within(0, 25))
        .find_map(|whole| whole.divides(period, &same_day));
    if let Some(interval) =
        interval.filter(|interval| !table.name_has(interval.column, &words::PART_OF_HOUR))
    {
        notes.push(note!(
            Assumed,
            "{} was read as the parts of each hour", table.label(interval.column);
            "if it tells series apart, choose one with {WHERE}"
        ));
    }
    let numbers =
        table.column(period.column).filter_map(number).filter(|number| (0..=300).contains(number));
    let least = numbers.clone().min().unwrap_or(0);
    let most = numbers.clone().max().unwrap_or(0);
    let has_hour_name = is_hours(&period) || interval.is_some();
    // Hour 24 beside hour 0 is the 25th of a long day only if it is rare.
    let has_both_ends = || {
        let [zeros, last] =
            [0, 24].map(|hour| numbers.clone().filter(|number| *number == hour).count());
        2 * last > zeros && last > 1
    };
    let first = match (least, most) {
        (0, 24) if has_hour_name && has_both_ends() => None,
        (0, _) => Some(0),
        _ if !has_hour_name || most >= 24 || table.name_has(period.column, &words::END) => Some(1),
        _ if table.name_has(period.column, &words::START) => Some(0),
        // Days that follow each other each begin with their first hour.
        (1, _) if most == 23 || dates.len() > 1 => Some(1),
        _ => None,
    };
    let label = table.label(period.column);
    let Some(first) = first else {
        bail!(
            Ambiguous,
            "{label} does not show whether hours count from 0 or from 1";
            "name it \"hour starting\" or \"hour ending\""
        );
    };
    let count = most - first + 1;
    let by_count =
        PERIODS.into_iter().find(|minutes| (23 * 60..=25 * 60).contains(&(count * minutes)));
    let by_name = [(&words::HALF_HOUR, 30), (&words::QUARTER_HOUR, 15)].into_iter().find(
        |(words, minutes)| table.name_has(period.column, *words) && count * minutes <= 25 * 60,
    );
    // A name is better evidence than the count of a day that may be incomplete.
    let has_whole_day = same_day.iter().filter(|same| !**same).count() > 1;
    let minutes = match (by_count, by_name) {
        _ if has_hour_name => 60,
        (Some(minutes), _) if has_whole_day => minutes,
        (_, Some((_, minutes))) | (Some(minutes), None) => minutes,
        (None, None) if count < 23 && dates.len() > 1 => {
            notes.push(note!(
                Assumed,
                "no day is complete, and {label} was read as hours that count from {first}"
            ));
            60
        }
        (None, None) => bail!(
            Ambiguous,
            "{label} counts to {most} within a day, which does not show how long a period is";
            "give a whole day, or name the column \"hour\", \"half hour\" or \"quarter\""
        ),
    };
    if first == 1 && most == 23 && has_hour_name && !table.name_has(period.column, &words::END) {
        notes.push(note!(
            Assumed,
            "{label} runs from {least} to 23, and hour 1 was read as 00:00 to 01:00"
        ));
    }
    Ok(Some(TimeOfDay::Counted(
        Counter { column: period.column, first, unit: minutes * MINUTE },
        interval,
    )))
}
