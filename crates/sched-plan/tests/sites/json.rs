//! `matrix` through the JSON door.

use rstest::rstest;
use sched_plan::Control;
use serde_json::{Value, json};

fn answer(fields: &str) -> Value {
    let problem =
        format!(r#"{{"problem":"matrix","heights":[[1,2,9,1],[2,1,9,3],[1,1,9,null]],{fields}}}"#);
    serde_json::from_str(&sched_plan::json::solve(&problem, Control::new())).unwrap()
}

#[rstest]
#[case(r#""step":10,"max_distinct":1"#, 9)]
#[case(r#""block_above":5,"block_below":2"#, 1)]
#[case(r#""only":[1,2]"#, 6)]
#[case(r#""only":9,"utilities":[[1,1,1,1],[1,1,5,1],[1,1,1,1]]"#, 7)]
#[case(r#""max_slope":"4%","cell_size":100"#, 1)]
#[case(r#""max_slope":"4%","cell_size":100,"height_unit":"m""#, 1)]
#[case(r#""max_slope":"4%","cell_size":30.48,"height_unit":"ft""#, 1)]
#[case(r#""max_range":1,"max_aspect":[1,2]"#, 3)]
#[case(r#""aggregate":"max","min_cols":2,"max_rows":"2m","cell_size":1"#, 1)]
#[case(r#""cell_size":"5cm","max_cols":"0.1m","max_rows":1"#, 2)]
#[case(r#""sites":1,"min_aspect":[2,1],"aggregate":"sum""#, 8)]
fn each_field(#[case] fields: &str, #[case] value: i64) {
    let answer = answer(fields);
    assert_eq!((&answer["value"], answer.get("warnings")), (&json!(value), None), "{answer}");
}

#[test]
fn several_sites() {
    let answer = answer(r#""block_above":5,"sites":3"#);
    assert_eq!(answer["sites"][1], json!({"value": 2, "area": 2, "rows": [0, 2], "cols": [3, 4]}));
    assert_eq!(answer["warnings"][0]["kind"], "left_out");
}

#[rstest]
#[case(r#""only":[]"#, "only")]
#[case(r#""max_slope":5,"cell_size":1"#, "max_slope")]
#[case(r#""height_unit":"yd""#, "height_unit")]
#[case(r#""cell_size":-1"#, "cell_size")]
#[case(r#""min_rows":"2m""#, "cell_size")]
#[case(r#""min_rows":"two""#, "min_rows")]
#[case(r#""slope":"5%""#, "max_slope")]
fn errors_name_the_field(#[case] fields: &str, #[case] field: &str) {
    let answer = answer(fields);
    assert_eq!(answer["status"], "error");
    assert!(answer["message"].as_str().unwrap().contains(field), "{answer}");
}

#[test]
fn one_site_has_no_list_and_no_bounds() {
    let expected =
        json!({"status": "optimal", "value": 6, "area": 6, "rows": [0, 3], "cols": [0, 2]});
    assert_eq!(answer(r#""block_above":5"#), expected);
}
