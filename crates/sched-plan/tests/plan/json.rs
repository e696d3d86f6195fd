//! The door for JSON.

use rstest::rstest;
use sched_plan::Control;
use serde_json::{Value, json};

/// A problem on four hours from midnight in UTC, with `fields` in place of its own.
fn answer(fields: Value) -> Value {
    let starts: Vec<String> = (0..4).map(|hour| format!("2026-01-14T0{hour}:00Z")).collect();
    let mut problem =
        json!({"problem": "windows", "values": [9, 4, 1, 2], "starts": starts, "sense": "min"});
    let members = problem.as_object_mut().unwrap();
    members.extend(fields.as_object().unwrap().clone());
    members.retain(|_, field| !field.is_null());
    serde_json::from_str(&sched_plan::json::solve(&problem.to_string(), Control::new())).unwrap()
}

#[test]
fn a_question_in_clock_time_gets_its_times() {
    let expected = json!({
        "status": "optimal", "value": 6, "windows": [[3, 6]], "slot_seconds": 1800,
        "times": [["2026-01-14T02:30:00+01:00", "2026-01-14T04:00:00+01:00"]],
    });
    assert_eq!(
        answer(json!({"timezone": "Europe/Berlin", "total": "90m", "until": "04:00", "power": 2})),
        expected
    );
}

#[rstest]
#[case(json!({"count": 1, "length": {"min": "1h"}, "block": ["02:00-03:00"]}), json!(2))]
#[case(json!({"count": "1-", "block": [["02:00", "04:00"]], "add": [1, "1@01:00-02:00"]}), json!(6))]
#[case(json!({"total": 1, "add": {"amount": 9, "hours": [2, 4]}, "multiply": 2}), json!(8))]
#[case(json!({"energy": {"min": 1}, "power": 2, "worth": 3}), json!(6))]
#[case(json!({"quota": "00:00-01:00=1h", "quotas": [{"start": "01:00", "end": "03:00", "count": 1}]}), json!(10))]
#[case(json!({"total": 1, "power": 2, "surplus": [2, 0, 0, 0], "export_price": 0.5}), json!(1))]
#[case(json!({"total": 1, "power": 2, "surplus": {"values": [2], "starts": ["2026-01-14T01:00Z"], "ends": ["2026-01-14T02:00Z"]}}), json!(0))]
#[case(json!({"activities": [{"min": "1h", "deadline": "02:00"}, "1h,release=03:00"]}), json!(6))]
#[case(json!({"activities": [], "sense": "max"}), json!(0))]
#[case(json!({"starts": null, "total": 2, "block_below": 2}), json!(6))]
#[case(json!({"starts": null, "total": 2}), json!(3))]
#[case(json!({"problem": "anchored", "activities": [{"anchor": "01:00", "min": "2h"}]}), json!(5))]
#[case(json!({"problem": "lexmin", "sense": null, "count": 1, "length": "2h"}), json!([1, 2]))]
fn fields_reach_the_question(#[case] fields: Value, #[case] value: Value) {
    let answer = answer(fields);
    assert_eq!((&answer["value"], answer.get("warnings")), (&value, None), "{answer}");
}

#[test]
fn switch_says_what_to_do() {
    let ran = json!([["2026-01-14T00:00Z", "2026-01-14T00:30Z"], "2026-01-14T02:00Z/"]);
    let fields = json!({"problem": "switch", "total": "90m", "until": "04:00", "poll": "30m", "ran": ran, "now": "2026-01-14T02:30Z"});
    let expected = json!({
        "status": "optimal", "on": true, "next_change": "2026-01-14T03:00:00+00:00", "short_seconds": 0,
        "complete": true, "value": 0.5, "times": [["2026-01-14T02:30:00+00:00", "2026-01-14T03:00:00+00:00"]],
    });
    assert_eq!(answer(fields), expected);
}

#[rstest]
#[case(json!({"total": 1, "until": "07:00"}), "optimal", "beyond_data")]
#[case(json!({"total": 9, "until": "07:00"}), "infeasible", "beyond_data")]
#[case(json!({"total": 1, "until": "02:30"}), "optimal", "rounded_time")]
#[case(json!({"starts": null, "values": [1, -1e300]}), "optimal", "inexact")]
fn every_answer_carries_its_warnings(
    #[case] fields: Value,
    #[case] status: &str,
    #[case] kind: &str,
) {
    let answer = answer(fields);
    assert_eq!((&answer["status"], &answer["warnings"][0]["kind"]), (&json!(status), &json!(kind)));
    assert!(answer["warnings"][0]["message"].is_string());
}

#[rstest]
#[case(json!({"total": "soon"}), "total")]
#[case(json!({"from": "soon"}), "from")]
#[case(json!({"starts": ["2026-01-14", 7]}), "starts[1]")]
#[case(json!({"starts": ["2026-01-14", "2026-01-15"]}), "values")]
#[case(json!({"timezone": "Mars/Olympus"}), "timezone")]
#[case(json!({"block": [7]}), "block[0]")]
#[case(json!({"by_count": "yes"}), "by_count")]
#[case(json!({"activities": [{}, {"min": "2h", "max": "1h"}]}), "activities[1]")]
#[case(json!({"problem": "switch", "ran": [[null, "2026-01-14T00:30Z"]]}), "ran[0]")]
fn a_bad_field_is_named(#[case] fields: Value, #[case] name: &str) {
    let answer = answer(fields);
    assert_eq!(answer["status"], "error");
    assert!(answer["message"].as_str().unwrap().starts_with(&format!("{name}: ")), "{answer}");
}
