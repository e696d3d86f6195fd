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

/// Each is 23:00 on 2 March 2026 and the two hours after it.
#[rstest]
#[case("time", ["2026-03-02T23:00:00", "2026-03-03T00:00:00.000", "2026-03-03 01:00"], "")]
#[case("time", ["2026-03-02T23:00+0530", "2026-03-03T00:00+05:30", "2026-03-03 01:00:00 +05:30[Asia/Kolkata]"], "+05:30")]
#[case("time", ["20260302T2300Z", "20260303T000000Z", "2026/03/03 01:00 UTC"], "+00:00")]
#[case("time", ["02/03/2026 23:00", "03/03/2026 00:00", "03/03/2026 01:00"], "")]
#[case("time", ["3/2/26 11:00 PM", "3/3/26 12:00 AM", "3/3/26 1:00 am"], "")]
#[case("time", ["02.03.2026 23:00", "02.03.2026 24:00", "03.03.2026 01:00"], "")]
#[case("time", ["Mon, 2 Mar 2026 23:00", "March 3, 2026 00:00", "03-Mar-26 01:00"], "")]
#[case("MTU (CET/CEST)", ["02.03.2026 23:00 - 03.03.2026 00:00", "03.03.2026 00:00 - 01:00", "03.03.2026 01:00 to 03.03.2026 02:00"], "+01:00")]
#[case("time", ["2026-03-02 23:00-00:00", "2026-03-03 00:00-01:00", "2026-03-03 01:00-02:00"], "")]
#[case("date;from;to", ["2026-03-02;23:00;00:00", "2026-03-03;00:00;01:00", "2026-03-03;01:00;02:00"], "")]
#[case("hours;day", ["23 - 00;2026-03-02", "00 - 01;2026-03-03", "01 - 02;2026-03-03"], "")]
#[case("date;hour", ["20260302;24", "20260303;1", "20260303;2"], "")]
#[case("published;validTo;validFrom", ["2026-03-01 12:00;2026-03-03 00:00;2026-03-02 23:00", "2026-03-01 12:00;2026-03-03 01:00;2026-03-03 00:00", "2026-03-01 12:00;2026-03-03 02:00;2026-03-03 01:00"], "")]
#[case("when", ["1772492400", "1772496000", "1772499600"], "+00:00")]
#[case("timestamp", ["1772492400000", "1772496000000", "1772499600000"], "+00:00")]
#[case("date", ["46083,958333", "46084", "46084,041667"], "")]
fn every_spelling_gives_the_same_times(
    #[case] header: &str,
    #[case] times: [&str; 3],
    #[case] offset: &str,
) {
    let answer = windows("--count 1 --length 3h", &file(header, &times)).is_quiet().json();
    assert_eq!(
        answer["times"],
        json!([[format!("2026-03-02T23:00:00{offset}"), format!("2026-03-03T02:00:00{offset}")]])
    );
    assert_eq!((&answer["value"], &answer["slot_seconds"]), (&json!(6), &json!(3600)));
}

#[test]
fn the_date_order_is_settled_or_asked_for() {
    let start = |flags: &str, times: &[&str]| {
        windows(flags, &file("day", times)).json()["times"][0][0].as_str().unwrap()[..10].to_owned()
    };
    let open = ["03/04/2026 00:00", "03/04/2026 01:00"];
    windows("", &file("day", &open)).refuses("line 2, column \"day\": \"03/04/2026 00:00\" may be day-first or month-first; say which with --date-order");
    windows("", &file("day", &["01/02/2026", "01/03/2026", "01/04/2026"])).refuses("--date-order");
    assert_eq!(start("--date-order month-first", &open), "2026-03-04");
    assert_eq!(start("--date-order day-first", &open), "2026-04-03");
    assert_eq!(start("--date-order year-first", &["26/04/03", "26/04/04"]), "2026-04-03");
    assert_eq!(start("", &["12/04/2026", "13/04/2026"]), "2026-04-12");
    assert_eq!(start("", &["04/12/2026", "04/13/2026"]), "2026-04-12");
    assert_eq!(start("", &["03.04.2026 00:00", "03.04.2026 01:00"]), "2026-04-03");
    windows("", &file("day", &["04/13/2026", "14/04/2026"])).refuses("is month-first, but line 3");
    windows("", &file("day", &["2026-02-28", "2026-02-29"]))
        .refuses("\"2026-02-29\" is not a date in the calendar");
    windows("", &file("time", &["00:00", "01:00", "soon", "03:00"]))
        .refuses("line 4, column \"time\": \"soon\" is not a date or time");
    windows("", &file("time", &["noon", "dusk"])).refuses("--time-column none");
}

#[test]
fn rows_are_put_in_order() {
    let newest_first = windows("--count 1 --length 1", &file("time", &["01:00", "00:00", "23:00"]))
        .is_quiet()
        .json();
    assert_eq!(
        (&newest_first["windows"], &newest_first["times"]),
        (&json!([[0, 1]]), &json!([["23:00:00", "00:00:00"]]))
    );
    assert_eq!(
        windows("--count 1 --length 1", &file("time", &["01:00", "03:00", "02:00"]))
            .warns("sorted")
            .json()["windows"],
        json!([[1, 2]])
    );
}

#[test]
fn a_hole_is_blocked() {
    let text = file(
        "time",
        &[
            "2026-01-05 00:00",
            "2026-01-05 01:00",
            "2026-01-05 02:00",
            "2026-01-05 05:00",
            "2026-01-05 06:00",
        ],
    );
    let run = windows("--count 1 --length 3h", &text);
    assert_eq!(
        run.warns("2 slots blocked (2 with no row), the first at 2026-01-05 03:00").value(),
        "6"
    );
    assert_eq!(windows("--count 1 --length 3 --time-column none", &text).is_quiet().value(), "12");
}

#[test]
fn a_change_of_slot_length_says_where() {
    let hours = ["20:00", "21:00", "22:00", "23:00"].map(|time| format!("2025-09-30 {time}"));
    let quarters = ["00:00", "00:15", "00:30", "00:45"].map(|time| format!("2025-10-01 {time}"));
    let text = file("time", &hours.iter().chain(&quarters).map(String::as_str).collect::<Vec<_>>());
    assert_eq!(
        windows("", &text).warns("changes from 1h to 15m at 2025-10-01 00:00").value(),
        "66"
    );
    assert_eq!(windows("--until \"2025-10-01 00:00\" --total 4h", &text).value(), "10");
    assert_eq!(windows("--from 2025-10-01 --total 1h", &text).value(), "26");
    windows("", &file("time", &["00:00", "00:15", "00:30", "01:30", "02:30", "03:30"]))
        .warns("changes from 15m to 1h at 00:30");
    windows("", &file("time", &["22:00", "23:00", "00:00", "00:15"]))
        .warns("changes from 1h to 15m at 00:00");
    windows("", &file("time", &["00:00", "01:00", "01:00"]))
        .refuses("line 3 and line 4 both cover 01:00");
}

const SPRING: [&str; 3] = ["2026-03-29 00:00", "2026-03-29 01:00", "2026-03-29 03:00"];
const AUTUMN: [&str; 4] =
    ["2026-10-25 01:00", "2026-10-25 02:00", "2026-10-25 02:00", "2026-10-25 03:00"];

#[rstest]
#[case("--timezone Europe/Berlin", file("time", &SPRING))]
#[case("", file("time (CET/CEST)", &SPRING))]
#[case("", file("time", &["2026-03-29 00:00", "2026-03-29 01:00 (CET)", "2026-03-29 03:00 (CEST)"]))]
#[case("", file("time", &["2026-03-29T00:00+01:00", "2026-03-29T01:00+01:00", "2026-03-29T03:00+02:00"]))]
#[case("--timezone Europe/Berlin", file("time (UTC)", &["2026-03-28 23:00", "2026-03-29 00:00", "2026-03-29 01:00"]))]
#[case("", file("time (CET)", &SPRING).replace("2026-03-29 03", "2026-03-29 02:00;\n2026-03-29 03"))]
fn a_zone_closes_the_skipped_hour(#[case] flags: &str, #[case] text: String) {
    let answer = windows(&format!("--count 1 --length 3h {flags}"), &text).is_quiet().json();
    assert_eq!(
        answer["times"],
        json!([["2026-03-29T00:00:00+01:00", "2026-03-29T04:00:00+02:00"]])
    );
}

#[test]
fn without_a_zone_the_skipped_hour_is_a_hole() {
    assert_eq!(
        windows("--count 1 --length 2h", &file("time", &SPRING))
            .warns("--timezone closes it")
            .value(),
        "3"
    );
    let steady = file("time (CET)", &["2026-03-29 01:00", "2026-03-29 02:00", "2026-03-29 03:00"]);
    windows("", &steady).refuses("\"2026-03-29 02:00\" does not exist");
    assert_eq!(windows("--timezone +01:00", &steady).value(), "6");
}

#[rstest]
#[case("", ["2026-10-25T02:00:00", "2026-10-25T04:00:00"])]
#[case("--timezone Europe/Berlin", ["2026-10-25T02:00:00+01:00", "2026-10-25T04:00:00+01:00"])]
fn the_repeated_hour_is_kept(#[case] flags: &str, #[case] times: [&str; 2]) {
    let text = file("time", &AUTUMN);
    let mut reversed: Vec<&str> = text.lines().collect();
    reversed[1..].reverse();
    for text in [text.clone(), reversed.join("\n")] {
        let answer = windows(&format!("--count 1 --length 2h {flags}"), &text).is_quiet().json();
        assert_eq!(
            (&answer["value"], &answer["windows"], &answer["times"]),
            (&json!(7), &json!([[2, 4]]), &json!([times]))
        );
    }
}

#[test]
fn days_stay_days_across_a_clock_change() {
    let text = file(
        "day",
        &["2026-03-28T00:00+01:00", "2026-03-29T00:00+01:00", "2026-03-30T00:00+02:00"],
    );
    assert_eq!(windows("--count 1 --length 2d", &text).is_quiet().value(), "5");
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

#[test]
fn times_may_be_the_ends_of_slots() {
    let first_start = |run: &Run| run.json()["times"][0][0].as_str().unwrap().to_owned();
    let text = file("Date;HourEnding", &["2026-01-15;01:00", "2026-01-15;02:00"]);
    assert_eq!(
        first_start(windows("", &text).warns("read as the ends of slots")),
        "2026-01-15T00:00:00"
    );
    assert_eq!(first_start(&windows("--times starts", &text)), "2026-01-15T01:00:00");
    assert_eq!(
        first_start(&windows("--times ends", &file("time", &["10:05", "10:10"]))),
        "10:00:00"
    );
    assert_eq!(
        first_start(&windows("", &file("Date;Hour Ending", &["2026-01-15;8", "2026-01-15;9"]))),
        "2026-01-15T07:00:00"
    );
    let mixed =
        windows("--times ends", &file("time", &["01:00", "02:00", "03:00", "04:00", "04:15"]));
    assert_eq!((first_start(&mixed).as_str(), mixed.value()), ("00:00:00", "45"));
}

#[rstest]
#[case("2026-03-29", 23, "2026-03-29T23:00:00+02:00")]
#[case("2026-10-25", 25, "2026-10-25T23:00:00+01:00")]
fn numbered_hours_count_through_a_clock_change(
    #[case] day: &str,
    #[case] hours: usize,
    #[case] last_start: &str,
) {
    let rows: Vec<String> = (1..=hours).map(|hour| format!("{day};{hour}")).collect();
    let text = file("date;hour ending", &rows.iter().map(String::as_str).collect::<Vec<_>>());
    assert_eq!(
        windows("--count 1 --length 1 --timezone Europe/Rome", &text).is_quiet().json()["times"][0]
            [0],
        last_start
    );
    if hours == 25 {
        windows("", &text).refuses("has 25 hours; name the file's zone");
    }
}

#[rstest]
#[case("time (EST)", "", "-05:00")]
#[case("time (EST/EDT)", "", "-04:00")]
#[case("time (EST)", "--timezone America/New_York", "-04:00")]
fn a_standard_time_label_alone_has_no_summer_time(
    #[case] header: &str,
    #[case] flags: &str,
    #[case] offset: &str,
) {
    let answer = windows(flags, &file(header, &["2026-07-15 00:00", "2026-07-15 01:00"])).json();
    assert_eq!(answer["times"][0][0], format!("2026-07-15T00:00:00{offset}"));
}
