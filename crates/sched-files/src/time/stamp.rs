//! One cell's date and time, as far as the cell alone can tell.

use super::cursor::Cursor;
use super::day::{Day, Order};
use super::labels::LABELS;
use super::units::HOUR;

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
    /// Of a "from - to" field, the start.
    pub fn parse(text: &str) -> Option<Self> {
        Self::parse_range(text).map(|(start, _)| start)
    }

    /// A time, or the two of a "from - to" field.
    pub fn parse_range(text: &str) -> Option<(Self, Option<Self>)> {
        if let Some(stamp) = Self::parse_iso(text.as_bytes()) {
            return Some((stamp, None));
        }
        let (start, rest) = Self::parse_start(text)?;
        if rest.is_empty() {
            return Some((start, None));
        }
        let end =
            ["-", "–", "—", "/", "to ", "bis "].iter().find_map(|link| rest.strip_prefix(link))?;
        let end = match end.trim().parse::<u8>() {
            Ok(hour) => Self::new(None, i32::from(hour) * HOUR as i32, None),
            Err(_) => Self::parse_start(end).filter(|(_, rest)| rest.is_empty())?.0,
        };
        Some((start, Some(end)))
    }

    /// The first day of a month such as 2026-01, 202601, 2026M01, 01/2026 or Jan 2026.
    pub fn parse_month(text: &str) -> Option<Self> {
        let mut rest = Cursor(text.trim());
        let day = rest.month().filter(|_| rest.0.is_empty())?;
        Some(Self { day: Some(day), ..Self::default() })
    }

    /// The spelling of most long files, 2026-01-31T22:00 with maybe seconds and a zone, read by position.
    fn parse_iso(text: &[u8]) -> Option<Self> {
        let two = |tens: u8, ones: u8| {
            (tens.is_ascii_digit() && ones.is_ascii_digit())
                .then(|| i32::from((tens - b'0') * 10 + (ones - b'0')))
        };
        let &[
            c0,
            c1,
            y0,
            y1,
            b'-',
            m0,
            m1,
            b'-',
            d0,
            d1,
            b'T' | b' ',
            h0,
            h1,
            b':',
            n0,
            n1,
            ref rest @ ..,
        ] = text
        else {
            return None;
        };
        let (second, rest) = match *rest {
            [b':', s0, s1, ref rest @ ..] => (two(s0, s1)?, rest),
            _ => (0, rest),
        };
        let (offset, label) = match *rest {
            [] => (None, None),
            // Z is the first of the labels.
            [b'Z'] => (Some(0), Some(0)),
            [sign @ (b'+' | b'-'), h0, h1, b':', n0, n1] => {
                let (hours, minutes) = two(h0, h1)
                    .zip(two(n0, n1))
                    .filter(|(hours, minutes)| *hours < 25 && *minutes < 60)?;
                (Some(if sign == b'+' { 1 } else { -1 } * (hours * 3600 + minutes * 60)), None)
            }
            _ => return None,
        };
        let (hour, minute) = two(h0, h1)
            .zip(two(n0, n1))
            .filter(|(hour, minute)| *hour < 24 && *minute < 60 && second < 60)?;
        let day = Day {
            year: (two(c0, c1)? * 100 + two(y0, y1)?) as i16,
            first: two(d0, d1)? as i8,
            second: two(m0, m1)? as i8,
            order: Order::Known,
        };
        Some(Self {
            label,
            ..Self::new(Some(day), ((hour * 60 + minute) * 60 + second) * 1000, offset)
        })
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
