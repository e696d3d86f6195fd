//! Grids in text and in sheets, and files that are no grid at all.

use super::outlines::outline;
use super::{bounds, cells, raster, raster_among};
use crate::support::files::{ods, ods_cell, ods_row, zip};
use rstest::rstest;
use sched_files::ErrorKind::{Invalid, Limit, Malformed, Unsupported};
use sched_files::Setting::{MaxCells, Step};

const HEADER: &str = "ncols 3\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 10\n";

#[rstest]
#[case(format!("{HEADER}NODATA_value -9999\n-9999 5 5\n5 5 5.5\n"))]
#[case("\u{feff}CELLSIZE\t10\r\nYLLCENTER 205\r\nnodata_value 0\r\nNROWS 2\r\nxllcentre 105\r\nNCols 3\r\n\r\n0.000 5\r\n5.0 5\r\n5 5.5".to_owned())]
#[case(format!("{HEADER}NODATA_value -3.4028235e+38\n-3.4028234663852886e38 5,0 5\n5 5 5,5\n"))]
#[case(format!("{HEADER}nan 5 5\n5 5 5.5\n"))]
fn esri_ascii(#[case] text: String) {
    let outcome = raster("", text);
    assert_eq!(cells(outcome.quiet()), "- 5 5 / 5 5 5.5");
    assert_eq!(bounds(outcome.get()), Some([100.0, 200.0, 130.0, 220.0]));
}

#[rstest]
#[case("", ",5,5\n5,5,5.5\n")]
#[case("nodata=-1", "-1 5 5\n5 5 5.5\n")]
#[case("", "Heights\na;b;c;\n-;5,0;5,0;\n5,0;5,0;5,5;\n")]
#[case("", ",0,1,2\n0,,5,5\n1,5,5,5.5\n")]
#[case("", "[[null,5,5],[5,5,5.5]]")]
fn plain_grids(#[case] settings: &str, #[case] text: &str) {
    let outcome = raster(settings, text);
    assert_eq!(cells(outcome.quiet()), "- 5 5 / 5 5 5.5");
    assert_eq!(bounds(outcome.get()), None);
}

#[rstest]
#[case("nodata=0; nodata=205", b"P5\n# map\n4 1\n255\n\0\xcd\x0a\x20", "10 32")]
#[case("nodata=256", b"P5 4 1 65535 \x01\0\x01\0\0\x01\0\x01", "1 1")]
#[case("nodata=1", b"P2\r\n4 1 # size\r\n9\r\n1 1\r\n2 3\r\n", "2 3")]
#[case("nodata=-1; nodata=-2", b"-1,-2,3,4", "3 4")]
#[case(
    "",
    b"ncols 4\nnrows 1\nnodata_value -9999.9\n-9999.900390625 -9999.9004 -9999.8 1",
    "-9999.8 1"
)]
#[case("", b"ncols 4\nnrows 1\nnodata_value -99999999\n-1e8 -99999999 -99999998 1", "-99999998 1")]
fn the_first_two_of_four_cells_are_missing(
    #[case] settings: &str,
    #[case] file: &[u8],
    #[case] rest: &str,
) {
    assert_eq!(cells(raster(settings, file).quiet()), format!("- - {rest}"));
}

#[test]
fn a_marker_may_stand_beside_the_file() {
    let aux = br#"<PAMDataset><PAMRasterBand band="1"><NoDataValue>7.0E+00</NoDataValue></PAMRasterBand></PAMDataset>"#;
    let outcome = raster_among("", &[("a.pgm", b"P2 3 1 9 7 7 1"), ("a.pgm.aux.xml", aux)]);
    assert_eq!(cells(outcome.quiet()), "- - 1");
}

#[test]
fn a_narrow_ramp_is_a_grid() {
    let ramp: String = (0..8).map(|row| format!("{row} 100{row} 200{row}\n")).collect();
    assert_eq!(raster("", ramp).quiet().grid.rows(), 8);
}

#[test]
fn a_sheet_is_a_grid() {
    let row = |cells: &[u8]| ods_row(&Vec::from_iter(cells.iter().map(|it| ods_cell("float", it))));
    let sheet = ods(&(row(&[1, 2, 2]) + &row(&[2, 2, 2]) + &row(&[2, 2])));
    assert_eq!(cells(raster("", sheet).quiet()), "1 2 2 / 2 2 2 / 2 2 -");
}

#[test]
fn steps_round_down_exactly() {
    assert_eq!(cells(raster("step=0.1", "0.29,0.3,0.39,0.4").quiet()), "0.2 0.3 0.3 0.4");
    assert_eq!(cells(raster("step=10", "0,-0.5,-10,-10.5").quiet()), "0 -10 -10 -20");
    raster("step=0", "1").refused(Invalid, &[Step]);
}

#[rstest]
#[case(format!("{HEADER}1 2 3\n4 5\n"), "line 7")]
#[case(format!("{HEADER}1 2 3\n"), "2 x 3")]
#[case(format!("{HEADER}1 2 3\n4 5 6\n7\n"), "line 8")]
#[case(format!("{HEADER}1 2 3\n4 x 6\n"), "line 7")]
#[case(format!("{HEADER}nrows 2\n"), "line 6")]
#[case("ncols 2\n1 2\n".to_owned(), "nrows")]
#[case("1,2,3\n4,5\n".to_owned(), "line 2")]
#[case("II*\0garbage".to_owned(), "TIFF")]
#[case("P5 10000 10000 255 abc".to_owned(), "10000 x 10000")]
fn a_broken_grid_says_where(#[case] text: String, #[case] place: &str) {
    raster("", text).refused(Malformed, &[]).citing(place);
}

#[rstest]
#[case("P5 100000 100000 255 abc")]
#[case("ncols 1000000\nnrows 1000000\n1")]
fn a_grid_is_measured_by_its_header(#[case] text: &str) {
    raster("", text).refused(Limit, &[MaxCells]);
}

#[rstest]
#[case("0 0 10\n1 0 10\n0 1 11\n1 1 11\n", "points")]
#[case("0 0 7\n1 0 7\n2 0 8\n0 1 7\n2 1 9\n", "points")]
#[case("x,y,z\n0,0,5\n0,1,6\n", "points")]
#[case("elevation,Latitude,Longitude\n5,47.1,8.2\n6,47.3,8.1\n", "points")]
#[case(
    "5001.2 9003.1 7\n5007.9 9001.4 8\n5003.3 9008.8 7\n5002.1 9002 9\n5009 9005 6\n",
    "gdal_grid"
)]
#[case("DSAA\n2 2\n0 10\n", "Surfer")]
#[case(r#"{"type":"LineString","coordinates":[[1,2],[3,4]]}"#, "GeoJSON")]
fn what_is_no_grid_is_refused(#[case] text: &str, #[case] name: &str) {
    raster("", text).refused(Unsupported, &[]).citing(name);
}

const SHAPEFILE: &[u8] = b"\0\0\x27\x0a\0\0\0\0\0\0";

#[rstest]
#[case(SHAPEFILE.to_vec(), "shapefile")]
#[case(zip(&[("a.dbf", b"\x03"), ("a.shp", SHAPEFILE), ("a.shx", SHAPEFILE)]), "shapefile")]
#[case([&b"SQLite format 3\0"[..], &[0; 52], b"GPKG"].concat(), "GeoPackage")]
#[case(b"<?xml version=\"1.0\"?>\n<kml></kml>".to_vec(), "KML")]
#[case(b"\xff\xd8\xff\xe0".to_vec(), "JPEG")]
#[case([1, 44].repeat(1201 * 1201), ".hgt")]
fn map_formats_are_refused_by_name(#[case] file: Vec<u8>, #[case] name: &str) {
    raster("", &file).refused(Unsupported, &[]).citing(name);
    outline("", &file).refused(Unsupported, &[]).citing(name);
}
