//! What time it is on the clock of a series, and whether a question comes from another zone.

#![allow(clippy::missing_errors_doc, reason = "public only through `support`")]

use super::clock::{Clock, Showing, format_offset};
use super::quantities::{Duration, Instant, MINUTE};
use super::when::When;
use super::written::Next;
use crate::error::{About, Result, ensure};
use crate::message::mention::{NOW, TIMEZONE};
use crate::note::{Note, note};
use jiff::{Timestamp, tz::TimeZone};

/// What `clock` shows now: the time `given`, or else the system's. A time of day alone is its first
/// occurrence from `first` on.
pub fn current_showing(
    clock: &Clock,
    given: Option<&When>,
    first: Instant,
    notes: &mut Vec<Note>,
) -> Result<Showing> {
    let find = |when: &When| {
        let text = when.quoted();
        ensure!(!when.counts_from_now(), Invalid, "expected a date and a time, not {text}");
        let first_time = when.instant(clock, Next::AtOrAfter(first), None)?;
        let showing = when.written().map(|written| written.showing(clock)).transpose()?;
        Ok(showing.flatten().unwrap_or(Showing::Once(first_time)))
    };
    if let Some(when) = given {
        return find(when).about(NOW);
    }
    let now = Timestamp::now();
    if clock.zoned().is_some() {
        return Ok(Showing::Once(clock.instant_of_utc(now.into())));
    }
    let wall = TimeZone::system().to_datetime(now);
    notes.push(note!(
        Assumed,
        "the values' times have no zone, so now is {}, by this computer's clock",
        wall.strftime(if clock.has_dates() { "%Y-%m-%d %H:%M" } else { "%H:%M" });
        "{TIMEZONE} or {NOW} sets another"
    ));
    find(&if clock.has_dates() { wall.into() } else { wall.time().into() })
}

/// The current instant without its seconds.
pub fn current_minute(
    clock: &Clock,
    given: Option<&When>,
    first: Instant,
    notes: &mut Vec<Note>,
) -> Result<Instant> {
    Ok(current_showing(clock, given, first, notes)?.first().floor(MINUTE))
}

/// A note if one of `times` has another offset than `clock` has then. UTC does not count, since
/// programs write it wherever they are.
pub fn doubt_about_zone_of(clock: &Clock, times: &[&When]) -> Option<Note> {
    times.iter().find_map(|when| {
        let written = when.dated().filter(|written| written.zone.is_some())?;
        let instant = written.showing(clock).ok()??.first();
        let offset = written.wall(clock).ok()??.offset_from(instant);
        doubt_about_offset(clock, instant, offset, &when.quoted())
    })
}

/// A note if the series is in UTC at `now`, and this computer is not.
pub fn doubt_about_system_zone(clock: &Clock, now: Instant) -> Option<Note> {
    let offset = Duration::of_offset(TimeZone::system().to_offset(now.timestamp()?));
    let note = doubt_about_offset(clock, now, offset, "this computer");
    note.filter(|_| clock.offset_at(now).is_zero())
}

fn doubt_about_offset(
    clock: &Clock,
    instant: Instant,
    offset: Duration,
    whose: &str,
) -> Option<Note> {
    let own = clock.offset_at(instant);
    (clock.has_zone() && !offset.is_zero() && offset != own).then(|| {
        note!(
            OtherZone,
            "days and times of day were read in UTC{}, as the values' times are, but {whose} is in \
             UTC{}",
            format_offset(own),
            format_offset(offset);
            "say which zone is meant with {TIMEZONE}"
        )
    })
}
