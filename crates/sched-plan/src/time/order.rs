//! Settles whether dates are day-first or month-first, and puts each row on the wall clock.

#![allow(clippy::missing_errors_doc, reason = "public only through `support`")]

use super::day::{Day, Order};
use super::stamp::Stamp;
use super::units::DAY;
use crate::error::{Result, bail, error};
use crate::message::mention::DATE_ORDER;
use jiff::civil::Date;
use jiff::tz::Offset;

/// Which number of a date such as 03/04/26 is the day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    /// 3 April 2026.
    DayFirst,
    /// 4 March 2026.
    MonthFirst,
    /// 26 April 2003.
    YearFirst,
}

/// Milliseconds from 1970 to the day's midnight, if there is such a day.
pub fn midnight(day: Day, order: DateOrder) -> Option<i64> {
    let date = match order {
        _ if day.order == Order::Known => Date::new(day.year, day.second, day.first),
        DateOrder::DayFirst => Date::new(day.year, day.second, day.first),
        DateOrder::MonthFirst => Date::new(day.year, day.first, day.second),
        DateOrder::YearFirst => {
            Date::new(2000 + i16::from(day.first), day.second, (day.year % 100) as i8)
        }
    }
    .ok()?;
    Some(Offset::UTC.to_timestamp(date.at(0, 0, 0, 0)).ok()?.as_millisecond())
}

/// Each row's time on the wall clock, and the date order that gave it. `about` describes a row's cell.
pub fn wall_times(
    stamps: &[Stamp],
    given: Option<DateOrder>,
    about: &dyn Fn(usize) -> String,
) -> Result<(Vec<i64>, Option<DateOrder>)> {
    if stamps.iter().all(|stamp| stamp.day.is_none()) {
        return Ok((across_midnights(stamps), None));
    }
    let read = |order: DateOrder| -> Result<Vec<i64>, usize> {
        // Most rows have the date of the row before.
        let mut known: Option<(Day, i64)> = None;
        let mut wall = |stamp: &Stamp| {
            let day = stamp.day?;
            if known.is_none_or(|(known, _)| known != day) {
                known = Some((day, midnight(day, order)?));
            }
            Some(known?.1 + i64::from(stamp.time.unwrap_or(0)))
        };
        stamps.iter().enumerate().map(|(row, stamp)| wall(stamp).ok_or(row)).collect()
    };
    let no_date = |row: usize| {
        error!(
            Malformed,
            "{} is not a date in the calendar{}",
            about(row),
            given.map_or(String::new(), |_| format!(" with this {DATE_ORDER}"))
        )
    };
    let open =
        stamps.iter().position(|stamp| stamp.day.is_some_and(|day| day.order != Order::Known));
    let (Some(open), None) = (open, given) else {
        return Ok((read(given.unwrap_or(DateOrder::DayFirst)).map_err(no_date)?, given));
    };
    let (day_first, month_first) = match (read(DateOrder::DayFirst), read(DateOrder::MonthFirst)) {
        (Ok(times), Err(_)) => return Ok((times, Some(DateOrder::DayFirst))),
        (Err(_), Ok(times)) => return Ok((times, Some(DateOrder::MonthFirst))),
        (Err(a), Err(b))
            if stamps[a.max(b)].day.is_some_and(|day| {
                [DateOrder::DayFirst, DateOrder::MonthFirst]
                    .iter()
                    .any(|order| midnight(day, *order).is_some())
            }) =>
        {
            bail!(Malformed, "{} is month-first, but {} is day-first", about(a), about(b))
        }
        (Err(a), Err(b)) => return Err(no_date(a.max(b))),
        (Ok(a), Ok(b)) => (a, b),
    };
    // Rows that run on through midnight show which number is the day. Whole days do not: 01/02 and
    // 01/03 may be days or months.
    let runs_on = |times: &[i64]| times.windows(2).all(|pair| (pair[1] - pair[0]).abs() < DAY);
    match (runs_on(&day_first), runs_on(&month_first)) {
        _ if day_first == month_first => Ok((day_first, None)),
        (true, false) => Ok((day_first, Some(DateOrder::DayFirst))),
        (false, true) => Ok((month_first, Some(DateOrder::MonthFirst))),
        _ if stamps[open].day.is_some_and(|day| day.order == Order::Dotted) => {
            Ok((day_first, Some(DateOrder::DayFirst)))
        }
        _ => {
            let row = day_first.iter().zip(&month_first).position(|(a, b)| a != b).unwrap_or(open);
            bail!(
                Ambiguous,
                "{} may be day-first or month-first; say which with {DATE_ORDER} \
                 day-first or {DATE_ORDER} month-first",
                about(row)
            )
        }
    }
}

/// Times of day alone. Unless they are in order as they stand, each is the nearest to the one before.
fn across_midnights(stamps: &[Stamp]) -> Vec<i64> {
    if stamps.len() > 2 && stamps.is_sorted_by_key(|stamp| stamp.time) {
        return stamps.iter().map(|stamp| stamp.time.map_or(0, i64::from)).collect();
    }
    let mut previous = stamps.first().and_then(|stamp| stamp.time).map_or(0, i64::from);
    let nearest = |stamp: &Stamp| {
        previous += (i64::from(stamp.time.unwrap_or(0)) - previous + DAY / 2 - 1).rem_euclid(DAY)
            - DAY / 2
            + 1;
        previous
    };
    stamps.iter().map(nearest).collect()
}
