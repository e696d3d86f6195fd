//! One cell's date and time, as far as the cell alone can tell.

use super::cursor::Cursor;
use super::day::Day;
use super::labels::LABELS;

/// Of a "from - to" field, only the start is kept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stamp {
    pub day: Option<Day>,
    /// Since midnight; 24:00 is allowed.
    pub time: Option<i32>,
    /// Seconds ahead of UTC.
    pub offset: Option<i32>,
    /// Whether `time` counts the hours that have passed, on a day of 23 or 25.
    pub is_elapsed: bool,
    /// The index of its zone label, if that gave the offset.
    pub label: Option<u8>,
}

impl Stamp {
    pub fn parse(text: &str) -> Option<Self> {
        let (start, rest) = Self::parse_start(text)?;
        let is_end = |end: &str| {
            end.trim().parse::<u8>().is_ok()
                || Self::parse_start(end).is_some_and(|(_, rest)| rest.is_empty())
        };
        let is_range = || {
            ["-", "–", "—", "/", "to ", "bis "]
                .iter()
                .any(|link| rest.strip_prefix(link).is_some_and(is_end))
        };
        (rest.is_empty() || is_range()).then_some(start)
    }

    /// The stamp at the start of `text`, and what follows it.
    fn parse_start(text: &str) -> Option<(Self, &str)> {
        let mut rest = Cursor(text.trim());
        rest.attempt(Cursor::weekday);
        let mut stamp = Self { day: rest.attempt(Cursor::day), ..Self::default() };
        let has_day = stamp.day.is_some();
        stamp.time = rest.attempt(|rest| rest.time(has_day));
        if stamp.time.is_some()
            && let Some((offset, label)) = rest.attempt(|rest| rest.zone(has_day))
        {
            (stamp.offset, stamp.label) = (Some(offset), label);
        }
        (has_day || stamp.time.is_some()).then(|| (stamp, rest.0.trim_start()))
    }

    pub fn zone(&self) -> Option<&'static str> {
        self.label.map(|index| LABELS[index as usize].2)
    }

    /// The stamp of a date in one column and a time in another.
    pub fn at(self, time: Self) -> Self {
        Self { day: self.day, ..time }
    }

    pub fn new(day: Option<Day>, time: i32, offset: Option<i32>) -> Self {
        Self { day, time: Some(time), offset, ..Self::default() }
    }
}
