//! Makes a coordinate system from its code or its definition.

use super::{Crs, Unit, epsg};
use serde_json::json;

pub const WEB_MERCATOR: u32 = 3857;
/// What Web Mercator was called before it had its code.
const WEB_MERCATOR_ALIASES: [u32; 3] = [102_100, 102_113, 900_913];

pub fn crs_from_code(code: u32) -> Crs {
    let code = if WEB_MERCATOR_ALIASES.contains(&code) { WEB_MERCATOR } else { code };
    let name = match code {
        // EPSG has latitude first. This is the same system with longitude first.
        Crs::WGS_84 => "urn:ogc:def:crs:OGC:1.3:CRS84".to_owned(),
        Crs::FIRST_ESRI_CODE.. => format!("ESRI:{code}"),
        _ => format!("urn:ogc:def:crs:EPSG::{code}"),
    };
    Crs { code: Some(code), ..crs_named(&name, epsg::unit(code).unwrap_or_default()) }
}

/// A system without a code. GDAL takes a whole definition for a name.
pub fn crs_named(name: &str, unit: Unit) -> Crs {
    let member = json!({"type": "name", "properties": {"name": name}});
    Crs { unit, member: Some(member), ..Crs::default() }
}
