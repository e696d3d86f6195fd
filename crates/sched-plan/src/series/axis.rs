//! The line on which a series' intervals lie, measured in ticks.

#![allow(missing_docs, reason = "public only through `support`")]

use crate::time::clock::Clock;
use crate::time::format_duration;
use crate::time::units::{DAY, civil};
use jiff::tz::Offset;

/// A month has two ticks, so that one can stand for any time inside it.
pub const MONTH: i64 = 2;

#[derive(Clone, Debug)]
pub enum Axis {
    /// A tick is a row of a series without times.
    Rows,
    /// Ticks are instants.
    Time(Clock),
    /// Each month is a slot however long it is. It begins so long after midnight on its first day.
    Months(Clock, i64),
}

/// Months since the year 0.
pub fn month_of(wall: i64) -> i64 {
    let date = civil(wall).date();
    i64::from(date.year()) * 12 + i64::from(date.month()) - 1
}

/// Midnight on the first day of that month.
pub fn month_start(month: i64) -> i64 {
    let year = month.div_euclid(12).clamp(-9998, 9998) as i16;
    let first = jiff::civil::date(year, month.rem_euclid(12) as i8 + 1, 1).at(0, 0, 0, 0);
    Offset::UTC.to_timestamp(first).map_or(0, |at| at.as_millisecond())
}

impl Axis {
    pub fn months(clock: &Clock, begins: i64) -> Self {
        Self::Months(clock.on_the_wall(), begins)
    }

    pub fn clock(&self) -> Option<&Clock> {
        match self {
            Self::Rows => None,
            Self::Time(clock) | Self::Months(clock, _) => Some(clock),
        }
    }

    pub fn instant(&self, tick: i64) -> i64 {
        match self {
            Self::Months(_, begins) => {
                month_start(tick.div_euclid(MONTH)) + begins + tick.rem_euclid(MONTH) * 14 * DAY
            }
            _ => tick,
        }
    }

    pub fn tick(&self, instant: i64) -> i64 {
        let Self::Months(_, begins) = self else { return instant };
        let month = month_of(instant - begins);
        month * MONTH + i64::from(month_start(month) + begins != instant)
    }

    /// A point for a person.
    pub fn when(&self, tick: i64) -> String {
        match self {
            Self::Rows => format!("slot {tick}"),
            Self::Time(clock) => clock.plain(tick),
            Self::Months(clock, _) => clock.format(self.instant(tick), "%Y-%m-%d"),
        }
    }

    /// A length for a person.
    pub fn how_long(&self, ticks: u128) -> String {
        let counted = |count: u128, noun: &str| {
            format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
        };
        match self {
            Self::Rows => counted(ticks, "slot"),
            Self::Time(_) => i64::try_from(ticks)
                .map_or_else(|_| counted(ticks / DAY as u128, "day"), format_duration),
            Self::Months(..) => counted(ticks / MONTH as u128, "month"),
        }
    }
}
