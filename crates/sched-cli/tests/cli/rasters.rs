//! What `sched matrix` makes of a raster and of the files beside it.

use crate::run::{Run, sched, temporary};
use serde_json::{Value, json};

const HEADER: &str = "ncols 3\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 10\n";

fn matrix(flags: &str, file: impl AsRef<[u8]>) -> Run {
    sched(&format!("matrix - --json {flags}"), file)
}

/// A grid with a `.prj` beside it, and its path.
fn placed(grid: &str, prj: &str) -> (tempfile::TempDir, String) {
    let (folder, path) = temporary("a.asc", grid);
    std::fs::write(folder.path().join("a.prj"), prj).unwrap();
    (folder, path)
}

#[test]
fn steps_band_exactly() {
    assert_eq!(
        matrix("--max-distinct 1 --step 0.1", "0.29,0.3,0.39,0.35,0.4").json()["cols"],
        json!([1, 4])
    );
    assert_eq!(
        matrix("--max-distinct 1 --step 10", "0,-0.5,-10,-10.5").json()["cols"],
        json!([1, 3])
    );
    matrix("--step 0", "1").refuses("--step must be above 0");
}

#[test]
fn distinct_heights_get_advice() {
    let row: Vec<String> = (0..30).map(|cell| format!("{cell}.5")).collect();
    matrix("--max-distinct 2", row.join(" "))
        .warns("group heights with --step, or use --max-range");
    matrix("--max-distinct 2 --step 10", row.join(" ")).is_quiet();
}

#[test]
fn utilities_come_from_a_second_file() {
    let (_folder, path) = temporary("utilities.csv", "0.5,0,-\n0,0.25,9\n");
    let heights = "1,1,1\n1,1,2\n";
    assert_eq!(matrix(&format!("--utilities {path}"), heights).value(), "9.25");
    let answer = matrix(
        &format!("--utilities {path} --aggregate max --min-rows 2 --min-cols 2 --max-range 1"),
        heights,
    )
    .json();
    assert_eq!((&answer["value"], &answer["area"]), (&json!(0.5), &json!(4)));
    matrix(&format!("--utilities {path}"), "1,1\n")
        .refuses("utilities is 2 x 3, but heights is 1 x 2");
}

#[test]
fn the_site_is_written_as_geojson() {
    let (_folder, grid) = placed(&format!("{HEADER}nan 3 3\n3 3 3\n"), "EPSG:25832");
    let path = format!("{grid}.geojson");
    let run = sched(&format!("matrix {grid} --json --geojson {path}"), "");
    assert_eq!(run.warns("1 of 6 cells").json()["bounds"], json!([110.0, 200.0, 130.0, 220.0]));
    let written: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
    let ring =
        json!([[[110.0, 200.0], [130.0, 200.0], [130.0, 220.0], [110.0, 220.0], [110.0, 200.0]]]);
    assert_eq!(written["features"][0]["geometry"]["coordinates"], ring);
    assert_eq!(written["crs"]["properties"]["name"], "urn:ogc:def:crs:EPSG::25832");
}

#[test]
fn a_site_on_an_undeclared_marker_gets_a_warning() {
    matrix("--max-distinct 1", format!("{HEADER}-9999 -9999 2\n-9999 -9999 3\n"))
        .warns("the site has the height -9999");
}

#[test]
fn a_marker_anywhere_in_the_site_gets_a_warning() {
    matrix("", "1,2\n3,-9999\n").warns("the height -9999; if the file marks").warns("--nodata");
    matrix("--max-range 5", "1,2,3\n3,4,-9999\n").is_quiet();
}

#[test]
fn the_site_is_measured_in_metres() {
    let grid = format!("{HEADER}1 1 1\n1 1 1\n");
    let (_folder, path) = placed(&grid, "EPSG:2227");
    assert!(sched(&format!("matrix {path}"), "").out.contains("(6.096 m x 9.144 m)"));
    assert!(sched("matrix -", &grid).out.contains("they are taken as metres"));
}

#[test]
fn a_companion_is_never_overwritten() {
    let (_folder, path) = placed(&format!("{HEADER}1 1 1\n1 1 1\n"), "EPSG:25832");
    let prj = path.replace("a.asc", "a.prj");
    sched(&format!("matrix {path} --geojson {prj}"), "").refuses("is an input");
}
