//! Several series in one file, and one series in several files or lists.

use crate::run::{Run, sched, temporary};
use rstest::rstest;
use serde_json::{Value, json};

/// All slots in one window.
fn total(flags: &str, file: impl AsRef<[u8]>) -> Run {
    sched(&format!("windows - --json --count 1 {flags}"), file)
}

fn hours(first: usize, prices: &[i32]) -> Value {
    (first..)
        .zip(prices)
        .map(|(hour, price)| json!({"at": format!("2026-02-02T{hour:02}:00Z"), "price": price}))
        .collect()
}

const LONG: &str = "time,area,kind,code,price\n00:00,Süd,buy,1,1\n00:00,Nord,buy,2,10\n00:00,Süd,sell,1,100\n\
    01:00,Süd,buy,1,2\n01:00,Nord,buy,2,20\n01:00,Süd,sell,1,200\n";

#[test]
fn conditions_keep_one_series() {
    let run = total("--column price", LONG);
    run.refuses("as in --where area=Süd; \"area\" has \"Süd\", \"Nord\"");
    assert!(!run.err.contains("--time-column"));
    total("--column price --where area=SÜD", LONG).refuses("--where kind=buy");
    assert_eq!(total("--column price --where area=süd --where kind=sell", LONG).value(), "300");
    assert_eq!(total("--where code=2.0", LONG).value(), "30");
    total("--where area=Ost", LONG)
        .refuses("no row has \"Ost\" in column \"area\", which has \"Süd\", \"Nord\"");
}

#[test]
fn a_condition_or_a_key_finds_a_list_inside_records() {
    let mut states: Vec<Value> = (0..30)
        .map(|id| json!({"id": format!("lamp{id}"), "state": id, "more": {"modes": []}}))
        .collect();
    states[7] = json!({"id": "buy", "state": 0, "more": {"ahead": hours(0, &[1, 2])}});
    assert_eq!(total("--key ahead", json!(states).to_string()).value(), "3");
    states[9] = json!({"id": "sell", "state": 0, "more": {"ahead": hours(0, &[5, 6])}});
    let file = json!(states).to_string();
    total("--key ahead", &file).refuses("--where id=buy; \"id\" has \"buy\", \"sell\"");
    assert_eq!(total("--key ahead --where id=sell", &file).value(), "11");
    assert_eq!(total("--where id=sell", &file).value(), "11");
    total("--key ahead --where id=rent", &file).refuses("no record with a list has \"rent\"");
}

#[test]
fn a_list_of_lists_of_records() {
    assert_eq!(total("", json!([hours(0, &[1, 2, 3])]).to_string()).value(), "6");
}

#[test]
fn lists_that_follow_on_are_joined() {
    let file = |tomorrow: Value| {
        json!({"ids": [4, 5], "tomorrow": tomorrow, "today": hours(0, &[1, 2])}).to_string()
    };
    let run = total("", file(hours(2, &[3, 4])));
    assert_eq!(
        (run.is_quiet().value(), &run.json()["read"]["lists"]),
        ("10", &json!(["tomorrow", "today"]))
    );
    assert_eq!(total("--key today --key tomorrow", file(json!([]))).value(), "3");
    total("", file(hours(0, &[3, 4]))).refuses("choose one list with --key");
    total("", file(hours(9, &[3, 4]))).refuses("choose one list with --key");
}

#[rstest]
#[case::any_order("time,price\n2026-02-02 00:00,1\n2026-02-02 01:00,2\n", Ok("10"))]
#[case::one_row("time,price\n2026-02-02 01:00,2\n", Ok("9"))]
#[case::agreeing("time;price\n02.02.2026 01:00;2\n02.02.2026 02:00;3,0\n", Ok("9"))]
#[case::not_known_yet("time,price\n2026-02-02 01:00,2\n2026-02-02 02:00,\n", Ok("9"))]
#[case::disagreeing(
    "time,price\n2026-02-02 01:00,2\n2026-02-02 02:00,5\n",
    Err("both cover 2026-02-02 02:00, with the values")
)]
#[case::with_a_zone("time,price\n2026-02-02 00:00Z,1\n2026-02-02 01:00Z,2\n", Err("--timezone"))]
#[case::without_times("1\n2\n", Err("has no times, so it cannot be joined"))]
fn files_make_one_series(#[case] other: &str, #[case] expected: Result<&str, &str>) {
    let (_folder, path) = temporary("other.csv", other);
    let run = total(&path, "time,price\n2026-02-02 02:00,3\n2026-02-02 03:00,4\n");
    match expected {
        Ok(value) => assert_eq!(run.is_quiet().value(), value),
        Err(words) => run.refuses(words),
    }
}

#[test]
fn files_share_their_date_order_and_their_clock_change() {
    let (_folder, path) = temporary(
        "later.csv",
        "time,price\n11/01/2026 00:00,1\n11/01/2026 01:00,1\n11/01/2026 01:00,1\n11/01/2026 02:00,1\n",
    );
    let (_folder, last) =
        temporary("last.csv", "time,price\n11/01/2026 03:00,1\n11/01/2026 04:00,1\n");
    let run =
        total(&format!("{last} {path}"), "time,price\n10/31/2026 22:00,1\n10/31/2026 23:00,1\n");
    assert_eq!(
        (run.is_quiet().value(), &run.json()["times"]),
        ("8", &json!([["2026-10-31T22:00:00", "2026-11-01T05:00:00"]]))
    );
}

#[test]
fn times_may_run_across_the_top() {
    let areas = "area,00:00,00:30,01:00,mean\nNorth,1,2,3,2\nNorth West,4,5,6,5\n";
    total("", areas).refuses("choose one row with --column:\n  \"North\"\n  \"North West\"");
    assert_eq!(total("--column north", areas).value(), "6");
    assert_eq!(total("--column west", areas).json()["times"], json!([["00:00:00", "01:30:00"]]));
    assert_eq!(total("--column 00:30", areas).value(), "7");
    let line = |label: &str, cell: &dyn Fn(usize) -> usize| {
        (1..=24).fold(label.to_owned(), |line, hour| format!("{line};{}", cell(hour))) + "\n"
    };
    let days = line("", &|hour| hour) + &line("2026-02-02", &|_| 1) + &line("2026-02-03", &|_| 2);
    let run = total("", days);
    assert_eq!(
        (run.value(), &run.json()["times"]),
        ("72", &json!([["2026-02-02T00:00:00", "2026-02-04T00:00:00"]]))
    );
    let named = "node,HE 1,HE 2,HE 3\nHub,1,2,3\nPort,4,5,6\n";
    assert_eq!(total("--column port", named).value(), "15");
    let titled =
        "Prices;2026-02-02\n".to_owned() + &line("", &|hour| hour) + &line("Coast", &|hour| hour);
    assert_eq!(
        total("--length 1h", titled).warns("from the title").json()["times"][0][0],
        "2026-02-02T23:00:00"
    );
}
