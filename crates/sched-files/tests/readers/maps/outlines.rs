//! A polygon's ring from a table, GeoJSON or WKT, and what its coordinates are.

use crate::support::{Outcome, options};
use rstest::rstest;
use sched_files::ErrorKind::{self, Ambiguous, Malformed, Unsupported};
use sched_files::NoteKind::Assumed;
use sched_files::Setting::{Coordinates, Feature};
use sched_files::outline::Outline;
use sched_files::{Decimal, Source};
use serde_json::{Value, json};

pub fn outline(settings: &str, file: impl AsRef<[u8]>) -> Outcome<Outline> {
    let source = Source::new("file", file.as_ref());
    Outcome::of(|notes| Outline::read(source, &options(settings), notes))
}

/// The area and the perimeter of the whole ring, in metres if its coordinates are angles.
fn size(outline: &Outline) -> [f64; 2] {
    outline.sizes(&[Vec::from_iter(0..outline.points.len())])[0].map(Decimal::to_f64)
}

fn feature(id: &str, rings: Value) -> Value {
    json!({"type": "Feature", "id": id, "properties": {"name": format!("{id} field")}, "geometry": {"type": "Polygon", "coordinates": rings}})
}

/// A thousandth of a degree each way, on the equator.
fn square(west: f64) -> Value {
    let east = if west > 179.0 { -179.9995 } else { west + 0.001 };
    json!([[[west, 0.0, 9], [west, 0.001, 9], [east, 0.001, 9], [east, 0.0, 9], [west, 0.0, 9]]])
}

#[rstest]
#[case("0,0\n3,0\n3,0.5\n0,0.5\n")]
#[case("id;Y;X\n1;0;0\n2;0,5;0\n3;0,5;3\n4;0;3\n5;0;0\n")]
#[case("0 0 7\n3 0 7\n3 0.5 7\n0 0.5 7\n")]
#[case("[[0,0],[3,0],[3,0.5],[0,0.5]]")]
#[case(r#"{"type":"Polygon","crs":{"type":"name","properties":{"name":"EPSG:25832"}},"coordinates":[[[0,0],[3,0],[3,0.5],[0,0.5],[0,0]]]}"#)]
fn planar_rings(#[case] file: &str) {
    assert_eq!(size(outline("", file).quiet()), [1.5, 7.0]);
}

/// On WGS 84, a degree at the equator is 111,319.49 m from west to east and 110,574.28 m northwards.
const SQUARE_IN_METRES: [f64; 2] = [12309.07, 443.7875];

#[rstest]
#[case(feature("a", square(0.0)).to_string())]
#[case(feature("a", square(179.9995)).to_string())]
#[case(json!({"type": "Polygon", "crs": {"properties": {"name": "EPSG:4674"}}, "coordinates": square(0.0)}).to_string())]
#[case("lat,lon\n0,0\n0,0.001\n0.001,0.001\n0.001,0\n".to_owned())]
fn degrees_are_measured_in_metres(#[case] file: String) {
    assert_eq!(size(outline("", file).quiet()), SQUARE_IN_METRES);
}

#[test]
fn a_feature_goes_by_number_id_or_property() {
    let features = [feature("north", square(1.0)), feature("south", square(2.0))];
    let file = json!({"type": "FeatureCollection", "features": features}).to_string();
    outline("", &file).refused(Ambiguous, &[Feature]).citing("north field");
    for wanted in ["2", "south", "South Field"] {
        let outcome = outline(&format!("feature={wanted}"), &file);
        assert_eq!(outcome.get().points[0].map(Decimal::to_f64), [2.0, 0.0]);
    }
    outline("feature=west", &file).refused(Ambiguous, &[Feature]);
}

#[test]
fn geojson_in_metres_must_say_so() {
    let file = feature("a", json!([[[500, 0], [504, 0], [500, 3], [500, 0]]])).to_string();
    outline("", &file).refused(Malformed, &[Coordinates]);
    assert_eq!(size(outline("coordinates=planar", &file).quiet()), [6.0, 12.0]);
}

fn in_system(crs: Value, rings: Value) -> String {
    json!({"type": "Polygon", "crs": crs, "coordinates": rings}).to_string()
}

#[rstest]
#[case(json!({"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG:6.6:5340"}}))]
#[case(json!({"type": "name", "properties": {"name": "http://www.opengis.net/def/crs/EPSG/0/9057"}}))]
#[case(json!({"type": "name", "properties": {"name": "+proj=longlat +datum=WGS84"}}))]
#[case(json!({"type": "EPSG", "properties": {"code": 4326}}))]
#[case(json!({"type": "OGC", "properties": {"urn": "urn:ogc:def:crs:OGC:1.3:CRS84"}}))]
#[case(json!({"type": "link", "properties": {"href": "https://example.org/ref/epsg/4326/proj4/"}}))]
#[case(json!("EPSG:9518"))]
fn systems_in_degrees(#[case] crs: Value) {
    assert_eq!(size(outline("", in_system(crs, square(0.0))).quiet()), SQUARE_IN_METRES);
}

#[test]
fn other_units() {
    // A grad is 0.9 degrees, and 4647 is a projection among the codes of degrees.
    assert_eq!(size(outline("", in_system(json!("EPSG:4807"), square(0.0))).quiet())[0], 9970.348);
    let triangle = |crs: &str| in_system(json!(crs), json!([[[0, 0], [4, 0], [0, 3], [0, 0]]]));
    assert_eq!(size(outline("", triangle("EPSG:4647")).quiet()), [6.0, 12.0]);
    outline("", triangle("local")).warning(Assumed, &[Coordinates]);
}

#[rstest]
#[case("SRID=4326;POLYGON((0 0,0.001 0,0.001 0.001,0 0.001,0 0))")]
#[case("polygon z (\n(0 0 5, 1e-3 0 5, 0.001 0.001 5, 0 0.001 5, 0 0 5)\n)\n")]
#[case("GEOMETRYCOLLECTION(POINT(1 1),MULTIPOLYGONM(((0 0 1,0.001 0 1,0.001 0.001 1,0 0.001 1))))")]
#[case("id,WKT\n7,\"LINESTRING (0 0,0.001 0,0.001 0.001,0 0.001,0 0)\"\n")]
fn well_known_text(#[case] file: &str) {
    let outcome = outline("", file);
    let notes = if file.contains("SRID") { &[][..] } else { &[Assumed] };
    assert_eq!(size(outcome.noting(notes)), SQUARE_IN_METRES);
}

#[test]
fn well_known_text_may_be_planar_or_have_holes() {
    let two = "WKT,name\n\"POLYGON((0 0,4 0,0 3))\",a\n\"POLYGON((0 0,8 0,0 6))\",b\n";
    assert_eq!(size(outline("feature=b", two).warning(Assumed, &[Coordinates])), [24.0, 24.0]);
    assert!(outline("", "POLYGON((0 0,9 0,0 9),(1 1,2 1,1 2))").get().has_holes());
}

#[rstest]
#[case("POLYGON((0 0,4 0,0 3)", Malformed)]
#[case("POLYGON((0 0,4 x,0 3))", Malformed)]
#[case("CURVEPOLYGON(COMPOUNDCURVE((0 0,4 0),(4 1,0 3,0 0)))", Malformed)]
#[case("POINT(1 1\nPOLYGON((0 0,4 0,0 3))", Malformed)]
#[case(
    "MULTISURFACE(CURVEPOLYGON(COMPOUNDCURVE((0 0,4 0),CIRCULARSTRING(4 0,2 2,0 0))))",
    Unsupported
)]
#[case("CURVEPOLYGON(CIRCULARSTRING(0 0,2 0,0 0))", Unsupported)]
fn well_known_text_that_cannot_be_read(#[case] file: &str, #[case] kind: ErrorKind) {
    outline("", file).refused(kind, &[]);
}

#[test]
fn x_and_y_that_look_like_degrees_get_a_note() {
    let file = "X,Y\n8.1,50.1\n8.2,50.1\n8.1,50.3\n";
    assert!(!outline("", file).warning(Assumed, &[Coordinates]).is_angular());
    assert!(!outline("coordinates=planar", file).quiet().is_angular());
    assert!(outline("coordinates=degrees", file).quiet().is_angular());
}

#[test]
fn nesting_is_limited() {
    let nest = "[".repeat(100_000) + &"]".repeat(100_000);
    outline("", format!(r#"{{"type":"Polygon","coordinates":{nest}}}"#)).refused(Malformed, &[]);
}
