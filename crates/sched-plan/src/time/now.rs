//! What time it is on the clock of a series, and whether a question comes from another zone.

#![allow(clippy::missing_errors_doc, reason = "public only through `support`")]

use super::clock::{Clock, Moment, format_offset};
use super::units::{MINUTE, SECOND};
use super::when::When;
use crate::error::{About, Result, ensure};
use crate::message::mention::{NOW, TIMEZONE};
use crate::note::{Note, note};
use jiff::{Timestamp, tz::TimeZone};

/// The current instant on `clock`: the time `given`, or else the system's. A time of day alone is its
/// first occurrence from `first` on.
pub fn current_instant(
    clock: &Clock,
    given: Option<&When>,
    first: i64,
    notes: &mut Vec<Note>,
) -> Result<i64> {
    let find = |when: &When| {
        let text = when.quoted();
        ensure!(!when.counts_from_now(), Invalid, "expected a date and a time, not {text}");
        clock.find(when, Moment::AtOrAfter(first), None)
    };
    if let Some(when) = given {
        return find(when).about(NOW);
    }
    let now = Timestamp::now();
    if let Some(instant) = clock.instant_of_utc(now.as_millisecond()) {
        return Ok(instant);
    }
    let wall = TimeZone::system().to_datetime(now);
    notes.push(note!(
        Assumed,
        "the values' times have no zone, so now is {}, by this computer's clock; {TIMEZONE} or \
         {NOW} sets another",
        wall.strftime(if clock.has_dates() { "%Y-%m-%d %H:%M" } else { "%H:%M" })
    ));
    find(&if clock.has_dates() { wall.into() } else { wall.time().into() })
}

/// The current instant without its seconds.
pub fn current_minute(
    clock: &Clock,
    given: Option<&When>,
    first: i64,
    notes: &mut Vec<Note>,
) -> Result<i64> {
    let instant = current_instant(clock, given, first, notes)?;
    Ok(instant - instant.rem_euclid(MINUTE))
}

/// A note if one of `times` has another offset than `clock` has then. UTC does not count, since
/// programs write it wherever they are.
pub fn doubt_about_zone_of(clock: &Clock, times: &[&When]) -> Option<Note> {
    times.iter().find_map(|when| {
        let offset = when.stamp().filter(|stamp| stamp.day.is_some())?.offset?;
        let instant = clock.find(when, Moment::AtOrAfter(0), None).ok()?;
        doubt_about_offset(clock, instant, i64::from(offset) * SECOND, &when.quoted())
    })
}

/// A note if the series is in UTC at `now`, and this computer is not.
pub fn doubt_about_system_zone(clock: &Clock, now: i64) -> Option<Note> {
    let offset = TimeZone::system().to_offset(Timestamp::from_millisecond(now).ok()?);
    let note =
        doubt_about_offset(clock, now, i64::from(offset.seconds()) * SECOND, "this computer");
    note.filter(|_| clock.shift(now) == 0)
}

fn doubt_about_offset(clock: &Clock, instant: i64, offset: i64, whose: &str) -> Option<Note> {
    (clock.has_zone() && offset != 0 && offset != clock.shift(instant)).then(|| {
        note!(
            OtherZone,
            "days and times of day were read in UTC{}, as the values' times are, but {whose} is in \
             UTC{}; say which zone is meant with {TIMEZONE}",
            clock.offset(instant),
            format_offset(offset)
        )
    })
}
