//! A row is an interval: its start and its end come out right, or a note says that they may not.

use super::{both_ways, counting, file, rows};
use crate::support::series;
use rstest::rstest;
use sched_files::ErrorKind::Ambiguous;
use sched_files::NoteKind::{Assumed, Blocked};
use sched_files::Setting::{Fill, Times, Timezone};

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
    for file in both_ways(&rows(header, 96, |index| row(15 * index))) {
        let outcome = series("", file);
        assert_eq!(outcome.get().values(), counting(96));
        assert_eq!(outcome.get().slot_of(10), ["2026-02-02T02:15:00", "2026-02-02T02:30:00"]);
    }
}

#[test]
fn hours_on_two_clocks_are_not_each_others_ends() {
    let times = |hour: usize| format!("{};{}", at(60 * hour), at(60 * hour + 60));
    let file = rows("HourUTC;HourLocal", 6, times);
    assert_eq!(series("", &file).quiet().start_of(3), "2026-02-02T02:00:00+00:00");
    let in_oslo = series("timezone=Europe/Oslo", &file);
    assert_eq!(in_oslo.get().start_of(3), "2026-02-02T03:00:00+01:00");
}

#[rstest]
#[case(6, "2026-02-02T01:00:00-06:00")]
#[case(7, "2026-02-02T02:00:00-06:00")]
fn a_zone_tells_whether_hours_match_their_utc_ends(#[case] later: usize, #[case] start: &str) {
    let times = |hour: usize| format!("{};{}", at(60 * hour), at(60 * (hour + later)));
    let file = rows("Interval;GMTEnd", 6, times);
    assert_eq!(series("timezone=America/Chicago", &file).get().start_of(3), start);
    series("", &file).warning(Assumed, &[Times]);
}

#[test]
fn times_from_after_midnight_until_midnight_look_like_ends() {
    let file = rows("when", 24, |hour| at(60 * hour + 60));
    assert_eq!(series("", &file).warning(Assumed, &[Times]).start_of(3), "2026-02-02T03:00:00");
    assert_eq!(series("times=ends", &file).quiet().start_of(3), "2026-02-02T02:00:00");
    let until_24 = file.replace("2026-02-03 00:00", "2026-02-02 24:00");
    assert_eq!(series("", until_24).warning(Assumed, &[Times]).start_of(3), "2026-02-02T02:00:00");
}

#[test]
fn a_name_or_a_setting_says_that_times_are_ends() {
    let named = file("Date;HourEnding", &["2026-01-15;01:00", "2026-01-15;02:00"]);
    assert_eq!(series("", &named).warning(Assumed, &[Times]).start_of(1), "2026-01-15T00:00:00");
    assert_eq!(series("times=starts", &named).quiet().start_of(1), "2026-01-15T01:00:00");
    let numbered = file("Date;Hour Ending", &["2026-01-15;8", "2026-01-15;9"]);
    assert_eq!(series("", numbered).quiet().start_of(1), "2026-01-15T07:00:00");
    let plain = file("time", &["10:05", "10:10"]);
    assert_eq!(series("times=ends", plain).quiet().start_of(1), "10:00:00");
    let mixed = series("times=ends", file("time", &["01:00", "02:00", "03:00", "04:00", "04:15"]));
    assert_eq!(mixed.quiet().values(), "1 1 1 1 2 2 2 2 3 3 3 3 4 4 4 4 5");
    assert_eq!(mixed.get().span(), ["00:00:00", "04:15:00"]);
}

#[rstest]
#[case(|m| format!("{};{}", at(m), at(m + 30)))]
#[case(|m| format!("{} - {};x", at(m), clock(m + 30)))]
fn a_slot_does_not_stretch_past_its_end(#[case] row: fn(usize) -> String) {
    let outcome = series("", rows("start;end", 3, |index| row(120 * index)));
    assert_eq!(outcome.noting(&[Blocked]).values(), "1 - - - 2 - - - 3");
    assert_eq!(outcome.get().slot_of(2)[1], "2026-02-02T02:30:00");
}

#[test]
fn times_of_day_keep_their_stated_ends() {
    let tariff = series("", "from,to,price\n00:00,06:00,8\n06:00,22:00,30\n22:00,00:00,7\n");
    assert_eq!(tariff.quiet().values(), "8 8 8 30 30 30 30 30 30 30 30 7");
    assert_eq!(tariff.get().slot_of(7), ["22:00:00", "00:00:00"]);
}

#[test]
fn a_part_of_a_day_does_not_show_the_length_of_its_periods() {
    let file = |header: &str| rows(header, 30, |index| format!("2026-02-02;{}", index + 1));
    let unnamed = file("day;nr").replace(";price", ";x");
    series("column=x", unnamed).refused(Ambiguous, &[]);
    let named = series("column=price", file("day;settlement period"));
    assert_eq!(named.quiet().start_of(5), "2026-02-02T02:00:00");
}

#[test]
fn a_hole_is_blocked() {
    let file = file("time", &[0, 1, 2, 5, 6].map(|hour| at(60 * hour)));
    assert_eq!(series("", &file).warning(Blocked, &[Fill, Timezone]).values(), "1 2 3 - - 4 5");
    assert_eq!(series("time_column=none", &file).quiet().values(), "1 2 3 4 5");
}

#[rstest]
#[case(&["21:00", "22:00", "23:00", "00:00", "00:30", "01:00"], "1 1 2 2 3 3 4 5 6", "00:00")]
#[case(&["00:00", "00:30", "01:00", "02:00", "03:00", "04:00"], "1 2 3 3 4 4 5 5 6 6", "01:00")]
#[case(&["22:00", "23:00", "00:00", "00:30"], "1 1 2 2 3 4", "00:00")]
fn a_change_of_slot_length_says_where(
    #[case] times: &[&str],
    #[case] values: &str,
    #[case] change: &str,
) {
    assert_eq!(series("", file("time", times)).citing(change).noting(&[Assumed]).values(), values);
}

#[test]
fn a_log_of_changes_is_filled_when_asked() {
    let log = "state,changed\n7,2026-02-02T00:00:00.02Z\n2,2026-02-02T01:00:00.01Z\n\
        unavailable,2026-02-02T04:00:00.04Z\n1,2026-02-02T05:00:00.01Z\n";
    assert_eq!(series("", log).warning(Blocked, &[Fill]).values(), "7 2 - - - 1");
    assert_eq!(series("fill=previous", log).warning(Blocked, &[]).values(), "7 2 2 2 - 1");
}
