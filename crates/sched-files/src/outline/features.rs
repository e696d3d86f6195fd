//! Picks one polygon out of a GeoJSON document.

use super::ring::Outline;
use crate::error::{Result, bail, ensure, error};
use crate::limits::Limits;
use crate::message::mention::FEATURE;
use geojson::{Feature, GeoJson, Geometry, GeometryValue, Position, feature::Id};
use sched_json::Decimal;
use sched_json::support::{quoted, shortened};
use serde_json::Value;

/// A parsed document takes about so many times the memory that a cell of a table does, for each value.
const CELLS_PER_VALUE: u128 = 10;

struct Candidate<'a> {
    rings: &'a [Vec<Position>],
    /// The feature's id and the values of its properties.
    labels: Vec<String>,
}

pub(super) fn read(text: &str, wanted: Option<&str>, limits: &Limits) -> Result<Outline> {
    limits.admit_json(text, CELLS_PER_VALUE)?;
    let document: GeoJson = serde_json::from_str(text)
        .map_err(|why| error!(Malformed, "the GeoJSON is not valid: {why}"))?;
    let (features, members) = match document {
        GeoJson::FeatureCollection(collection) => (collection.features, collection.foreign_members),
        GeoJson::Feature(feature) => (vec![feature.clone()], feature.foreign_members),
        GeoJson::Geometry(geometry) => {
            (vec![Feature::from(geometry.clone())], geometry.foreign_members)
        }
    };
    let mut candidates = Vec::new();
    for feature in &features {
        if let Some(geometry) = &feature.geometry {
            collect(geometry, &labels(feature), &mut candidates);
        }
    }
    let rings = choose(&candidates, wanted)?.rings;
    let point = |position: &Position| match *position.as_slice() {
        [x, y, ..] => Decimal::from_f64(x)
            .zip(Decimal::from_f64(y))
            .map(Into::into)
            .ok_or_else(|| error!(Malformed, "a position is not finite")),
        _ => bail!(Malformed, "a position has fewer than two numbers"),
    };
    let points = rings
        .first()
        .ok_or_else(|| error!(Malformed, "the polygon has no ring"))?
        .iter()
        .map(point)
        .collect::<Result<_>>()?;
    // GeoJSON is in degrees, but its older form could name another system.
    let crs = members.and_then(|mut members| members.remove("crs")).filter(|crs| !crs.is_null());
    Ok(Outline {
        points,
        is_degrees: crs.as_ref().is_none_or(is_geographic),
        has_holes: rings.len() > 1,
        crs,
    })
}

fn labels(feature: &Feature) -> Vec<String> {
    let id = feature.id.iter().map(|id| match id {
        Id::String(text) => text.clone(),
        Id::Number(number) => number.to_string(),
    });
    let properties = feature.properties.iter().flatten().filter_map(|(_, value)| match value {
        Value::String(text) => Some(text.clone()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    });
    id.chain(properties).collect()
}

fn collect<'a>(geometry: &'a Geometry, labels: &[String], found: &mut Vec<Candidate<'a>>) {
    let candidate = |rings: &'a [Vec<Position>]| Candidate { rings, labels: labels.to_vec() };
    match &geometry.value {
        GeometryValue::Polygon { coordinates } => found.push(candidate(coordinates)),
        GeometryValue::MultiPolygon { coordinates } => {
            found.extend(coordinates.iter().map(|rings| candidate(rings)))
        }
        GeometryValue::LineString { coordinates }
            if coordinates.len() > 3 && coordinates.first() == coordinates.last() =>
        {
            found.push(candidate(std::slice::from_ref(coordinates)));
        }
        GeometryValue::GeometryCollection { geometries } => {
            geometries.iter().for_each(|inner| collect(inner, labels, found))
        }
        _ => {}
    }
}

fn choose<'c, 'a>(
    candidates: &'c [Candidate<'a>],
    wanted: Option<&str>,
) -> Result<&'c Candidate<'a>> {
    ensure!(!candidates.is_empty(), Malformed, "the GeoJSON has no polygon");
    let by_number =
        wanted.and_then(|wanted| candidates.get(wanted.parse::<usize>().ok()?.checked_sub(1)?));
    let is_wanted = |candidate: &&Candidate<'_>| {
        wanted.is_none_or(|wanted| {
            candidate.labels.iter().any(|label| label.to_lowercase() == wanted.to_lowercase())
        })
    };
    let matching: Vec<&Candidate<'a>> = candidates.iter().filter(is_wanted).collect();
    if let (Some(only), _) | (None, &[only]) = (by_number, &matching[..]) {
        return Ok(only);
    }
    let line = |(index, candidate): (usize, &Candidate<'_>)| {
        let corners = candidate.rings.first().map_or(0, |ring| ring.len().saturating_sub(1));
        format!(
            "\n  {}: {corners} vertices; {}",
            index + 1,
            shortened(&candidate.labels.join(", "), 70)
        )
    };
    let list: String = candidates.iter().enumerate().take(40).map(line).collect();
    let cause = wanted.map_or(String::new(), |wanted| {
        format!("{} matches {} of them, so ", quoted(wanted), matching.len())
    });
    bail!(
        Ambiguous,
        "the file has {} polygons; {cause}choose one with {FEATURE}:{list}",
        candidates.len()
    )
}

/// EPSG numbers most systems in degrees from 4000 to 4999, and a few recent ones later.
fn is_geographic(crs: &Value) -> bool {
    let name = crs["properties"]["name"].as_str().unwrap_or("");
    let code = name.rsplit([':', '/']).next().unwrap_or("");
    code.starts_with("CRS") || matches!(code.parse(), Ok(4000..5000 | 6318 | 6668 | 6706 | 7844))
}
