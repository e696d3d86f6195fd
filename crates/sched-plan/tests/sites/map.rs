//! Sizes on the ground, and shapes as GeoJSON.

use crate::{drawn, solve};
use rstest::rstest;
use sched_plan::NoteKind;
use sched_plan::sites::{Boundary, Place};
use sched_plan::support::door::SitesLine;
use sched_plan::support::maps::{Crs, Unit, collection, ground};
use serde_json::{Value, json};

fn in_unit(unit: Unit) -> Crs {
    Crs { unit, code: Some(1), ..Crs::default() }
}

/// One cell of this size, whose middle is at `y`.
fn cell_at(y: f64, size: f64, crs: Crs) -> Place {
    Place::new([10.0, y + size / 2.0], [size, 0.0], [0.0, -size]).in_system(crs)
}

/// The lengths of a degree are those of the usual tables for WGS 84. Mercator's 8,399,738 is 60 degrees.
#[rstest]
#[case(Unit::Angle(1.0), 0.0, 1.0, [111_319.5, 110_574.3])]
#[case(Unit::Angle(1.0), -45.0, 1.0, [78_846.8, 111_131.8])]
#[case(Unit::Angle(1.0), 60.0, 1.0, [55_800.0, 111_412.3])]
#[case(Unit::Angle(0.9), 50.0, 1.0 / 0.9, [78_846.8, 111_131.8])]
#[case(Unit::Angle(0.9), 99.0, 1.0 / 0.9, [1754.4, 111_693.7])]
#[case(Unit::WebMercator, 8_399_738.0, 111_319.49, [55_800.0, 111_412.3 / 2.0])]
#[case(Unit::Length(0.3048), 5e6, 100.0, [30.48, 30.48])]
#[case(Unit::Unknown, 60.0, 0.001, [55.8, 111.4])]
#[case(Unit::Unknown, 500.0, 0.5, [0.5, 0.5])]
fn a_cell_is_measured_where_it_lies(
    #[case] unit: Unit,
    #[case] y: f64,
    #[case] size: f64,
    #[case] metres: [f64; 2],
) {
    let found = cell_at(y, size, in_unit(unit)).cell_metres([0, 1], [0, 1]).unwrap();
    assert!((0..2).all(|axis| (found[axis] - metres[axis]).abs() < 0.1), "{found:?}");
}

#[rstest]
#[case::past_the_pole(91.0, 1.0, Crs::degrees())]
#[case::degrees_or_metres(50.0, 0.5, Crs::default())]
#[case::another_planet(0.0, 1.0, Crs { is_off_earth: true, ..Crs::degrees() })]
fn some_cells_have_no_known_size(#[case] y: f64, #[case] size: f64, #[case] crs: Crs) {
    assert_eq!(cell_at(y, size, crs).cell_metres([0, 1], [0, 1]), None);
}

#[test]
fn a_place_tells_what_it_is() {
    let places = [Crs::degrees(), Crs::default()].map(|crs| cell_at(50.0, 2.0, crs));
    assert_eq!(places.each_ref().map(Place::is_degrees), [true, false]);
    assert_eq!(places.map(|place| place.crs.is_given()), [true, false]);
    let is_sound = |per_row| Place::new([0.0; 2], [1.0, 2.0], per_row).is_sound();
    assert_eq!([[2.0, -1.0], [2.0, 4.0]].map(is_sound), [true, false]);
}

#[test]
fn the_earth_is_known_by_its_radius() {
    let [sphere, venus, saturn] = [6_371_000.0, 6_051_800.0, 6e7].map(ground::is_earth);
    assert!(sphere && !venus && !saturn);
}

#[test]
fn a_rings_area_has_the_sign_of_its_direction() {
    let mut ring = [[1.0, 1.0], [5.0, 2.0], [4.0, 6.0], [0.0, 3.0]].map(|at| at.map(|x| x + 1e9));
    assert_eq!(ground::signed_area(&ring), 14.0);
    ring.reverse();
    assert_eq!(ground::signed_area(&ring), -14.0);
}

#[test]
fn an_outline_is_drawn_in_the_cells_of_a_turned_grid() {
    let place = Place::new([100.0, 200.0], [3.0, 4.0], [4.0, -3.0]);
    let corners: [[i128; 2]; 3] = [[100, 200], [106, 208], [115, 195]];
    let outline = Boundary::new(vec![vec![corners.map(|at| at.map(Into::into)).to_vec()]]);
    let rings: Vec<_> = outline.rings_in_cells(&place).collect();
    assert_eq!(rings, [[[0.0, 0.0], [2.0, 0.0], [1.0, 3.0]]]);
    assert_eq!(place.bounds([0, 3], [0, 2]), [100.0, 191.0, 118.0, 208.0]);
    assert_eq!(place.moved_to_corner().origin, [96.5, 199.5]);
}

#[rstest]
#[case(&[[7.0, 50.0]], "Point", json!([7.0, 50.0]))]
#[case(&[[190.5, 0.0]], "Point", json!([-169.5, 0.0]))]
#[case(&[[0.0, 0.0], [0.0, 1.0], [1.0, 0.0]], "Polygon", json!([[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [0.0, 0.0]]]))]
#[case(&[[170.0, 0.0], [180.0, 1.0]], "LineString", json!([[170.0, 0.0], [180.0, 1.0]]))]
#[case(&[[180.0, 0.0], [190.0, 1.0]], "LineString", json!([[-180.0, 0.0], [-170.0, 1.0]]))]
#[case(&[[179.0, 2.0], [183.0, 10.0]], "MultiLineString", json!([[[179.0, 2.0], [180.0, 4.0]], [[-180.0, 4.0], [-177.0, 10.0]]]))]
#[case(&[[-182.0, 0.0], [-178.0, 0.0], [-178.0, 4.0]], "MultiPolygon", json!([
    [[[178.0, 0.0], [180.0, 0.0], [180.0, 2.0], [178.0, 0.0]]],
    [[[-180.0, 0.0], [-178.0, 0.0], [-178.0, 4.0], [-180.0, 2.0], [-180.0, 0.0]]],
]))]
#[case::with_a_corner_on_it(&[[178.0, 0.0], [180.0, 2.0], [182.0, 0.0]], "MultiPolygon", json!([
    [[[178.0, 0.0], [180.0, 0.0], [180.0, 2.0], [178.0, 0.0]]],
    [[[-180.0, 2.0], [-180.0, 0.0], [-178.0, 0.0], [-180.0, 2.0]]],
]))]
#[case(&[[-190.0, 0.0], [-180.0, 1.0]], "LineString", json!([[170.0, 0.0], [180.0, 1.0]]))]
#[case(&[[350.1, 0.0], [700.0, 0.0]], "MultiLineString", json!([[[-9.9, 0.0], [180.0, 0.0]], [[-180.0, 0.0], [-20.0, 0.0]]]))]
#[case(&[[-700.0, 0.0]], "Point", json!([20.0, 0.0]))]
#[case(&[[-900.0, 0.0]], "Point", json!([-900.0, 0.0]))]
#[case::not_longitudes(&[[900.0, 0.0], [999.0, 1.0]], "LineString", json!([[900.0, 0.0], [999.0, 1.0]]))]
fn shapes_in_degrees_are_cut_at_the_antimeridian(
    #[case] corners: &[[f64; 2]],
    #[case] kind: &str,
    #[case] coordinates: Value,
) {
    let mut notes = Vec::new();
    let text = collection(vec![(corners.to_vec(), json!({}))], &Crs::degrees(), &mut notes);
    let geometry = json!({"type": kind, "coordinates": coordinates});
    let feature = json!({"type": "Feature", "geometry": geometry, "properties": {}});
    let expected = json!({"type": "FeatureCollection", "features": [feature]});
    assert_eq!((serde_json::from_str::<Value>(&text).unwrap(), notes), (expected, vec![]));
}

#[rstest]
#[case::named(Some(Crs { member: Some(json!("x")), ..in_unit(Unit::Length(1.0)) }), json!([[330.0, 10.0], [350.0, 10.0]]), 0)]
#[case::unnamed(Some(Crs::default()), json!([[330.0, 10.0], [350.0, 10.0]]), 1)]
#[case::not_on_a_map(None, json!([[3.0, 0.0], [5.0, 0.0]]), 1)]
fn sites_are_numbered_features(
    #[case] crs: Option<Crs>,
    #[case] lower_side: Value,
    #[case] doubts: usize,
) {
    let mut heights = drawn("- - - 1 1/1 - - 1 1");
    let place = Place::new([300.0, 30.0], [10.0, 0.0], [0.0, -10.0]);
    heights.place = crs.clone().map(|crs| place.in_system(crs));
    let sites = solve(heights, |question| question.sites = Some(2)).unwrap();
    let mut notes = Vec::new();
    let document: Value = serde_json::from_str(&sites.geojson(&mut notes).unwrap()).unwrap();
    let [best, second] = &document["features"].as_array().unwrap()[..] else { panic!() };
    let ring = best["geometry"]["coordinates"][0].as_array().unwrap();
    assert_eq!(json!(ring[..2]), lower_side);
    assert_eq!([&second["properties"]["site"], &second["properties"]["area"]], [2, 1]);
    assert_eq!(document.get("crs").cloned(), crs.and_then(|crs| crs.member));
    let kinds: Vec<_> = notes.iter().map(|note| note.kind()).collect();
    assert_eq!(kinds, vec![NoteKind::Assumed; doubts]);
}

#[rstest]
#[case(0.017_453_292_5, 1.0)]
#[case(0.015_707_963_3, 0.9)]
#[case(1.0, 1.0_f64.to_degrees())]
#[case(0.017_453_4, 0.017_453_4_f64.to_degrees())]
fn a_rounded_degree_or_grad_is_made_exact(#[case] radians: f64, #[case] degrees: f64) {
    assert_eq!(Unit::from_radians(radians), Unit::Angle(degrees));
}

#[test]
fn a_code_is_written_with_its_authority() {
    let name = |code| Crs { code, ..Crs::default() }.authority_and_code();
    let names = [Some(32_767), Some(32_768), None].map(name);
    assert_eq!(names, [Some("EPSG:32767".to_owned()), Some("ESRI:32768".to_owned()), None]);
    assert!(Crs { member: Some(json!("x")), ..Crs::default() }.is_given());
}

#[rstest]
#[case([-360.0, 90.0], 0.009, Unit::Angle(1.0))]
#[case([10.0, 90.004], 0.009, Unit::Angle(1.0))]
#[case([359.995, 0.0], 0.009, Unit::Length(1.0))]
#[case([10.0, -89.995], 0.009, Unit::Length(1.0))]
#[case([10.0, 50.0], 0.01, Unit::Unknown)]
#[case([10.0, 50.0], 1.0, Unit::Unknown)]
#[case([10.0, 50.0], 1.01, Unit::Length(1.0))]
fn a_unit_that_is_not_named_is_judged(
    #[case] origin: [f64; 2],
    #[case] size: f64,
    #[case] unit: Unit,
) {
    assert_eq!(Place::new(origin, [size, 0.0], [0.0, -size]).unit(), unit);
}

#[test]
fn lengths_are_lengths_on_any_planet() {
    let crs = Crs { is_off_earth: true, ..in_unit(Unit::Length(2.0)) };
    let turned = Place::new([0.0; 2], [3.0, 4.0], [8.0, -6.0]).in_system(crs);
    assert_eq!(turned.cell_metres([0, 1], [0, 1]), Some([10.0, 20.0]));
    assert!(!Place::new([f64::NAN, 0.0], [1.0, 0.0], [0.0, 1.0]).is_sound());
}

#[test]
fn grads_are_cut_at_200() {
    let line = vec![[199.0, 0.0], [201.0, 2.0]];
    let text = collection(vec![(line, json!({}))], &in_unit(Unit::Angle(0.9)), &mut Vec::new());
    let document: Value = serde_json::from_str(&text).unwrap();
    let pieces = json!([[[199.0, 0.0], [200.0, 1.0]], [[-200.0, 1.0], [-199.0, 2.0]]]);
    assert_eq!(document["features"][0]["geometry"]["coordinates"], pieces);
}

#[test]
fn an_unnumbered_site_has_its_bounds_and_no_number() {
    let place = Place::new([300.0, 30.0], [10.0, 0.0], [0.0, -10.0]);
    let sites = solve(drawn("- 1 1").place(place), |_| ()).unwrap();
    let document: Value = serde_json::from_str(&sites.geojson(&mut Vec::new()).unwrap()).unwrap();
    assert_eq!(document["features"][0]["properties"].get("site"), None);
    assert_eq!(json!(SitesLine::new(&sites))["bounds"], json!([310.0, 20.0, 330.0, 30.0]));
}
