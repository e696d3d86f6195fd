//! The units of instants and durations.

#![allow(missing_docs, reason = "public only through `support`")]

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;

pub const SECOND: i64 = 1000;
pub const MINUTE: i64 = 60 * SECOND;
pub const HOUR: i64 = 60 * MINUTE;
pub const DAY: i64 = 24 * HOUR;

/// The date and time of a wall clock that counts from 1970.
pub fn civil(wall: i64) -> DateTime {
    Offset::UTC.to_datetime(Timestamp::from_millisecond(wall).unwrap_or(if wall < 0 {
        Timestamp::MIN
    } else {
        Timestamp::MAX
    }))
}
