//! Settles whether dates are day-first or month-first, and puts each row on the wall clock.

#![allow(clippy::missing_errors_doc, reason = "public only through `support`")]

use super::stamp::Stamp;
use crate::error::{Result, bail, error};
use crate::message::mention::DATE_ORDER;
use crate::time::day::{DateOrder, Day, Order};
use crate::time::quantities::{DAY, Wall};

/// Each row's time on the wall clock, and the date order that gave it. `about` describes a row's cell.
pub fn wall_times(
    stamps: &[Stamp],
    given: Option<DateOrder>,
    about: &dyn Fn(usize) -> String,
) -> Result<(Vec<Wall>, Option<DateOrder>)> {
    if stamps.iter().all(|stamp| stamp.day.is_none()) {
        return Ok((across_midnights(stamps), None));
    }
    let read = |order: DateOrder| -> Result<Vec<Wall>, usize> {
        // Most rows have the date of the row before.
        let mut known: Option<(Day, Wall)> = None;
        let mut wall = |stamp: &Stamp| {
            let day = stamp.day?;
            if known.is_none_or(|(known, _)| known != day) {
                known = Some((day, day.midnight(order)?));
            }
            Some(known?.1 + stamp.time_or_midnight())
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
                    .any(|order| day.midnight(*order).is_some())
            }) =>
        {
            bail!(Malformed, "{} is month-first, but {} is day-first", about(a), about(b))
        }
        (Err(a), Err(b)) => return Err(no_date(a.max(b))),
        (Ok(a), Ok(b)) => (a, b),
    };
    // Rows that run on through midnight show which number is the day. Whole days do not: 01/02 and
    // 01/03 may be days or months.
    let runs_on = |times: &[Wall]| times.windows(2).all(|pair| (pair[1] - pair[0]).abs() < DAY);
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
                "{} may be day-first or month-first", about(row);
                "say which with {DATE_ORDER} day-first or {DATE_ORDER} month-first"
            )
        }
    }
}

/// Times of day alone. Unless they are in order as they stand, each is the nearest to the one before.
pub fn across_midnights(stamps: &[Stamp]) -> Vec<Wall> {
    let on_first_day = |stamp: &Stamp| Wall::EPOCH + stamp.time_or_midnight();
    if stamps.len() > 2 && stamps.is_sorted_by_key(Stamp::time) {
        return stamps.iter().map(on_first_day).collect();
    }
    let mut previous = stamps.first().map_or(Wall::EPOCH, on_first_day);
    let nearest = |stamp: &Stamp| {
        let half_a_day_before = previous - DAY / 2;
        previous = half_a_day_before + (on_first_day(stamp) - half_a_day_before).wrapped(DAY);
        previous
    };
    stamps.iter().map(nearest).collect()
}
