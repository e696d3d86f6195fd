//! A coordinate reference system, as far as measuring and naming it need.

use super::unit::{HeightUnit, Unit};
use serde_json::Value;

#[derive(Clone, Debug, Default)]
pub struct Crs {
    pub unit: Unit,
    /// Given if the system has a vertical part.
    pub height_unit: Option<HeightUnit>,
    /// The number that names the system, so that any program knows it.
    pub code: Option<u32>,
    /// Whether its globe is another body's, on which a degree has another length.
    pub is_off_earth: bool,
    /// GeoJSON's `crs` member for it.
    pub member: Option<Value>,
}

impl Crs {
    /// The code of the system that GPS and GeoJSON use.
    pub const WGS_84: u32 = 4326;
    /// EPSG's codes end before this one, and ESRI's follow.
    pub const FIRST_ESRI_CODE: u32 = 32_768;

    /// WGS 84 in degrees, which GeoJSON need not name.
    pub fn degrees() -> Self {
        Self { unit: Unit::Angle(1.0), code: Some(Self::WGS_84), ..Self::default() }
    }

    /// Whether a file said anything about the system.
    pub fn is_given(&self) -> bool {
        self.unit != Unit::Unknown || self.member.is_some()
    }

    /// As in `EPSG:4326`.
    pub fn authority_and_code(&self) -> Option<String> {
        let code = self.code?;
        Some(format!("{}:{code}", if code < Self::FIRST_ESRI_CODE { "EPSG" } else { "ESRI" }))
    }
}
