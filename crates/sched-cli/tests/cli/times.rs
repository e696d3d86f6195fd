//! Times and durations in flags.

use crate::run::{Run, sched};
use rstest::rstest;
use serde_json::json;

/// A file with the given times, and values 1, 2, 3...
fn file(header: &str, times: &[&str]) -> String {
    times
        .iter()
        .zip(1..)
        .fold(format!("{header};price\n"), |text, (time, value)| format!("{text}{time};{value}\n"))
}

fn windows(flags: &str, file: &str) -> Run {
    sched(&format!("windows - --json {flags}"), file)
}

#[test]
fn a_part_with_one_slot_length_counts_in_that() {
    let hours = ["20:00", "21:00", "22:00", "23:00"].map(|time| format!("2025-09-30 {time}"));
    let quarters = ["00:00", "00:15", "00:30", "00:45"].map(|time| format!("2025-10-01 {time}"));
    let text = file("time", &hours.iter().chain(&quarters).map(String::as_str).collect::<Vec<_>>());
    assert_eq!(
        windows("", &text).warns("changes from 1h to 15m at 2025-10-01 00:00").value(),
        "66"
    );
    assert_eq!(windows("--until \"2025-10-01 00:00\" --total 4h", &text).value(), "10");
    assert_eq!(windows("--from 2025-10-01 --total 1h", &text).value(), "26");
}

#[rstest]
#[case("--from 22:00 --until 06:00", "2026-01-14T22:00", "2026-01-15T06:00")]
#[case("--from 2026-01-15", "2026-01-15T00:00", "2026-01-16T00:00")]
#[case("--until 2026-01-15", "2026-01-14T00:00", "2026-01-15T00:00")]
#[case("--from \"15.01.2026 06:05\" --until 07:10", "2026-01-15T06:15", "2026-01-15T07:00")]
#[case("--from 2026-01-14T11:00Z --until 12:15", "2026-01-14T12:00", "2026-01-14T12:15")]
#[case("--activity 1-,release=22:10,deadline=1:20", "2026-01-14T22:15", "2026-01-15T01:15")]
fn a_part_is_chosen_by_date_or_time(#[case] flags: &str, #[case] start: &str, #[case] end: &str) {
    // All the prices are positive, so the best window is the whole part.
    let answer = sched(&format!("windows examples/prices.csv --json {flags}"), "").json();
    assert_eq!(answer["times"], json!([[format!("{start}:00+01:00"), format!("{end}:00+01:00")]]));
}

#[rstest]
#[case("--length 1-4h", "give both ends a unit")]
#[case("--length soon", "a duration such as 90m")]
#[case(
    "--from 2027-01-01",
    "no slot lies from 2027-01-01 00:00 on; the data runs from 2026-01-14 00:00"
)]
#[case("--from 01/02/2026", "write the year first")]
#[case("--activity 1h,after=2", "unknown key \"after\"")]
#[case("--timezone Mars/Olympus", "expected a zone")]
fn bad_flags_name_the_cause(#[case] flags: &str, #[case] words: &str) {
    sched(&format!("windows examples/prices.csv {flags}"), "").refuses(words);
}

#[test]
fn without_times_flags_count_slots() {
    assert_eq!(
        windows("--from 2 --until 5 --activity 1,deadline=4", "9 9 1 2 3 9").json()["windows"],
        json!([[3, 4]])
    );
    windows("--length 1h", "1 2 3").refuses("1h needs values with times");
}
