//! A date as one cell spells it, before the column shows which number is the month.

#![allow(missing_docs, reason = "public only through `support`")]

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
