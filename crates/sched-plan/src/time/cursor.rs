//! The spellings of dates, times of day and offsets.

use super::day::{Day, Order};
use super::labels::LABELS;
use super::units::{HOUR, MINUTE, SECOND};

/// Each month's first three letters in English, then in other languages where they differ.
const MONTHS: [&[&str]; 12] = [
    &["jan"],
    &["feb"],
    &["mar", "mär", "mrz"],
    &["apr"],
    &["may", "mai"],
    &["jun"],
    &["jul"],
    &["aug"],
    &["sep"],
    &["oct", "okt"],
    &["nov"],
    &["dec", "dez"],
];
pub(super) const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// An offset such as "+01:00" and nothing else, in seconds.
pub(super) fn whole_offset(text: &str) -> Option<i32> {
    let mut rest = Cursor(text.strip_prefix("UTC").or(text.strip_prefix("GMT")).unwrap_or(text));
    rest.offset().filter(|_| rest.0.is_empty())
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

    fn take(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.0) = self.0.split_at(self.0.find(|c| !wanted(c)).unwrap_or(self.0.len()));
        taken
    }

    fn one_of(&mut self, chars: &str) -> Option<char> {
        let first = self.0.chars().next().filter(|first| chars.contains(*first))?;
        self.0 = &self.0[first.len_utf8()..];
        Some(first)
    }

    /// A comma counts only before a blank. Otherwise it separates fields.
    fn blanks(&mut self) {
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

    /// The first three letters of a word, in lower case.
    fn stem(&mut self) -> Option<String> {
        let word = self.take(char::is_alphabetic);
        self.one_of(".");
        (3..=9)
            .contains(&word.len())
            .then(|| word.chars().take(3).flat_map(char::to_lowercase).collect())
    }

    pub fn weekday(&mut self) -> Option<()> {
        let stem = self.stem()?;
        WEEKDAYS.iter().any(|name| name[..3] == stem).then(|| self.blanks())
    }

    fn month_name(&mut self) -> Option<i32> {
        let stem = self.stem()?;
        MONTHS.iter().position(|names| names.contains(&stem.as_str())).map(|index| index as i32 + 1)
    }

    fn year(&mut self) -> Option<i32> {
        match self.digits()? {
            (year, 4) => Some(year),
            (year, 2) => Some(year + if year < 70 { 2000 } else { 1900 }),
            _ => None,
        }
    }

    pub fn day(&mut self) -> Option<Day> {
        let gap = |rest: &mut Self| {
            rest.one_of("-./");
            rest.blanks();
        };
        let (year, first, second, order) = if let Some(month) = self.attempt(Self::month_name) {
            gap(self);
            let day = self.short()?;
            gap(self);
            (self.year()?, day, month, Order::Known)
        } else {
            match self.digits()? {
                (packed, 8) => (packed / 10_000, packed % 100, packed / 100 % 100, Order::Known),
                (year, 4) => {
                    let mark = self.one_of("-/.")?;
                    let month = self.short()?;
                    self.one_of("-/.").filter(|other| *other == mark)?;
                    (year, self.short()?, month, Order::Known)
                }
                (first, 1 | 2) => {
                    if let Some(month) = self.attempt(|rest| (gap(rest), rest.month_name()).1) {
                        gap(self);
                        (self.year()?, first, month, Order::Known)
                    } else {
                        let mark = self.one_of("-/.")?;
                        let second = self.short()?;
                        self.one_of("-/.").filter(|other| *other == mark)?;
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
        let gap = |rest: &mut Self| (rest.one_of("-./M"), rest.blanks());
        let (year, month) = if let Some(month) = self.attempt(Self::month_name) {
            gap(self);
            (self.digits().filter(|(_, len)| *len == 4)?.0, month)
        } else {
            match (self.digits()?, gap(self)) {
                ((packed, 6), (None, ())) => (packed / 100, packed % 100),
                ((year, 4), (mark, ())) if mark != Some('.') => {
                    (year, self.attempt(Self::month_name).or_else(|| self.short())?)
                }
                ((month, 1 | 2), (Some(_), ())) => {
                    (self.digits().filter(|(_, len)| *len == 4)?.0, month)
                }
                _ => return None,
            }
        };
        let day = Day { year: year as i16, first: 1, second: month as i8, order: Order::Known };
        ((1700..2300).contains(&year) && (1..=12).contains(&month)).then_some(day)
    }

    pub fn time(&mut self, after_day: bool) -> Option<i32> {
        let is_iso = after_day && self.one_of("Tt_").is_some();
        self.blanks();
        let (mut hour, minute, second) = match self.digits()? {
            (packed, 4) if is_iso => (packed / 100, Some(packed % 100), None),
            (packed, 6) if is_iso => {
                (packed / 10_000, Some(packed / 100 % 100), Some(packed % 100))
            }
            (hour, 1 | 2) => {
                // Some markets write the hour that the clocks repeat as 2A:00 and 2B:00.
                self.attempt(|rest| {
                    rest.one_of("AaBb").filter(|_| hour <= 3 && rest.0.starts_with(':'))
                });
                let marks = if after_day { ":." } else { ":" };
                let mut part = || {
                    self.attempt(|rest| {
                        rest.one_of(marks).and_then(|_| rest.digits()).filter(|(_, len)| *len == 2)
                    })
                };
                (hour, part().map(|(minute, _)| minute), part().map(|(second, _)| second))
            }
            _ => return None,
        };
        let has_fraction = second.is_some() && self.one_of(".").is_some();
        let millis: i64 = if has_fraction {
            format!("{:0<3.3}", self.take(|c| c.is_ascii_digit())).parse().ok()?
        } else {
            0
        };
        // A bare hour counts after a date, or in a range such as "00 - 01".
        let mut is_time = minute.is_some() || after_day || self.is_end_of_hour(hour);
        if let Some(is_afternoon) = self.attempt(Self::half_of_day) {
            is_time = (1..=12).contains(&hour);
            hour = hour % 12 + 12 * i32::from(is_afternoon);
        }
        let [minute, second] = [minute, second].map(|part| i64::from(part.unwrap_or(0)));
        let time = i64::from(hour) * HOUR + minute * MINUTE + second * SECOND + millis;
        (is_time && minute < 60 && second < 60 && time <= 24 * HOUR).then_some(time as i32)
    }

    fn is_end_of_hour(mut self, hour: i32) -> bool {
        self.blanks();
        self.one_of("-–").is_some()
            && self
                .0
                .trim()
                .trim_end_matches('h')
                .parse()
                .is_ok_and(|end: i32| end % 24 == (hour + 1) % 24)
    }

    fn half_of_day(&mut self) -> Option<bool> {
        self.blanks();
        match self
            .take(|c| c.is_ascii_alphabetic() || c == '.')
            .replace('.', "")
            .to_ascii_lowercase()
            .as_str()
        {
            "am" => Some(false),
            "pm" => Some(true),
            _ => None,
        }
    }

    fn offset(&mut self) -> Option<i32> {
        let sign = if self.one_of("+-−")? == '+' { 1 } else { -1 };
        let (hours, minutes) = match self.digits()? {
            (packed, 4) => (packed / 100, packed % 100),
            (hours, 1 | 2) => (
                hours,
                self.attempt(|rest| rest.one_of(":").and_then(|_| rest.short())).unwrap_or(0),
            ),
            _ => return None,
        };
        (hours <= 25 && minutes < 60).then_some(sign * (hours * 3600 + minutes * 60))
    }

    /// The offset in seconds, and the index of the label if that gave it.
    pub fn zone(&mut self, after_day: bool) -> Option<(i32, Option<u8>)> {
        self.blanks();
        let is_bracketed = self.one_of("(").is_some();
        let word = self.take(|c| c.is_ascii_alphabetic());
        let label = LABELS.iter().position(|(name, ..)| word.eq_ignore_ascii_case(name));
        if label.is_none() && !word.is_empty() {
            return None;
        }
        // Without a date, "00:00-01:00" is a range; with one, the column as a whole decides.
        let ends_here = |rest: &Self| rest.0.is_empty() || rest.0.starts_with([' ', ')', '[', '/']);
        let may_have_offset = after_day || !self.0.starts_with('-');
        let offset =
            self.attempt(|rest| rest.offset().filter(|_| may_have_offset && ends_here(rest)));
        let seconds = offset.or(label.map(|index| LABELS[index].1 * 3600))?;
        if is_bracketed {
            self.one_of(")")?;
        }
        self.attempt(|rest| {
            rest.one_of("[").and_then(|_| (rest.take(|c| c != ']'), rest.one_of("]")).1)
        });
        Some((seconds, label.filter(|_| offset.is_none()).map(|index| index as u8)))
    }
}
