//! Greatest sizes, aspects, thresholds, metres and several sites in `sched matrix`.

use crate::run::{sched, temporary};
use rstest::rstest;
use serde_json::{Value, json};

const RIDGE: &str = "1,2,9,1\n2,1,9,-4\n1,1,9,3\n";

/// A flat grid of 20 x 20 cells.
fn flat(corner: [f64; 2], cell: f64) -> String {
    let [x, y] = corner;
    format!("ncols 20\nnrows 20\nxllcorner {x}\nyllcorner {y}\ncellsize {cell}\n")
        + &"5 ".repeat(400)
}

fn size(answer: &Value) -> [u64; 2] {
    ["rows", "cols"]
        .map(|side| answer[side][1].as_u64().unwrap() - answer[side][0].as_u64().unwrap())
}

#[rstest]
#[case("--max-rows 3 --max-cols 7", [3, 7])]
#[case("--aspect 16:9", [9, 16])]
#[case("--aspect 1.5:1", [12, 18])]
#[case("--aspect 2:1-3:1 --max-rows 4", [4, 12])]
#[case("--aspect 4:1-", [5, 20])]
#[case("--aspect -1:4", [20, 5])]
#[case("--max-rows 100m --max-cols 0.15km", [3, 5])]
#[case("--min-rows 61m --max-rows 90m --min-cols 600m", [3, 20])]
fn sizes_and_aspects(#[case] flags: &str, #[case] expected: [u64; 2]) {
    let run = sched(&format!("matrix - --json {flags}"), flat([5e5, 4e6], 30.0));
    assert_eq!(size(&run.is_quiet().json()), expected);
}

#[test]
fn metres_are_not_lost_to_rounding() {
    let run = sched("matrix - --json --min-cols 0.3m --max-cols 0.3m", flat([5e5, 4e6], 0.1));
    assert_eq!(size(&run.json()), [20, 3]);
}

#[test]
fn metres_on_a_grid_in_degrees() {
    // At 60 degrees north, a cell is about 55.8 m wide and 111.4 m high.
    let grid = flat([10.0, 60.0], 0.001);
    let run = sched("matrix - --json --max-rows 500m --max-cols 500m", &grid);
    assert_eq!(size(&run.json()), [4, 8]);
    let run = sched("matrix - --json --min-cols 557.75m --max-cols 10 --max-rows 1", &grid);
    run.warns("--min-cols 557.75m (10 cells) was measured in the middle of the grid");
}

#[rstest]
#[case("--min-rows 5 --max-rows 4", "--min-rows 5 is above --max-rows 4")]
#[case("--min-cols 100m --max-cols 110m", "--min-cols 100m (4 cells) is above --max-cols 110m (3")]
#[case("--max-rows 29m", "--max-rows 29m (0 cells) leaves no room")]
#[case(
    "--aspect 2:1 --min-rows 3 --max-cols 5",
    "--aspect with --min-rows 3 needs more than --max-cols 5"
)]
#[case("--aspect 1:3 --max-rows 2", "--aspect needs more than --max-rows 2")]
#[case("--aspect 2:1-1:1", "put the narrower first")]
#[case("--aspect 0:1", "such as 16:9")]
#[case("--aspect -", "such as 16:9")]
#[case("--max-rows 3ft", "such as 300m")]
#[case("--block-below 6 --block-above 4", "--block-below 6 and --block-above 4 leave no height")]
#[case("--sites 0", "--sites must be at least 1")]
fn names_the_flags_at_fault(#[case] flags: &str, #[case] words: &str) {
    sched(&format!("matrix - {flags}"), flat([5e5, 4e6], 30.0)).refuses(words);
}

#[test]
fn metres_need_a_cell_size() {
    sched("matrix - --min-rows 3m", RIDGE).refuses("--cell-size");
    sched("matrix - --max-slope 5%", RIDGE).refuses("--cell-size");
    let run = sched("matrix - --cell-size 5cm --max-rows 0.1m", RIDGE);
    assert!(run.out.contains("(0.1 m x 0.2 m)"), "{}", run.out);
}

#[rstest]
#[case("--block-above 9", "12")]
#[case("--block-above 8.99", "6")]
#[case("--block-below -4", "12")]
#[case("--block-below -3.5", "9")]
#[case("--block-below 2 --block-above 3", "1")]
#[case("--block-above 5 --step 10", "6")]
#[case("--block-below 1 --step 10 --max-distinct 1", "9")]
fn thresholds_apply_to_the_heights_in_the_file(#[case] flags: &str, #[case] area: &str) {
    assert_eq!(sched(&format!("matrix - --json {flags}"), RIDGE).is_quiet().value(), area);
}

#[test]
fn a_threshold_that_blocks_all_is_named() {
    let run = sched("matrix - --block-above -5", RIDGE);
    assert_eq!((run.status, run.err.contains("blocked by --block-above -5")), (1, true));
}

#[test]
fn every_site_is_in_each_output() {
    let (folder, map) = temporary("sites.geojson", "");
    let picture = folder.path().join("sites.svg");
    let args = "matrix - --block-above 5 --block-below 0 --sites 9";
    let run = sched(&format!("{args} --json --geojson {map} --plot {}", picture.display()), RIDGE);
    let answer = run.warns("after 3 sites no other fits").json();
    let site = |area, rows, cols| json!({"value": area, "area": area, "rows": rows, "cols": cols});
    let sites = [site(6, [0, 3], [0, 2]), site(1, [0, 1], [3, 4]), site(1, [2, 3], [3, 4])];
    assert_eq!((&answer["value"], &answer["sites"]), (&json!(6), &json!(sites)));

    let map: Value = serde_json::from_str(&std::fs::read_to_string(map).unwrap()).unwrap();
    let last = &map["features"][2];
    assert_eq!(last["properties"]["site"], 3);
    assert_eq!(last["geometry"]["coordinates"][0][0], json!([3.0, 0.0]));

    let picture = std::fs::read_to_string(picture).unwrap();
    assert!(["above 5", "below 0", "3 sites"].iter().all(|label| picture.contains(label)));
    let table = sched(args, RIDGE).out;
    assert!(table.lines().nth(3).unwrap().trim_start().starts_with("3      1"), "{table}");
    assert!(table.contains("better as a whole"));
    assert!(sched("matrix - --json", RIDGE).json().get("sites").is_none());
}

#[rstest]
#[case(r#""min_aspect":[3,2],"max_aspect":[3,2]"#, r#""area":6,"#)]
#[case(r#""max_rows":1,"max_cols":2"#, r#""area":2,"#)]
#[case(r#""min_aspect":[5,1]"#, r#""infeasible""#)]
#[case(r#""min_aspect":[1,0]"#, "min_aspect: expected [cols, rows]")]
#[case(r#""max_aspect":[1,2,3]"#, "max_aspect: expected [cols, rows]")]
#[case(r#""min_cols":3,"max_cols":2"#, "min_cols 3 is above max_cols 2")]
fn fields_in_json(#[case] fields: &str, #[case] words: &str) {
    let problem = format!(r#"{{"problem":"matrix","heights":[[1,1,1,1],[1,1,1,1]],{fields}}}"#);
    let out = sched("solve", problem).out;
    assert!(out.contains(words), "{out}");
}

#[test]
fn a_cell_size_must_agree_with_one_that_is_stated() {
    let (folder, grid) = temporary("level.asc", flat([5e5, 4e6], 30.0));
    std::fs::write(folder.path().join("level.prj"), "EPSG:25832").unwrap();
    assert_eq!(sched(&format!("matrix {grid} --json --cell-size 30m"), "").value(), "400");
    sched(&format!("matrix {grid} --cell-size 25m"), "").refuses("--cell-size");
}

#[rstest]
#[case("--only 1,2", "6")]
#[case("--only -4 --only 3", "2")]
#[case("--only \"1, 9\" --step 10 --max-distinct 1", "4")]
#[case("--max-slope 4% --cell-size 100m --step 100", "2")]
#[case("--max-slope 4% --cell-size 30.48m --height-unit ft", "2")]
#[case("--max-slope 1deg --cell-size 100m --step 100", "1")]
fn rules_see_the_heights_in_the_file(#[case] flags: &str, #[case] area: &str) {
    assert_eq!(sched(&format!("matrix - --json {flags}"), RIDGE).value(), area);
}

#[test]
fn a_parcel_with_every_other_rule() {
    let shapes = "name,shape\nyard,\"POLYGON((0 0,300 0,300 150,150 150,150 300,0 300,0 0))\"\n\
        wood,\"POLYGON((400 400,500 400,400 500,400 400))\"\n";
    let (folder, parcel) = temporary("parcel.csv", shapes);
    let picture = folder.path().join("site.svg");
    let grid = flat([0.0, 0.0], 30.0);
    let args = format!("matrix - --within {parcel} --feature yard --max-slope 1% --only 5");
    let run = sched(&format!("{args} --sites 2 --json --plot {}", picture.display()), &grid);
    let answer = run.warns("metres").json();
    assert_eq!(answer["bounds"], json!([30.0, 30.0, 150.0, 300.0]));
    assert_eq!(answer["sites"][1]["bounds"], json!([150.0, 30.0, 300.0, 150.0]));
    // The picture shows 13 x 13 cells: the parcel's 10, and a margin where the grid has one.
    let picture = std::fs::read_to_string(picture).unwrap();
    assert!(
        picture.contains("M0 600L461.5 600L461.5 369.2L230.8 369.2L230.8 138.5L0 138.5"),
        "{picture}"
    );

    let run = sched(&format!("{args} --min-rows 10"), &grid);
    assert_eq!(run.status, 1);
    assert!(run.err.contains("325 blocked by --within"), "{}", run.err);
    sched(&format!("{args} --geojson {parcel}"), &grid).refuses("is an input");
}
