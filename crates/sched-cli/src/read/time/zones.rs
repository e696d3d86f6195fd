//! The zones that files name, in their headers or by labels on their rows.

use super::cursor::whole_offset;
use super::stamp::Stamp;
use jiff::tz::{Offset, TimeZone};

/// Zone labels: the offset in hours, and the zone that a file with the label is in. Europe's markets
/// write CET for the whole year, while those elsewhere that write EST mean it.
pub(super) const LABELS: [(&str, i32, &str); 23] = [
    ("Z", 0, "UTC"),
    ("UTC", 0, "UTC"),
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

/// The zone that a label belongs to.
fn label_zone(label: &str) -> Option<&'static str> {
    LABELS.iter().find(|(name, ..)| *name == label).map(|(.., zone)| *zone)
}

/// The zone that the header or the labels on some rows name.
pub(super) fn named_zone(header: &str, stamps: &[Stamp]) -> Option<TimeZone> {
    let words = || header.split(|c: char| !(c.is_ascii_alphanumeric() || "+-:/_".contains(c)));
    let by_offset = words().find_map(|word| {
        Some(TimeZone::fixed(
            Offset::from_seconds(whole_offset(word).filter(|_| word.starts_with(['U', 'G']))?)
                .ok()?,
        ))
    });
    let by_name =
        || words().filter(|word| word.contains('/')).find_map(|word| TimeZone::get(word).ok());
    let by_label = || {
        let labels = header.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| word.len() > 1);
        let in_header = labels.filter_map(|word| {
            label_zone(word).or(word.eq_ignore_ascii_case("utc").then_some("UTC"))
        });
        // GMT with BST is London, so a zone with summer time goes first.
        let zone = in_header
            .chain(stamps.iter().filter_map(Stamp::zone))
            .min_by_key(|zone| *zone == "UTC" || zone.starts_with("Etc"))?;
        if zone == "UTC" { Some(TimeZone::UTC) } else { TimeZone::get(zone).ok() }
    };
    by_offset.or_else(by_name).or_else(by_label)
}
