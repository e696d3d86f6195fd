//! Outlines that are read for a raster: their formats, their parts and their coordinate systems.

use rstest::rstest;
use sched_files::outline::read_boundary;
use sched_files::raster::Raster;
use sched_files::{Control, Error, ErrorKind, Note, NoteKind, Options, Setting, Source};
use sched_plan::sites::Siting;

/// Ten by ten level cells, from a lower left corner, in a system if one is named.
fn raster([x, y]: [f64; 2], cell: f64, system: &str) -> Raster {
    let header = format!("ncols 10\nnrows 10\nxllcorner {x}\nyllcorner {y}\ncellsize {cell}\n");
    let mut file = Source::new("level.asc", header + &"1 ".repeat(100));
    if !system.is_empty() {
        file = file.with_companion(Source::new("level.prj", system));
    }
    Raster::read(file, &Options::default(), &mut Vec::new()).unwrap()
}

fn local() -> Raster {
    raster([0.0, 0.0], 10.0, "")
}

fn utm() -> Raster {
    raster([500_000.0, 5_000_000.0], 10.0, "EPSG:25832")
}

fn degrees() -> Raster {
    raster([9.0, 45.0], 0.1, "EPSG:4326")
}

/// How many cells lie inside the outline, and the kinds of the reader's notes.
fn inside(
    raster: Raster,
    text: &str,
    feature: Option<&str>,
) -> Result<(usize, Vec<NoteKind>), Error> {
    let mut options = Options::default();
    options.feature = feature.map(str::to_owned);
    let mut notes = Vec::new();
    let file = Source::new("parcel.geojson", text);
    let boundary = read_boundary(file, &raster, &options, &mut notes)?;
    let sites = Siting::new().within(boundary).solve(raster.into(), None, Control::new())?;
    let count = (0..100).filter(|cell| sites.blocked_by(cell / 10, cell % 10).is_none()).count();
    Ok((count, notes.iter().map(Note::kind).collect()))
}

fn wkt_box([west, south, east, north]: [f64; 4]) -> String {
    format!("(({west} {south},{east} {south},{east} {north},{west} {north},{west} {south}))")
}

fn json_box([west, south, east, north]: [f64; 4]) -> String {
    format!(
        "[[[{west},{south}],[{east},{south}],[{east},{north}],[{west},{north}],[{west},{south}]]]"
    )
}

fn wkt(prefix: &str, bounds: [f64; 4]) -> String {
    format!("{prefix}POLYGON{}", wkt_box(bounds))
}

fn geojson(system: &str, bounds: [f64; 4]) -> String {
    let member = format!(r#""crs":{{"type":"name","properties":{{"name":"{system}"}}}},"#);
    let member = if system.is_empty() { "" } else { &member };
    format!(r#"{{"type":"Polygon",{member}"coordinates":{}}}"#, json_box(bounds))
}

const SIX: [f64; 4] = [0.0, 0.0, 30.0, 20.0];
const FOUR: [f64; 4] = [50.0, 50.0, 70.0, 70.0];
const ONE: [f64; 4] = [90.0, 90.0, 100.0, 100.0];
const IN_UTM: [f64; 4] = [500_000.0, 5_000_000.0, 500_030.0, 5_000_020.0];
const IN_DEGREES: [f64; 4] = [9.1, 45.1, 9.4, 45.3];

#[rstest]
#[case::wkt(wkt("", SIX), 6)]
#[case::hole("POLYGON((0 0,30 0,30 30,0 30,0 0),(12 12,18 12,12 18,12 12))".into(), 8)]
#[case::line("LINESTRING(0 0,30 0,0 30,0 0)".into(), 3)]
#[case::parts(format!("MULTIPOLYGON({},{})", wkt_box(SIX), wkt_box(FOUR)), 10)]
#[case::collection(format!("GEOMETRYCOLLECTION({},POINT(1 1),\n{})", wkt("", SIX), wkt("", FOUR)), 10)]
#[case::curve_polygon("CURVEPOLYGON((0 0,30 0,30 30,0 30,0 0),(12 12,18 12,12 18,12 12))".into(), 8)]
#[case::compound_hole("CurvePolygon Z (CompoundCurve Z ((0 0 1,30 0 1),(30 0 1,30 30 1,0 30 1,0 0 1)),CompoundCurve Z ((12 12 1,18 12 1,12 18 1,12 12 1)))".into(), 8)]
#[case::compound_curve("COMPOUNDCURVE((0 0,30 0),LINESTRING(30 0,0 30,0 0))".into(), 3)]
#[case::curves("MULTICURVE((0 0,9 9),COMPOUNDCURVE((0 0,30 0),(30 0,0 30,0 0)))".into(), 3)]
#[case::surfaces(format!("MULTISURFACE(CURVEPOLYGON{},{})", wkt_box(SIX), wkt_box(FOUR)), 10)]
#[case::empty_part(format!("MULTIPOLYGON(EMPTY,{})", wkt_box(SIX)), 6)]
#[case::empty_member(format!("GEOMETRYCOLLECTION({},POLYGON EMPTY,POINT Z EMPTY,{})", wkt("", SIX), wkt("", FOUR)), 10)]
#[case::empty_row(format!("POLYGON EMPTY\n{}\nMULTIPOLYGON EMPTY\n", wkt("", SIX)), 6)]
#[case::geojson_empty_part(format!(r#"{{"type":"MultiPolygon","coordinates":[[],[[]],{}]}}"#, json_box(SIX)), 6)]
#[case::geojson_empty_point(format!(r#"{{"type":"GeometryCollection","geometries":[{{"type":"Point","coordinates":[]}},{}]}}"#, geojson("", SIX)), 6)]
#[case::geojson(geojson("", SIX), 6)]
#[case::geojson_parts(format!(r#"{{"type":"MultiPolygon","coordinates":[{},{}]}}"#, json_box(SIX), json_box(ONE)), 7)]
#[case::table("x,y\n0,0\n30,0\n30,10\n10,10\n10,30\n0,30\n".into(), 5)]
#[case::rows("[[0,0],[30,0],[0,30]]".into(), 3)]
fn formats(#[case] text: String, #[case] cells: usize) {
    assert_eq!(inside(local(), &text, None), Ok((cells, vec![])));
}

#[test]
fn a_feature_comes_with_all_its_parts() {
    let feature = |name: &str, parts: &[[f64; 4]]| {
        let parts: Vec<String> = parts.iter().copied().map(json_box).collect();
        let geometry = format!(r#"{{"type":"MultiPolygon","coordinates":[{}]}}"#, parts.join(","));
        format!(r#"{{"type":"Feature","properties":{{"name":"{name}"}},"geometry":{geometry}}}"#)
    };
    let features = [feature("farm", &[SIX, FOUR]), feature("shed", &[ONE])].join(",");
    let collection = format!(r#"{{"type":"FeatureCollection","features":[{features}]}}"#);
    let table = format!(
        "name,shape\nfarm,\"MULTIPOLYGON({},{})\"\nshed,\"{}\"\n",
        wkt_box(SIX),
        wkt_box(FOUR),
        wkt("", ONE)
    );
    for text in [collection, table] {
        for (wanted, cells) in [("farm", 10), ("1", 10), ("shed", 1), ("2", 1)] {
            assert_eq!(inside(local(), &text, Some(wanted)), Ok((cells, vec![NoteKind::LeftOut])));
        }
        let why = inside(local(), &text, None).unwrap_err();
        assert_eq!(why.kind(), ErrorKind::Ambiguous);
        assert!(why.message().settings().eq([Setting::Feature]));
    }
}

#[test]
fn an_empty_feature_keeps_its_number_and_is_passed_over() {
    let features = [r#"{"type":"Polygon","coordinates":[]}"#.to_owned(), geojson("", SIX)]
        .map(|shape| format!(r#"{{"type":"Feature","properties":{{}},"geometry":{shape}}}"#));
    let text = format!(r#"{{"type":"FeatureCollection","features":[{}]}}"#, features.join(","));
    for wanted in [None, Some("2")] {
        assert_eq!(inside(local(), &text, wanted), Ok((6, vec![NoteKind::LeftOut])));
    }
    assert_eq!(inside(local(), &text, Some("1")).unwrap_err().kind(), ErrorKind::Malformed);
}

#[rstest]
#[case(utm(), wkt("SRID=25832;", IN_UTM), true)]
#[case(utm(), geojson("urn:ogc:def:crs:EPSG::25832", IN_UTM), true)]
#[case(degrees(), geojson("", IN_DEGREES), true)]
#[case(degrees(), "lon,lat\n9.1,45.1\n9.4,45.1\n9.4,45.3\n9.1,45.3\n".into(), true)]
#[case::with_heights(utm(), geojson("EPSG:5555", IN_UTM), true)]
#[case::with_a_second_code(
    utm(),
    geojson("urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::5783", IN_UTM),
    true
)]
#[case::with_a_third_axis(raster([9.0, 45.0], 0.1, "EPSG:4979"), geojson("", IN_DEGREES), true)]
#[case::under_an_older_code(raster([0.0, 0.0], 10.0, "EPSG:3785"), geojson("EPSG:3857", SIX), true)]
#[case(utm(), wkt("", IN_UTM), false)]
#[case(utm(), geojson("", IN_UTM), false)]
#[case(degrees(), wkt("", IN_DEGREES), false)]
#[case(local(), wkt("SRID=25832;", SIX), false)]
fn a_system_that_is_not_certain_gets_a_note(
    #[case] raster: Raster,
    #[case] text: String,
    #[case] is_certain: bool,
) {
    let notes = if is_certain { vec![] } else { vec![NoteKind::Assumed] };
    assert_eq!(inside(raster, &text, None), Ok((6, notes)));
}

#[rstest]
#[case(
    utm(),
    geojson("", IN_DEGREES),
    "-s_srs EPSG:4326 -t_srs EPSG:25832 converted.geojson parcel"
)]
#[case(utm(), wkt("SRID=25833;", IN_UTM), "-s_srs EPSG:25833 -t_srs EPSG:25832")]
#[case(utm(), wkt("SRID=5556;", IN_UTM), "-s_srs EPSG:5556 -t_srs EPSG:25832")]
#[case(utm(), wkt("", IN_DEGREES), "-s_srs EPSG:4326 -t_srs EPSG:25832")]
#[case(degrees(), geojson("EPSG:25832", IN_UTM), "-s_srs EPSG:25832 -t_srs EPSG:4326")]
#[case(degrees(), wkt("", IN_UTM), "-t_srs EPSG:4326")]
#[case(local(), geojson("", IN_DEGREES), "-s_srs EPSG:4326")]
#[case(local(), wkt("SRID=4326;", SIX), "-s_srs EPSG:4326")]
fn another_system_gets_the_line_that_converts(
    #[case] raster: Raster,
    #[case] text: String,
    #[case] arguments: &str,
) {
    let why = inside(raster, &text, None).unwrap_err();
    assert_eq!(why.kind(), ErrorKind::Invalid);
    assert!(why.to_string().split("ogr2ogr").nth(1).unwrap().contains(arguments), "{why}");
}

#[rstest]
#[case::from_0_to_360([350.0, 0.0], 1.0, geojson("", [-8.0, 0.0, -5.0, 2.0]), 6)]
#[case::jump([175.0, 0.0], 1.0, geojson("", [179.0, 0.0, -178.0, 2.0]), 6)]
#[case::round_the_globe([175.0, 0.0], 1.0, geojson("", [-180.0, 0.0, 180.0, 2.0]), 20)]
#[case::wide([-5.0, 0.0], 1.0, geojson("", [-100.0, 0.0, 100.0, 2.0]), 20)]
#[case::cut_in_two([174.5, 0.0], 1.0, format!("MULTIPOLYGON({},{})", wkt_box([178.0, 0.0, 180.0, 2.0]), wkt_box([-180.0, 0.0, -178.0, 2.0])), 6)]
fn longitudes_follow_the_raster(
    #[case] corner: [f64; 2],
    #[case] cell: f64,
    #[case] text: String,
    #[case] cells: usize,
) {
    assert_eq!(inside(raster(corner, cell, "EPSG:4326"), &text, None).unwrap().0, cells);
}

#[rstest]
#[case("x,y\n0,0\n30,0\n".into(), ErrorKind::Malformed)]
#[case(r#"{"type":"Polygon","coordinates":[]}"#.into(), ErrorKind::Malformed)]
#[case(r#"{"type":"Point","coordinates":[1,2]}"#.into(), ErrorKind::Malformed)]
#[case(wkt("", [200.0, 0.0, 300.0, 50.0]), ErrorKind::Infeasible)]
fn outlines_that_hold_nothing(#[case] text: String, #[case] kind: ErrorKind) {
    assert_eq!(inside(local(), &text, None).unwrap_err().kind(), kind);
}
