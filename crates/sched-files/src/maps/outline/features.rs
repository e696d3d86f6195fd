//! The polygons of a GeoJSON document.

use super::choice::{Candidate, Ring, is_closed};
use crate::maps::{Crs, crs_from_member};
use geojson::{Feature, GeoJson, Geometry, GeometryValue, JsonObject, Position, feature::Id};
use sched_json::Decimal;
use sched_plan::Limits;
use sched_plan::support::messages::{Result, bail, error};
use serde_json::{Value, json};
use std::rc::Rc;

/// A parsed document takes about so many times the memory that a cell of a table does, for each value.
const CELLS_PER_VALUE: u128 = 10;

pub(super) fn read(text: &str, limits: &Limits) -> Result<Vec<Candidate>> {
    limits.admit_json(text, CELLS_PER_VALUE)?;
    let document: GeoJson = serde_json::from_str(text)
        .or_else(|why| without_empty_parts(text).ok_or(why))
        .map_err(|why| error!(Malformed, "the GeoJSON is not valid: {why}"))?;
    let (features, members) = match document {
        GeoJson::FeatureCollection(collection) => (collection.features, collection.foreign_members),
        GeoJson::Feature(feature) => (vec![feature], None),
        GeoJson::Geometry(geometry) => (vec![Feature::from(geometry)], None),
    };
    let crs = system(&members, &Rc::new(Crs::degrees()));
    let mut candidates = Vec::new();
    for feature in &features {
        if let Some(geometry) = &feature.geometry {
            let crs = system(&feature.foreign_members, &crs);
            collect(geometry, &labels(feature), &crs, &mut candidates)?;
        }
    }
    Ok(candidates)
}

/// GEOS and Shapely write empty points and empty parts, which the `geojson` crate refuses.
fn without_empty_parts(text: &str) -> Option<GeoJson> {
    fn is_empty(value: &Value) -> bool {
        value.as_array().is_some_and(|items| items.iter().all(is_empty))
    }
    fn prune(value: &mut Value) {
        if value.get("coordinates").is_some_and(is_empty) {
            *value = json!({"type": "MultiPoint", "coordinates": []});
        }
        let is_set = value["type"] == "MultiPolygon";
        match value.get_mut("coordinates") {
            Some(Value::Array(parts)) if is_set => parts.retain(|part| !is_empty(part)),
            _ => match value {
                Value::Object(members) => members.values_mut().for_each(prune),
                Value::Array(items) => items.iter_mut().for_each(prune),
                _ => {}
            },
        }
    }
    let mut document = serde_json::from_str(text).ok()?;
    prune(&mut document);
    serde_json::from_value(document).ok()
}

/// GeoJSON is in degrees, but in its older form any object can name another system for all it holds.
fn system(members: &Option<JsonObject>, outer: &Rc<Crs>) -> Rc<Crs> {
    let member =
        members.as_ref().and_then(|members| members.get("crs")).filter(|crs| !crs.is_null());
    member.map_or_else(|| outer.clone(), |member| Rc::new(crs_from_member(member)))
}

fn labels(feature: &Feature) -> Rc<[String]> {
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

fn collect(
    geometry: &Geometry,
    labels: &Rc<[String]>,
    outer: &Rc<Crs>,
    found: &mut Vec<Candidate>,
) -> Result<()> {
    let crs = system(&geometry.foreign_members, outer);
    let mut add = |rings: &[Vec<Position>]| {
        let ring = |ring: &Vec<Position>| ring.iter().map(point).collect::<Result<Ring>>();
        let rings = rings.iter().map(ring).collect::<Result<_>>()?;
        let is_further_part = found.last().is_some_and(|last| Rc::ptr_eq(&last.labels, labels));
        found.push(Candidate { rings, labels: labels.clone(), crs: crs.clone(), is_further_part });
        Ok(())
    };
    match &geometry.value {
        GeometryValue::Polygon { coordinates } => add(coordinates),
        GeometryValue::MultiPolygon { coordinates } => {
            coordinates.iter().try_for_each(|rings| add(rings))
        }
        GeometryValue::LineString { coordinates } if is_closed(coordinates) => {
            add(std::slice::from_ref(coordinates))
        }
        GeometryValue::GeometryCollection { geometries } => {
            geometries.iter().try_for_each(|inner| collect(inner, labels, &crs, found))
        }
        _ => Ok(()),
    }
}

fn point(position: &Position) -> Result<[Decimal; 2]> {
    let [x, y, ..] = *position.as_slice() else {
        bail!(Malformed, "a position has fewer than two numbers");
    };
    let point = Decimal::from_f64(x).zip(Decimal::from_f64(y));
    point.map(Into::into).ok_or_else(|| error!(Malformed, "a position is not finite"))
}
