//! A coordinate reference system, as far as measuring and naming it need.

use super::epsg;
use super::unit::Unit;
use serde_json::{Value, json};

pub const WGS_84: u32 = 4326;
pub const WEB_MERCATOR: u32 = 3857;
/// What Web Mercator was called before it had its code.
const WEB_MERCATOR_ALIASES: [u32; 3] = [102_100, 102_113, 900_913];

#[derive(Clone, Debug, Default)]
pub struct Crs {
    pub unit: Unit,
    /// Whether a code names the system, so that any program knows it.
    pub has_code: bool,
    /// Whether its globe is another body's, on which a degree has another length.
    pub is_off_earth: bool,
    /// GeoJSON's `crs` member for it.
    pub member: Option<Value>,
}

impl Crs {
    /// WGS 84 in degrees, which GeoJSON need not name.
    pub fn degrees() -> Self {
        Self { unit: Unit::Angle(1.0), has_code: true, ..Self::default() }
    }

    pub fn from_code(code: u32) -> Self {
        let code = if WEB_MERCATOR_ALIASES.contains(&code) { WEB_MERCATOR } else { code };
        let name = match code {
            // EPSG has latitude first. This is the same system with longitude first.
            WGS_84 => "urn:ogc:def:crs:OGC:1.3:CRS84".to_owned(),
            // EPSG's codes end here, and ESRI's follow.
            32_768.. => format!("ESRI:{code}"),
            _ => format!("urn:ogc:def:crs:EPSG::{code}"),
        };
        Self { has_code: true, ..Self::named(&name, epsg::unit(code).unwrap_or_default()) }
    }

    /// A system without a code. GDAL takes a whole definition for a name.
    pub(super) fn named(name: &str, unit: Unit) -> Self {
        let member = json!({"type": "name", "properties": {"name": name}});
        Self { unit, member: Some(member), ..Self::default() }
    }

    /// Whether a file said anything about the system.
    pub fn is_given(&self) -> bool {
        self.unit != Unit::Unknown || self.member.is_some()
    }
}
