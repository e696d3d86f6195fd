//! Times, durations and the past in a question.

use crate::asking::{days, kinds, p, plan, question, spans};
use rstest::rstest;
use sched_plan::NoteKind::{self, *};
use sched_plan::jiff::civil::{date, time};
use sched_plan::jiff::{SignedDuration, Timestamp};
use sched_plan::{Anchored, Control, ErrorKind, Extent, Series, Setting, Times, When, Zone};

#[rstest]
#[case::block("count=1; length=2h; block=02:00-05:00", "7", "02T00:00 02T02:00")]
#[case::block_through_midnight(
    "count=1; length=1h; block=23:00-04:00; block=04:00/06:00",
    "4",
    "02T06:00 02T07:00"
)]
#[case::block_of_a_date("count=1; length=1h; block=2026-03-02", "1", "03T03:00 03T04:00")]
#[case::block_of_dates("count=1; length=1h; block=20260220-20260302", "1", "03T03:00 03T04:00")]
#[case::block_once(
    "count=2; length=1h; block=2026-03-01 23:00-04:00",
    "3",
    "02T04:00 02T05:00, 03T03:00 03T04:00"
)]
#[case::block_from_now(
    "count=1; length=1h; block=now-+30m; now=02:00; until=12:00",
    "1",
    "02T03:00 02T04:00"
)]
#[case::below("count=1; length=2h; below=3", "7", "02T00:00 02T02:00")]
#[case::rest_of_the_slot(
    "count=1; length=30m; from=now; now=2026-03-02T03:45:59Z; until=+2h",
    "0.75",
    "02T03:45 02T04:15"
)]
#[case::part_slots("total=90m; until=02:30; part_slots", "4", "02T01:00 02T02:30")]
#[case::part_slots_in_a_deadline(
    "activity=90m,deadline=02:30; part_slots",
    "4",
    "02T01:00 02T02:30"
)]
#[case::deadline_from_now(
    "activity=1h,deadline=+90m; now=2026-03-02T01:10Z",
    "2.3333333333333335",
    "02T01:40 02T02:40"
)]
#[case::next_morning(
    "activity=3h,release=22:00; activity=1h,release=10:00,deadline=16:00",
    "13",
    "03T02:00 03T05:00, 03T10:00 03T11:00"
)]
#[case::next_deadline(
    "activity=1h,release=22:00; activity=1h,deadline=02:00",
    "7",
    "03T00:00 03T01:00, 03T01:00 03T02:00"
)]
#[case::open_span(
    "activity=1h,release=22:00; activity=1h,release=20:00,deadline=02:00",
    "7",
    "03T00:00 03T01:00, 03T01:00 03T02:00"
)]
#[case::feasible_as_it_stands(
    "activity=1h,release=22:00; activity=1h,release=10:00",
    "3",
    "03T02:00 03T03:00, 03T03:00 03T04:00"
)]
#[case::under_way(
    "activity=1h,release=22:00,deadline=06:00; from=now; now=2026-03-02T00:15Z",
    "1",
    "02T03:00 02T04:00"
)]
#[case::under_way_at_a_time(
    "activity=1h,release=22:00,deadline=06:00; from=01:00",
    "1",
    "02T03:00 02T04:00"
)]
#[case::under_way_and_running(
    "activity=2h,release=22:00,deadline=06:00; running=1h",
    "4",
    "02T00:00 02T01:00"
)]
#[case::under_way_until_the_end(
    "activity=1h,release=22:00; from=01:00; until=06:00",
    "1",
    "02T03:00 02T04:00"
)]
#[case::not_under_way_where_the_data_begins(
    "activity=1h,release=22:00,deadline=06:00",
    "1",
    "03T03:00 03T04:00"
)]
#[case::a_dated_deadline_does_not_put_hours_under_way(
    "activity=1h,release=22:00,deadline=2026-03-03 12:00; from=01:00",
    "1",
    "03T03:00 03T04:00"
)]
#[case::over("activity=1h,release=22:00,deadline=06:00; from=06:00", "1", "03T03:00 03T04:00")]
#[case::range_of_totals("total=1h-5h; above=2", "1", "02T03:00 02T04:00")]
#[case::most("total=0-5h; above=1; most", "2", "02T03:00 02T04:00, 03T03:00 03T04:00")]
#[case::running(
    "count=1; length=3h; running=100m; from=08:00",
    "8.333333333333334",
    "02T08:00 02T09:20"
)]
#[case::not_running("count=1; length=1h; running=0; idle=1h", "1", "02T03:00 02T04:00")]
#[case::idle(
    "count=1; length=1h; min_gap=3h; idle=1h; from=03:00; until=12:00",
    "3",
    "02T05:00 02T06:00"
)]
#[case::any_order(
    "activity=1h,release=05:00,deadline=07:00; activity=1h,deadline=05:00; any_order",
    "4",
    "02T05:00 02T06:00, 02T03:00 02T04:00"
)]
fn answers(#[case] settings: &str, #[case] value: &str, #[case] windows: &str) {
    let plan = plan(settings).unwrap();
    assert_eq!((plan.value, spans(&plan), kinds(&plan.notes)), (p(value), windows.into(), vec![]));
}

#[rstest]
#[case("length=1h; block=02:59-04:01", "02T01:00 02T02:00", &[RoundedTime], Setting::PartSlots)]
#[case("length=1h; from=03:45; until=07:10", "02T04:00 02T05:00", &[RoundedTime; 2], Setting::PartSlots)]
#[case("length=1h; from=now; until=03:00; now=2026-03-02T03:00+03:00", "02T02:00 02T03:00", &[OtherZone], Setting::Timezone)]
#[case("length=1h; until=2026-03-09", "02T03:00 02T04:00", &[BeyondData], Setting::Until)]
fn doubts_come_with_the_answer(
    #[case] settings: &str,
    #[case] windows: &str,
    #[case] expected: &[NoteKind],
    #[case] setting: Setting,
) {
    let plan = plan(&format!("count=1; {settings}")).unwrap();
    assert_eq!((spans(&plan), kinds(&plan.notes)), (windows.into(), expected.into()));
    assert!(plan.notes[0].message().settings().any(|named| named == setting));
}

#[test]
fn hours_with_no_room_left_wait_for_the_next() {
    let plan = plan("activity=2h,release=22:00,deadline=06:00; from=05:00").unwrap();
    assert_eq!((spans(&plan), kinds(&plan.notes)), ("03T02:00 03T04:00".into(), vec![Assumed]));
}

#[test]
fn hours_alone_are_reason_to_doubt_the_zone() {
    let notes = |hours: &str| plan(&format!("total=1h; now=2026-03-02T03:00+03:00; {hours}"));
    assert_eq!(kinds(&notes("block=12:00-13:00").unwrap().notes), [OtherZone]);
    assert_eq!(notes("").unwrap().notes, []);
}

#[rstest]
#[case("count=3; length=2h; until=05:00", &["3 windows", "6h", "5h", "2026-03-02 05:00"])]
#[case("count=1; length=1h; max_gap=2h", &["2h", "1 window", "5h", "2d", "2026-03-04 00:00"])]
#[case("activity=3h,release=01:00,deadline=03:00", &["3h", "2026-03-02 01:00", "2026-03-02 03:00"])]
#[case("total=1h-; max_gap=2h; block=08:00-11:00", &["3h", "2026-03-02 08:00", "2h"])]
fn a_reason_gives_its_numbers_in_clock_time(#[case] settings: &str, #[case] facts: &[&str]) {
    let reason = plan(settings).unwrap_err().to_string();
    assert!(facts.iter().all(|fact| reason.contains(fact)), "{reason}");
}

#[test]
fn a_zone_that_was_named_is_not_doubted() {
    let prices = days(2, 2).timezone(p::<Zone>("UTC")).build().unwrap();
    let question = question("total=1h; from=now; until=03:00; now=2026-03-02T03:00+03:00");
    assert_eq!(question.solve(&prices, Control::new()).unwrap().notes, []);
}

#[test]
fn doubts_come_with_an_error_too() {
    let why = plan("total=9h; from=2026-03-03 20:00; until=07:00").unwrap_err();
    assert_eq!((why.kind(), kinds(why.notes())), (ErrorKind::Infeasible, vec![BeyondData]));
}

#[rstest]
#[case("count=0-2", vec![NoWindow])]
#[case("length=2h; above=1", vec![NoWindow])]
#[case("count=0", vec![])]
fn no_window_at_all_is_explained(#[case] settings: &str, #[case] expected: Vec<NoteKind>) {
    assert_eq!(kinds(&plan(settings).unwrap().notes), expected);
}

#[rstest]
fn no_plan(
    #[values(
        "activity=3h,release=01:00; activity=1h,deadline=04:00",
        "activity=3h,deadline=02:00",
        "activity=1h,release=16:00; from=10:00; until=15:00",
        "activity=2h,release=22:00,deadline=06:00; from=05:00; until=12:00",
        "count=0; running=1h",
        "activity=2h,release=05:00; running=1h",
        "count=1; length=4h; running=1h; until=02:00",
        "count=1; min_gap=5h; idle=1h; until=02:00",
        "quota=01:00-03:00=2h; block=02:00-03:00"
    )]
    settings: &str,
) {
    assert_eq!(plan(settings).unwrap_err().kind(), ErrorKind::Infeasible);
}

#[rstest]
#[case("running=1h; idle=1h", &[Setting::Running, Setting::Idle])]
#[case("above=1; below=2", &[Setting::BlockAbove, Setting::BlockBelow])]
#[case("any_order", &[Setting::AnyOrder, Setting::Activity])]
#[case("every=week; from=18:00", &[Setting::From, Setting::Until, Setting::Every])]
#[case("from=2026-03-03; until=2026-03-02", &[Setting::From, Setting::Until])]
#[case("min_gap=2h; max_gap=1h", &[Setting::MinGap, Setting::MaxGap])]
#[case("total=2h-1h", &[Setting::Total])]
#[case("length=1-4h", &[Setting::Length])]
#[case("count=2-1; per=day", &[Setting::Count])]
#[case("every=week", &[Setting::Every])]
#[case("every=day; per=day", &[Setting::Every, Setting::Per])]
#[case("block=16-19", &[Setting::Block])]
#[case("power=0", &[Setting::Power])]
#[case("multiply=0", &[Setting::Multiply])]
#[case("energy=5", &[Setting::Energy, Setting::Power])]
#[case("energy=5; power=1; total=1h", &[Setting::Total, Setting::Energy])]
#[case("export_price=1", &[Setting::ExportPrice, Setting::Surplus])]
#[case("quota=01:00-03:00=1h; quota=02:00-04:00=1h", &[Setting::Quota])]
#[case("quota=01:10-01:50=10m", &[Setting::Quota, Setting::PartSlots])]
#[case("quota=01:00-03:00=1h; activity=1h", &[Setting::Activity, Setting::Quota])]
fn contradictions_name_their_settings(#[case] settings: &str, #[case] named: &[Setting]) {
    let why = plan(settings).unwrap_err();
    assert_eq!(why.kind(), ErrorKind::Invalid);
    assert_eq!(why.message().settings().collect::<Vec<_>>(), named);
}

#[rstest]
#[case("total=4h; length=1h-; idle=1807s", Setting::Idle)]
#[case("total=4h; length=90m-; min_gap=1001ms", Setting::MinGap)]
#[case("total=4h; until=2026-03-03 22:00:01; part_slots", Setting::Until)]
fn a_question_that_cutting_makes_too_large_names_the_cut(
    #[case] settings: &str,
    #[case] cause: Setting,
) {
    let prices = days(2, 2).build().unwrap();
    let why = question(settings).solve(&prices, Control::new().max_work(100_000)).unwrap_err();
    assert_eq!((why.kind(), why.message().settings().next()), (ErrorKind::Limit, Some(cause)));
}

#[test]
fn a_duration_is_whole_milliseconds() {
    assert_eq!(Extent::try_from(SignedDuration::from_secs(90)), Ok(Extent::Duration(90_000)));
    let from_type = Extent::try_from(SignedDuration::from_micros(1500)).unwrap_err();
    assert_eq!("2.8181818181818183h".parse::<Extent>(), Err(from_type));
}

#[test]
fn jiffs_types_are_times() {
    let prices = days(2, 2).timezone(p::<Zone>("+01:00")).build().unwrap();
    let instant: Timestamp = p("2026-03-02T23:00Z");
    let forms: [When; 5] = [
        instant.into(),
        instant.in_tz("Asia/Tokyo").unwrap().into(),
        date(2026, 3, 3).into(),
        date(2026, 3, 3).at(0, 0, 0, 0).into(),
        time(0, 0, 0, 0).into(),
    ];
    for from in forms {
        let plan = question("total=25h").from(from).solve(&prices, Control::new()).unwrap();
        assert_eq!(plan.times().unwrap()[0][0], instant);
        assert_eq!(plan.slots.datetime(0), Some(date(2026, 3, 3).at(0, 0, 0, 0)));
    }
    assert!("fri 7".parse::<When>().is_err());
}

fn series(starts: &[&str], ends: &[&str], zone: Option<&str>) -> Result<Series, sched_plan::Error> {
    let mut builder =
        Series::builder(vec![1_i64; starts.len()]).starts(Times::parse("starts", starts)?);
    if !ends.is_empty() {
        builder = builder.ends(Times::parse("ends", ends)?);
    }
    zone.into_iter().fold(builder, |builder, zone| builder.timezone(p::<Zone>(zone))).build()
}

#[rstest]
#[case::one_row(&["2026-03-02T00:00Z"], &["2026-03-02T00:45Z"], None, "2026-03-02T00:45:00+00:00", 1)]
#[case::repeated_hour(&["2026-10-25T02:00", "2026-10-25T02:00"], &["2026-10-25T02:00", "2026-10-25T03:00"], Some("Europe/Berlin"), "2026-10-25T03:00:00+01:00", 2)]
#[case::short_day(&["2026-03-27T23:00Z", "2026-03-28T23:00Z", "2026-03-29T22:00Z"], &[], Some("Europe/Berlin"), "2026-03-31T00:00:00+02:00", 3)]
#[case::no_midnight(&["2026-09-05", "2026-09-06"], &[], Some("America/Santiago"), "2026-09-07T00:00:00-03:00", 2)]
#[case::a_day_that_begins_late(&["2026-09-05T00:00-04:00", "2026-09-06T01:00-03:00", "2026-09-07T00:00-03:00"], &[], None, "2026-09-08T00:00:00-03:00", 3)]
fn starts_and_ends_make_slots(
    #[case] starts: &[&str],
    #[case] ends: &[&str],
    #[case] zone: Option<&str>,
    #[case] end: &str,
    #[case] count: usize,
) {
    let slots = question("count=0")
        .solve(&series(starts, ends, zone).unwrap(), Control::new())
        .unwrap()
        .slots;
    assert_eq!((slots.values.len(), slots.iso(count).unwrap()), (count, end.to_owned()));
}

#[rstest]
#[case(&["2026-03-02T00:00Z"], &[], None)]
#[case(&["2026-03-02T00:00Z", "2026-03-02T01:00"], &[], None)]
#[case(&["02/03/2026 00:00", "02/03/2026 01:00"], &[], None)]
#[case(&["2026-03-02T01:00Z"], &["2026-03-02T01:00Z"], None)]
#[case(&["2026-03-02T01:00Z"], &["2026-03-02T02:00"], None)]
#[case(&["2026-03-29T01:00", "2026-03-29T02:00"], &[], Some("Europe/Berlin"))]
#[case(&["1990-01-01", "9990-01-03"], &[], None)]
fn bad_times_are_refused(
    #[case] starts: &[&str],
    #[case] ends: &[&str],
    #[case] zone: Option<&str>,
) {
    assert_eq!(series(starts, ends, zone).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn an_anchor_comes_after_the_one_before() {
    let question = Anchored::new().activities(["1h,anchor=22:30", "1h,anchor=05:00"].map(p));
    let plan = question.solve(&days(2, 2).build().unwrap(), Control::new()).unwrap();
    assert_eq!(plan.anchors, [22, 29]);
}

#[test]
fn days_keep_their_own_offsets() {
    let starts =
        ["2026-10-24T00:00:00+02:00", "2026-10-25T00:00:00+02:00", "2026-10-26T00:00:00+01:00"];
    let plan =
        question("count=0").solve(&series(&starts, &[], None).unwrap(), Control::new()).unwrap();
    assert_eq!([0, 1, 2].map(|edge| plan.slots.iso(edge).unwrap()), starts);
}

#[test]
fn a_date_in_a_question_must_read_one_way_only() {
    assert_eq!(spans(&plan("total=1h; from=03/03/2026").unwrap()), "03T03:00 03T04:00");
    assert_eq!(plan("total=1h; until=03/04/2026").unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn lexmin_may_use_part_of_a_slot() {
    let mut question = sched_plan::Lexmin::new(1, Extent::hours(1)).until(time(2, 30, 0, 0));
    question.part_slots = true;
    let plan = question.solve(&days(2, 1).build().unwrap(), Control::new()).unwrap();
    assert_eq!(plan.value, [3, 3, 2].map(Into::into));
}

#[test]
fn a_solve_that_is_cancelled_says_so() {
    let stop = |_| std::ops::ControlFlow::Break(());
    let why = question("total=1h").solve(&days(2, 2).build().unwrap(), Control::new().watch(&stop));
    assert_eq!(why.unwrap_err().kind(), ErrorKind::Cancelled);
}
