//! How dates and times are written, and which instants a wall clock shows. The readers share this.

use crate::asking::p;
use rstest::rstest;
use sched_plan::Zone;
use sched_plan::jiff::Timestamp;
use sched_plan::jiff::civil::DateTime;
use sched_plan::support::cells::{
    DateOrder, NamedZone, Stamp, wall_times, with_zone, without_zone,
};
use sched_plan::support::time::{Duration, Instant, SECOND, Showing, Wall};
use sched_plan::support::time::{HOUR, Local};
use sched_plan::time::Clock;

fn wall(text: &str) -> Wall {
    p::<DateTime>(text).into()
}

fn utc(text: &str) -> Instant {
    p::<Timestamp>(&format!("{text}Z")).into()
}

fn walls(stamps: &[Stamp]) -> (Vec<Wall>, Option<DateOrder>) {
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
fn a_date_and_time_is_read(#[case] text: &str, #[case] shown: &str, #[case] offset: Option<i64>) {
    assert_eq!(
        (walls(&[stamp(text)]).0, stamp(text).offset()),
        (vec![wall(shown)], offset.map(|it| it * SECOND))
    );
}

#[rstest]
#[case("22:00-23:00", Some((22, None, Some(23))))]
#[case("22:00+01:00", Some((22, Some(HOUR), None)))]
#[case("22 - 23", Some((22, None, Some(23))))]
#[case("22 - 05", None)]
fn without_a_date_a_dash_makes_a_range(
    #[case] text: &str,
    #[case] expected: Option<(i64, Option<Duration>, Option<i64>)>,
) {
    let hour = |stamp: Stamp| stamp.time().unwrap() / HOUR;
    let read =
        Stamp::parse_range(text).map(|(start, end)| (hour(start), start.offset(), end.map(hour)));
    assert_eq!(read, expected);
}

#[test]
fn six_digits_alone_are_no_time() {
    assert_eq!(Stamp::parse("220507"), None);
}

#[test]
fn times_of_day_run_through_midnight() {
    let (times, _) = walls(&["22:00", "23:00", "00:00"].map(stamp));
    assert_eq!(times, [22, 23, 24].map(|hour| Wall::EPOCH + hour * HOUR));
}

#[rstest]
#[case("MTU (CET/CEST)", Some(2))]
#[case("time GMT/BST", Some(1))]
#[case("start UTC+03:00", Some(3))]
#[case("Asia/Tokyo", Some(9))]
#[case("column Z", None)]
#[case("time (UTC +1)", Some(1))]
#[case("time (utc + 02:00)", Some(2))]
#[case("time_UTC+1", Some(1))]
#[case("timeUtc-3", Some(-3))]
#[case("time (UTC−5)", Some(-5))]
#[case("Date Time, GMT -0700", Some(-7))]
#[case("Etc/GMT+5", Some(-5))]
#[case("UTC - 5 min", Some(0))]
#[case("west", None)]
fn a_header_names_a_zone(#[case] header: &str, #[case] summer_hours: Option<i32>) {
    let offset =
        NamedZone::find(header, &[]).map(|named| named.zone.to_offset(p("2026-07-01T00:00Z")));
    assert_eq!(offset.map(|offset| offset.seconds() / 3600), summer_hours);
}

#[test]
fn a_month_is_its_first_day() {
    for text in ["2026-02", "202602", "2026M02", "02/2026", "Feb 2026"] {
        assert_eq!(walls(&[Stamp::parse_month(text).unwrap()]).0, [wall("2026-02-01T00:00")]);
    }
    assert_eq!(["2026-13", "1234-02"].map(Stamp::parse_month), [None; 2]);
}

#[test]
fn a_date_and_a_time_may_stand_apart() {
    let joined = stamp("2026-07-01").at(stamp("22:00 BST"));
    assert_eq!(walls(&[joined]).0, [wall("2026-07-01T22:00")]);
    assert_eq!(NamedZone::find("", &[joined]).unwrap().zone.iana_name(), Some("Europe/London"));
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
    let first = wall("2026-10-25T01:00");
    let (instants, local) = without_zone(&[0, 1, 1, 2].map(|hour| first + hour * HOUR), true);
    assert_eq!(instants, [0, 1, 2, 3].map(|hour| Some(utc("2026-10-25T01:00") + hour * HOUR)));
    assert_eq!(local.repeated_hours(), [first + HOUR]);
}

#[test]
fn in_a_table_with_the_newest_first_so_is_the_later_of_a_repeated_hour() {
    let first = wall("2026-10-25T01:00");
    let (instants, _) = without_zone(&[2, 1, 1, 0].map(|hour| first + hour * HOUR), true);
    assert_eq!(instants, [3, 2, 1, 0].map(|hour| Some(utc("2026-10-25T01:00") + hour * HOUR)));
}

#[rstest]
#[case("2026-10-25T12:00", Showing::Once(utc("2026-10-25T11:00")))]
#[case("2026-10-25T02:30", Showing::Repeated(utc("2026-10-25T00:30"), utc("2026-10-25T01:30")))]
#[case("2026-03-29T02:30", Showing::Skipped(utc("2026-03-29T01:00")))]
fn a_clock_shows_a_time_once_twice_or_never(#[case] shown: &str, #[case] showing: Showing) {
    let in_zone = Clock::of_zone(p::<Zone>("Europe/Berlin").into());
    let changes = [("01-01", 1), ("03-29", 2), ("10-25", 1)];
    let changes = changes.map(|(day, hours)| (utc(&format!("2026-{day}T01:00")), hours * HOUR));
    let by_offsets = in_zone.on(Local::Offsets(changes.to_vec()));
    assert_eq!([in_zone.showing(wall(shown)), by_offsets.showing(wall(shown))], [showing; 2]);
}

#[test]
fn hours_that_are_counted_go_by_the_offset_of_their_midnight() {
    let mut counted = stamp("2026-10-25 13:00");
    counted.is_elapsed = true;
    let zone = p::<Zone>("Europe/Berlin").into();
    let wall = [wall("2026-10-25T13:00")];
    let instants = with_zone(&wall, &[counted], Some(&zone), true, &|row| row.to_string());
    assert_eq!(instants.unwrap(), [Some(utc("2026-10-25T11:00"))]);
}
