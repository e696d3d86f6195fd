//! One cell's date and time, as far as the cell alone can tell.

#![allow(missing_docs, reason = "public only through `support`")]

use crate::time::cursor::Cursor;
use crate::time::day::{Day, Order};
use crate::time::names::{label_index, label_offset, weekday};
use crate::time::quantities::{Duration, HOUR, MINUTE, SECOND};

/// A long file has one for each row, so its durations are kept in 32 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stamp {
    pub day: Option<Day>,
    time: Option<i32>,
    offset: Option<i32>,
    /// Whether its time counts the hours that have passed, on a day of 23 or 25.
    pub is_elapsed: bool,
    /// Whether it says that it is in the second of the two hours that the clocks repeat.
    pub is_second_time: bool,
    /// The index of its zone label, if that gave the offset.
    pub label: Option<u8>,
}

fn packed(duration: Duration) -> i32 {
    duration.millis() as i32
}

fn unpacked(millis: i32) -> Duration {
    Duration::from_millis(millis.into())
}

impl Stamp {
    /// Of a "from - to" field, the start.
    pub fn parse(text: &str) -> Option<Self> {
        Self::parse_range(text).map(|(start, _)| start)
    }

    /// A time, or the two of a "from - to" field.
    pub fn parse_range(text: &str) -> Option<(Self, Option<Self>)> {
        let (start, rest) = Self::parse_start(text)?;
        if rest.is_empty() {
            return Some((start, None));
        }
        let end =
            ["-", "–", "—", "/", "to ", "bis "].iter().find_map(|link| rest.strip_prefix(link))?;
        let end = match if end.trim() == "25:00" {
            Ok(25)
        } else {
            end.trim().trim_end_matches('h').parse::<u8>()
        } {
            Ok(hour) => Self::new(None, i64::from(hour) * HOUR, None),
            Err(_) => Self::parse_start(end).filter(|(_, rest)| rest.is_empty())?.0,
        };
        Some((start, Some(end)))
    }

    /// A time of day with no date.
    pub fn parse_time_of_day(text: &str) -> Option<Self> {
        Self::parse_range(text)
            .filter(|(stamp, end)| stamp.day.is_none() && end.is_none())
            .map(|(stamp, _)| stamp)
    }

    /// The first day of a month such as 2026-01, 202601, 2026M01, 01/2026 or Jan 2026.
    pub fn parse_month(text: &str) -> Option<Self> {
        let mut rest = Cursor(text.trim());
        let day = rest.month().filter(|_| rest.0.is_empty())?;
        Some(Self::of_day(day))
    }

    /// The stamp at the start of `text`, and what follows it.
    fn parse_start(text: &str) -> Option<(Self, &str)> {
        if let Some((stamp, rest)) = fixed_width(text.as_bytes()) {
            return Some((stamp, text[text.len() - rest..].trim_start()));
        }
        let mut rest = Cursor(text.trim());
        if rest.attempt(|rest| weekday(rest.stem()?)).is_some() {
            rest.blanks();
        }
        let mut stamp = Self { day: rest.attempt(Cursor::day), ..Self::default() };
        let has_day = stamp.day.is_some();
        let Some(time) = rest.attempt(|rest| rest.time(has_day)) else {
            return has_day.then(|| (stamp, rest.0.trim_start()));
        };
        stamp.set_time(time.since_midnight);
        stamp.is_second_time = time.is_second_time;
        if let Some((offset, label)) = rest.attempt(|rest| zone(rest, has_day)) {
            stamp.offset = Some(packed(offset));
            stamp.label = label;
        }
        // `zone_in_brackets` reads these, for the column as a whole.
        while has_day && rest.attempt(Cursor::in_brackets).is_some() {}
        Some((stamp, rest.0.trim_start()))
    }

    pub fn new(day: Option<Day>, time: Duration, offset: Option<Duration>) -> Self {
        Self { day, time: Some(packed(time)), offset: offset.map(packed), ..Self::default() }
    }

    pub fn of_day(day: Day) -> Self {
        Self { day: Some(day), ..Self::default() }
    }

    /// The stamp of a date in one column and a time in another.
    pub fn at(self, time: Self) -> Self {
        Self { day: self.day, ..time }
    }

    /// Since midnight; 24:00 is allowed.
    pub fn time(&self) -> Option<Duration> {
        self.time.map(unpacked)
    }

    pub fn time_or_midnight(&self) -> Duration {
        self.time().unwrap_or_default()
    }

    pub fn set_time(&mut self, time: Duration) {
        self.time = Some(packed(time));
    }

    /// How far it is ahead of UTC.
    pub fn offset(&self) -> Option<Duration> {
        self.offset.map(unpacked)
    }

    pub fn drop_offset(&mut self) {
        self.offset = None;
    }
}

/// The offset, and the index of the label if that gave it.
fn zone(rest: &mut Cursor<'_>, after_day: bool) -> Option<(Duration, Option<u8>)> {
    rest.blanks();
    let is_bracketed = rest.one_of("(").is_some();
    let word = rest.take(|c| c.is_ascii_alphabetic());
    let label = label_index(word);
    if label.is_none() && !word.is_empty() {
        return None;
    }
    // Without a date, "00:00-01:00" is a range; with one, the column as a whole decides.
    let ends_here =
        |rest: &Cursor<'_>| rest.0.is_empty() || rest.0.starts_with([' ', ')', '[', '/']);
    let may_have_offset = after_day || !rest.0.starts_with('-');
    let written = rest.attempt(|rest| rest.offset().filter(|_| may_have_offset && ends_here(rest)));
    let offset = written.or(label.map(label_offset))?;
    if is_bracketed {
        rest.one_of(")")?;
    }
    Some((offset, label.filter(|_| written.is_none()).map(|index| index as u8)))
}

/// The spellings of most long files, read by position: 2026-01-31T22:00 or 31.01.2026 22:00, with
/// maybe seconds and a zone. Gives the stamp and how many bytes follow it.
fn fixed_width(text: &[u8]) -> Option<(Stamp, usize)> {
    let two = |tens: u8, ones: u8| {
        (tens.is_ascii_digit() && ones.is_ascii_digit())
            .then(|| i64::from((tens - b'0') * 10 + (ones - b'0')))
    };
    let (&[ref date @ .., b'T' | b' ', h0, h1, b':', n0, n1], rest) =
        text.split_first_chunk::<16>()?
    else {
        return None;
    };
    let ([c0, c1, y0, y1], [a0, a1], [b0, b1], order) = match *date {
        [c0, c1, y0, y1, b'-', m0, m1, b'-', d0, d1] => {
            ([c0, c1, y0, y1], [d0, d1], [m0, m1], Order::Known)
        }
        [a0, a1, b'.', b0, b1, b'.', c0, c1, y0, y1] => {
            ([c0, c1, y0, y1], [a0, a1], [b0, b1], Order::Dotted)
        }
        [a0, a1, b'/', b0, b1, b'/', c0, c1, y0, y1] => {
            ([c0, c1, y0, y1], [a0, a1], [b0, b1], Order::Open)
        }
        _ => return None,
    };
    let (second, rest) = match *rest {
        [b':', s0, s1, ref rest @ ..] => (two(s0, s1)?, rest),
        _ => (0, rest),
    };
    let (offset, label, rest) = match *rest {
        [] | [b' ', b'-', b' ', ..] => (None, None, rest.len()),
        // Z is the first of the labels.
        [b'Z'] => (Some(Duration::ZERO), Some(0), 0),
        [sign @ (b'+' | b'-'), h0, h1, b':', n0, n1] => {
            let (hours, minutes) = (
                two(h0, h1).filter(|hours| *hours <= 25)?,
                two(n0, n1).filter(|minutes| *minutes < 60)?,
            );
            let offset = hours * HOUR + minutes * MINUTE;
            (Some(if sign == b'+' { offset } else { -offset }), None, 0)
        }
        _ => return None,
    };
    let (hour, minute) = (two(h0, h1)?, two(n0, n1)?);
    let year = (two(c0, c1)? * 100 + two(y0, y1)?) as i16;
    let day = Day { year, first: two(a0, a1)? as i8, second: two(b0, b1)? as i8, order };
    let stamp = Stamp::new(Some(day), hour * HOUR + minute * MINUTE + second * SECOND, offset);
    (hour < 24 && minute < 60 && second < 60).then_some((Stamp { label, ..stamp }, rest))
}

#[cfg(test)]
mod tests {
    use super::*;
    use rstest::rstest;

    /// A leading blank sends a cell the long way.
    #[rstest]
    fn both_ways_to_read_a_cell_agree(
        #[values("2026-01-31", "31.01.2026", "01/31/2026", "2026-01-3x")] date: &str,
    ) {
        for time in [
            "T22:05",
            " 00:00:59",
            " 24:00",
            " 25:00",
            " 23:60",
            " 23:61",
            " 23:59:61",
            " 11:00 PM",
            "T22:05:07.5",
        ] {
            for rest in [
                "",
                "Z",
                "+05:30",
                "-25:00",
                "+26:00",
                "+05:61",
                " - 23:00",
                " - 01.02.2026 00:00",
                " -",
            ] {
                let cell = format!("{date}{time}{rest}");
                assert_eq!(
                    Stamp::parse_range(&cell),
                    Stamp::parse_range(&format!(" {cell}")),
                    "{cell}"
                );
            }
        }
    }
}
