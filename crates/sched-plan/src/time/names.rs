//! The names of zones, months and days of the week.

use super::quantities::{Duration, HOUR};
use jiff::civil::Weekday;

/// Zone labels: the offset in hours, and the zone that a file with the label is in. Europe's markets
/// write CET for the whole year, while those elsewhere that write EST mean it.
pub(super) const LABELS: [(&str, i64, &str); 24] = [
    ("Z", 0, "UTC"),
    ("UTC", 0, "UTC"),
    ("UT", 0, "UTC"),
    ("GMT", 0, "UTC"),
    ("BST", 1, "Europe/London"),
    ("WET", 0, "Europe/Lisbon"),
    ("WEST", 1, "Europe/Lisbon"),
    ("CET", 1, "Europe/Brussels"),
    ("CEST", 2, "Europe/Brussels"),
    ("MEZ", 1, "Europe/Brussels"),
    ("MESZ", 2, "Europe/Brussels"),
    ("EET", 2, "Europe/Helsinki"),
    ("EEST", 3, "Europe/Helsinki"),
    ("EST", -5, "Etc/GMT+5"),
    ("EDT", -4, "America/New_York"),
    ("CST", -6, "Etc/GMT+6"),
    ("CDT", -5, "America/Chicago"),
    ("MST", -7, "Etc/GMT+7"),
    ("MDT", -6, "America/Denver"),
    ("PST", -8, "Etc/GMT+8"),
    ("PDT", -7, "America/Los_Angeles"),
    ("AEST", 10, "Etc/GMT-10"),
    ("AEDT", 11, "Australia/Sydney"),
    ("JST", 9, "Asia/Tokyo"),
];

/// Each month in English, and then in the languages whose spelling is read too.
const MONTHS: [&[&str]; 12] = [
    &["january", "januari", "janvier", "janeiro"],
    &["february", "februari", "febrero", "febbraio"],
    &["march", "märz", "mrz", "mars", "marzo", "marts"],
    &["april", "aprile"],
    &["may", "mai", "mayo", "maio"],
    &["june", "juni", "junio", "junho"],
    &["july", "juli", "julio", "julho"],
    &["august", "augusti", "augustus"],
    &["september", "septembre", "septiembre"],
    &["october", "oktober", "octobre", "octubre"],
    &["november", "novembre", "noviembre"],
    &["december", "dezember"],
];

const WEEKDAYS: [&[&str]; 7] = [
    &["monday", "montag"],
    &["tuesday"],
    &["wednesday", "weds"],
    &["thursday"],
    &["friday"],
    &["saturday"],
    &["sunday"],
];

/// How many letters of a name are enough.
pub(super) const STEM: usize = 3;

/// The index of the name that `word` spells, or begins to.
fn index_of(word: &str, names: &[&[&str]]) -> Option<usize> {
    let word = Some(word.to_lowercase()).filter(|word| word.chars().count() >= STEM)?;
    names.iter().position(|names| names.iter().any(|name| name.starts_with(&word)))
}

/// From 0 for January.
pub(super) fn month_index(word: &str) -> Option<usize> {
    index_of(word, &MONTHS)
}

pub(super) fn weekday(word: &str) -> Option<Weekday> {
    Some(Weekday::Monday.wrapping_add(index_of(word, &WEEKDAYS)? as i64))
}

/// The index of a label in [`LABELS`], in capitals or not.
pub(super) fn label_index(word: &str) -> Option<usize> {
    LABELS.iter().position(|(name, ..)| word.eq_ignore_ascii_case(name))
}

pub(super) fn label_offset(index: usize) -> Duration {
    LABELS[index].1 * HOUR
}
