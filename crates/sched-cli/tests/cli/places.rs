//! Where a raster lies, and how large its site is. Sizes on the ground are those of PROJ's geodesics.

use crate::run::{Run, sched};
use rstest::rstest;
use serde_json::{Value, json};
use std::io::{Cursor, Write};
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

/// Runs on the first of the files, and returns the GeoJSON too. `@` in the flags is their folder.
fn matrix(flags: &str, files: &[(&str, &[u8])]) -> (Run, Value) {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
    let args = format!("matrix @/{} {flags}", files[0].0);
    let run = sched(&args.replace('@', folder.path().to_str().unwrap()), "");
    let map =
        std::fs::read(folder.path().join("map")).map(|map| serde_json::from_slice(&map).unwrap());
    (run, map.unwrap_or_default())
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
    let raster = tiff(&[], &[[1024, 1], [3072, 25832]]);
    let (run, map) = matrix("--json --geojson @/map", &[(name, &raster), (world, WORLD)]);
    assert_eq!(run.is_quiet().json()["bounds"], json!(BOUNDS));
    assert_eq!(map["crs"]["properties"]["name"], "urn:ogc:def:crs:EPSG::25832");
    assert_eq!(matrix("--json", &[(name, &raster)]).0.json().get("bounds"), None);
}

#[test]
fn companions_are_found_in_an_archive() {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let raster = tiff(&[], &[]);
    let prj = projected("ETRS_1989_UTM_Zone_32N", 1.0);
    for (name, bytes) in [
        ("d/a.TFW", WORLD),
        ("d/a.tif", &raster),
        ("d/a.prj", prj.as_bytes()),
        ("d/a.tif.xml", b"<a/>"),
    ] {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    let (run, map) =
        matrix("--json --geojson @/map", &[("b.zip", &zip.finish().unwrap().into_inner())]);
    assert_eq!(run.is_quiet().json()["bounds"], json!(BOUNDS));
    assert_eq!(map["crs"]["properties"]["name"], "urn:ogc:def:crs:EPSG::25832");
}

#[test]
fn positions_rank_as_in_gdal() {
    let mut moved = [0.0; 16];
    [moved[0], moved[3], moved[5], moved[7]] = [1.0, 7.0, -1.0, 9.0];
    let tie = [1.0, 1.0, 0.0, 110.0, 210.0, 0.0];
    let bounds = |files: &[(&str, &[u8])], warning: &str| {
        matrix("--json", files).0.warns(warning).json()["bounds"].clone()
    };
    let negative = tiff(&[(SCALE, &[10.0, -10.0, 0.0]), (TIE, &tie), (MATRIX, &moved)], &[]);
    assert_eq!(bounds(&[("a.tif", &negative)], "ScaleY is negative"), json!(BOUNDS));
    let points = tiff(&[(TIE, &tie)], &[]);
    assert_eq!(bounds(&[("a.tif", &points)], "tie points"), Value::Null);
    assert_eq!(bounds(&[("a.tif", &points), ("a.tfw", WORLD)], "tie points"), json!(BOUNDS));
    assert_eq!(bounds(&[("a.tif", &points), ("a.tfw", b"1 0 0")], "six numbers"), Value::Null);
    let own = tiff(&[(MATRIX, &moved)], &[[1025, 2]]);
    let files = [("a.tif", &own[..]), ("a.tfw", WORLD)];
    assert_eq!(bounds(&files, "a.tfw was ignored"), json!([6.5, 7.5, 9.5, 9.5]));
    let aux = b"<PAMDataset><GeoTransform> 1.0e+02, 10, 0, 220, 0, -10</GeoTransform></PAMDataset>";
    let (run, _) = matrix("--json", &[files[0], ("a.tif.aux.xml", aux)]);
    assert_eq!(run.json()["bounds"], json!(BOUNDS));
}

#[rstest]
#[case(projected("WGS_1984_UTM_Zone_33S", 1.0), "EPSG::32733")]
#[case(projected("NAD83 / UTM zone 11N", 1.0), "EPSG::26911")]
#[case(projected("x", 1.0).replace("1]]", r#"1],AUTHORITY["EPSG","27700"]]"#), "EPSG::27700")]
#[case(format!("\u{feff}{DEGREES}\r\n"), "OGC:1.3:CRS84")]
#[case("Projection UTM\nZone 10\nDatum NAD27\nUnits METERS\n".to_owned(), "EPSG::26710")]
fn a_prj_names_the_system(#[case] prj: String, #[case] name: &str) {
    let (run, map) =
        matrix("--geojson @/map", &[("a.asc", &ascii([0.0, 0.0, 1.0])), ("a.prj", prj.as_bytes())]);
    run.is_quiet();
    assert_eq!(map["crs"]["properties"]["name"], format!("urn:ogc:def:crs:{name}"));
}

#[test]
fn a_system_without_a_code_gets_a_warning() {
    let (grid, feet) = (ascii([0.0, 0.0, 100.0]), projected("WGS_1984_UTM_Zone_33N", 0.3048));
    let (run, map) = matrix("--geojson @/map", &[("a.asc", &grid), ("a.prj", feet.as_bytes())]);
    assert!(run.warns("no EPSG code").out.contains("(60.96 m x 91.44 m)"), "{}", run.out);
    assert_eq!(map["crs"]["properties"]["name"], feet);
    matrix("--geojson @/map", &[("a.asc", &grid)]).0.warns("names no coordinate system");
    matrix("", &[("a.asc", &grid), ("a.prj", "A[".repeat(9999).as_bytes())])
        .0
        .warns("a.prj was ignored");
    let own = tiff(&[], &[[1024, 1], [2048, 4326], [3072, 32767], [3076, 9001]]);
    let (run, map) = matrix("--geojson @/map", &[("a.tif", &own), ("a.tfw", WORLD)]);
    run.warns("no EPSG code");
    assert_eq!(map.get("crs"), None);
}

#[rstest]
#[case([10.0, 59.999, 0.001], "EPSG:4326", "(222.82 m x 167.4 m)")]
#[case([10.0, -0.001, 0.001], "EPSG:4807", "(199.03 m x 300.56 m)")]
#[case([0.0, 8_399_637.89, 100.0], "EPSG:3857", "(100.08 m x 150.38 m)")]
#[case([0.0, 0.0, 1000.0], "EPSG:2227", "(609.6 m x 914.4 m)")]
#[case([500.0, 900.0, 2.5], "", "they are taken as metres")]
#[case([10.0, 59.999, 0.001], "", "they are taken as degrees")]
#[case([0.0, 0.0, 0.5], "", "3 columns\n")]
fn the_site_is_measured_in_metres(#[case] header: [f64; 3], #[case] prj: &str, #[case] size: &str) {
    let files = [("a.asc", &ascii(header)[..]), ("a.prj", prj.as_bytes())];
    let (run, _) = matrix("", &files[..if prj.is_empty() { 1 } else { 2 }]);
    assert!(run.is_quiet().out.contains(size), "{}", run.out);
}

#[rstest]
#[case(179.0, &[[179.0, 180.0], [-180.0, -178.0]])]
#[case(-181.0, &[[179.0, 180.0], [-180.0, -178.0]])]
#[case(177.0, &[[177.0, 180.0]])]
#[case(180.0, &[[-180.0, -177.0]])]
#[case(350.1, &[[-9.9, -6.9]])]
fn a_site_is_cut_at_the_antimeridian(#[case] west: f64, #[case] spans: &[[f64; 2]]) {
    let (_, map) = matrix(
        "--geojson @/map",
        &[("a.asc", &ascii([west, 0.0, 1.0])), ("a.prj", DEGREES.as_bytes())],
    );
    let polygon = |&[w, e]: &[f64; 2]| json!([[[w, 0.0], [e, 0.0], [e, 2.0], [w, 2.0], [w, 0.0]]]);
    let expected = match spans {
        [whole] => json!({"type": "Polygon", "coordinates": polygon(whole)}),
        _ => {
            json!({"type": "MultiPolygon", "coordinates": spans.iter().map(polygon).collect::<Value>()})
        }
    };
    assert_eq!(map["features"][0]["geometry"], expected);
}

#[test]
fn a_companion_is_never_overwritten() {
    matrix("--geojson @/a.tfw", &[("a.tif", &tiff(&[], &[])), ("a.tfw", WORLD)])
        .0
        .refuses("is an input");
}
