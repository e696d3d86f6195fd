//! Instants, wall times and durations, each to the millisecond.
//!
//! An instant and a wall time cannot be mixed. Only an offset or a clock takes one to the other.

#![allow(missing_docs, reason = "public only through `support`")]

use jiff::Timestamp;
use jiff::civil::{DateTime, Time, Weekday};
use jiff::tz::Offset;
use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Range, Sub, SubAssign};

/// A length of time. It may be below 0, as an offset from UTC is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Duration(i64);

/// A moment. It counts from 1970 in UTC, or without a zone as the module's page says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Instant(i64);

/// What a clock shows. It counts from 1970 as if every day had 24 hours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Wall(i64);

pub const MILLISECOND: Duration = Duration(1);
pub const SECOND: Duration = Duration(1000);
pub const MINUTE: Duration = SECOND.times(60);
pub const HOUR: Duration = MINUTE.times(60);
pub const DAY: Duration = HOUR.times(24);
pub const WEEK: Duration = DAY.times(7);

/// What all three have. Sums saturate, so a huge length in a question is only far away.
macro_rules! in_milliseconds {
    ($($type:ident),*) => {$(
        impl $type {
            pub const fn from_millis(millis: i64) -> Self {
                Self(millis)
            }

            pub const fn millis(self) -> i64 {
                self.0
            }

            /// How far it is past a multiple of `step`.
            pub const fn past(self, step: Duration) -> Duration {
                Duration(self.0.rem_euclid(step.0))
            }

            pub const fn is_multiple_of(self, step: Duration) -> bool {
                self.0 % step.0 == 0
            }

            /// The last multiple of `step` that is not later.
            pub fn floor(self, step: Duration) -> Self {
                self - self.past(step)
            }

            /// The nearest multiple of `step`.
            pub fn round(self, step: Duration) -> Self {
                (self + step / 2).floor(step)
            }
        }

        impl Add<Duration> for $type {
            type Output = Self;

            fn add(self, later: Duration) -> Self {
                Self(self.0.saturating_add(later.0))
            }
        }

        impl Sub<Duration> for $type {
            type Output = Self;

            fn sub(self, earlier: Duration) -> Self {
                Self(self.0.saturating_sub(earlier.0))
            }
        }

        impl AddAssign<Duration> for $type {
            fn add_assign(&mut self, later: Duration) {
                *self = *self + later;
            }
        }

        impl SubAssign<Duration> for $type {
            fn sub_assign(&mut self, earlier: Duration) {
                *self = *self - earlier;
            }
        }
    )*};
}

in_milliseconds!(Duration, Instant, Wall);

impl Duration {
    pub const ZERO: Self = Self(0);
    pub const MAX: Self = Self(i64::MAX);

    pub const fn times(self, count: i64) -> Self {
        Self(self.0.saturating_mul(count))
    }

    pub const fn abs(self) -> Self {
        Self(self.0.saturating_abs())
    }

    pub const fn is_zero(self) -> bool {
        self.0 == 0
    }

    pub const fn is_positive(self) -> bool {
        self.0 > 0
    }

    /// The same point of a cycle, above 0 and at most one whole cycle.
    pub fn wrapped(self, cycle: Self) -> Self {
        (self - MILLISECOND).past(cycle) + MILLISECOND
    }

    pub fn of_offset(offset: Offset) -> Self {
        SECOND.times(offset.seconds().into())
    }

    pub fn since_midnight(time: Time) -> Self {
        Self(time.duration_since(Time::midnight()).as_millis() as i64)
    }
}

impl Instant {
    pub const MIN: Self = Self(i64::MIN);
    pub const MAX: Self = Self(i64::MAX);

    /// What a clock shows that is `offset` ahead.
    pub fn on_wall(self, offset: Duration) -> Wall {
        Wall(self.0) + offset
    }

    /// For a clock with a zone; `None` outside jiff's calendar.
    pub fn timestamp(self) -> Option<Timestamp> {
        Timestamp::from_millisecond(self.0).ok()
    }
}

impl Wall {
    /// Midnight at the start of 1970, from which times without dates count.
    pub const EPOCH: Self = Self(0);

    /// When a clock that is `offset` ahead shows this.
    pub fn at_offset(self, offset: Duration) -> Instant {
        Instant(self.0) - offset
    }

    /// How far ahead a clock is that shows this at `instant`.
    pub fn offset_from(self, instant: Instant) -> Duration {
        Duration(self.0 - instant.0)
    }

    pub fn midnight(self) -> Self {
        self.floor(DAY)
    }

    pub fn time_of_day(self) -> Duration {
        self.past(DAY)
    }

    pub fn weekday(self) -> Weekday {
        // 1970 began on a Thursday.
        Weekday::Thursday.wrapping_add(self.0.div_euclid(DAY.0))
    }

    /// The date and time, or the nearer end of jiff's calendar.
    pub fn civil(self) -> DateTime {
        let nearest = if self.0 < 0 { Timestamp::MIN } else { Timestamp::MAX };
        Offset::UTC.to_datetime(Timestamp::from_millisecond(self.0).unwrap_or(nearest))
    }
}

impl From<Timestamp> for Instant {
    fn from(at: Timestamp) -> Self {
        Self(at.as_millisecond())
    }
}

impl From<DateTime> for Wall {
    fn from(at: DateTime) -> Self {
        const START_OF_1970: DateTime = jiff::civil::datetime(1970, 1, 1, 0, 0, 0, 0);
        Self(at.duration_since(START_OF_1970).as_millis() as i64)
    }
}

impl Sub for Instant {
    type Output = Duration;

    fn sub(self, earlier: Self) -> Duration {
        Duration(self.0.saturating_sub(earlier.0))
    }
}

impl Sub for Wall {
    type Output = Duration;

    fn sub(self, earlier: Self) -> Duration {
        Duration(self.0.saturating_sub(earlier.0))
    }
}

impl Neg for Duration {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.saturating_neg())
    }
}

impl Mul<Duration> for i64 {
    type Output = Duration;

    fn mul(self, each: Duration) -> Duration {
        each.times(self)
    }
}

impl Div<i64> for Duration {
    type Output = Self;

    fn div(self, parts: i64) -> Self {
        Self(self.0 / parts)
    }
}

/// How many times the other fits, rounded down.
impl Div for Duration {
    type Output = i64;

    fn div(self, each: Self) -> i64 {
        self.0.div_euclid(each.0)
    }
}

impl Sum for Duration {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(Self::ZERO, Add::add)
    }
}

/// The names of each unit, of which the first is the one that is printed.
pub(super) const UNITS: [(&[&str], Duration); 6] = [
    (&["w", "week", "weeks"], WEEK),
    (&["d", "day", "days"], DAY),
    (&["h", "hr", "hrs", "hour", "hours"], HOUR),
    (&["m", "min", "mins", "minute", "minutes"], MINUTE),
    (&["s", "sec", "secs", "second", "seconds"], SECOND),
    (&["ms"], MILLISECOND),
];

/// As in "1h30m". Up to two days stay in hours.
impl fmt::Display for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.is_positive() {
            return f.write_str("0m");
        }
        let longest = if *self >= 2 * DAY || *self == DAY { DAY } else { HOUR };
        let mut rest = *self;
        for (names, unit) in UNITS.into_iter().filter(|(_, unit)| *unit <= longest) {
            if rest >= unit {
                write!(f, "{}{}", rest / unit, names[0])?;
                rest = rest.past(unit);
            }
        }
        Ok(())
    }
}

/// What two ranges have in common, which may be empty.
pub fn common<T: Ord + Copy>(first: &Range<T>, second: &Range<T>) -> Range<T> {
    let start = first.start.max(second.start);
    start..first.end.min(second.end).max(start)
}

pub fn overlap<T: Ord + Copy>(first: &Range<T>, second: &Range<T>) -> bool {
    !common(first, second).is_empty()
}

/// The range between what each end becomes.
pub fn map_ends<T, U>(range: Range<T>, mut convert: impl FnMut(T) -> U) -> Range<U> {
    convert(range.start)..convert(range.end)
}
