//! How dates and times are written, and which instants a wall clock shows. The readers share this.

use crate::asking::p;
use rstest::rstest;
use sched_plan::Zone;
use sched_plan::jiff::Timestamp;
use sched_plan::support::{
    DateOrder, HOUR, Local, Stamp, named_zone, wall_times, with_zone, without_zone,
};
use sched_plan::time::Clock;

/// The milliseconds of a wall clock, or of an instant in UTC.
fn millis(text: &str) -> i64 {
    p::<Timestamp>(&format!("{text}Z")).as_millisecond()
}

fn walls(stamps: &[Stamp]) -> (Vec<i64>, Option<DateOrder>) {
    wall_times(stamps, None, &|row| row.to_string()).unwrap()
}

fn stamp(text: &str) -> Stamp {
    Stamp::parse(text).unwrap()
}

#[rstest]
#[case("2026-01-31T22:05:07.5-03:30", "2026-01-31T22:05:07.5", Some(-12_600))]
#[case("Sat, 31 Jan 2026 10:05 PM CET", "2026-01-31T22:05", Some(3600))]
#[case("31.01.26 24:00", "2026-02-01T00:00", None)]
#[case("2026-01-31 22:05+0545", "2026-01-31T22:05", Some(20_700))]
#[case("2026-10-25 2B:00", "2026-10-25T02:00", None)]
#[case("20260131T220507", "2026-01-31T22:05:07", None)]
#[case("20260131T2205Z", "2026-01-31T22:05", Some(0))]
fn a_date_and_time_is_read(#[case] text: &str, #[case] wall: &str, #[case] offset: Option<i32>) {
    assert_eq!((walls(&[stamp(text)]).0, stamp(text).offset), (vec![millis(wall)], offset));
}

#[rstest]
#[case("22:00-23:00", Some((22, None, Some(23))))]
#[case("22:00+01:00", Some((22, Some(3600), None)))]
#[case("22 - 23", Some((22, None, Some(23))))]
#[case("22 - 05", None)]
fn without_a_date_a_dash_makes_a_range(
    #[case] text: &str,
    #[case] expected: Option<(i64, Option<i32>, Option<i64>)>,
) {
    let hour = |stamp: Stamp| i64::from(stamp.time.unwrap()) / HOUR;
    let read =
        Stamp::parse_range(text).map(|(start, end)| (hour(start), start.offset, end.map(hour)));
    assert_eq!(read, expected);
}

#[test]
fn six_digits_alone_are_no_time() {
    assert_eq!(Stamp::parse("220507"), None);
}

#[test]
fn times_of_day_run_through_midnight() {
    let (times, _) = walls(&["22:00", "23:00", "00:00"].map(stamp));
    assert_eq!(times, [22, 23, 24].map(|hour| hour * HOUR));
}

#[rstest]
#[case("MTU (CET/CEST)", Some(2))]
#[case("time GMT/BST", Some(1))]
#[case("start UTC+03:00", Some(3))]
#[case("Asia/Tokyo", Some(9))]
#[case("column Z", None)]
fn a_header_names_a_zone(#[case] header: &str, #[case] summer_hours: Option<i32>) {
    let offset = named_zone(header, &[]).map(|zone| zone.to_offset(p("2026-07-01T00:00Z")));
    assert_eq!(offset.map(|offset| offset.seconds() / 3600), summer_hours);
}

#[test]
fn a_month_is_its_first_day() {
    for text in ["2026-02", "202602", "2026M02", "02/2026", "Feb 2026"] {
        assert_eq!(walls(&[Stamp::parse_month(text).unwrap()]).0, [millis("2026-02-01T00:00")]);
    }
    assert_eq!(["2026-13", "1234-02"].map(Stamp::parse_month), [None; 2]);
}

#[test]
fn a_date_and_a_time_may_stand_apart() {
    let joined = stamp("2026-07-01").at(stamp("22:00 BST"));
    assert_eq!(walls(&[joined]).0, [millis("2026-07-01T22:00")]);
    assert_eq!(joined.zone(), Some("Europe/London"));
}

#[rstest]
#[case(["03/04/2026 23:00", "03/05/2026 00:00"], Some(DateOrder::MonthFirst))]
#[case(["03/04/2026 23:00", "04/04/2026 00:00"], Some(DateOrder::DayFirst))]
#[case(["04/04/2026 22:00", "04/04/2026 23:00"], None)]
fn midnight_shows_the_order_of_a_date(#[case] texts: [&str; 2], #[case] order: Option<DateOrder>) {
    let (times, found) = walls(&texts.map(stamp));
    assert_eq!((times[1] - times[0], found), (HOUR, order));
}

#[test]
fn without_a_zone_a_repeated_hour_is_one_more() {
    let first = millis("2026-10-25T01:00");
    let (instants, local) = without_zone(&[0, 1, 1, 2].map(|hour| first + hour * HOUR), true);
    assert_eq!(instants, [0, 1, 2, 3].map(|hour| Some(first + hour * HOUR)));
    assert_eq!(local.repeated_hours(), [first / HOUR + 1]);
}

#[test]
fn in_a_table_with_the_newest_first_so_is_the_later_of_a_repeated_hour() {
    let first = millis("2026-10-25T01:00");
    let (instants, _) = without_zone(&[2, 1, 1, 0].map(|hour| first + hour * HOUR), true);
    assert_eq!(instants, [3, 2, 1, 0].map(|hour| Some(first + hour * HOUR)));
}

#[rstest]
#[case::plain("2026-10-25T12:00", ["2026-10-25T11:00", "2026-10-25T11:00"])]
#[case::repeated("2026-10-25T02:30", ["2026-10-25T00:30", "2026-10-25T01:30"])]
#[case::skipped("2026-03-29T02:30", ["2026-03-29T01:30", "2026-03-29T01:30"])]
fn a_clock_shows_a_time_first_and_last(#[case] wall: &str, #[case] instants: [&str; 2]) {
    let clock = Clock::new(Local::Zone(p::<Zone>("Europe/Berlin").into()), true, None);
    assert_eq!(clock.instants_at(millis(wall)), instants.map(millis));
}

#[test]
fn hours_that_are_counted_go_by_the_offset_of_their_midnight() {
    let counted = Stamp { is_elapsed: true, ..stamp("2026-10-25 13:00") };
    let zone = p::<Zone>("Europe/Berlin").into();
    let wall = [millis("2026-10-25T13:00")];
    let instants = with_zone(&wall, &[counted], Some(&zone), true, &|row| row.to_string());
    assert_eq!(instants.unwrap(), [Some(millis("2026-10-25T11:00"))]);
}
