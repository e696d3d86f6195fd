//! The line on which a series' intervals lie, measured in ticks.

#![allow(missing_docs, reason = "public only through `support`")]

use crate::time::clock::Clock;
use crate::time::quantities::{DAY, Duration, Instant, Wall};
use std::ops::{Add, Sub};

/// A point on an [`Axis`]. The distance between two is a plain number of ticks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tick(pub i64);

/// A month has two ticks, so that one can stand for any time inside it.
pub const MONTH: i64 = 2;
/// The time that the second tick stands for, which every month has.
const INSIDE_A_MONTH: Duration = DAY.times(14);

#[derive(Clone, Debug)]
pub enum Axis {
    /// A tick is a row of a series without times.
    Rows,
    /// A tick is a millisecond.
    Time(Clock),
    /// Each month is a slot however long it is. It begins so long after midnight on its first day.
    Months(Clock, Duration),
}

impl Tick {
    /// On an axis of time.
    pub fn at(instant: Instant) -> Self {
        Self(instant.millis())
    }

    /// On an axis of time.
    pub fn instant(self) -> Instant {
        Instant::from_millis(self.0)
    }
}

impl Add<i64> for Tick {
    type Output = Self;

    fn add(self, ticks: i64) -> Self {
        Self(self.0 + ticks)
    }
}

impl Sub<i64> for Tick {
    type Output = Self;

    fn sub(self, ticks: i64) -> Self {
        Self(self.0 - ticks)
    }
}

impl Sub for Tick {
    type Output = i64;

    fn sub(self, earlier: Self) -> i64 {
        self.0 - earlier.0
    }
}

/// Months since the year 0.
pub fn month_of(wall: Wall) -> i64 {
    let date = wall.civil().date();
    i64::from(date.year()) * 12 + i64::from(date.month()) - 1
}

/// Midnight on the first day of that month.
pub fn month_start(month: i64) -> Wall {
    let year = month.div_euclid(12).clamp(-9998, 9998) as i16;
    jiff::civil::date(year, month.rem_euclid(12) as i8 + 1, 1).at(0, 0, 0, 0).into()
}

impl Axis {
    pub fn months(clock: &Clock, begins: Duration) -> Self {
        Self::Months(clock.on_the_wall(), begins)
    }

    pub fn clock(&self) -> Option<&Clock> {
        match self {
            Self::Rows => None,
            Self::Time(clock) | Self::Months(clock, _) => Some(clock),
        }
    }

    pub fn instant(&self, tick: Tick) -> Instant {
        let Self::Months(_, begins) = self else { return tick.instant() };
        let inside = tick.0.rem_euclid(MONTH) * INSIDE_A_MONTH;
        (month_start(tick.0.div_euclid(MONTH)) + *begins + inside).at_offset(Duration::ZERO)
    }

    pub fn tick(&self, instant: Instant) -> Tick {
        let Self::Months(clock, begins) = self else { return Tick::at(instant) };
        let wall = clock.wall(instant) - *begins;
        let month = month_of(wall);
        Tick(month * MONTH + i64::from(month_start(month) != wall))
    }

    /// A point for a person.
    pub fn when(&self, tick: Tick) -> String {
        match self {
            Self::Rows => format!("slot {}", tick.0),
            Self::Time(clock) => clock.when(tick.instant()),
            Self::Months(clock, _) => clock.format(self.instant(tick).millis(), "%Y-%m-%d"),
        }
    }

    /// A length for a person.
    pub fn how_long(&self, ticks: u128) -> String {
        let counted = |count: u128, noun: &str| {
            format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
        };
        match (self, i64::try_from(ticks)) {
            (Self::Rows, _) => counted(ticks, "slot"),
            (Self::Time(_), Ok(millis)) => Duration::from_millis(millis).to_string(),
            (Self::Time(_), Err(_)) => counted(ticks / DAY.millis() as u128, "day"),
            (Self::Months(..), _) => counted(ticks / MONTH as u128, "month"),
        }
    }
}
