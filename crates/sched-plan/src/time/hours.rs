//! Stretches of time as a question names them.

use super::cursor::Notation;
use super::duration::read_duration;
use super::names::{month_index, weekday};
use super::quantities::{DAY, Duration, HOUR, WEEK};
use super::weekly::{Days, Season, Weekly, day_index};
use super::when::When;
use super::written::Written;
use crate::error::{Error, Result, bail, ensure, error};
use jiff::civil::{Time, Weekday};
use sched_json::support::quoted;
use std::str::FromStr;

const DASHES: [char; 2] = ['-', '–'];
const LINKS: [char; 3] = ['-', '–', '/'];
/// Longer than any hours, which keeps the search for their parts short.
const MOST_BYTES: usize = 400;

/// Hours of each day or of some days, or one stretch of time.
///
/// It parses from two times joined by `-` or `/`, or from a time and a duration as in `16:00/PT3H`. Two
/// times of day, as in `22:00-06:00`, hold on every day. Days may come first, as in `mon-fri 07:00-22:00`,
/// and before those months or a range of dates, as in `nov-mar mon-sat 07:00-22:00`. Each may also stand
/// alone. Hours that run through midnight belong to the day on which they begin. `2026-01-31 16:00-19:00`
/// holds once. A date alone is that whole day, also as the end of a range.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hours(pub(crate) Stretch);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Stretch {
    Weekly(Weekly),
    Once {
        from: When,
        until: When,
    },
    Lasting {
        from: When,
        length: Duration,
    },
    /// Text such as `16-19`. On a series with times, it may have been meant as hours.
    Digits {
        from: When,
        until: When,
    },
}

impl Hours {
    /// From one time until another. Two times of day hold on every day, and span a whole one if they
    /// are equal. With days of the week they hold in every week. A date as the end is included.
    pub fn between(from: impl Into<When>, until: impl Into<When>) -> Self {
        let (from, until) = (from.into(), until.into());
        match from.recurring().zip(until.recurring()) {
            Some((from, until)) => Self(Stretch::Weekly(Weekly::between(from, until))),
            None => Self(Stretch::Once { from, until }),
        }
    }

    /// From one time of day until the next `until`, beginning on each of `days`.
    pub fn weekly(days: impl IntoIterator<Item = Weekday>, from: Time, until: Time) -> Self {
        let [from, until] = [from, until].map(|time| at(Duration::since_midnight(time)));
        let mut weekly = Weekly::between(&from, &until);
        weekly.days = [false; 7];
        days.into_iter().for_each(|day| weekly.days[day_index(day)] = true);
        Self(Stretch::Weekly(weekly))
    }

    /// The times that a stretch names if it holds once.
    pub(crate) fn ends(&self) -> Vec<&When> {
        match &self.0 {
            Stretch::Weekly(_) => Vec::new(),
            Stretch::Lasting { from, .. } => vec![from],
            Stretch::Once { from, until } | Stretch::Digits { from, until } => vec![from, until],
        }
    }

    pub(crate) fn recurring(&self) -> Option<&Weekly> {
        if let Stretch::Weekly(weekly) = &self.0 { Some(weekly) } else { None }
    }
}

impl FromStr for Hours {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let read = |text: &str| {
            let on_days = read_on_days(text).map(|weekly| weekly.map(Stretch::Weekly).map(Self));
            on_days.or_else(|| read_stretch(text))
        };
        Some(text.trim()).filter(|text| text.len() <= MOST_BYTES).and_then(read).unwrap_or_else(|| {
            bail!(
                Invalid,
                "expected hours such as 16:00-19:00, \"nov-mar mon-fri 07:00-22:00\" or \"2026-01-31 \
                 16:00-19:00\", days such as sat,sun, or a date"
            )
        })
    }
}

fn at(time: Duration) -> Written {
    Written { time: Some(time), ..Written::default() }
}

/// Each way to cut `text` in two at a blank or at its end.
fn cuts(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let blanks = text.match_indices(char::is_whitespace).map(|(at, _)| at);
    blanks.chain([text.len()]).map(|at| (text[..at].trim(), text[at..].trim()))
}

/// A season, days of the week and times of day, of which one of the first two must be there.
fn read_on_days(text: &str) -> Option<Result<Weekly>> {
    let seasons = cuts(text).filter_map(|(season, rest)| Some((read_season(season)?, rest)));
    // Dates alone are one stretch, and not a day at a time.
    let seasons =
        seasons.filter(|(season, rest)| !matches!((season, *rest), (Season::Dates(_), "")));
    seasons.chain([(Season::Always, text)]).find_map(|(season, rest)| {
        let days = cuts(rest).filter_map(|(days, rest)| Some((Some(read_days(days)?), rest)));
        let no_days = (season != Season::Always).then_some((None, rest));
        let (days, weekly) = days
            .chain(no_days)
            .find_map(|(days, times)| Some((days, read_times_of_day(times)?)))?;
        Some(weekly.map(|mut weekly| {
            weekly.days = days.unwrap_or(weekly.days);
            weekly.season = season;
            weekly
        }))
    })
}

fn read_season(text: &str) -> Option<Season> {
    if let Some(months) = read_ranges(text, month_index) {
        return Some(Season::Months(months));
    }
    let ends = read_ends(text, &LINKS)?
        .ok()
        .filter(|ends| ends.iter().all(|end| end.is_date() && end.is_local()))?;
    Some(Season::Dates(Box::new([ends[0].written()?.clone(), ends[1].written()?.clone()])))
}

fn read_days(text: &str) -> Option<Days> {
    read_ranges(text, |word| weekday(word).map(day_index))
}

/// Reads `mon-fri`, `sat,sun` or `jan,nov-mar`. A range may run on through the first name.
fn read_ranges<const N: usize>(text: &str, index: fn(&str) -> Option<usize>) -> Option<[bool; N]> {
    let mut chosen = [false; N];
    for range in text.split(',') {
        let (first, last) = range.split_once(DASHES).unwrap_or((range, range));
        let [first, last] = [index(first.trim())?, index(last.trim())?];
        for step in 0..=(last + N - first) % N {
            chosen[(first + step) % N] = true;
        }
    }
    Some(chosen)
}

/// Hours that hold on every day. No text is all of it.
fn read_times_of_day(text: &str) -> Option<Result<Weekly>> {
    if text.is_empty() {
        return Some(Ok(Weekly::between(&Written::default(), &Written::default())));
    }
    match read_stretch(text)? {
        Ok(Hours(Stretch::Weekly(weekly))) if !weekly.needs_dates() => Some(Ok(weekly)),
        Ok(_) => None,
        Err(why) => Some(Err(why)),
    }
}

/// A date, two ends, or a start and a length.
fn read_stretch(text: &str) -> Option<Result<Hours>> {
    if let Some(date) = When::read(text).and_then(Result::ok).filter(When::is_date) {
        return Some(Ok(Hours::between(date.clone(), date)));
    }
    if let Some((from, length)) = text.rsplit_once('/')
        && let Some((from, length)) = When::read(from).zip(read_duration(length))
    {
        return Some(from.and_then(|from| lasting(from, length?)));
    }
    let slots = || {
        let (from, until) = text.split_once(LINKS)?;
        Some(Ok([from.trim().parse().ok()?, until.trim().parse().ok()?].map(When::slot)))
    };
    let between = |[from, until]: [When; 2]| {
        let is_same =
            from == until || from.written().is_some() && from.written() == until.written();
        ensure!(!is_same || from.is_date(), Invalid, "it starts and ends at {}", from.quoted());
        let is_bare_day = |end: &When| end.recurring().is_some_and(|it| it.time.is_none());
        ensure!(
            !is_bare_day(&from) && !is_bare_day(&until),
            Invalid,
            "each end needs a time of day, as in \"mon-fri 07:00-22:00\" or \"fri 17:00/mon 07:00\""
        );
        let is_digits = from.slot_number(true).is_some();
        Ok(if is_digits {
            Hours(Stretch::Digits { from, until })
        } else {
            Hours::between(from, until)
        })
    };
    Some(read_ends(text, &LINKS).or_else(slots)?.and_then(between))
}

fn lasting(from: When, length: Duration) -> Result<Hours> {
    ensure!(length.is_positive(), Invalid, "it has no length");
    let Some(start) = from.recurring() else { return Ok(Hours(Stretch::Lasting { from, length })) };
    let cycle = if start.weekday.is_some() { WEEK } else { DAY };
    ensure!(length <= cycle, Invalid, "it lasts {length}, but comes back after {cycle}");
    let end = start.time_or_midnight() + length;
    let weekday = start.weekday.map(|day| day.wrapping_add(end / DAY));
    let end = Written { weekday, zone: start.zone.clone(), ..at(end.past(DAY)) };
    Ok(Hours(Stretch::Weekly(Weekly::between(start, &end))))
}

/// Two times joined by one of `links`. Dates and offsets have those too, so each is tried.
pub(crate) fn read_ends(text: &str, links: &[char]) -> Option<Result<[When; 2]>> {
    let ends_at = |(at, link): (usize, &str)| {
        let (from, until) =
            When::read(text[..at].trim()).zip(When::read(text[at + link.len()..].trim()))?;
        Some(from.and_then(|from| Ok([from, until?])))
    };
    let links = text.match_indices(links).take(MOST_BYTES);
    let (mut sound, mut unsound): (Vec<_>, Vec<_>) =
        links.filter_map(ends_at).partition(Result::is_ok);
    if sound.len() > 1 {
        return Some(Err(error!(
            Invalid,
            "in {} it is not clear which dash begins an offset", quoted(text);
            "join the two times with /"
        )));
    }
    Some(sound.pop().or(unsound.pop())?.and_then(with_shared_parts))
}

/// An offset, a zone, or am or pm on only one end holds for both.
fn with_shared_parts([mut from, mut until]: [When; 2]) -> Result<[When; 2]> {
    if let Some((start, end)) = from.written_mut().zip(until.written_mut()) {
        start.zone = start.zone.take().or(end.zone.clone());
        end.zone = end.zone.take().or(start.zone.clone());
        share_half_of_day(start, end)?;
    }
    Ok([from, until])
}

fn share_half_of_day(start: &mut Written, end: &mut Written) -> Result<()> {
    const HALF: Duration = HOUR.times(12);
    let [from, until] = [start.time_or_midnight(), end.time_or_midnight()];
    let is_in_order = end.cycle() == Some(DAY) && from.past(HALF) < until.past(HALF);
    let (open, half) = match (start.notation, end.notation) {
        (Notation::Open | Notation::Padded, Notation::Halves) => (start, until.floor(HALF)),
        (Notation::Halves, Notation::Open | Notation::Padded) => (end, from.floor(HALF)),
        _ => return Ok(()),
    };
    if is_in_order {
        open.time = Some(half + open.time_or_midnight().past(HALF));
    }
    ensure!(
        is_in_order || open.notation == Notation::Padded,
        Invalid,
        "only one end says am or pm, and that cannot hold for both";
        "give each end its own"
    );
    Ok(())
}
