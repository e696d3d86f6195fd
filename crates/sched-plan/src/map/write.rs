//! Answers as GeoJSON, in the coordinates of their input.

use super::antimeridian;
use super::crs::Crs;
use super::ground::signed_area;
use super::unit::Unit;
use crate::note::{Note, note};
use serde_json::{Value, json};

/// One feature for each convex shape, with its properties. A shape of one or two corners is a point
/// or a line.
pub fn collection(shapes: Vec<(Vec<[f64; 2]>, Value)>, crs: &Crs, notes: &mut Vec<Note>) -> String {
    let feature = |(corners, properties): (Vec<[f64; 2]>, Value)| {
        let geometry = geometry(corners, crs.unit);
        json!({"type": "Feature", "geometry": geometry, "properties": properties})
    };
    let mut document = json!({"type": "FeatureCollection"});
    if let Some(member) = &crs.member {
        document["crs"] = member.clone();
    }
    document["features"] = shapes.into_iter().map(feature).collect();
    if crs.code.is_none() {
        let (cause, effect) = match (crs.is_given(), &crs.member) {
            (_, Some(_)) => (
                "the coordinate system has no EPSG code that is known here",
                "has the input's own definition of it, which not every program reads",
            ),
            (true, None) => (
                "the coordinate system has no EPSG code",
                "cannot name it; give it the input's system in your map program",
            ),
            (false, None) => (
                "the input names no coordinate system",
                "names none, and map programs will take it for WGS 84 degrees",
            ),
        };
        notes.push(note!(Assumed, "{cause}, so the GeoJSON {effect}"));
    }
    format!("{document}\n")
}

fn geometry(corners: Vec<[f64; 2]>, unit: Unit) -> Value {
    let count = corners.len();
    let pieces = match unit {
        Unit::Angle(degrees) => antimeridian::cut(corners, 360.0 / degrees),
        _ => vec![corners],
    };
    let coordinates = |mut piece: Vec<[f64; 2]>| match count {
        1 => json!(piece.first()),
        2 => json!(piece),
        _ => {
            // GeoJSON rings are closed and run counter-clockwise.
            piece.extend(piece.first().copied());
            if signed_area(&piece) < 0.0 {
                piece.reverse();
            }
            json!([piece])
        }
    };
    let kind = match count {
        1 => "Point",
        2 => "LineString",
        _ => "Polygon",
    };
    let pieces: Vec<Value> = pieces.into_iter().map(coordinates).collect();
    match &pieces[..] {
        [whole] => json!({"type": kind, "coordinates": whole}),
        _ => json!({"type": format!("Multi{kind}"), "coordinates": pieces}),
    }
}
