//! The lists of JSON and YAML.

use crate::support::series;
use rstest::rstest;
use sched_files::ErrorKind::{Ambiguous, Invalid, Malformed};
use sched_files::NoteKind::Blocked;
use sched_files::Setting::{Key, Where};
use serde_json::{Value, json};

fn hours(first: usize, prices: &[i32]) -> Value {
    (first..)
        .zip(prices)
        .map(|(hour, price)| json!({"at": format!("2026-02-02T{hour:02}:00Z"), "price": price}))
        .collect()
}

#[test]
fn nan_is_a_missing_value_and_infinity_an_error() {
    assert_eq!(series("", "[NaN, 2, NaN, 1]").noting(&[Blocked]).values(), "- 2 - 1");
    series("", "[1, 2, Infinity]").refused(Malformed, &[]).citing("Infinity");
}

#[rstest]
#[case(
    "key=today; key=tomorrow",
    r#"{"today":[{"p":1},{"p":2}],"tomorrow":[{"p":3},{"p":4}],"today_raw":[{"p":0}]}"#
)]
#[case("key=a; key=b", r#"{"a":[1],"b":[2,3,4]}"#)]
#[case("key=tomorrow", r#"{"today":[{"p":0}],"tomorrow":[{"p":1},{"p":2},{"p":3},{"p":4}]}"#)]
fn keys_pick_lists(#[case] settings: &str, #[case] file: &str) {
    assert_eq!(series(settings, file).quiet().values(), "1 2 3 4");
    series("", file).refused(Ambiguous, &[Key]);
}

#[test]
fn a_condition_or_a_key_finds_a_list_inside_records() {
    let mut states: Vec<Value> = (0..30)
        .map(|id| json!({"id": format!("lamp{id}"), "state": id, "more": {"modes": []}}))
        .collect();
    states[7] = json!({"id": "buy", "state": 0, "more": {"ahead": hours(0, &[1, 2])}});
    assert_eq!(series("key=ahead", json!(states).to_string()).quiet().values(), "1 2");
    states[9] = json!({"id": "sell", "state": 0, "more": {"ahead": hours(0, &[5, 6])}});
    let file = json!(states).to_string();
    series("key=ahead", &file).refused(Ambiguous, &[Where, Key]).citing("id=buy");
    assert_eq!(series("key=ahead; where=id=sell", &file).quiet().values(), "5 6");
    assert_eq!(series("where=id=sell", &file).quiet().values(), "5 6");
    series("key=ahead; where=id=rent", &file).refused(Invalid, &[Where]).citing("rent");
}

#[test]
fn a_list_of_lists_of_records() {
    assert_eq!(series("", json!([hours(0, &[1, 2, 3])]).to_string()).quiet().values(), "1 2 3");
}

fn two_days(tomorrow: Value) -> String {
    json!({"ids": [4, 5], "tomorrow": tomorrow, "today": hours(0, &[1, 2])}).to_string()
}

#[test]
fn lists_that_follow_on_are_joined() {
    let outcome = series("", two_days(hours(2, &[3, 4])));
    assert_eq!(outcome.quiet().values(), "1 2 3 4");
    assert_eq!(outcome.get().summary.lists, ["tomorrow", "today"]);
    assert_eq!(series("key=today; key=tomorrow", two_days(json!([]))).quiet().values(), "1 2");
    series("", two_days(hours(0, &[3, 4]))).refused(Ambiguous, &[Key]);
    series("", two_days(hours(9, &[3, 4]))).refused(Ambiguous, &[Key]);
}
