//! What time it is on a file's clock.

use super::clock::{Clock, Moment};
use super::duration::after_now;
use super::units::MINUTE;
use crate::error::{About, Result, bail};
use crate::message::mention::{NOW, TIMEZONE};
use crate::note::{Note, note};
use jiff::{Timestamp, tz::TimeZone};
use sched_json::support::quoted;

/// The current minute on `clock`: the time `given`, or else the system's. A time of day alone is its
/// first occurrence from `first` on.
pub fn current_minute(
    clock: &Clock,
    given: Option<&str>,
    first: i64,
    notes: &mut Vec<Note>,
) -> Result<i64> {
    let find = |text: &str| match after_now(text) {
        Some(_) => bail!(Invalid, "expected a date and a time, not {}", quoted(text)),
        None => clock.find(text, Moment::AtOrAfter(first), None),
    };
    let instant = match given {
        Some(text) => find(text).about(NOW)?,
        None if clock.has_zone() => Timestamp::now().as_millisecond(),
        None => {
            let wall = TimeZone::system().to_datetime(Timestamp::now());
            let text = wall
                .strftime(if clock.has_dates() { "%Y-%m-%d %H:%M" } else { "%H:%M" })
                .to_string();
            notes.push(note!(
                Assumed,
                "the file's times have no zone, so now is {text}, by this computer's clock; \
             {TIMEZONE} or {NOW} sets another"
            ));
            find(&text)?
        }
    };
    Ok(instant - instant.rem_euclid(MINUTE))
}
