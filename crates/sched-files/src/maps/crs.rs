//! Makes a coordinate system from its code or its definition.

use super::{Crs, Unit, epsg};
use sched_plan::sites::HeightUnit;
use serde_json::json;

pub const WEB_MERCATOR: u32 = 3857;
/// What Web Mercator was called before it had its code.
const WEB_MERCATOR_ALIASES: [u32; 3] = [102_100, 102_113, 900_913];
/// In metres. Mercator's projection of a sphere of this radius is Web Mercator, whatever its name.
pub const WEB_MERCATOR_RADIUS: f64 = 6_378_137.0;

/// The letters and digits of a name, in which its dialects agree.
pub fn squeezed(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect()
}

/// Many definitions of Web Mercator have the ellipsoid of WGS 84, and only their name tells them apart.
pub fn names_web_mercator(name: &str) -> bool {
    const NAMES: [&str; 6] = [
        "webmercator",
        "pseudomercator",
        "mercatorauxiliarysphere",
        "popularvisualisationcrsmercator",
        "googlemapsglobalmercator",
        "googlemercator",
    ];
    let name = squeezed(name);
    NAMES.iter().any(|known| name.contains(known))
}

/// From the names that GDAL, PROJ, ArcInfo and people give to units.
pub fn height_unit_named(name: &str) -> Option<HeightUnit> {
    match &*squeezed(name) {
        "m" | "metre" | "metres" | "meter" | "meters" => Some(HeightUnit::Metre),
        "ft" | "foot" | "feet" | "internationalfoot" | "internationalfeet" | "footintl" => {
            Some(HeightUnit::Foot)
        }
        "usft" | "ftus" | "footus" | "usfoot" | "usfeet" | "ussurveyfoot" | "ussurveyfeet" => {
            Some(HeightUnit::UsFoot)
        }
        _ => None,
    }
}

pub fn crs_from_code(code: u32) -> Crs {
    let code = if WEB_MERCATOR_ALIASES.contains(&code) { WEB_MERCATOR } else { code };
    let name = match code {
        // EPSG has latitude first. This is the same system with longitude first.
        Crs::WGS_84 => "urn:ogc:def:crs:OGC:1.3:CRS84".to_owned(),
        Crs::FIRST_ESRI_CODE.. => format!("ESRI:{code}"),
        _ => format!("urn:ogc:def:crs:EPSG::{code}"),
    };
    let named = crs_named(&name, epsg::unit(code).unwrap_or_default());
    Crs { code: Some(code), height_unit: epsg::height_unit(code), ..named }
}

/// A system without a code. GDAL takes a whole definition for a name.
pub fn crs_named(name: &str, unit: Unit) -> Crs {
    let member = json!({"type": "name", "properties": {"name": name}});
    Crs { unit, member: Some(member), ..Crs::default() }
}
