//! Random times are printed as tables have them, and read back as a column.

use crate::asking::p;
use fastrand::Rng;
use rstest::rstest;
use sched_plan::jiff::civil::{DateTime, date};
use sched_plan::jiff::tz::TimeZone;
use sched_plan::jiff::{SignedDuration, Timestamp};
use sched_plan::support::cells::{
    DateOrder, NamedZone, Stamp, is_day_of_change, may_change_clocks, wall_times, with_zone,
    without_zone, zone_in_brackets,
};
use sched_plan::support::time::{HOUR, MINUTE, Wall};
use sched_plan::time::{format_duration, parse_duration};
use sched_plan::{Error, ErrorKind, Zone};

fn stamps(cells: &[&str]) -> Vec<Stamp> {
    cells.iter().map(|cell| Stamp::parse(cell).unwrap_or_else(|| panic!("{cell}"))).collect()
}

fn column(cells: &[&str], order: Option<DateOrder>) -> Result<Vec<DateTime>, Error> {
    let (walls, _) = wall_times(&stamps(cells), order, &|row| format!("<{row}>"))?;
    Ok(walls.into_iter().map(Wall::civil).collect())
}

fn zone(name: &str) -> TimeZone {
    p::<Zone>(name).into()
}

#[rstest]
#[case("%Y-%m-%dT%H:%M:%S", None)]
#[case("%Y/%m/%d %-H:%M:%S", None)]
#[case("%Y%m%dT%H%M%S", None)]
#[case("%Y-%m-%d_%H.%M.%S", None)]
#[case("%a, %-d %b %Y %H:%M:%S", None)]
#[case("%B %-d, %Y %-I:%M:%S %p", None)]
#[case("%d-%b-%y %I:%M:%S%P", None)]
#[case("%d.%m.%Y %H:%M:%S", None)]
#[case("%-d.%-m.%y %H:%M:%S", None)]
#[case("%d/%m/%Y %H:%M:%S", Some(DateOrder::DayFirst))]
#[case("%m/%d/%Y %H:%M:%S", Some(DateOrder::MonthFirst))]
#[case("%-m-%-d-%y %H:%M:%S", Some(DateOrder::MonthFirst))]
#[case("%y/%m/%d %H:%M:%S", Some(DateOrder::YearFirst))]
fn a_cell_reads_back_with_its_offset(#[case] format: &str, #[case] order: Option<DateOrder>) {
    let mut random = Rng::with_seed(3);
    let first = date(if order == Some(DateOrder::YearFirst) { 2000 } else { 1970 }, 1, 1);
    for _ in 0..200 {
        let time = first.at(0, 0, 0, 0) + SignedDuration::from_secs(random.i64(0..3_150_000_000));
        let minutes = 15 * random.i64(-48..=56);
        let (sign, [hours, rest]) =
            (if minutes < 0 { '-' } else { '+' }, [minutes.abs() / 60, minutes.abs() % 60]);
        let (suffix, offset) = match random.u8(0..4) {
            0 => (format!("{sign}{hours:02}:{rest:02}"), Some(minutes * MINUTE)),
            1 => (format!(" (UTC{sign}{hours:02}{rest:02})"), Some(minutes * MINUTE)),
            2 => (" EST".to_owned(), Some(-5 * HOUR)),
            _ => (String::new(), None),
        };
        let cell = format!("{}{suffix}", time.strftime(format));
        assert_eq!(
            (column(&[&cell], order), stamps(&[&cell])[0].offset()),
            (Ok(vec![time]), offset),
            "{cell}"
        );
    }
}

#[rstest]
fn what_no_clock_shows_is_no_cell(
    #[values(
        "2026-03-02 24:01",
        "2026-03-02 10:60",
        "2026-03-02 10:00:60",
        "2026-03-02 13:00 pm",
        "2026-03/02",
        "2.3/2026",
        "2.3.202",
        "2026-03-02 10:00+26:00",
        "2026-03-02 10:00+01:60",
        "2026-03-02 10:00 (CET",
        "2026-03-02 10:00 XYZ",
        "10:00 - 11:00 noon",
        "10",
        "10:5"
    )]
    cell: &str,
) {
    assert_eq!(Stamp::parse(cell), None);
}

#[rstest]
#[case("23:00 to 24:00", 23, 24)]
#[case("24:00-25:00", 24, 25)]
#[case("23 - 00h", 23, 0)]
#[case("02.03.2026 05:00 - 02.03.2026 06:00", 5, 6)]
#[case("2026-03-02T05:00Z/2026-03-02T06:00Z", 5, 6)]
fn a_range_has_both_ends_and_is_no_time_of_day(
    #[case] cell: &str,
    #[case] from: i64,
    #[case] until: i64,
) {
    let (start, end) = Stamp::parse_range(cell).unwrap();
    assert_eq!([start.time(), end.unwrap().time()], [from, until].map(|hour| Some(hour * HOUR)));
    assert_eq!(Stamp::parse_time_of_day(cell), None);
}

#[test]
fn a_time_of_day_has_no_date_and_may_lose_its_offset() {
    let mut stamp = Stamp::parse_time_of_day("05:00+01:00").unwrap();
    stamp.drop_offset();
    assert_eq!((stamp.time(), stamp.offset()), (Some(5 * HOUR), None));
    assert_eq!(Stamp::parse_time_of_day("2026-03-02 05:00"), None);
    assert_eq!(["2026.02", "2026-02 x"].map(Stamp::parse_month), [None; 2]);
}

#[rstest]
#[case(&["01/02/2026", "13/02/2026"], Ok("2026-02-01"))]
#[case(&["01/02/2026", "01/13/2026"], Ok("2026-01-02"))]
#[case(&["01.02.2026", "01.03.2026"], Ok("2026-02-01"))]
#[case(&["01/01/2026", "01/02/2026"], Err((ErrorKind::Ambiguous, "<1>")))]
#[case(&["01/13/2026", "13/01/2026"], Err((ErrorKind::Malformed, "<0><1>")))]
#[case(&["13/01/2026", "31/31/2026"], Err((ErrorKind::Malformed, "<1>")))]
#[case(&["2026-02-28", "2026-02-29"], Err((ErrorKind::Malformed, "<1>")))]
fn the_whole_column_shows_the_order_of_dates(
    #[case] cells: &[&str],
    #[case] expected: Result<&str, (ErrorKind, &str)>,
) {
    let rows = |why: &Error| {
        ["<0>", "<1>"].map(|row| if why.to_string().contains(row) { row } else { "" }).concat()
    };
    let read = column(cells, None).map(|times| times[0].date().to_string());
    let expected = expected.map(str::to_owned).map_err(|(kind, rows)| (kind, rows.to_owned()));
    assert_eq!(read.map_err(|why| (why.kind(), rows(&why))), expected);
}

#[rstest]
#[case(&["01:00", "20:00", "23:00"], &[1, 20, 23])]
#[case(&["01:00", "20:00"], &[1, -4])]
#[case(&["00:00", "12:00"], &[0, 12])]
#[case(&["01:00", "00:00", "23:00"], &[1, 0, -1])]
fn times_of_day_are_in_order_or_near_the_one_before(#[case] cells: &[&str], #[case] hours: &[i64]) {
    let expected = hours.iter().map(|hour| (Wall::EPOCH + *hour * HOUR).civil()).collect();
    assert_eq!(column(cells, None), Ok(expected));
}

#[rstest]
#[case::in_a_series(&["2026-10-25 02:30", "2026-10-25 02:30"], true, ["2026-10-25T00:30Z", "2026-10-25T01:30Z"])]
#[case::in_a_list(&["2026-10-25 02:30", "2026-10-25 02:30"], false, ["2026-10-25T00:30Z", "2026-10-25T00:30Z"])]
#[case::lettered(&["2026-10-25 2A:30", "2026-10-25 2B:40"], false, ["2026-10-25T00:30Z", "2026-10-25T01:40Z"])]
#[case::skipped(&["2026-03-29 02:30", "2026-03-29 03:30+05:00"], true, ["", "2026-03-28T22:30Z"])]
fn a_zone_gives_each_row_its_instant(
    #[case] cells: &[&str],
    #[case] is_series: bool,
    #[case] utc: [&str; 2],
) {
    let walls: Vec<Wall> = column(cells, None).unwrap().into_iter().map(Into::into).collect();
    let in_zone = |zone| with_zone(&walls, &stamps(cells), zone, is_series, &|row| row.to_string());
    let berlin = zone("Europe/Berlin");
    assert_eq!(
        in_zone(Some(&berlin)).unwrap(),
        utc.map(|text| text.parse::<Timestamp>().ok().map(Into::into))
    );
    assert_eq!(in_zone(None).unwrap_err().kind(), ErrorKind::Ambiguous);
}

#[rstest]
#[case::autumn("2026-10-25", &[1, 2, 2, 3], 1)]
#[case::southern_autumn("2026-04-05", &[1, 2, 2, 3], 1)]
#[case::a_monday("2026-10-26", &[1, 2, 2, 3], 0)]
#[case::summer("2026-07-05", &[1, 2, 2, 3], 0)]
#[case::by_day("2026-10-25", &[3, 4, 4, 5], 0)]
#[case::all_twice("2026-10-25", &[1, 1, 2, 2], 0)]
fn without_a_zone_only_a_likely_hour_is_taken_as_repeated(
    #[case] day: &str,
    #[case] hours: &[i64],
    #[case] repeats: usize,
) {
    let midnight = Wall::from(p::<DateTime>(day));
    let walls = Vec::from_iter(hours.iter().map(|hour| midnight + *hour * HOUR));
    assert_eq!(without_zone(&walls, true).1.repeated_hours().len(), repeats);
    assert_eq!(without_zone(&walls, false).1.repeated_hours(), []);
    assert_eq!(may_change_clocks(midnight + HOUR), is_day_of_change(midnight));
}

#[rstest]
#[case("time (CET/CEST)", "Europe/Helsinki", 120)]
#[case("time (CET)", "Europe/Helsinki", 120)]
#[case("time (CET)", "Africa/Lagos", 60)]
#[case("time (EST)", "America/New_York", -240)]
#[case("time (EST)", "Europe/Berlin", -300)]
#[case("time (CST)", "Asia/Shanghai", 480)]
#[case("time (BST)", "Europe/Lisbon", 60)]
#[case("time (UTC)", "Europe/London", 0)]
#[case("time (UTC+5.5)", "Europe/London", 330)]
#[case("time (UTC+5.75)", "Europe/London", 345)]
#[case("time (UTC-3.30).", "Europe/London", -210)]
fn the_zone_of_the_question_counts_only_where_a_header_leaves_room(
    #[case] header: &str,
    #[case] asked: &str,
    #[case] summer_minutes: i32,
) {
    let winter = p::<DateTime>("2026-01-14").into();
    let written = NamedZone::find(header, &[]).unwrap().or_asked(Some(zone(asked)), winter);
    assert_eq!(written.to_offset(p("2026-07-01T00:00Z")).seconds(), 60 * summer_minutes);
}

#[rstest]
#[case(["[Asia/Tokyo]", "[!Asia/Tokyo][u-ca=iso8601]"], Ok(Some("Asia/Tokyo")))]
#[case(["[u-ca=iso8601]", ""], Ok(None))]
#[case(["Z[Asia/Tokyo]", "Z"], Ok(None))]
#[case(["+09:00[Mars/Base]", "+09:00[Mars/Base]"], Ok(None))]
#[case(["Z[Mars/Base]", "Z[Mars/Base]"], Err(ErrorKind::Invalid))]
#[case(["[Mars/Base]", "[Mars/Base]"], Err(ErrorKind::Invalid))]
#[case(["", "[Asia/Tokyo]"], Err(ErrorKind::Ambiguous))]
fn brackets_name_a_zone_for_the_whole_column(
    #[case] suffixes: [&str; 2],
    #[case] expected: Result<Option<&str>, ErrorKind>,
) {
    let cells = suffixes.map(|suffix| format!("2026-03-02T10:00{suffix}"));
    let cells = cells.each_ref().map(String::as_str);
    let found = zone_in_brackets(cells.into_iter(), &stamps(&cells));
    assert_eq!(found.map_err(|why| why.kind()), expected.map(|name| name.map(zone)));
}

#[test]
fn a_duration_reads_back_as_it_is_printed() {
    let mut random = Rng::with_seed(4);
    for _ in 0..500 {
        let millis = random.i64(0..5000) * [1, 1000, 60_000, 3_600_000][random.usize(0..4)];
        assert_eq!(parse_duration(&format_duration(millis)), Some(millis));
    }
    let printed = [0, 23, 24, 25, 48, 49, 168].map(|hours| format_duration(hours * 3_600_000));
    assert_eq!(printed, ["0m", "23h", "1d", "25h", "2d", "2d1h", "7d"]);
}
