//! The grammar of one moment in a question. It uses all of its text, or fails.
//!
//! ```text
//! moment = standard brackets | [weekday] [date] [time [zone]] brackets
//! zone   = name | label | offset [remark] | label offset [remark]
//! ```
//!
//! jiff reads the standard forms, which are ISO 8601 and RFC 3339. The other branch has what people type,
//! RFC 2822, and what JavaScript and Go print. The brackets are those of RFC 9557. jiff would pass over
//! unknown ones, and take an unknown zone of RFC 2822 for UTC, so both are read here.

use super::clock::{Clock, Showing, format_offset};
use super::cursor::Cursor;
use super::day::{DateOrder, Day};
use super::names::{label_index, label_offset, month_index, weekday};
use super::quantities::{Duration, HOUR, Wall};
use super::written::Written;
use super::zones::{Zone, fixed_zone, is_abbreviation_of, is_offset_in_use, zone_by_name};
use crate::error::{Result, bail, ensure};
use jiff::fmt::temporal::{Pieces, PiecesOffset};
use jiff::tz::TimeZone;
use sched_json::support::quoted;

/// Before this year zones had offsets of any minutes, of up to 16 hours.
const FIRST_YEAR_OF_KNOWN_OFFSETS: i16 = 2000;

/// What stands after a time, before any brackets.
#[derive(Clone)]
enum Suffix {
    None,
    /// Z, which gives the instant and says nothing of the local clock.
    Zulu,
    Offset(Duration),
    Name(TimeZone),
}

/// `None` if the text has another form. An error says what is wrong with a text of this form.
pub fn read_moment(text: &str) -> Option<Result<Written>> {
    let text = text.trim();
    let (text, brackets) = text.split_at(text.find('[').unwrap_or(text.len()));
    let (written, suffix) = standard(text).or_else(|| informal(text.trim_end()))?;
    let mut rest = Cursor(brackets);
    let name = rest.attempt(|rest| rest.in_brackets().filter(|inside| !inside.contains('=')));
    rest.attempt(|rest| rest.in_brackets().filter(|inside| *inside == "u-ca=iso8601"));
    rest.0.is_empty().then(|| with_zone(written, suffix, name))
}

fn standard(text: &str) -> Option<(Written, Suffix)> {
    let pieces = Pieces::parse(text).ok()?;
    let suffix = match pieces.offset() {
        None => Suffix::None,
        Some(PiecesOffset::Zulu) => Suffix::Zulu,
        Some(offset) => Suffix::Offset(Duration::of_offset(offset.to_numeric_offset())),
    };
    let day = Some(pieces.date().into());
    let time = pieces.time().map(Duration::since_midnight);
    // With a blank in place of the T it is typed by hand, and may belong with an am or a pm.
    let typed = informal(text).filter(|_| text.contains(' '));
    let notation = typed.map(|(written, _)| written.notation).unwrap_or_default();
    Some((Written { day, time, notation, ..Written::default() }, suffix))
}

fn informal(text: &str) -> Option<(Written, Suffix)> {
    let mut rest = Cursor(text);
    let weekday = rest.attempt(|rest| weekday(rest.word()));
    if weekday.is_some() {
        rest.blanks();
    }
    let mut written = Written { weekday, day: rest.attempt(date), ..Written::default() };
    if rest.0.is_empty() {
        return (written != Written::default()).then_some((written, Suffix::None));
    }
    let has_date = written.day.is_some();
    // The cursor takes "7-8" for the hour from 7, as a cell means it.
    let after_hour = rest.0.trim_start_matches(|c: char| c.is_ascii_digit()).trim_start();
    let is_bare_hour = after_hour.starts_with(['-', '–']);
    let time = rest.time(has_date).filter(|_| has_date || !is_bare_hour)?;
    written.time = Some(time.since_midnight);
    written.notation = time.notation;
    written.is_second_time = time.is_second_time;
    let suffix = suffix(rest.0.trim_start(), &written)?;
    Some((written, suffix))
}

/// The cursor looks only at the first letters of a month's name. Here all count.
fn date(rest: &mut Cursor<'_>) -> Option<Day> {
    let text = rest.0;
    let day = rest.day()?;
    let mut words = text[..text.len() - rest.0.len()].split(|c: char| !c.is_alphabetic());
    words.all(|word| word.is_empty() || month_index(word).is_some()).then_some(day)
}

fn suffix(text: &str, written: &Written) -> Option<Suffix> {
    match text {
        "" => return Some(Suffix::None),
        "Z" | "z" => return Some(Suffix::Zulu),
        _ => {}
    }
    let text = in_parentheses(text).unwrap_or(text);
    if text.starts_with(char::is_alphabetic)
        && text.contains('/')
        && let Some(zone) = zone_by_name(text)
    {
        return Some(Suffix::Name(zone));
    }
    let mut rest = Cursor(text);
    let label = rest.attempt(|rest| label_index(rest.take(char::is_alphabetic))).map(label_offset);
    if rest.0.is_empty() {
        return label.map(Suffix::Offset);
    }
    rest.blanks();
    let offset = rest.offset()?;
    let fits_label = label.is_none_or(|label| label.is_zero() || label == offset);
    let is_explained =
        rest.0.is_empty() || is_remark(rest.0, offset, text.starts_with("GMT"), written);
    (fits_label && is_explained).then_some(Suffix::Offset(offset))
}

fn in_parentheses(text: &str) -> Option<&str> {
    text.strip_prefix('(')?.strip_suffix(')')
}

/// Whether the text after an offset only says that offset again.
fn is_remark(text: &str, offset: Duration, is_after_gmt: bool, written: &Written) -> bool {
    let Some(text) = text.strip_prefix(' ') else { return false };
    let text = without_go_stopwatch(text);
    let remark = in_parentheses(text).unwrap_or(text);
    let mut number = Cursor(remark.strip_prefix("GMT").unwrap_or(remark));
    if let Some(again) = number.offset() {
        return number.0.is_empty() && again == offset;
    }
    // JavaScript spells the name of the zone out, in the user's language.
    let is_javascript = is_after_gmt && written.weekday.is_some() && remark != text;
    let is_long_name =
        remark.len() > 5 && !remark.contains(|c: char| c.is_ascii_digit() || "()".contains(c));
    is_javascript && is_long_name
        || label_index(remark).is_some_and(|label| label_offset(label) == offset)
        || wall(written)
            .is_some_and(|wall| is_abbreviation_of(remark, offset, wall.at_offset(offset)))
}

/// Go ends the current time with the seconds since its program began, as in `m=+0.000012`.
fn without_go_stopwatch(text: &str) -> &str {
    let is_seconds = |seconds: &str| {
        seconds.starts_with(['+', '-'])
            && seconds[1..].bytes().all(|it| it.is_ascii_digit() || it == b'.')
    };
    text.split_once(" m=").filter(|(_, seconds)| is_seconds(seconds)).map_or(text, |(rest, _)| rest)
}

/// Good enough to look a zone up, even if the date turns out to be month-first.
fn wall(written: &Written) -> Option<Wall> {
    let day = written.day?;
    let midnight = day.midnight(DateOrder::DayFirst).or(day.midnight(DateOrder::MonthFirst))?;
    Some(midnight + written.time_or_midnight())
}

fn with_zone(written: Written, suffix: Suffix, name: Option<&str>) -> Result<Written> {
    let named: Option<TimeZone> = match name.map(|name| (name, name.parse::<Zone>())) {
        Some((name, Err(_))) => bail!(Invalid, "the zone {} is unknown", quoted(name)),
        Some((_, Ok(zone))) => Some(zone.into()),
        None => None,
    };
    let zone = match (suffix, named) {
        (Suffix::None, named) => named,
        (Suffix::Name(zone), None) => Some(zone),
        (Suffix::Zulu, named) if named.is_none() || written.day.is_some() => Some(TimeZone::UTC),
        (Suffix::Offset(offset), None) => {
            check_offset(offset, &written)?;
            fixed_zone(offset)
        }
        (Suffix::Offset(offset), Some(zone)) if written.day.is_some() => {
            let has_offset = wall(&written).is_none_or(|wall| has_offset_at(zone, wall, offset));
            ensure!(has_offset, Invalid, "its zone is not at {} then", format_offset(offset));
            fixed_zone(offset)
        }
        _ => bail!(Invalid, "it has two zones or offsets"; "give one"),
    };
    Ok(Written { zone, ..written })
}

fn has_offset_at(zone: TimeZone, wall: Wall, offset: Duration) -> bool {
    let meant = wall.at_offset(offset);
    match Clock::of_zone(zone).showing(wall) {
        Showing::Skipped(_) => false,
        showing => showing.first() == meant || showing.last() == meant,
    }
}

fn check_offset(offset: Duration, written: &Written) -> Result<()> {
    let is_old = written.day.is_some_and(|day| day.year < FIRST_YEAR_OF_KNOWN_OFFSETS);
    ensure!(
        is_offset_in_use(offset) || is_old && offset.abs() <= 16 * HOUR,
        Invalid,
        "no zone has the offset {}", format_offset(offset);
        "give one time here, not a range"
    );
    Ok(())
}
