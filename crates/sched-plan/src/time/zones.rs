//! Time zones, by name or by offset.

use super::cursor::Cursor;
use super::quantities::{Duration, HOUR, Instant, MINUTE, SECOND};
use crate::error::{Error, Result, error};
use jiff::tz::{Offset, TimeZone, TimeZoneDatabase};
use std::str::FromStr;

/// The offsets that are no whole hours and that zones have had since 2000, in minutes.
const ODD_OFFSETS: [i64; 16] =
    [-570, -270, -210, -150, 210, 270, 330, 345, 390, 510, 525, 570, 630, 690, 765, 825];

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

impl FromStr for Zone {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let fixed = || {
            let mut rest =
                Cursor(name.strip_prefix("UTC").or(name.strip_prefix("GMT")).unwrap_or(name));
            fixed_zone(rest.offset().filter(|_| rest.0.is_empty())?)
        };
        let zone = zone_by_name(name).or_else(fixed);
        zone.map(Self)
            .ok_or_else(|| error!(Invalid, "expected a zone such as Europe/Berlin, UTC or +01:00"))
    }
}

/// The system's zone of this name, which may be newer than the bundled one that stands in for it.
pub fn zone_by_name(name: &str) -> Option<TimeZone> {
    let zone = TimeZone::get(name).or_else(|_| TimeZoneDatabase::bundled().get(name));
    zone.ok().filter(|zone| !zone.is_unknown())
}

pub fn fixed_zone(offset: Duration) -> Option<TimeZone> {
    Some(TimeZone::fixed(Offset::from_seconds((offset / SECOND).try_into().ok()?).ok()?))
}

/// Whether some zone has this offset, or has had it since 2000.
pub fn is_offset_in_use(offset: Duration) -> bool {
    let is_whole = offset.is_multiple_of(HOUR) && (-12..=14).contains(&(offset / HOUR));
    is_whole || ODD_OFFSETS.iter().any(|minutes| *minutes * MINUTE == offset)
}

/// Whether some zone is called `abbreviation` while it has `offset`, around `instant`.
pub fn is_abbreviation_of(abbreviation: &str, offset: Duration, instant: Instant) -> bool {
    let Some(at) = instant.timestamp() else { return false };
    let zones = TimeZoneDatabase::bundled();
    zones.available().filter_map(|name| zones.get(name.as_str()).ok()).any(|zone| {
        let then = zone.to_offset_info(at);
        then.abbreviation() == abbreviation && Duration::of_offset(then.offset()) == offset
    })
}
