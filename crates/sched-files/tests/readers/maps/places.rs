//! Where a raster lies, and how large its cells are. Sizes on the ground are those of PROJ's geodesics.

use super::{bounds, raster, raster_among};
use crate::support::Outcome;
use crate::support::files::zip;
use rstest::rstest;
use sched_files::NoteKind::{Assumed, LeftOut};
use sched_files::raster::Raster;
use sched_plan::sites::HeightUnit::{self, Foot, Metre, UsFoot};
use serde_json::{Value, json};
use std::io::Cursor;
use tiff::encoder::{TiffEncoder, colortype::Gray8};
use tiff::tags::Tag;

const WORLD: &[u8] = b"10\r\n0\r\n0\r\n-10\r\n105\r\n215\r\n";
const BOUNDS: [f64; 4] = [100.0, 200.0, 130.0, 220.0];
const DEGREES: &str = r#"GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]"#;
const SCALE: Tag = Tag::ModelPixelScaleTag;
const TIE: Tag = Tag::ModelTiepointTag;
const MATRIX: Tag = Tag::ModelTransformationTag;

fn projected(name: &str, unit: f64) -> String {
    format!(r#"PROJCS["{name}",{DEGREES},PROJECTION["Transverse_Mercator"],UNIT["u",{unit}]]"#)
}

/// Mercator's projection, with one parameter of 60.
fn on_sphere(parameter: &str) -> String {
    let method = format!(r#"Mercator_2SP"],PARAMETER["{parameter}",60"#);
    projected("x", 1.0).replace("298.257223563", "0").replace("Transverse_Mercator\"", &method)
}

/// Two flat rows of three cells.
fn tiff(tags: &[(Tag, &[f64])], keys: &[[u16; 2]]) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new(&mut bytes).unwrap();
    let mut image = encoder.new_image::<Gray8>(3, 2).unwrap();
    tags.iter().for_each(|(tag, values)| image.encoder().write_tag(*tag, *values).unwrap());
    let entries = keys.iter().flat_map(|[key, value]| [*key, 0, 1, *value]);
    let directory: Vec<u16> = [1, 1, 0, keys.len() as u16].into_iter().chain(entries).collect();
    image.encoder().write_tag(Tag::GeoKeyDirectoryTag, &directory[..]).unwrap();
    image.write_data(&[1; 6]).unwrap();
    bytes.into_inner()
}

fn ascii([x, y, cell]: [f64; 3]) -> Vec<u8> {
    format!("ncols 3\nnrows 2\nxllcorner {x}\nyllcorner {y}\ncellsize {cell}\n1 1 1\n1 1 1\n")
        .into()
}

fn ascii_with_prj(header: [f64; 3], prj: &str) -> Outcome<Raster> {
    raster_among("", &[("a.asc", &ascii(header)), ("a.prj", prj.as_bytes())])
}

/// All six cells as GeoJSON.
fn geojson(raster: &Raster) -> Outcome<Value> {
    Outcome::of(|notes| {
        let text = raster.place.as_ref().unwrap().geojson([0, 2], [0, 3], &(), notes)?;
        Ok(serde_json::from_str(&text).unwrap())
    })
}

fn system(raster: &Raster) -> Value {
    geojson(raster).quiet()["crs"]["properties"]["name"].clone()
}

#[rstest]
#[case("a.tif", "a.tfw")]
#[case("a.b.tiff", "a.b.tiffw")]
#[case("A.TIF", "A.TFW")]
#[case("a.tif", "a.wld")]
#[case("a.png", "a.pgw")]
fn a_world_file_gives_the_position_and_the_keys_the_system(
    #[case] name: &str,
    #[case] world: &str,
) {
    let file = tiff(&[], &[[1024, 1], [3072, 25832]]);
    let outcome = raster_among("", &[(name, &file), (world, WORLD)]);
    assert_eq!(bounds(outcome.quiet()), Some(BOUNDS));
    assert_eq!(system(outcome.get()), "urn:ogc:def:crs:EPSG::25832");
    assert_eq!(bounds(raster("", &file).get()), None);
}

#[test]
fn companions_are_found_in_an_archive() {
    let archive = zip(&[
        ("d/a.TFW", WORLD),
        ("d/a.tif", &tiff(&[], &[])),
        ("d/a.prj", projected("ETRS_1989_UTM_Zone_32N", 1.0).as_bytes()),
        ("d/a.tif.xml", b"<a/>"),
    ]);
    let outcome = raster("", archive);
    assert_eq!(bounds(outcome.quiet()), Some(BOUNDS));
    assert_eq!(system(outcome.get()), "urn:ogc:def:crs:EPSG::25832");
}

#[test]
fn positions_rank_as_in_gdal() {
    let moved = [1.0, 0.0, 0.0, 7.0, 0.0, -1.0, 0.0, 9.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0];
    let tie = [1.0, 1.0, 0.0, 110.0, 210.0, 0.0];
    let negative = tiff(&[(SCALE, &[10.0, -10.0, 0.0]), (TIE, &tie), (MATRIX, &moved)], &[]);
    assert_eq!(bounds(raster("", negative).noting(&[Assumed])), Some(BOUNDS));

    let with_world =
        |file: &[u8], world: &[u8]| raster_among("", &[("a.tif", file), ("a.tfw", world)]);
    let points = tiff(&[(TIE, &tie)], &[]);
    assert_eq!(bounds(raster("", &points).noting(&[LeftOut])), None);
    assert_eq!(bounds(with_world(&points, WORLD).noting(&[LeftOut])), Some(BOUNDS));
    assert_eq!(bounds(with_world(&points, b"1 0 0").noting(&[LeftOut, LeftOut])), None);

    let own = tiff(&[(MATRIX, &moved)], &[[1025, 2]]);
    assert_eq!(bounds(with_world(&own, WORLD).noting(&[LeftOut])), Some([6.5, 7.5, 9.5, 9.5]));
    let aux = b"<PAMDataset><GeoTransform> 1.0e+02, 10, 0, 220, 0, -10</GeoTransform></PAMDataset>";
    let with_aux = raster_among("", &[("a.tif", &own), ("a.tif.aux.xml", aux)]);
    assert_eq!(bounds(with_aux.quiet()), Some(BOUNDS));
}

#[rstest]
#[case(projected("WGS_1984_UTM_Zone_33S", 1.0), "EPSG::32733")]
#[case(projected("NAD83 / UTM zone 11N", 1.0), "EPSG::26911")]
#[case(projected("x", 1.0).replace("1]]", r#"1],AUTHORITY["EPSG","27700"]]"#), "EPSG::27700")]
#[case(format!("\u{feff}{DEGREES}\r\n"), "OGC:1.3:CRS84")]
#[case("Projection UTM\nZone 10\nDatum NAD27\nUnits METERS\n".to_owned(), "EPSG::26710")]
fn a_prj_names_the_system(#[case] prj: String, #[case] name: &str) {
    let outcome = ascii_with_prj([0.0, 0.0, 1.0], &prj);
    assert_eq!(system(outcome.quiet()), format!("urn:ogc:def:crs:{name}"));
}

#[test]
fn a_system_without_a_code_gets_a_note() {
    let header = [0.0, 0.0, 100.0];
    let feet = projected("WGS_1984_UTM_Zone_33N", 0.3048);
    let written = geojson(ascii_with_prj(header, &feet).quiet());
    assert_eq!(written.noting(&[Assumed])["crs"]["properties"]["name"], feet);
    geojson(raster("", ascii(header)).quiet()).noting(&[Assumed]);
    ascii_with_prj(header, &"A[".repeat(9999)).citing("a.prj").noting(&[LeftOut]);
    let own = tiff(&[], &[[1024, 1], [2048, 4326], [3072, 32767], [3076, 9001]]);
    let written = geojson(raster_among("", &[("a.tif", &own), ("a.tfw", WORLD)]).quiet());
    assert_eq!(written.noting(&[Assumed]).get("crs"), None);
}

#[rstest]
#[case([10.0, 59.999, 0.001], "EPSG:4326", Some([55.8, 111.41]))]
#[case([10.0, -0.001, 0.001], "EPSG:4807", Some([100.19, 99.52]))]
#[case([0.0, 8_399_637.89, 100.0], "EPSG:3857", Some([50.13, 50.04]))]
#[case([0.0, 8_399_637.89, 100.0], "+proj=merc +a=6378137 +b=6378137 +units=m", Some([50.13, 50.04]))]
#[case([0.0, 8_399_637.89, 100.0], "+proj=merc +R=6378137 +lat_ts=60 +units=m", Some([100.0; 2]))]
#[case([0.0, 8_399_637.89, 100.0], &on_sphere("central_meridian"), Some([50.13, 50.04]))]
#[case([0.0, 8_399_637.89, 100.0], &on_sphere("standard_parallel_1"), Some([100.0; 2]))]
#[case([0.0, 8_399_637.89, 100.0], &projected("Google Maps Global Mercator", 1.0), Some([50.13, 50.04]))]
#[case([0.0, 0.0, 1000.0], "EPSG:2227", Some([304.8, 304.8]))]
#[case([0.0, 0.0, 100.0], &projected("WGS_1984_UTM_Zone_33N", 0.3048), Some([30.48, 30.48]))]
#[case([500.0, 900.0, 2.5], "", Some([2.5, 2.5]))]
#[case([10.0, 59.999, 0.001], "", Some([55.8, 111.41]))]
#[case([0.0, 0.0, 0.5], "", None)]
fn cells_are_measured_in_metres(
    #[case] header: [f64; 3],
    #[case] prj: &str,
    #[case] size: Option<[f64; 2]>,
) {
    let outcome =
        if prj.is_empty() { raster("", ascii(header)) } else { ascii_with_prj(header, prj) };
    let place = outcome.quiet().place.as_ref().unwrap();
    let to_centimetres = |sides: [f64; 2]| sides.map(|side| (side * 100.0).round() / 100.0);
    assert_eq!(place.cell_metres([0, 2], [0, 3]).map(to_centimetres), size);
    assert_eq!(place.is_unit_assumed(), prj.is_empty());
}

#[rstest]
#[case(179.0, &[[179.0, 180.0], [-180.0, -178.0]])]
#[case(-181.0, &[[179.0, 180.0], [-180.0, -178.0]])]
#[case(177.0, &[[177.0, 180.0]])]
#[case(180.0, &[[-180.0, -177.0]])]
#[case(350.1, &[[-9.9, -6.9]])]
fn a_block_is_cut_at_the_antimeridian(#[case] west: f64, #[case] spans: &[[f64; 2]]) {
    let written = geojson(ascii_with_prj([west, 0.0, 1.0], DEGREES).quiet());
    let polygon = |&[w, e]: &[f64; 2]| json!([[[w, 0.0], [e, 0.0], [e, 2.0], [w, 2.0], [w, 0.0]]]);
    let expected = match spans {
        [whole] => json!({"type": "Polygon", "coordinates": polygon(whole)}),
        _ => {
            json!({"type": "MultiPolygon", "coordinates": spans.iter().map(polygon).collect::<Value>()})
        }
    };
    assert_eq!(written.quiet()["features"][0]["geometry"], expected);
}

#[rstest]
#[case::web_mercator(6055, 50.0)]
#[case::on_an_ellipsoid(6326, 100.0)]
fn keys_may_spell_out_a_mercator_projection(#[case] datum: u16, #[case] width: f64) {
    let keys = [[1024, 1], [2050, datum], [3072, 32767], [3075, 7], [3076, 9001]];
    let file =
        tiff(&[(SCALE, &[100.0, 100.0, 0.0]), (TIE, &[0.0, 0.0, 0.0, 0.0, 84e5, 0.0])], &keys);
    let place = raster("", file).quiet().place.clone().unwrap();
    assert_eq!(place.cell_metres([0, 2], [0, 3]).unwrap()[0].round(), width);
}

#[rstest]
#[case(&[], "", None)]
#[case(&[[4096, 6360]], "", Some(UsFoot))]
#[case(&[[4096, 5703]], "", Some(Metre))]
#[case(&[[4096, 5703], [4099, 9002]], "", Some(Foot))]
#[case(&[], "<UnitType>US survey foot</UnitType>", Some(UsFoot))]
#[case(&[[4096, 5703]], "<UnitType>ft</UnitType>", Some(Foot))]
#[case(&[[4096, 5703]], "<UnitType>cm</UnitType>", None)]
#[case(&[[4096, 5703]], "<Scale>0.1</Scale>", None)]
fn keys_or_the_band_name_the_unit_of_heights(
    #[case] keys: &[[u16; 2]],
    #[case] band: &str,
    #[case] unit: Option<HeightUnit>,
) {
    let aux = format!(r#"<PAMDataset><PAMRasterBand band="1">{band}</PAMRasterBand></PAMDataset>"#);
    let files = [("a.tif", &tiff(&[], keys)[..]), ("a.tif.aux.xml", aux.as_bytes())];
    assert_eq!(raster_among("", &files).get().height_unit, unit);
}

#[rstest]
#[case("EPSG:2263".to_owned(), None)]
#[case("EPSG:8767".to_owned(), Some(UsFoot))]
#[case("EPSG:2263+8228".to_owned(), Some(Foot))]
#[case("+proj=utm +zone=18 +units=m +vunits=us-ft".to_owned(), Some(UsFoot))]
#[case("Projection UTM\nZone 10\nZunits FEET\nUnits METERS\n".to_owned(), Some(Foot))]
#[case(format!(r#"{DEGREES},VERTCS["h",UNIT["Foot_US",0.3048006096012192]]"#), Some(UsFoot))]
#[case(format!(r#"COMPD_CS["c",{DEGREES},VERT_CS["h",UNIT["foot",0.3048]]]"#), Some(Foot))]
fn a_prj_names_the_unit_of_heights(#[case] prj: String, #[case] unit: Option<HeightUnit>) {
    assert_eq!(ascii_with_prj([0.0, 0.0, 1.0], &prj).quiet().height_unit, unit);
}

#[rstest]
#[case(2263, Some(UsFoot), 0)]
#[case(2227, None, 1)]
fn a_prj_may_add_heights_to_the_rasters_own_system(
    #[case] code: u16,
    #[case] unit: Option<HeightUnit>,
    #[case] doubts: usize,
) {
    let file = tiff(&[], &[[1024, 1], [3072, code]]);
    let outcome = raster_among("", &[("a.tif", &file), ("a.prj", b"EPSG:8767")]);
    assert_eq!(outcome.noting(&vec![LeftOut; doubts]).height_unit, unit);
}
