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

/// Times that change nothing send a problem the long way, through the rules of a question.
#[test]
fn a_problem_in_slots_has_the_same_answer_with_times() {
    let mut random = fastrand::Rng::with_seed(8);
    let starts: Vec<String> = (0..8).map(|hour| format!("2026-01-14T0{hour}:00Z")).collect();
    let mut solved = 0;
    for _ in 0..1500 {
        let values: Vec<i64> = (0..8).map(|_| random.i64(-3..4)).collect();
        let [a, b, c] = [1..3, 2..5, 3..8].map(|range| random.usize(range));
        let shared = [("sense", json!("max")), ("ties", json!("latest"))];
        let timing = [
            ("total", json!([a, c])),
            ("cover", json!("most")),
            ("min_gap", json!(a)),
            ("max_gap", json!(b + 1)),
            (["running", "idle"][c % 2], json!(a)),
            ("start_cost", json!(a)),
        ];
        let (mut fields, options) = match random.u8(0..4) {
            0 => {
                let quota =
                    json!({"start": a, "end": c, "total": {"max": a}, "count": {"min": b % 2}});
                let own = [
                    ("count", json!({"max": b})),
                    ("length", json!([a, b])),
                    ("quotas", json!([quota])),
                ];
                (json!({}), [&shared[..], &timing, &own].concat())
            }
            1 => {
                let list = json!([{"min": a, "max": b, "release": b % 3}, {"profile": [2, a], "deadline": c}]);
                (
                    json!({"activities": list}),
                    [&shared[..], &timing, &[("order", json!("any"))]].concat(),
                )
            }
            2 => {
                let list = json!([{"anchor": a, "max": b}, {"anchor": c, "min": a}]);
                (json!({"problem": "anchored", "activities": list}), shared.to_vec())
            }
            _ => (json!({"problem": "lexmin", "sense": null, "count": a, "length": b}), Vec::new()),
        };
        options
            .into_iter()
            .filter(|_| random.bool())
            .for_each(|(name, field)| fields[name] = field);
        fields["values"] = json!(values);
        let [in_slots, with_times] = [Value::Null, json!(starts)].map(|starts| {
            fields["starts"] = starts;
            ["status", "value", "windows"].map(|name| answer(fields.clone())[name].clone())
        });
        assert_eq!(in_slots, with_times, "{fields}");
        solved += usize::from(in_slots[0] == "optimal");
    }
    assert!(solved > 700, "{solved}");
}

#[rstest]
#[case(json!({"total": 1, "block": [[2, 3]]}), json!([[3, 4]]))]
#[case(json!({"total": 1, "add": "9@2-3"}), json!([[3, 4]]))]
#[case(json!({"total": 1, "from": 3}), json!([[3, 4]]))]
#[case(json!({"total": 1, "from": 1, "until": 2}), json!([[1, 2]]))]
#[case(json!({"problem": "lexmin", "sense": null, "count": 1, "length": 1, "from": 1}), json!([[1, 2]]))]
fn without_times_windows_keep_the_numbers_of_their_slots(
    #[case] mut fields: Value,
    #[case] windows: Value,
) {
    fields["starts"] = Value::Null;
    assert_eq!(answer(fields)["windows"], windows);
}

#[rstest]
fn what_needs_times_is_refused_without(
    #[values(
        json!({"timezone": "UTC"}), json!({"file_timezone": "UTC"}), json!({"power": 2}), json!({"total": "1h"}),
        json!({"ends": ["2026-01-14T01:00Z"]}), json!({"add": {"values": [1, 2, 3, 4]}}), json!({"from": "01:00"}),
        json!({"problem": "switch"}), json!({"from": 4}), json!({"values": [], "from": 0})
    )]
    mut fields: Value,
) {
    fields["starts"] = Value::Null;
    assert_eq!(answer(fields)["status"], "error");
}

#[rstest]
#[case(json!([1, 1, 1, 1]), true)]
#[case(json!([1, 1, 1]), false)]
#[case(json!([1, 1, 1, "1@00:00-01:00"]), false)]
#[case(json!({"values": [1, 1, 1, 1]}), false)]
fn a_fee_for_each_value_is_doubted(#[case] fees: Value, #[case] is_doubted: bool) {
    assert_eq!(answer(json!({"total": 1, "add": fees})).get("warnings").is_some(), is_doubted);
}

#[test]
fn the_values_zone_is_not_that_of_a_second_series() {
    let starts = Vec::from_iter((0..4).map(|hour| format!("2026-01-14T0{hour}:00")));
    let fees = json!({"values": [0, 0, 0, 9], "starts": starts});
    let fields = json!({"total": 1, "starts": starts, "timezone": "+01:00", "file_timezone": "UTC", "add": fees, "until": "04:00"});
    assert_eq!(
        answer(fields)["times"],
        json!([["2026-01-14T02:00:00+01:00", "2026-01-14T03:00:00+01:00"]])
    );
}

#[test]
fn periods_counts_and_powers_are_in_the_answer() {
    let night = answer(
        json!({"every": "day", "from": "01:00", "until": "03:00", "count": "1-2", "length": 1, "by_count": true}),
    );
    let period = json!({
        "from": "2026-01-14T01:00:00+00:00", "until": "2026-01-14T03:00:00+00:00", "status": "optimal", "value": 1,
        "windows": [[1, 2]], "times": [["2026-01-14T02:00:00+00:00", "2026-01-14T03:00:00+00:00"]],
        "values_by_count": [0, 1, 5],
    });
    assert_eq!(night["periods"], json!([period]));
    let too_long = answer(json!({"every": "day", "from": "01:00", "until": "03:00", "total": 3}));
    assert_eq!([&too_long["status"], &too_long["periods"][0]["status"]], ["infeasible"; 2]);
    assert_eq!(answer(json!({"every": "week"}))["status"], "error");

    let car = json!({"problem": "switch", "power": [1, 3], "energy_left": 7, "until": "04:00", "now": "2026-01-14T02:00Z"});
    let car = answer(car);
    assert_eq!(
        [&car["power"], &car["energy"], &car["short_energy"], &car["short_seconds"]],
        [3, 6, 1, 3600]
    );
    assert_eq!(
        car["powers"],
        json!([["2026-01-14T02:00:00+00:00", "2026-01-14T04:00:00+00:00", 3]])
    );
}

#[rstest]
#[case(json!(1), 1)]
#[case(json!("daily"), 4)]
#[case(json!(null), 4)]
fn an_assumed_price_is_a_number_or_daily(#[case] assume: Value, #[case] value: i64) {
    let fields = json!({"problem": "switch", "total": 1, "from": "05:00", "until": "06:00", "now": "2026-01-14T02:00Z", "assume": assume});
    assert_eq!(answer(fields)["value"], value);
}
