//! A date as it is spelled, before it is known which number is the month.

#![allow(missing_docs, reason = "public only through `support`")]

use super::quantities::Wall;
use jiff::civil::Date;
use jiff::tz::Offset;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// The year came first, or the month had a name: `first` is the day.
    Known,
    /// With points, which only day-first countries write.
    Dotted,
    Open,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Day {
    pub year: i16,
    pub first: i8,
    pub second: i8,
    pub order: Order,
}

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

impl Day {
    /// When it begins, if there is such a day.
    pub fn midnight(self, order: DateOrder) -> Option<Wall> {
        let Self { year, first, second, .. } = self;
        let date = match order {
            _ if self.order == Order::Known => Date::new(year, second, first),
            DateOrder::DayFirst => Date::new(year, second, first),
            DateOrder::MonthFirst => Date::new(year, first, second),
            DateOrder::YearFirst => Date::new(2000 + i16::from(first), second, (year % 100) as i8),
        };
        let midnight = Offset::UTC.to_timestamp(date.ok()?.at(0, 0, 0, 0)).ok()?;
        Some(Wall::from_millis(midnight.as_millisecond()))
    }
}

impl From<Date> for Day {
    fn from(date: Date) -> Self {
        Self { year: date.year(), first: date.day(), second: date.month(), order: Order::Known }
    }
}
