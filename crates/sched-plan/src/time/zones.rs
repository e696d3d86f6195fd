//! The zones that files name, in their headers or by labels on their rows.

use super::cursor::whole_offset;
use super::labels::LABELS;
use super::stamp::Stamp;
use crate::error::{Error, Result, error};
use jiff::tz::{Offset, TimeZone, TimeZoneDatabase};
use std::str::FromStr;

/// A time zone, parsed from a name such as `Europe/Berlin` or an offset such as `+01:00`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Zone(TimeZone);

impl From<TimeZone> for Zone {
    fn from(zone: TimeZone) -> Self {
        Self(zone)
    }
}

impl From<Zone> for TimeZone {
    fn from(zone: Zone) -> Self {
        zone.0
    }
}

/// The system's zone of this name, which may be newer than the bundled one that stands in for it.
fn zone_by_name(name: &str) -> Option<TimeZone> {
    TimeZone::get(name).or_else(|_| TimeZoneDatabase::bundled().get(name)).ok()
}

impl FromStr for Zone {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let fixed = || Some(TimeZone::fixed(Offset::from_seconds(whole_offset(name)?).ok()?));
        let zone = zone_by_name(name).or_else(fixed);
        zone.map(Self)
            .ok_or_else(|| error!(Invalid, "expected a zone such as Europe/Berlin, UTC or +01:00"))
    }
}

/// The zone that a label belongs to.
fn label_zone(label: &str) -> Option<&'static str> {
    LABELS.iter().find(|(name, ..)| *name == label).map(|(.., zone)| *zone)
}

/// The zone that the header or the labels on some rows name.
pub fn named_zone(header: &str, stamps: &[Stamp]) -> Option<TimeZone> {
    let words = || header.split(|c: char| !(c.is_ascii_alphanumeric() || "+-:/_".contains(c)));
    let by_offset = words().find_map(|word| {
        Some(TimeZone::fixed(
            Offset::from_seconds(whole_offset(word).filter(|_| word.starts_with(['U', 'G']))?)
                .ok()?,
        ))
    });
    let by_name = || words().filter(|word| word.contains('/')).find_map(zone_by_name);
    let by_label = || {
        let labels = header.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| word.len() > 1);
        let in_header = labels.filter_map(|word| {
            label_zone(word).or(word.eq_ignore_ascii_case("utc").then_some("UTC"))
        });
        // GMT with BST is London, so a zone with summer time goes first.
        let zone = in_header
            .chain(stamps.iter().filter_map(Stamp::zone))
            .min_by_key(|zone| *zone == "UTC" || zone.starts_with("Etc"))?;
        if zone == "UTC" { Some(TimeZone::UTC) } else { zone_by_name(zone) }
    };
    by_offset.or_else(by_name).or_else(by_label)
}
