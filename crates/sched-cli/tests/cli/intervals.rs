//! How a question cuts rows into equal slots, and how the answer reports them.

use crate::run::{Run, sched};
use rstest::rstest;
use serde_json::json;

/// The cheapest window of `flags`.
fn cheapest(flags: &str, file: &str) -> Run {
    sched(&format!("windows - --json --minimize --count 1 {flags}"), file)
}

#[track_caller]
fn times(run: &Run) -> [String; 2] {
    [0, 1].map(|edge| run.json()["times"][0][edge].as_str().unwrap().to_owned())
}

/// Rows 0 to `count`, each made by `row`, with the price 1 in row `cheap` and 9 elsewhere.
fn rows(header: &str, count: usize, cheap: usize, row: impl Fn(usize) -> String) -> String {
    let line = |index: usize| format!("{};{}\n", row(index), if index == cheap { 1 } else { 9 });
    format!("{header};price\n") + &(0..count).map(line).collect::<String>()
}

/// So many minutes after midnight on 2 February 2026.
fn at(minutes: usize) -> String {
    format!("2026-02-{:02} {}", 2 + minutes / 1440, clock(minutes))
}

fn clock(minutes: usize) -> String {
    format!("{:02}:{:02}", minutes / 60 % 24, minutes % 60)
}

#[test]
fn lengths_count_months() {
    let file = rows("month", 5, 1, |index| format!("2026-{:02}", index + 1));
    let run = cheapest("--length 2 --from 2026-01-15", &file);
    assert_eq!(times(run.is_quiet()), ["2026-02-01T00:00:00", "2026-04-01T00:00:00"]);
    assert_eq!(run.value(), "10");
    cheapest("--length 30d", &file).refuses("months differ in length");
}

const MIXED: &str = "from,to,price\n2026-02-02 00:00,2026-02-02 01:00,5\n2026-02-02 01:00,2026-02-02 02:00,2\n\
    2026-02-02 02:00,2026-02-02 02:30,1\n2026-02-02 02:30,2026-02-02 03:00,7\n";

#[rstest]
#[case("--length 90m", "5", "01:00", "02:30", 1800)]
#[case("--length 3", "5", "01:00", "02:30", 1800)]
#[case("--length 40m", "1.6666666666666667", "01:50", "02:30", 600)]
#[case("--length 45m --start-cost 0.5", "2.5", "01:45", "02:30", 900)]
#[case("--length 1 --until 02:00", "2", "01:00", "02:00", 3600)]
#[case("--length 1 --min-gap 10m --until 02:00", "2", "01:00", "02:00", 600)]
fn slots_are_cut_as_fine_as_needed(
    #[case] flags: &str,
    #[case] value: &str,
    #[case] start: &str,
    #[case] end: &str,
    #[case] seconds: u32,
) {
    let run = cheapest(flags, MIXED);
    assert_eq!(times(run.is_quiet()), [start, end].map(|time| format!("2026-02-02T{time}:00")));
    assert_eq!((run.value(), &run.json()["slot_seconds"]), (value, &json!(seconds)));
}

#[test]
fn profiles_anchors_and_counts_keep_the_files_slots() {
    let run =
        sched("windows - --json --minimize --activity profile=1/3 --min-gap 10m --by-count", MIXED);
    assert_eq!((run.value(), times(&run)[0].as_str()), ("5", "2026-02-02T01:30:00"));
    assert_eq!(run.json()["values_by_count"], json!([0, 5]));
    let run = sched("anchored - --json --minimize --activity 20m,anchor=02:35", MIXED);
    assert_eq!(
        (run.value(), times(&run)[0].as_str()),
        ("2.6666666666666665", "2026-02-02T02:20:00")
    );
    cheapest("--length 1s --max-cells 10000", MIXED).refuses("10800 slots of 1s");
}

#[test]
fn a_tariffs_bands_are_cut_at_any_time() {
    let bands = "from,to,price\n2026-03-28 22:00,2026-03-29 06:00,8\n2026-03-29 06:00,2026-03-29 22:00,30\n";
    let run = cheapest("--length 7h --timezone Europe/Paris --until 09:00", bands);
    assert_eq!(times(&run), ["2026-03-28T22:00:00+01:00", "2026-03-29T06:00:00+02:00"]);
    assert_eq!(run.value(), "8");
    let run = cheapest("--length 2h --timezone Europe/Paris --from 04:30", bands);
    assert_eq!(times(&run)[0], "2026-03-29T04:30:00+02:00");
}

#[test]
fn a_log_of_changes_is_filled_when_asked() {
    let log = "state,changed\n7,2026-02-02T00:00:00.02Z\n2,2026-02-02T01:00:00.01Z\nunavailable,2026-02-02T04:00:00.04Z\n1,2026-02-02T05:00:00.01Z\n";
    assert_eq!(cheapest("--length 2h", log).warns("--fill previous").value(), "9");
    let run = cheapest("--length 2h --fill previous --from 01:30", log);
    assert_eq!((run.value(), times(&run)[0].as_str()), ("4", "2026-02-02T02:00:00+00:00"));
}

#[test]
fn a_log_may_begin_at_any_time() {
    let log = "changed,state\n00:23:11,1\n01:00,6\n02:00,2\n04:00,7\n05:00,9\n06:00,9\n";
    let run = cheapest("--length 2 --fill previous", log);
    assert_eq!((run.value(), times(&run)[0].as_str()), ("4", "02:00:00"));
}

#[test]
fn the_reading_is_reported() {
    let file = rows("end (CET)", 3, 0, |hour| at(60 * hour + 60));
    let expected = json!({
        "column": "price", "lists": [], "time_column": "end (CET)", "times": "ends", "zone": "Europe/Brussels",
        "slot_seconds": 3600, "first": "2026-02-02T00:00:00+01:00", "last": "2026-02-02T03:00:00+01:00"
    });
    assert_eq!(cheapest("", &file).json()["read"], expected);
    let line = "Read column \"price\"; ends in column \"end (CET)\"; Europe/Brussels; slots of 1h; 2026-02-02 00:00 to 2026-02-02 03:00";
    assert_eq!(sched("windows -", &file).out.lines().next(), Some(line));
}

#[test]
fn messages_use_the_terms_of_the_question() {
    cheapest("--until 07:00", MIXED)
        .warns("--until 2026-02-02 07:00 lies beyond the data, which ends at 2026-02-02 03:00");
    cheapest("--from 2026-02-01", MIXED).warns("lies before the data");
    assert!(cheapest("--length 5h", MIXED).out.contains("1 window needs 5h, but there are 3h"));
    let run = sched("windows - --activity 1h --activity 1h,deadline=01:30", MIXED);
    assert!(run.err.contains("activity 2: it needs 1h from 2026-02-02 01:00 until"), "{}", run.err);
    sched("windows - --activity 1h --activity 2h-1h", MIXED)
        .refuses("activity 2: the least, 2h, is above the greatest, 1h");
}
