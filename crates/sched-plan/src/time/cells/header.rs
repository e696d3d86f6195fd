//! The zones that files name: in a header, by labels on rows, or in brackets after each time.

#![allow(missing_docs, clippy::missing_errors_doc, reason = "public only through `support`")]

use super::stamp::Stamp;
use crate::error::{Result, bail};
use crate::time::cursor::Cursor;
use crate::time::names::{LABELS, label_index, label_offset};
use crate::time::quantities::{DAY, Duration, HOUR, Wall};
use crate::time::zones::{Zone, fixed_zone, is_offset_in_use, zone_by_name};
use jiff::tz::TimeZone;
use sched_json::support::quoted;

/// What a file says about the zone of its times.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedZone {
    pub zone: TimeZone,
    /// The index of the one label that named it, if that is all there is. Such a label leaves open
    /// whether there is summer time, and some stand for several zones.
    lone_label: Option<usize>,
}

impl NamedZone {
    /// The zone that the header or the labels on some rows name.
    pub fn find(header: &str, stamps: &[Stamp]) -> Option<Self> {
        let mut words = header.split(|c: char| !(c.is_ascii_alphanumeric() || "+-/_".contains(c)));
        let by_name = words.find_map(|word| word.contains('/').then(|| zone_by_name(word))?);
        match by_name.or_else(|| fixed_zone(offset_after_utc(header)?)) {
            Some(zone) => Some(Self { zone, lone_label: None }),
            None => Self::by_labels(header, stamps),
        }
    }

    fn by_labels(header: &str, stamps: &[Stamp]) -> Option<Self> {
        let is_capitals = |word: &&str| word.len() >= 3 && !word.contains(char::is_lowercase);
        let words = header.split(|c: char| !c.is_ascii_alphabetic());
        let words = words.filter(|word| is_capitals(word) || word.eq_ignore_ascii_case("utc"));
        let on_rows = stamps.iter().filter_map(|stamp| stamp.label.map(usize::from));
        let mut labels: Vec<usize> = words.filter_map(label_index).collect();
        for label in on_rows {
            if !labels.contains(&label) {
                labels.push(label);
            }
        }
        // GMT with BST is London, so a zone with summer time goes first.
        let is_fixed =
            |label: &usize| LABELS[*label].2 == "UTC" || LABELS[*label].2.starts_with("Etc");
        let label = labels.iter().copied().min_by_key(is_fixed)?;
        if LABELS[label].2 == "UTC" {
            return Some(Self { zone: TimeZone::UTC, lone_label: None });
        }
        let is_alone = labels.iter().all(|other| *other == label);
        Some(Self { zone: zone_by_name(LABELS[label].2)?, lone_label: is_alone.then_some(label) })
    }

    /// The zone in which times near `wall` are written, for someone who asks in the zone `asked`. That
    /// counts only if the file leaves room for it.
    pub fn or_asked(self, asked: Option<TimeZone>, wall: Wall) -> TimeZone {
        let Some((label, asked)) = self.lone_label.zip(asked) else { return self.zone };
        let seasons = (0..4).map(|season| wall.at_offset(Duration::ZERO) + season * 91 * DAY);
        let has_label = seasons.filter_map(|instant| instant.timestamp()).any(|at| {
            let then = asked.to_offset_info(at);
            then.abbreviation() == LABELS[label].0
                || Duration::of_offset(then.offset()) == label_offset(label)
        });
        if has_label { asked } else { self.zone }
    }
}

/// The offset in a header such as `time (UTC+1)`, `time_utc + 01:00` or `GMT -0700`.
fn offset_after_utc(header: &str) -> Option<Duration> {
    let header = header.to_ascii_lowercase();
    let names = header.match_indices("utc").chain(header.match_indices("gmt"));
    names.into_iter().find_map(|(at, name)| {
        let mut rest = Cursor(header[at + name.len()..].trim_start_matches([' ', '_']));
        let sign = if rest.one_of("+-−–")? == '+' { 1 } else { -1 };
        rest.blanks();
        let number = rest.take(|c| c.is_ascii_digit() || ":.".contains(c)).trim_end_matches('.');
        let offset = match number.split_once('.') {
            None => Cursor(&format!("+{number}")).offset()?,
            Some((hours, "5")) => hours.parse::<i64>().ok()? * HOUR + HOUR / 2,
            Some((hours, "75")) => hours.parse::<i64>().ok()? * HOUR + 3 * HOUR / 4,
            Some(_) => Cursor(&format!("+{}", number.replace('.', ":"))).offset()?,
        };
        // In "UTC - 5 min" the number is no offset.
        let is_length = rest.0.trim_start().starts_with("min");
        Some(sign * offset).filter(|offset| !is_length && is_offset_in_use(*offset))
    })
}

/// The zone that every time of a column names in brackets, as in `2026-01-14T00:00Z[Europe/Berlin]`.
/// Times that each have their offset need none, so for those an unknown or changing one is passed over.
pub fn zone_in_brackets<'a>(
    mut texts: impl Iterator<Item = &'a str>,
    stamps: &[Stamp],
) -> Result<Option<TimeZone>> {
    let name_in = |text: &'a str| {
        let before_last = text.trim_end().strip_suffix(']')?;
        let inside = Cursor(&text[before_last.find('[')?..]).in_brackets();
        inside.filter(|inside| !inside.contains('='))
    };
    let first = texts.next().and_then(name_in);
    let other = texts.map(name_in).find(|name| *name != first);
    let Some(name) = first.or(other.flatten()) else { return Ok(None) };
    let has_offset = |stamp: &Stamp| stamp.offset().is_some();
    // Z says only when it is, and not what the clock shows.
    let has_own_offset = |stamp: &Stamp| has_offset(stamp) && stamp.label.is_none();
    match (name.parse::<Zone>(), other) {
        (Ok(zone), None) => Ok(Some(zone.into())),
        (Ok(_), Some(_)) if stamps.iter().all(has_offset) => Ok(None),
        (Err(_), _) if stamps.iter().all(has_own_offset) => Ok(None),
        (Err(_), _) => bail!(Invalid, "the times name the zone {}, which is unknown", quoted(name)),
        (Ok(_), Some(_)) => bail!(
            Ambiguous,
            "only some of the times name the zone {}", quoted(name);
            "give all the same zone, or each its offset"
        ),
    }
}
