//! A row is an interval: its start and its end come out right, or the run says that they may not.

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

#[rstest]
#[case::vague_before_start("logged;start", |m| format!("{};{}", at(m + 15), at(m)))]
#[case::start_beats_vague("issued;start", |m| format!("{};{}", at(m + 7), at(m)))]
#[case::foreign_names("do;od", |m| format!("{};{}", at(m + 15), at(m)))]
#[case::stamp_beside_range("moment;okres", |m| format!("{};{} - {}", at(m + 15), clock(m), clock(m + 15)))]
#[case::named_start_beside_range("from;day;span", |m| format!("{};2026-02-02;{} - {}", at(m + 15), clock(m), clock(m + 15)))]
#[case::same_as_utc_end("moment;EndUTC", |m| format!("{};{}", at(m + 15), at(m + 15 + 300)))]
#[case::start_beside_utc_end("moment;EndUTC", |m| format!("{};{}", at(m), at(m + 15 + 300)))]
#[case::markets_name("SETTLEMENTDATE", |m| at(m + 15))]
#[case::glued_name("INTERVALENDTIME", |m| at(m + 15))]
#[case::closing_midnight("day;time", |m| format!("2026-02-02;{}", clock(m + 15)))]
#[case::packed_date("Data;Ora", |m| format!("20260202;{}", m / 15 + 1))]
#[case::last_minute("from;to", |m| format!("{};{}", at(m), at(m + 14)))]
#[case::last_second("from;to", |m| format!("{};{}:59", at(m), at(m + 14)))]
#[case::one_second_late("from;to", |m| format!("{}:01;{}", at(m), at(m + 15)))]
#[case::jitter("seen", |m| format!("{}:{:02}.{:03}", at(m), m % 7, m * 37 % 1000))]
#[case::early_jitter("seen", |m| if m % 2 == 1 { format!("{}:58", at(m - 1)) } else { at(m) })]
#[case::quarter_of_the_day("Tag;Nr", |m| format!("02.02.2026;{}", m / 15 + 1))]
#[case::hour_and_quarter("dia;h;q", |m| format!("2026-02-02;{};{}", m / 60 + 1, m / 15 % 4 + 1))]
#[case::counted_in_floats("dia;nr", |m| format!("2026-02-02;{}.0", m / 15 + 1))]
#[case::hour_and_minute("dia;h;m", |m| format!("2026-02-02;{};{}", m / 60, m % 60))]
#[case::date_in_numbers("r;m;d;p", |m| format!("2026;2;2;{}", m / 15 + 1))]
#[case::date_in_numbers_and_a_time("d;m;r;czas", |m| format!("2;2;2026;{}", clock(m)))]
fn every_layout_gives_the_same_quarter_hour(
    #[case] header: &str,
    #[case] row: fn(usize) -> String,
) {
    let file = rows(header, 96, 9, |index| row(15 * index));
    let mut newest_first: Vec<&str> = file.lines().collect();
    newest_first[1..].reverse();
    for file in [file.clone(), newest_first.join("\n")] {
        let run = cheapest("--length 15m", &file);
        assert_eq!(times(&run), ["2026-02-02T02:15:00", "2026-02-02T02:30:00"], "{}", run.err);
        assert_eq!((run.value(), &run.json()["slot_seconds"]), ("1", &json!(900)));
    }
}

#[test]
fn hours_on_two_clocks_are_not_each_others_ends() {
    let file =
        rows("HourUTC;HourLocal", 6, 2, |hour| format!("{};{}", at(60 * hour), at(60 * hour + 60)));
    assert_eq!(times(cheapest("--length 1h", &file).is_quiet())[0], "2026-02-02T02:00:00+00:00");
    assert_eq!(
        times(&cheapest("--length 1h --timezone Europe/Oslo", &file))[0],
        "2026-02-02T03:00:00+01:00"
    );
}

#[rstest]
#[case(6, "2026-02-02T01:00:00-06:00")]
#[case(7, "2026-02-02T02:00:00-06:00")]
fn a_zone_tells_whether_hours_match_their_utc_ends(#[case] later: usize, #[case] start: &str) {
    let file = rows("Interval;GMTEnd", 6, 2, |hour| {
        format!("{};{}", at(60 * hour), at(60 * (hour + later)))
    });
    assert_eq!(times(&cheapest("--length 1h --timezone America/Chicago", &file))[0], start);
    cheapest("--length 1h", &file).warns("--times starts");
}

#[test]
fn times_from_after_midnight_until_midnight_look_like_ends() {
    let file = rows("when", 24, 2, |hour| at(60 * hour + 60));
    assert_eq!(
        times(cheapest("--length 1h", &file).warns("--times ends"))[0],
        "2026-02-02T03:00:00"
    );
    assert_eq!(
        times(cheapest("--length 1h --times ends", &file).is_quiet())[0],
        "2026-02-02T02:00:00"
    );
    let until_24 = file.replace("2026-02-03 00:00", "2026-02-02 24:00");
    assert_eq!(times(cheapest("--length 1h", &until_24).warns("24:00"))[0], "2026-02-02T02:00:00");
}

#[test]
fn ends_pass_a_clock_change_in_either_style() {
    for hours in [[1, 2, 4, 5], [1, 3, 4, 5]] {
        let file = rows("end", 4, 2, |row| format!("2026-03-29 0{}:00", hours[row]));
        let run = cheapest("--length 1h --timezone Europe/Berlin", &file);
        assert_eq!(times(&run), ["2026-03-29T03:00:00+02:00", "2026-03-29T04:00:00+02:00"]);
    }
}

#[test]
fn a_slot_does_not_stretch_past_its_end() {
    for row in
        [|m| format!("{};{}", at(m), at(m + 30)), |m| format!("{} - {};x", at(m), clock(m + 30))]
    {
        let file = rows("start;end", 4, 1, |index| row(120 * index));
        assert_eq!(cheapest("--length 1h", &file).status, 1);
        assert_eq!(times(&cheapest("--length 1", &file))[1], "2026-02-02T02:30:00");
    }
}

#[rstest]
#[case::hours("2026-10-25", 25, 60, "2026-10-25T13:00:00+01:00")]
#[case::hours("2026-03-29", 23, 60, "2026-03-29T15:00:00+02:00")]
#[case::halves("2026-10-25", 50, 30, "2026-10-25T13:00:00+01:00")]
#[case::halves("2026-03-29", 46, 30, "2026-03-29T15:00:00+02:00")]
#[case::quarters("2026-10-25", 100, 15, "2026-10-25T13:00:00+01:00")]
#[case::quarters("2026-03-29", 92, 15, "2026-03-29T15:00:00+02:00")]
#[case::five_minutes("2026-10-25", 300, 5, "2026-10-25T13:00:00+01:00")]
fn numbered_periods_count_from_midnight(
    #[case] day: &str,
    #[case] count: usize,
    #[case] minutes: usize,
    #[case] start: &str,
) {
    let label = |index: usize| {
        if minutes == 60 { format!("{index:02}-{:02}", index + 1) } else { (index + 1).to_string() }
    };
    let file =
        rows("dzień;nr", count, 14 * 60 / minutes, |index| format!("{day};{}", label(index)));
    assert_eq!(times(cheapest("--length 1 --timezone Europe/Warsaw", &file).is_quiet())[0], start);
    assert!(cheapest("--length 1", &file).err.contains("--timezone"));
    if count * minutes > 1440 {
        cheapest("--length 1 --timezone UTC", &file).refuses("name the right one with --timezone");
    }
}

#[rstest]
#[case("day;hour", |hour| format!("25.10.2026;{hour:02}:00-{:02}:00", hour + 1))]
#[case("day;hour", |hour| format!("25.10.2026;{hour:02}-{:02}h", hour + 1))]
#[case("when", |hour| format!("25.10.2026 {hour:02}-{:02}", hour + 1))]
#[case("day;hour", |hour| format!("{};{hour}-{}", if hour == 0 { "25.10.2026" } else { "" }, hour + 1))]
fn other_labels_of_a_long_day(#[case] header: &str, #[case] row: fn(usize) -> String) {
    let run = cheapest("--length 1h --timezone Europe/Oslo", &rows(header, 25, 6, row));
    assert_eq!(times(run.is_quiet())[0], "2026-10-25T05:00:00+01:00");
    cheapest("", &rows("hour", 25, 6, |hour| format!("{hour:02}-{:02}", hour + 1)))
        .refuses("its date");
}

#[test]
fn days_and_times_of_day_keep_their_stated_ends() {
    let days = "from,to,price\n2026-03-28T00:00+01:00,2026-03-29T00:00+01:00,3\n2026-03-29T00:00+01:00,2026-03-30T00:00+02:00,2\n";
    assert_eq!(cheapest("--length 2d", days).is_quiet().value(), "5");
    let tariff = "from,to,price\n00:00,06:00,8\n06:00,22:00,30\n22:00,00:00,7\n";
    assert_eq!(times(cheapest("--length 2h", tariff).is_quiet()), ["22:00:00", "00:00:00"]);
}

#[test]
fn a_part_of_a_day_does_not_show_the_length_of_its_periods() {
    let file = |name: &str| {
        rows(&format!("day;{name}"), 30, 4, |index| format!("2026-02-02;{}", index + 1))
    };
    cheapest("--length 1", &file("nr")).refuses("does not show how long a period is");
    assert_eq!(
        times(&cheapest("--length 1", &file("settlement period")))[0],
        "2026-02-02T02:00:00"
    );
}

#[rstest]
#[case(|month| format!("2026-{month:02}"))]
#[case(|month| format!("2026-{month:02}-01"))]
#[case(|month| format!("2026M{month:02}"))]
#[case(|month: usize| format!("{} 2026", ["Jan", "Feb", "Mar", "Apr", "May"][month - 1]))]
#[case(|month: usize| format!("2026-{month:02}-{}", [31, 28, 31, 30, 31][month - 1]))]
#[case(|month| format!("2026-{month:02}-01T00:00+0{}:00", 1 + month / 4))]
fn each_month_is_a_slot(#[case] month: fn(usize) -> String) {
    let file = rows("month", 5, 1, |index| month(index + 1));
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
        .refuses("activity 2: the least length, 2h, is above the greatest, 1h");
}

#[test]
fn rows_without_times_are_never_advised_to_run_backwards() {
    let days = |days: [u8; 3]| rows("day", 3, 0, |row| format!("2026-02-0{}", days[row]));
    cheapest("", &days([2, 3, 6])).warns("--time-column none");
    assert!(!cheapest("", &days([6, 3, 2])).err.contains("--time-column"));
    cheapest("--time-column none", &days([6, 3, 2])).warns("newest first");
    cheapest("--time-column none", &days([2, 3, 6])).is_quiet();
}
