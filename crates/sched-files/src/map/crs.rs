//! A coordinate reference system, as far as measuring and naming it need.

use super::{epsg, prj};
use serde_json::{Value, json};

pub const FOOT: f64 = 0.3048;
pub const US_FOOT: f64 = 1200.0 / 3937.0;
const WGS_84: u32 = 4326;
pub const WEB_MERCATOR: u32 = 3857;
/// What Web Mercator was called before it had its code.
const WEB_MERCATOR_ALIASES: [u32; 3] = [102_100, 102_113, 900_913];

/// What one step of a coordinate is.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Unit {
    #[default]
    Unknown,
    /// Longitude and latitude, in units of so many degrees.
    Angle(f64),
    /// So many metres.
    Length(f64),
    /// Metres at the equator, and ever less towards the poles.
    WebMercator,
}

impl Unit {
    /// An angle of so many radians. Files round that number, so a degree or a grad is made exact.
    pub fn from_radians(radians: f64) -> Self {
        let degrees = radians.to_degrees();
        let is_near = |exact: &f64| (degrees - exact).abs() < 1e-6;
        Self::Angle([1.0, 0.9].into_iter().find(is_near).unwrap_or(degrees))
    }
}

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

    /// From a code in any spelling, a PROJ string or the text of a `.prj` file.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim();
        if let Some(crs) = prj::read(text) {
            return Some(crs);
        }
        let lower = text.to_ascii_lowercase();
        let words: Vec<&str> = lower
            .split(|c: char| !c.is_ascii_alphanumeric() && c != '.')
            .filter(|word| !word.is_empty())
            .collect();
        let is_authority = |word: &&str| word.starts_with("epsg") || *word == "esri";
        // A version, such as 0 or 6.6, may stand between the authority and the code.
        let code = |word: &&str| word.parse().ok().filter(|code| *code >= 1024);
        let after_authority =
            words.iter().position(is_authority).map_or(&[][..], |at| &words[at..]);
        let code = match words[..] {
            [only] => code(&only.trim_start_matches("epsg")),
            _ => after_authority.iter().find_map(code),
        };
        let code = code.or(match words[..] {
            [.., "crs84" | "crs84h"] | [.., "crs", "84"] | ["wgs84"] | ["wgs", "84"] => {
                Some(WGS_84)
            }
            [.., "crs83"] | [.., "crs", "83"] => Some(4269),
            [.., "crs27"] | [.., "crs", "27"] => Some(4267),
            _ => None,
        });
        code.map(Self::from_code).or_else(|| {
            let has = |pair: [&str; 2]| words.windows(2).any(|found| found == pair);
            let units = [
                (["proj", "longlat"], Unit::Angle(1.0)),
                (["proj", "latlong"], Unit::Angle(1.0)),
                (["proj", "webmerc"], Unit::WebMercator),
                (["units", "m"], Unit::Length(1.0)),
                (["units", "ft"], Unit::Length(FOOT)),
                (["units", "us"], Unit::Length(US_FOOT)),
            ];
            let unit = units.into_iter().find(|(pair, _)| has(*pair)).map(|(_, unit)| unit);
            lower.contains("+proj=").then(|| Self::named(text, unit.unwrap_or_default()))
        })
    }

    /// From GeoJSON's `crs` member, as the text of 2008 or the drafts before it have it.
    pub fn from_member(member: &Value) -> Self {
        let properties = &member["properties"];
        let spellings = ["name", "code", "urn", "href", "url"].map(|key| &properties[key]);
        let parse = |value: &Value| match value {
            Value::String(text) => Self::parse(text),
            Value::Number(number) => Self::parse(&number.to_string()),
            _ => None,
        };
        let mut crs = spellings.into_iter().chain([member]).find_map(parse).unwrap_or_default();
        if member["type"] == "name" || crs.member.is_none() {
            crs.member = Some(member.clone());
        }
        crs
    }

    /// Whether a file said anything about the system.
    pub fn is_given(&self) -> bool {
        self.unit != Unit::Unknown || self.member.is_some()
    }
}
