//! The many ways in which files name a coordinate system.

use super::crs::{WEB_MERCATOR_RADIUS, crs_from_code, crs_named, height_unit_named};
use super::{Crs, FOOT, US_FOOT, Unit};
use super::{epsg, prj};
use serde_json::Value;

/// From a code in any spelling, a PROJ string or the text of a `.prj` file.
pub fn parse_crs(text: &str) -> Option<Crs> {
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
    let after_authority = words.iter().position(is_authority).map_or(&[][..], |at| &words[at..]);
    // A second code is that of the heights, as in EPSG:2263+6360.
    let height_unit = after_authority.iter().filter_map(code).find_map(epsg::height_unit);
    let code = match words[..] {
        [only] => code(&only.trim_start_matches("epsg")),
        _ => after_authority.iter().find_map(code),
    };
    let code = code.or(match words[..] {
        [.., "crs84" | "crs84h"] | [.., "crs", "84"] | ["wgs84"] | ["wgs", "84"] => {
            Some(Crs::WGS_84)
        }
        [.., "crs83"] | [.., "crs", "83"] => Some(4269),
        [.., "crs27"] | [.., "crs", "27"] => Some(4267),
        _ => None,
    });
    let crs = code.map(crs_from_code).or_else(|| from_proj(text))?;
    Some(Crs { height_unit: crs.height_unit.or(height_unit), ..crs })
}

/// From a string such as `+proj=utm +zone=32 +units=m`.
fn from_proj(text: &str) -> Option<Crs> {
    let lower = text.to_ascii_lowercase();
    let value = |key: &str| {
        lower.split_once(&format!("+{key}="))?.1.split([' ', '\t', '\r', '\n', '"', '\'']).next()
    };
    let number = |key: &str| value(key)?.parse::<f64>().ok();
    let is_web_mercator = [number("r").or(number("a")), number("r").or(number("b"))]
        == [Some(WEB_MERCATOR_RADIUS); 2]
        && ["lat_ts", "y_0"].into_iter().all(|key| number(key).is_none_or(|value| value == 0.0))
        && ["k", "k_0"].into_iter().all(|key| number(key).is_none_or(|scale| scale == 1.0));
    let unit = match (value("proj")?, value("units")) {
        ("longlat" | "latlong", _) => Unit::Angle(1.0),
        ("webmerc", _) => Unit::WebMercator,
        ("merc", Some("m") | None) if is_web_mercator => Unit::WebMercator,
        (_, Some("m")) => Unit::Length(1.0),
        (_, Some("ft")) => Unit::Length(FOOT),
        (_, Some("us-ft")) => Unit::Length(US_FOOT),
        _ => Unit::Unknown,
    };
    Some(Crs { height_unit: value("vunits").and_then(height_unit_named), ..crs_named(text, unit) })
}

/// From GeoJSON's `crs` member, as the text of 2008 or the drafts before it have it.
pub fn crs_from_member(member: &Value) -> Crs {
    let properties = &member["properties"];
    let spellings = ["name", "code", "urn", "href", "url"].map(|key| &properties[key]);
    let parse = |value: &Value| match value {
        Value::String(text) => parse_crs(text),
        Value::Number(number) => parse_crs(&number.to_string()),
        _ => None,
    };
    let mut crs = spellings.into_iter().chain([member]).find_map(parse).unwrap_or_default();
    if member["type"] == "name" || crs.member.is_none() {
        crs.member = Some(member.clone());
    }
    crs
}
