//! The spellings of dates, times of day and offsets, which cells and questions share.

use super::day::{Day, Order};
use super::names::{STEM, month_index};
use super::quantities::{DAY, Duration, HOUR, MILLISECOND, MINUTE, SECOND};

const DATE_MARKS: &str = "-./";

/// A time of day with what its spelling says besides.
#[derive(Clone, Copy)]
pub(super) struct TimeOfDay {
    pub since_midnight: Duration,
    pub notation: Notation,
    /// Whether its hour has a B, as markets write the second of the two that the clocks repeat.
    pub is_second_time: bool,
}

/// What the spelling of a time of day says about its half of the day.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    /// Only a clock of 24 hours shows it, as 00:30 or 16:00.
    #[default]
    Certain,
    /// It has am or pm.
    Halves,
    /// As 04:00, which is seldom written for the afternoon.
    Padded,
    /// As 4:00 or 11:00.
    Open,
}

/// The text that is still to be read.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a>(pub &'a str);

impl<'a> Cursor<'a> {
    /// Moves on only if `read` succeeds.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut copy = *self;
        read(&mut copy).inspect(|_| *self = copy)
    }

    pub fn take(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.0) = self.0.split_at(self.0.find(|c| !wanted(c)).unwrap_or(self.0.len()));
        taken
    }

    pub fn one_of(&mut self, chars: &str) -> Option<char> {
        let first = self.0.chars().next().filter(|first| chars.contains(*first))?;
        self.0 = &self.0[first.len_utf8()..];
        Some(first)
    }

    /// A comma counts only before a blank. Otherwise it separates fields.
    pub fn blanks(&mut self) {
        self.0 = self.0.strip_prefix(", ").unwrap_or(self.0).trim_start();
    }

    /// A number and how many digits it has.
    fn digits(&mut self) -> Option<(i32, usize)> {
        let digits = self.take(|c| c.is_ascii_digit());
        Some((digits.parse().ok()?, digits.len()))
    }

    fn short(&mut self) -> Option<i32> {
        self.digits().filter(|(_, len)| *len <= 2).map(|(number, _)| number)
    }

    /// Letters, and maybe the point that shortens a name.
    pub fn word(&mut self) -> &'a str {
        let word = self.take(char::is_alphabetic);
        self.one_of(".");
        word
    }

    /// The first letters of a word that is as long as a name. Those are the same in many languages.
    pub fn stem(&mut self) -> Option<&'a str> {
        let word = Some(self.word()).filter(|word| (STEM..=10).contains(&word.len()))?;
        Some(word.char_indices().nth(STEM).map_or(word, |(end, _)| &word[..end]))
    }

    fn month_name(&mut self) -> Option<i32> {
        month_index(self.stem()?).map(|index| index as i32 + 1)
    }

    /// Passes over what may stand between the parts of a date, and gives the mark if there is one.
    fn gap(&mut self, marks: &str) -> Option<char> {
        let mark = self.one_of(marks);
        self.blanks();
        mark
    }

    fn month_name_after_gap(&mut self) -> Option<i32> {
        self.gap(DATE_MARKS);
        self.month_name()
    }

    fn full_year(&mut self) -> Option<i32> {
        self.digits().filter(|(_, len)| *len == 4).map(|(year, _)| year)
    }

    fn year(&mut self) -> Option<i32> {
        match self.digits()? {
            (year, 4) => Some(year),
            (year, 2) => Some(year + if year < 70 { 2000 } else { 1900 }),
            _ => None,
        }
    }

    pub fn day(&mut self) -> Option<Day> {
        let (year, first, second, order) = if let Some(month) = self.attempt(Self::month_name) {
            self.gap(DATE_MARKS);
            let day = self.short()?;
            self.gap(DATE_MARKS);
            (self.year()?, day, month, Order::Known)
        } else {
            match self.digits()? {
                (packed, 8) => (packed / 10_000, packed % 100, packed / 100 % 100, Order::Known),
                (year, 4) => {
                    let mark = self.one_of(DATE_MARKS)?;
                    let month = self.short()?;
                    self.one_of(DATE_MARKS).filter(|other| *other == mark)?;
                    (year, self.short()?, month, Order::Known)
                }
                (first, 1 | 2) => {
                    if let Some(month) = self.attempt(Self::month_name_after_gap) {
                        self.gap(DATE_MARKS);
                        (self.year()?, first, month, Order::Known)
                    } else {
                        let mark = self.one_of(DATE_MARKS)?;
                        let second = self.short()?;
                        self.one_of(DATE_MARKS).filter(|other| *other == mark)?;
                        (
                            self.year()?,
                            first,
                            second,
                            if mark == '.' { Order::Dotted } else { Order::Open },
                        )
                    }
                }
                _ => return None,
            }
        };
        Some(Day { year: year.try_into().ok()?, first: first as i8, second: second as i8, order })
    }

    /// A month and its year in either order, as that month's first day.
    pub fn month(&mut self) -> Option<Day> {
        const MARKS: &str = "-./M";
        let (year, month) = if let Some(month) = self.attempt(Self::month_name) {
            self.gap(MARKS);
            (self.full_year()?, month)
        } else {
            let first = self.digits()?;
            match (first, self.gap(MARKS)) {
                ((packed, 6), None) => (packed / 100, packed % 100),
                ((year, 4), mark) if mark != Some('.') => {
                    (year, self.attempt(Self::month_name).or_else(|| self.short())?)
                }
                ((month, 1 | 2), Some(_)) => (self.full_year()?, month),
                _ => return None,
            }
        };
        let day = Day { year: year as i16, first: 1, second: month as i8, order: Order::Known };
        ((1700..2300).contains(&year) && (1..=12).contains(&month)).then_some(day)
    }

    /// A bare hour counts after a date, with am or pm, or in a range such as "00 - 01".
    pub fn time(&mut self, after_day: bool) -> Option<TimeOfDay> {
        let is_iso = after_day && self.one_of("Tt_").is_some();
        self.blanks();
        let is_padded = self.0.starts_with('0');
        let mut letter = None;
        let (mut hour, minute, second) = match self.digits()? {
            (packed, 4) if is_iso => (packed / 100, Some(packed % 100), None),
            (packed, 6) if is_iso => {
                (packed / 10_000, Some(packed / 100 % 100), Some(packed % 100))
            }
            (hour, 1 | 2) => {
                letter =
                    self.attempt(|rest| rest.one_of("AaBb").filter(|_| rest.0.starts_with(':')));
                let marks = if after_day { ":." } else { ":" };
                let minute = self.attempt(|rest| rest.two_digits_after(marks));
                (hour, minute, self.attempt(|rest| rest.two_digits_after(marks)))
            }
            _ => return None,
        };
        let millis = second.and_then(|_| self.attempt(Self::fraction)).unwrap_or(0);
        let mut is_time = minute.is_some() || after_day || self.is_end_of_hour(hour);
        let mut notation = match hour {
            1..=12 if is_padded => Notation::Padded,
            1..=12 => Notation::Open,
            _ => Notation::Certain,
        };
        if let Some(is_afternoon) = self.attempt(Self::half_of_day) {
            is_time = notation != Notation::Certain;
            notation = Notation::Halves;
            hour = hour % 12 + 12 * i32::from(is_afternoon);
        }
        let [minute, second] = [minute, second].map(|part| i64::from(part.unwrap_or(0)));
        let since_midnight =
            i64::from(hour) * HOUR + minute * MINUTE + second * SECOND + millis * MILLISECOND;
        let is_second_time = matches!(letter, Some('B' | 'b'));
        let is_valid = is_time && minute < 60 && second < 60 && since_midnight <= DAY;
        is_valid.then_some(TimeOfDay { since_midnight, notation, is_second_time })
    }

    fn two_digits_after(&mut self, marks: &str) -> Option<i32> {
        self.one_of(marks)?;
        self.digits().filter(|(_, len)| *len == 2).map(|(number, _)| number)
    }

    /// The whole milliseconds in the digits after a point.
    fn fraction(&mut self) -> Option<i64> {
        self.one_of(".")?;
        let digits = Some(self.take(|c| c.is_ascii_digit())).filter(|digits| !digits.is_empty())?;
        format!("{digits:0<3.3}").parse().ok()
    }

    fn is_end_of_hour(mut self, hour: i32) -> bool {
        self.blanks();
        let has_dash = self.one_of("-–").is_some();
        let end = self.0.trim().trim_end_matches('h').parse::<i32>();
        has_dash && end.is_ok_and(|end| end % 24 == (hour + 1) % 24)
    }

    /// Whether it is the afternoon.
    fn half_of_day(&mut self) -> Option<bool> {
        self.blanks();
        match self.take(|c| c.is_ascii_alphabetic() || c == '.').to_ascii_lowercase().as_str() {
            "am" | "a.m." | "a.m" | "am." => Some(false),
            "pm" | "p.m." | "p.m" | "pm." => Some(true),
            _ => None,
        }
    }

    /// As +01:00, +0100 or +1. It may be up to 25 hours, since the end of a range looks the same.
    pub fn offset(&mut self) -> Option<Duration> {
        let sign = if self.one_of("+-−")? == '+' { 1 } else { -1 };
        let (hours, minutes) = match self.digits()? {
            (packed, 4) => (packed / 100, packed % 100),
            (hours, 1 | 2) => {
                let minutes = self.attempt(|rest| rest.one_of(":").and_then(|_| rest.short()));
                (hours, minutes.unwrap_or(0))
            }
            _ => return None,
        };
        let offset = i64::from(hours) * HOUR + i64::from(minutes) * MINUTE;
        (hours <= 25 && minutes < 60).then_some(sign * offset)
    }

    /// What stands in square brackets, as RFC 9557 has a zone or a calendar.
    pub fn in_brackets(&mut self) -> Option<&'a str> {
        self.one_of("[")?;
        // The mark says that it must not be ignored, and nothing here is.
        self.one_of("!");
        let inside = self.take(|c| c != ']');
        self.one_of("]").map(|_| inside)
    }
}
