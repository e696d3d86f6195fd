//! Which cells of a raster are missing, and which files are no raster at all.

use crate::formats::{ods, zip};
use crate::run::{Run, sched, temporary};
use rstest::rstest;

fn matrix(flags: &str, file: impl AsRef<[u8]>) -> Run {
    sched(&format!("matrix - --json {flags}"), file)
}

#[rstest]
#[case("--nodata 0 --nodata 205", b"P5\n# map\n4 1\n255\n\0\xcd\x0a\x20")]
#[case("--nodata 256", b"P5 4 1 65535 \x01\0\x01\0\0\x01\0\x01")]
#[case("--nodata 1", b"P2\r\n4 1 # size\r\n9\r\n1 1\r\n2 3\r\n")]
#[case("--nodata -1 --nodata -2", b"-1,-2,3,4")]
#[case("", b"ncols 4\nnrows 1\nnodata_value -9999.9\n-9999.900390625 -9999.9004 -9999.8 1")]
#[case("", b"ncols 4\nnrows 1\nnodata_value -99999999\n-1e8 -99999999 -99999998 1")]
fn the_first_two_of_four_cells_are_missing(#[case] flags: &str, #[case] file: &[u8]) {
    assert_eq!(matrix(flags, file).warns("2 of 4 cells").json()["cols"], serde_json::json!([2, 4]));
}

#[test]
fn a_marker_anywhere_in_the_site_gets_a_warning() {
    matrix("", "1,2\n3,-9999\n").warns("the height -9999; if the file marks").warns("--nodata");
    matrix("--max-range 5", "1,2,3\n3,4,-9999\n").is_quiet();
}

#[test]
fn a_marker_may_stand_beside_the_file() {
    let (_folder, path) = temporary("map.pgm", "P2 3 1 9 7 7 1");
    let band = r#"<PAMRasterBand band="1"><NoDataValue>7.0E+00</NoDataValue></PAMRasterBand>"#;
    std::fs::write(format!("{path}.aux.xml"), format!("<PAMDataset>{band}</PAMDataset>")).unwrap();
    assert_eq!(sched(&format!("matrix {path} --json"), "").value(), "1");
}

#[test]
fn a_narrow_ramp_is_a_grid() {
    let ramp: String = (0..8).map(|row| format!("{row} 100{row} 200{row}\n")).collect();
    assert_eq!(matrix("", ramp).is_quiet().value(), "24");
}

#[test]
fn a_sheet_is_a_grid() {
    let row = |cells: &[u8]| {
        let cell = |value| {
            format!(r#"<table:table-cell office:value-type="float" office:value="{value}"/>"#)
        };
        format!("<table:table-row>{}</table:table-row>", cells.iter().map(cell).collect::<String>())
    };
    let sheet = ods(&(row(&[1, 2, 2]) + &row(&[2, 2, 2]) + &row(&[2, 2])));
    assert_eq!(matrix("", sheet).warns("1 of 9 cells").value(), "6");
}

#[rstest]
#[case(b"0 0 7\n1 0 7\n2 0 8\n0 1 7\n2 1 9\n", "lists points")]
#[case(b"elevation,Latitude,Longitude\n5,47.1,8.2\n6,47.3,8.1\n", "lists points")]
#[case(
    b"5001.2 9003.1 7\n5007.9 9001.4 8\n5003.3 9008.8 7\n5002.1 9002 9\n5009 9005 6\n",
    "gdal_grid"
)]
#[case(br#"{"type":"LineString","coordinates":[[1,2],[3,4]]}"#, "GeoJSON, which holds shapes")]
#[case(b"P5 10000 10000 255 abc", "does not hold the 10000 x 10000 cells")]
#[case(b"P5 100000 100000 255 abc", "the limit is 150000000; --max-cells")]
fn what_is_no_grid_is_refused(#[case] file: &[u8], #[case] words: &str) {
    matrix("", file).refuses(words);
}

#[test]
fn a_small_tiff_cannot_claim_a_large_size() {
    matrix("", crate::rasters::tiled(50_000_000)).refuses("does not hold the 2 x 50000000 cells");
}

const SHAPEFILE: &[u8] = b"\0\0\x27\x0a\0\0\0\0\0\0";

#[rstest]
#[case(SHAPEFILE.to_vec(), "a shapefile; convert it with ogr2ogr")]
#[case(zip(&[("a.dbf", b"\x03"), ("a.shp", SHAPEFILE), ("a.shx", SHAPEFILE)]), "a shapefile")]
#[case([&b"SQLite format 3\0"[..], &[0; 52], b"GPKG"].concat(), "a GeoPackage")]
#[case(b"<?xml version=\"1.0\"?>\n<kml></kml>".to_vec(), "KML; convert it with ogr2ogr")]
#[case(b"\xff\xd8\xff\xe0".to_vec(), "a JPEG image; convert it with gdal_translate")]
#[case([1, 44].repeat(1201 * 1201), ".hgt tile")]
fn map_formats_are_refused_by_name(#[case] file: Vec<u8>, #[case] words: &str) {
    matrix("", &file).refuses(words);
    sched("polygon - --parts 1", &file).refuses(words);
}
