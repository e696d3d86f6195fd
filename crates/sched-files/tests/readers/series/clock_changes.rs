//! The days of 23 and 25 hours.

use super::{both_ways, counting, file, rows};
use crate::support::series;
use rstest::rstest;
use sched_files::ErrorKind::{Ambiguous, Invalid, Malformed};
use sched_files::NoteKind::{Assumed, Blocked};
use sched_files::Setting::{FileTimezone, Fill, Times, Timezone};

const SPRING: [&str; 3] = ["2026-03-29 00:00", "2026-03-29 01:00", "2026-03-29 03:00"];
const AUTUMN: [&str; 4] =
    ["2026-10-25 01:00", "2026-10-25 02:00", "2026-10-25 02:00", "2026-10-25 03:00"];

#[rstest]
#[case("timezone=Europe/Berlin", file("time", &SPRING))]
#[case("", file("time (CET/CEST)", &SPRING))]
#[case("", file("time", &["2026-03-29 00:00", "2026-03-29 01:00 (CET)", "2026-03-29 03:00 (CEST)"]))]
#[case("", file("time", &["2026-03-29T00:00+01:00", "2026-03-29T01:00+01:00", "2026-03-29T03:00+02:00"]))]
#[case("timezone=Europe/Berlin", file("time (UTC)", &["2026-03-28 23:00", "2026-03-29 00:00", "2026-03-29 01:00"]))]
#[case("", file("time (CET)", &SPRING).replace("2026-03-29 03", "2026-03-29 02:00;\n2026-03-29 03"))]
fn a_zone_closes_the_skipped_hour(#[case] settings: &str, #[case] text: String) {
    let outcome = series(settings, text);
    assert_eq!(outcome.quiet().values(), "1 2 3");
    assert_eq!(outcome.get().span(), ["2026-03-29T00:00:00+01:00", "2026-03-29T04:00:00+02:00"]);
}

#[test]
fn without_a_zone_the_skipped_hour_is_a_hole() {
    let outcome = series("", file("time", &SPRING));
    assert_eq!(outcome.warning(Blocked, &[Fill, Timezone]).values(), "1 2 - 3");
}

#[test]
fn advice_on_a_skipped_time_is_never_what_was_tried() {
    let steady = file("time (CET)", &[1, 2, 3, 4].map(|hour| format!("2026-03-29 0{hour}:00")));
    series("", &steady)
        .refused(Malformed, &[FileTimezone, Times])
        .citing("line 3")
        .citing("+01:00");
    series("times=ends", &steady).refused(Malformed, &[FileTimezone]).citing("+01:00");
    assert_eq!(series("timezone=+01:00", &steady).quiet().values(), "1 2 3 4");
}

#[rstest]
#[case("", "")]
#[case("timezone=Europe/Berlin", "+01:00")]
fn the_repeated_hour_is_kept(#[case] settings: &str, #[case] offset: &str) {
    for text in both_ways(&file("time", &AUTUMN)) {
        let outcome = series(settings, text);
        assert_eq!(outcome.quiet().values(), "1 2 3 4");
        assert_eq!(outcome.get().start_of(3), format!("2026-10-25T02:00:00{offset}"));
    }
}

#[rstest]
#[case([1, 2, 4, 5])]
#[case([1, 3, 4, 5])]
fn ends_pass_a_clock_change_in_either_style(#[case] hours: [u8; 4]) {
    let file = rows("end", 4, |row| format!("2026-03-29 0{}:00", hours[row]));
    let outcome = series("timezone=Europe/Berlin", file);
    assert_eq!(outcome.get().values(), "1 2 3 4");
    assert_eq!(outcome.get().start_of(3), "2026-03-29T03:00:00+02:00");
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
    let file = rows("dzień;nr", count, |index| format!("{day};{}", label(index)));
    let in_zone = |zone: &str| series(&format!("column=price; {zone}"), &file);
    let after_14_hours = 14 * 60 / minutes as i128 + 1;
    assert_eq!(in_zone("timezone=Europe/Warsaw").quiet().start_of(after_14_hours), start);
    if count * minutes > 1440 {
        in_zone("").refused(Ambiguous, &[Timezone]);
        in_zone("timezone=UTC").refused(Invalid, &[FileTimezone]);
    } else {
        in_zone("").warning(Assumed, &[Timezone]);
    }
}

#[rstest]
#[case("2026-03-29", 23, "2026-03-29T23:00:00+02:00")]
#[case("2026-10-25", 25, "2026-10-25T23:00:00+01:00")]
fn numbered_hours_count_through_a_clock_change(
    #[case] day: &str,
    #[case] hours: usize,
    #[case] last_start: &str,
) {
    let file = rows("date;hour ending", hours, |index| format!("{day};{}", index + 1));
    assert_eq!(series("timezone=Europe/Rome", file).quiet().start_of(hours as i128), last_start);
}

#[rstest]
#[case("day;hour", |hour| format!("25.10.2026;{hour:02}:00-{:02}:00", hour + 1))]
#[case("day;hour", |hour| format!("25.10.2026;{hour:02}-{:02}h", hour + 1))]
#[case("when", |hour| format!("25.10.2026 {hour:02}-{:02}", hour + 1))]
#[case("day;hour", |hour| format!("{};{hour}-{}", if hour == 0 { "25.10.2026" } else { "" }, hour + 1))]
fn other_labels_of_a_long_day(#[case] header: &str, #[case] row: fn(usize) -> String) {
    let outcome = series("timezone=Europe/Oslo", rows(header, 25, row));
    assert_eq!(outcome.quiet().values(), counting(25));
    assert_eq!(outcome.get().start_of(7), "2026-10-25T05:00:00+01:00");
}

#[test]
fn a_long_day_needs_its_date() {
    let file = rows("hour", 25, |hour| format!("{hour:02}-{:02}", hour + 1));
    series("", file).refused(Ambiguous, &[]);
}

/// Each end is its start plus one slot on the wall clock, with the offset that this wall time has first.
#[rstest]
#[case(&["01:00+02;02:00+02", "02:00+02;03:00+01", "02:00+01;03:00+01", "03:00+01;04:00+01"])]
#[case(&["02:30+02;02:45+02", "02:45+02;03:00+01", "02:00+01;02:15+02", "02:15+01;02:30+02"])]
fn starts_win_over_an_end_that_overshoots(
    #[case] spans: &[&str],
    #[values("", "timezone=UTC")] settings: &str,
) {
    let dated = |row: usize| format!("2026-10-25T{}", spans[row].replace(';', ";2026-10-25T"));
    for text in both_ways(&rows("start;end", 4, dated)) {
        assert_eq!(series(settings, text).quiet().values(), "1 2 3 4");
    }
}

/// A day whose hours have these numbers, and then count on from 4.
fn numbered_day(day: &str, first_hours: &[&str]) -> String {
    let numbers =
        first_hours.iter().map(|it| it.to_string()).chain((4..=24).map(|it| it.to_string()));
    file("day;hour", &numbers.map(|number| format!("{day};{number}")).collect::<Vec<_>>())
}

#[rstest]
#[case(["1", "2", "2A", "3"])]
#[case(["01", "02", "02X", "03"])]
#[case(["1", "2", "3A", "3B"])]
#[case(["1", "2", "3", "3"])]
fn the_repeated_hour_may_share_a_number(#[case] hours: [&str; 4]) {
    for text in both_ways(&numbered_day("2026-10-25", &hours)) {
        let outcome = series("timezone=Europe/Warsaw", &text);
        assert_eq!(outcome.quiet().values(), counting(25));
        assert_eq!(outcome.get().start_of(4), "2026-10-25T02:00:00+01:00");
    }
}

#[test]
fn an_hour_with_a_letter_needs_a_zone_that_repeats_one() {
    let file =
        file("day;hour ending", &["1", "2", "2A", "3"].map(|hour| format!("2026-10-25;{hour}")));
    series("", &file).refused(Ambiguous, &[Timezone]);
    series("timezone=UTC", &file).refused(Invalid, &[FileTimezone]);
    assert_eq!(series("timezone=Europe/Warsaw", &file).quiet().values(), "1 2 3 4");
}

#[test]
fn a_time_may_have_the_letter() {
    let file = file("time", &["01", "2A", "2B", "03"].map(|hour| format!("25.10.2026 {hour}:00")));
    assert_eq!(
        series("timezone=Europe/Vienna", file).quiet().start_of(3),
        "2026-10-25T02:00:00+01:00"
    );
}

#[rstest]
#[case(numbered_day("2026-03-29", &["1", "2"]))]
#[case(numbered_day("2026-03-29", &["1", "3"]))]
#[case(numbered_day("2026-03-29", &["1", "3"]).replace("2026-03-29;3;", "2026-03-29;2;-\n2026-03-29;3;"))]
fn the_skipped_hour_may_lose_either_number(#[case] text: String) {
    let outcome = series("timezone=Europe/Warsaw", text);
    assert_eq!(outcome.quiet().values(), counting(23));
    assert_eq!(
        outcome.get().slot_of(2),
        ["2026-03-29T01:00:00+01:00", "2026-03-29T03:00:00+02:00"]
    );
}

#[test]
fn periods_may_follow_the_clock_in_spring() {
    let periods = (1..=8).chain(13..=96).map(|period| format!("2026-03-29;{period}"));
    let outcome =
        series("timezone=Europe/Warsaw", file("day;quarter", &periods.collect::<Vec<_>>()));
    assert_eq!(outcome.quiet().values(), counting(92));
    assert_eq!(outcome.get().start_of(9), "2026-03-29T03:00:00+02:00");
}

#[rstest]
fn each_change_has_its_own_style_of_ends(
    #[values([1, 2, 4, 5], [1, 3, 4, 5])] spring: [u8; 4],
    #[values([1, 2, 2, 3], [1, 1, 2, 3])] autumn: [u8; 4],
) {
    let days = [
        spring.map(|hour| format!("2026-03-08 0{hour}:00")),
        autumn.map(|hour| format!("2026-11-01 0{hour}:00")),
    ];
    let outcome = series("times=ends; timezone=America/Denver", file("time", days.as_flattened()));
    let starts = [2, 3, 6, 7, 8].map(|value| outcome.get().start_of(value)[5..].to_owned());
    let spring = ["03-08T01:00:00-07:00", "03-08T03:00:00-06:00"];
    let autumn = ["11-01T01:00:00-06:00", "11-01T01:00:00-07:00", "11-01T02:00:00-07:00"];
    assert_eq!(starts[..], [&spring[..], &autumn].concat());
}

#[rstest]
#[case::a_pair_of_labels("MTU (CET/CEST)", "timezone=Europe/Helsinki", "13:00:00+03:00")]
#[case::a_name("Europe/Berlin", "timezone=Europe/Helsinki", "13:00:00+03:00")]
#[case::an_offset("time (UTC +1)", "timezone=Europe/Helsinki", "14:00:00+03:00")]
#[case::a_label_of_elsewhere("time CET", "timezone=Europe/Helsinki", "13:00:00+03:00")]
#[case::a_label_without_summer_time("time CET", "timezone=+01:00", "12:00:00+01:00")]
#[case::a_label_with_summer_time("time EST", "timezone=America/New_York", "12:00:00-04:00")]
#[case::a_label_of_two_zones("time CST", "timezone=Asia/Shanghai", "12:00:00+08:00")]
#[case::none("time", "timezone=Europe/Helsinki", "12:00:00+03:00")]
#[case::said("time", "file_timezone=UTC; timezone=Europe/Helsinki", "15:00:00+03:00")]
#[case::said_against_the_header("MTU (CET/CEST)", "file_timezone=Asia/Tokyo", "12:00:00+09:00")]
fn the_zone_that_is_asked_in_does_not_overrule_the_files(
    #[case] header: &str,
    #[case] settings: &str,
    #[case] start: &str,
) {
    let file = format!("{header},price\n2026-07-01 12:00,1\n2026-07-01 13:00,2\n");
    assert_eq!(series(settings, file).quiet().start_of(1), format!("2026-07-01T{start}"));
}

#[rstest]
#[case("12:00Z[Europe/Berlin]", "13:00Z[Europe/Berlin]", Some("14:00:00+02:00"))]
#[case("12:00[Europe/Berlin]", "13:00[Europe/Berlin]", Some("12:00:00+02:00"))]
#[case("12:00+03:00[Mars/Olympus]", "13:00+03:00[Mars/Olympus]", Some("12:00:00+03:00"))]
#[case("12:00Z[Mars/Olympus]", "13:00Z[Mars/Olympus]", None)]
#[case("12:00[Europe/Berlin]", "13:00[Asia/Tokyo]", None)]
fn a_zone_in_brackets_is_the_files(
    #[case] first: &str,
    #[case] second: &str,
    #[case] start: Option<&str>,
) {
    let file = format!("time,price\n2026-07-01T{first},1\n2026-07-01T{second},2\n");
    let source = sched_files::Source::new("file", file.as_bytes());
    let read = sched_files::series::Series::read([source], &Default::default(), &mut Vec::new());
    let first = read.ok().and_then(|series| series.summary().first.clone());
    assert_eq!(first, start.map(|start| format!("2026-07-01T{start}")));
}
