//! Stretches of time as a question names them.

use super::duration::after_now;
use super::stamp::Stamp;
use super::weekly::{Days, EVERY_DAY, Weekly, parse_days};
use super::when::{Meaning, When};
use crate::error::{Error, Result, bail, ensure};
use jiff::civil::{Time, Weekday};
use std::str::FromStr;

/// Hours of each day or of some days of the week, or one stretch of time.
///
/// It parses from two times joined by `-` or `/`. Two times of day, as in `22:00-06:00`, hold on every
/// day. Days may come first, as in `mon-fri 07:00-22:00`, or stand alone, as in `sat,sun`. Hours that
/// run through midnight belong to the day on which they begin. `2026-01-31 16:00-19:00` holds once. A
/// date alone is that whole day, also as the end of a range.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hours(pub(crate) Stretch);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Stretch {
    Weekly(Weekly),
    Once {
        from: When,
        until: When,
    },
    /// Text such as `16-19`. On a series with times, it may have been meant as hours.
    Digits {
        from: When,
        until: When,
    },
}

impl Hours {
    /// From one time until another. Two times of day hold on every day, and span a whole one if they
    /// are equal. A date as the end is included.
    pub fn between(from: impl Into<When>, until: impl Into<When>) -> Self {
        let (from, until) = (from.into(), until.into());
        match (from.time_of_day(), until.time_of_day()) {
            (Some(from), Some(until)) => Self(Stretch::Weekly(Weekly::new(EVERY_DAY, from, until))),
            _ => Self(Stretch::Once { from, until }),
        }
    }

    /// From one time of day until the next `until`, beginning on each of `days`.
    pub fn weekly(days: impl IntoIterator<Item = Weekday>, from: Time, until: Time) -> Self {
        let mut chosen: Days = [false; 7];
        days.into_iter().for_each(|day| chosen[day.to_monday_zero_offset() as usize] = true);
        let [from, until] = [from, until].map(|time| When::from(time).stamp().unwrap_or_default());
        Self(Stretch::Weekly(Weekly::new(chosen, from, until)))
    }

    /// The ends of a stretch that holds once.
    pub(crate) fn ends(&self) -> Vec<&When> {
        match &self.0 {
            Stretch::Weekly(_) => Vec::new(),
            Stretch::Once { from, until } | Stretch::Digits { from, until } => vec![from, until],
        }
    }

    /// Whether it has times of day that are read on the clock of the series.
    pub(crate) fn has_local_times(&self) -> bool {
        matches!(&self.0, Stretch::Weekly(weekly) if weekly.is_local())
    }
}

fn one_time(text: &str) -> Option<Stamp> {
    Stamp::parse_range(text).filter(|(_, end)| end.is_none()).map(|(stamp, _)| stamp)
}

/// The two ends of a range of times, or of numbers.
fn parse_ends(text: &str) -> Result<[When; 2]> {
    let is_time = |text: &&str| one_time(text).is_some() || after_now(text).is_some();
    let is_number = |text: &&str| text.parse::<usize>().is_ok();
    let mut splits = text
        .match_indices(['-', '/', '–'])
        .map(|(at, link)| [&text[..at], &text[at + link.len()..]].map(str::trim));
    let Some([from, until]) =
        splits.find(|ends| ends.iter().all(is_time) || ends.iter().all(is_number))
    else {
        bail!(
            Invalid,
            "expected hours such as 16:00-19:00, \"mon-fri 07:00-22:00\" or \"2026-01-31 \
             16:00-19:00\", days such as sat,sun, or a date"
        );
    };
    let [from, until]: [When; 2] = [from.parse()?, until.parse()?];
    ensure!(from != until || from.is_date(), Invalid, "it starts and ends at {}", from.quoted());
    Ok([from, until])
}

/// Days of the week, and maybe two times of day. `None` if the text is of another kind.
fn parse_weekly(text: &str) -> Option<Weekly> {
    let (days, times) =
        text.split_at(text.find(|c: char| c.is_ascii_digit()).unwrap_or(text.len()));
    let days = parse_days(days)?;
    if times.is_empty() {
        return Some(Weekly::new(days, Stamp::default(), Stamp::default()));
    }
    let [from, until] = parse_ends(times).ok()?;
    Some(Weekly::new(days, from.time_of_day()?, until.time_of_day()?))
}

impl FromStr for Hours {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if let Some(weekly) = parse_weekly(text) {
            return Ok(Self(Stretch::Weekly(weekly)));
        }
        if one_time(text).is_some_and(|stamp| stamp.time.is_none()) {
            let date: When = text.parse()?;
            return Ok(Self::between(date.clone(), date));
        }
        let [from, until] = parse_ends(text)?;
        Ok(match from.meaning() {
            Meaning::Slot(_) => Self(Stretch::Digits { from, until }),
            _ => Self::between(from, until),
        })
    }
}
