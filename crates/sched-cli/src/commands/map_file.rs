//! Answers as GeoJSON.

use geojson::{Feature, FeatureCollection, Geometry, GeometryValue, JsonObject, Position};
use serde_json::{Value, json};

const WGS_84: u16 = 4326;

/// The member that names an EPSG system, unless that is GeoJSON's own.
pub fn crs(epsg: u16) -> Option<Value> {
    let name = format!("urn:ogc:def:crs:EPSG::{epsg}");
    (epsg != WGS_84).then(|| json!({"type": "name", "properties": {"name": name}}))
}

/// One feature for each shape, with its properties. A shape of one or two corners is a point or a line.
pub fn collection(
    shapes: impl IntoIterator<Item = (Vec<[f64; 2]>, Value)>,
    crs: Option<Value>,
) -> String {
    let feature = |(corners, properties): (Vec<[f64; 2]>, Value)| Feature {
        properties: properties.as_object().cloned(),
        ..Feature::from(Geometry::new(geometry(corners)))
    };
    let foreign_members = crs.map(|crs| JsonObject::from_iter([("crs".to_owned(), crs)]));
    FeatureCollection {
        bbox: None,
        features: shapes.into_iter().map(feature).collect(),
        foreign_members,
    }
    .to_string()
        + "\n"
}

fn geometry(mut corners: Vec<[f64; 2]>) -> GeometryValue {
    let positions = |corners: Vec<[f64; 2]>| corners.into_iter().map(Position::from).collect();
    match corners[..] {
        [only] => GeometryValue::Point { coordinates: only.into() },
        [a, b, c, ..] => {
            // GeoJSON rings are closed and run counter-clockwise. Ours are convex, so one turn tells.
            corners.push(a);
            if (b[0] - a[0]) * (c[1] - a[1]) < (b[1] - a[1]) * (c[0] - a[0]) {
                corners.reverse();
            }
            GeometryValue::Polygon { coordinates: vec![positions(corners)] }
        }
        _ => GeometryValue::LineString { coordinates: positions(corners) },
    }
}
