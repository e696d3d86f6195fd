//! The lists of JSON, YAML and plain XML.

use crate::support::series;
use rstest::rstest;
use sched_files::ErrorKind::{Ambiguous, Invalid, Malformed, Unsupported};
use sched_files::NoteKind::Blocked;
use sched_files::Setting::{Column, Key, Where};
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

#[test]
fn tomorrow_may_have_times_and_no_values_yet() {
    let tomorrow = json!([{"at": "2026-02-02T02:00Z", "price": null}, {"at": "2026-02-02T03:00Z", "price": null}]);
    assert_eq!(series("", two_days(tomorrow)).noting(&[Blocked]).values(), "1 2 - -");
}

/// Slots with what `fields` gives for the values 1, 2, 3 and so on.
fn slots(count: usize, fields: impl Fn(usize) -> Value) -> String {
    let slot = |hour: usize| {
        let mut record = fields(hour + 1);
        record["at"] = json!(format!("2026-02-02T{hour:02}:00Z"));
        record
    };
    json!({"data": (0..count).map(slot).collect::<Value>()}).to_string()
}

#[rstest]
#[case("", |value| json!({"cost": [{"amount": value, "unit": "ct"}]}))]
#[case("", |value| json!({"cost": [value]}))]
#[case("", |value| json!({"cost": [{"parts": [{"amount": value}]}]}))]
#[case("column=amount", |value| json!({"id": 9, "cost": [{"amount": value}]}))]
#[case("", |value| json!({"cost": value, "mix": [{"share": 4}, {"share": 6}], "tags": [5]}))]
fn the_value_may_be_in_a_list_of_one(#[case] settings: &str, #[case] fields: fn(usize) -> Value) {
    assert_eq!(series(settings, slots(3, fields)).quiet().values(), "1 2 3");
}

#[test]
fn two_lists_of_one_are_two_columns() {
    let file = slots(3, |value| json!({"energy": [{"amount": value}], "grid": [{"amount": 7}]}));
    series("", &file).refused(Ambiguous, &[Column]);
    assert_eq!(series("column=energy", &file).quiet().values(), "1 2 3");
}

#[rstest]
fn each_slot_may_list_its_regions(#[values(2, 3, 20)] count: usize) {
    let region = |name: &str, value: usize| json!({"name": name, "long_name": "x", "load": {"mean": value}, "mix": [{"share": 4}, {"share": 6}]});
    let file = slots(
        count,
        |value| json!({"regions": [region("E", 70), region("W", value), region("N", 90)]}),
    );
    series("", &file).refused(Ambiguous, &[Where]).citing("name=E");
    let outcome = series("where=name=W", &file);
    assert_eq!(outcome.quiet().slots.values.len(), count);
    assert_eq!(outcome.get().start_of(2), "2026-02-02T01:00:00+00:00");
}

#[rstest]
#[case::one("- &a {at: '00:00', p: 1}\n- {<<: *a, at: '01:00'}\n- {at: '02:00', <<: *a, p: 3}\n")]
#[case::first_wins(
    "- &a {at: '00:00', p: 1}\n- &b {<<: [*a, {p: 8}], at: '01:00'}\n- {<<: [{p: 3}, *b], at: '02:00'}\n"
)]
#[case::anchor_inside(
    "- {<<: &a {p: &one 1}, at: '00:00'}\n- {at: '01:00', p: *one}\n- {<<: *a, at: '02:00', p: 3}\n"
)]
fn merge_keys_fill_in_what_a_record_lacks(#[case] yaml: &str) {
    assert_eq!(series("", yaml).quiet().values(), "1 1 3");
}

#[test]
fn only_mappings_are_merged() {
    series("", "- {<<: 5, p: 1}\n- {p: 2}\n- {p: 3}\n").refused(Malformed, &[]);
}

#[rstest]
#[case::elements(
    "",
    "<?xml version='1.0'?><r><row><at>22:00</at><p>1.125</p></row><row><at>23:00</at><p>2</p></row></r>"
)]
#[case::attributes(
    "",
    "<r xmlns='urn:x'><unit>ct</unit><row at='22:00' p='1.125'/><row at='23:00' p='2'/></r>"
)]
#[case::text_and_attributes("", "<r><p at='22:00'>1.125</p><p at='23:00'><![CDATA[2]]></p></r>")]
#[case::prefixes(
    "",
    "<a:r xmlns:a='urn:x'><a:row><a:at>22:00</a:at><a:p unit='&lt;ct'>1,1250</a:p></a:row><a:row><a:at>23:00</a:at><a:p>2</a:p></a:row></a:r>"
)]
#[case::areas(
    "where=name=W",
    "<r><area name='E'><p at='22:00'>7</p><p at='23:00'>8</p><p at='00:00'>9</p></area><area name='W'><p at='22:00'>1.125</p><p at='23:00'>2</p></area></r>"
)]
fn xml_may_hold_plain_records(#[case] settings: &str, #[case] xml: &str) {
    let outcome = series(settings, xml);
    assert_eq!(outcome.quiet().values(), "1.125 2");
    assert_eq!(outcome.get().span(), ["22:00:00", "00:00:00"]);
}

#[rstest]
#[case("<table><tr><td>1</td><td>2</td></tr></table>")]
#[case("<Workbook><Row><Cell>1</Cell><Cell>2</Cell></Row></Workbook>")]
fn a_page_or_a_sheet_in_xml_is_no_list_of_records(#[case] xml: &str) {
    series("", xml).refused(Unsupported, &[]);
}

#[test]
fn the_longest_list_with_even_times_is_proposed() {
    let at = |hour: &u8| json!({"at": format!("2026-02-02T{hour:02}:00Z"), "low": 8, "high": 9});
    let file = json!({
        "bands": ([0, 1, 3, 7, 12, 20].iter().map(at).collect::<Value>()),
        "halves": ([0, 6, 12].iter().map(at).collect::<Value>()),
        "ids": [1, 2, 3, 4, 5, 6, 7, 8],
        "prices": hours(0, &[1, 2, 3, 4]),
    });
    series("", file.to_string()).refused(Ambiguous, &[Key]).citing(" prices");
}

#[test]
fn lists_that_clash_need_a_key() {
    let halves =
        json!([{"at": "2026-02-02T01:30Z", "price": 8}, {"at": "2026-02-02T02:00Z", "price": 9}]);
    series("", two_days(halves)).refused(Ambiguous, &[Key]);
    series("", two_days(hours(1, &[8, 9]))).refused(Ambiguous, &[Key]);
    let later =
        json!([{"at": "2026-02-02T02:00Z", "price": 8}, {"at": "2026-02-02T02:30Z", "price": 9}]);
    assert_eq!(series("", two_days(later)).get().start_of(9), "2026-02-02T02:30:00+00:00");
}
