//! The many ways in which files name a coordinate system.

use super::crs::crs_from_code;
use super::{Crs, epsg, prj};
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
    let crs = code.map(crs_from_code).or_else(|| prj::from_proj(text))?;
    Some(Crs { height_unit: crs.height_unit.or(height_unit), ..crs })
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
