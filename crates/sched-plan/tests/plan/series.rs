//! How starts and ends become slots: loggers that are late, days, months and the bands of a tariff.

use crate::asking::{days, kinds, p, question};
use rstest::rstest;
use sched_plan::NoteKind::{self, *};
use sched_plan::support::rows::{Axis, Fill, RowTimes, Tick, arrange};
use sched_plan::support::time::{Duration, Instant, Local};
use sched_plan::time::Clock;
use sched_plan::{Control, Plan, Series, Times, Zone};

/// The answer on the values 1, 2, 3... at these times, which are joined by blanks.
fn plan_on(starts: &str, ends: &str, settings: &str) -> Plan {
    let times = |text: &str| Times::parse("times", Vec::from_iter(text.split(' '))).unwrap();
    let values: Vec<i64> = (1..=starts.split(' ').count() as i64).collect();
    let mut builder = Series::builder(values).starts(times(starts));
    if !ends.is_empty() {
        builder = builder.ends(times(ends));
    }
    question(settings).solve(&builder.build().unwrap(), Control::new()).unwrap()
}

fn on_a_day(times: &str) -> String {
    Vec::from_iter(times.split(' ').map(|time| format!("2026-03-02T{time}"))).join(" ")
}

/// The first and the last edge, and the slots between them.
fn extent(plan: &Plan) -> (String, String, usize) {
    let count = plan.slots.values.len();
    (plan.slots.when(0), plan.slots.when(count), count)
}

#[rstest]
#[case::a_second_late("00:00:01 01:00:01 02:00:01", "00:00", "03:00", 3, &[])]
#[case::a_second_early("00:59:59 01:59:59 02:59:59", "01:00", "04:00", 3, &[])]
#[case::uneven("00:00:20 00:14:50 00:30:07 00:45:00", "00:00", "01:00", 4, &[Assumed])]
#[case::uneven_after_ten_past("00:10:20 01:09:50 02:10:07", "00:10", "03:10", 3, &[Assumed])]
#[case::uneven_at_any_minute("00:37:20 01:35:20 02:38:40", "00:37", "03:37", 3, &[Assumed])]
#[case::only_one_near_a_quarter("00:00:10 00:20:20 00:40:05", "00:00", "01:00", 3, &[Assumed])]
#[case::steadily_off("00:00:20 00:15:20 00:30:20", "00:00:20", "00:45:20", 3, &[])]
#[case::milliseconds("00:00:00.02 00:00:01.00 00:00:01.99", "00:00", "00:00:03", 3, &[])]
#[case::half_seconds("00:00:00 00:00:00.5 00:00:01 00:00:01.5", "00:00", "00:00:02", 4, &[])]
fn times_that_are_a_little_off_are_rounded(
    #[case] starts: &str,
    #[case] first: &str,
    #[case] last: &str,
    #[case] count: usize,
    #[case] notes: &[NoteKind],
) {
    let plan = plan_on(&on_a_day(starts), "", "count=0");
    let [first, last] = [first, last].map(|time| format!("2026-03-02 {time}"));
    assert_eq!((extent(&plan), kinds(&plan.notes)), ((first, last, count), notes.into()));
}

#[test]
fn a_stray_time_goes_to_its_nearest_second() {
    let starts = on_a_day("00:00:00.1 00:01:00.2 00:02:00.1 00:03:00 00:04:29.7");
    let plan = plan_on(&starts, "", "count=0");
    assert_eq!(plan.slots.when(plan.slots.values.len()), "2026-03-02 00:05:30");
}

#[rstest]
#[case::a_hole("00:00 01:00 04:00 05:00", "06:00", 6, &[Blocked])]
#[case::a_new_length("00:00 01:00 02:00 02:30 03:00", "03:30", 7, &[Assumed])]
#[case::out_of_order("01:00 00:00 02:00", "03:00", 3, &[Order])]
#[case::newest_first("02:00 01:00 00:00", "03:00", 3, &[])]
fn steps_show_the_slots(
    #[case] starts: &str,
    #[case] last: &str,
    #[case] count: usize,
    #[case] notes: &[NoteKind],
) {
    let plan = plan_on(&on_a_day(starts), "", "count=0");
    let expected = ("2026-03-02 00:00".into(), format!("2026-03-02 {last}"), count);
    assert_eq!((extent(&plan), kinds(&plan.notes)), (expected, notes.into()));
}

#[rstest]
#[case::firsts("2025-12-01 2026-01-01 2026-02-01 2026-03-01", "", "2025-12-01", "2026-04-01", 4)]
#[case::last_days("2026-01-31 2026-02-28 2026-03-31", "", "2026-01-01", "2026-04-01", 3)]
#[case::from_the_middle("2026-01-15 2026-02-15 2026-03-15", "", "2026-01-15", "2026-04-15", 3)]
#[case::stated("2026-01-01 2026-02-01", "2026-02-01 2026-05-01", "2026-01-01", "2026-05-01", 4)]
#[case::with_offsets(
    "2026-02-01T00:00+01:00 2026-03-01T00:00+01:00 2026-04-01T00:00+02:00",
    "",
    "2026-02-01",
    "2026-05-01",
    3
)]
#[case::four_weeks("2026-01-01 2026-01-29 2026-02-26", "", "2026-01-01", "2026-03-26", 3)]
#[case::days_with_ends(
    "2026-03-28T00:00+01:00 2026-03-29T00:00+01:00 2026-03-30T00:00+02:00",
    "2026-03-29T00:00+01:00 2026-03-30T00:00+02:00 2026-03-31T00:00+02:00",
    "2026-03-28",
    "2026-03-31",
    3
)]
#[case::days_of_23_hours(
    "2026-03-28T00:00+01:00 2026-03-29T00:00+01:00 2026-03-30T00:00+02:00",
    "",
    "2026-03-28",
    "2026-03-31",
    3
)]
fn a_day_or_a_month_is_one_slot(
    #[case] starts: &str,
    #[case] ends: &str,
    #[case] first: &str,
    #[case] last: &str,
    #[case] count: usize,
) {
    let plan = plan_on(starts, ends, "count=0");
    assert_eq!((extent(&plan), plan.notes), ((first.into(), last.into(), count), vec![]));
}

#[rstest]
#[case("from=2026-01-01", 2, "2026-01-01")]
#[case("from=2026-01-20", 3, "2026-02-01")]
#[case("block=2025-12-31", 2, "2026-01-01")]
fn dates_choose_whole_months(#[case] settings: &str, #[case] value: i128, #[case] start: &str) {
    let starts = "2025-12-01 2026-01-01 2026-02-01 2026-03-01";
    let plan = plan_on(starts, "", &format!("total=1; {settings}"));
    assert_eq!((plan.value, plan.slots.when(plan.windows[0][0])), (value.into(), start.into()));
}

#[rstest]
#[case::local_days_in_utc("2026-03-27T23:00Z 2026-03-28T23:00Z 2026-03-29T22:00Z", true)]
#[case::not_whole_hours("2026-03-27T23:00Z 2026-03-28T23:00Z 2026-03-29T22:30Z", false)]
#[case::no_zone_to_name("2026-03-27T23:00 2026-03-28T23:00 2026-03-29T22:00", false)]
fn rows_that_may_be_days_elsewhere_ask_for_a_zone(#[case] starts: &str, #[case] asks: bool) {
    let notes = plan_on(starts, "", "count=0").notes;
    let names_zone = |note: &sched_plan::Note| {
        note.message().settings().any(|setting| setting == sched_plan::Setting::Timezone)
    };
    assert_eq!(notes.iter().any(names_zone), asks);
}

#[rstest]
#[case::bands("00:00 07:00", "07:00 09:00", "00:20", &[])]
#[case::long_and_equal("00:00 02:00", "02:00 04:00", "02:00", &[RoundedTime])]
#[case::mixed_and_short("00:00 01:00", "01:00 01:30", "01:00", &[RoundedTime])]
fn only_the_band_of_a_tariff_is_cut_at_any_time(
    #[case] starts: &str,
    #[case] ends: &str,
    #[case] first: &str,
    #[case] notes: &[NoteKind],
) {
    let plan = plan_on(&on_a_day(starts), &on_a_day(ends), "count=0; from=00:20");
    let expected = (format!("2026-03-02 {first}"), notes.into());
    assert_eq!((plan.slots.when(0), kinds(&plan.notes)), expected);
}

#[rstest]
#[case::winter(2, "2026-03-01 01:00")]
#[case::into_summer(31, "2026-03-01 01:00 +01:00")]
#[case::and_back(300, "2026-03-01 01:00 +01:00")]
fn times_show_their_offset_only_if_it_changes(#[case] count: i64, #[case] first: &str) {
    let prices = days(1, count).timezone(p::<Zone>("Europe/Berlin")).build().unwrap();
    let plan = question("count=0").solve(&prices, Control::new()).unwrap();
    assert_eq!(plan.slots.when(0), first);
}

#[test]
fn an_hour_on_each_day_is_not_a_day() {
    let plan = plan_on(
        "2026-03-02T08:00 2026-03-03T08:00",
        "2026-03-02T09:00 2026-03-03T09:00",
        "count=0",
    );
    assert_eq!(extent(&plan), ("2026-03-02 08:00".into(), "2026-03-03 09:00".into(), 25));
}

#[test]
fn a_whole_band_that_is_kept_alone_is_the_unit() {
    let plan = plan_on(&on_a_day("00:00 01:00"), &on_a_day("01:00 03:00"), "total=1; from=01:00");
    assert_eq!((plan.value, plan.slots.slot_length()), (2.into(), Some(120 * 60_000)));
}

fn wall_clock() -> Clock {
    Clock::new(Local::repeating([]), true, None)
}

#[test]
fn each_tick_of_a_month_has_an_instant_of_its_own() {
    let axis = Axis::months(&wall_clock(), Duration::ZERO);
    assert!((24 * 2026..24 * 2027).map(Tick).all(|tick| axis.tick(axis.instant(tick)) == tick));
}

#[test]
fn a_log_of_changes_is_filled_in_its_usual_step() {
    let starts = [7, 10, 20, 50, 60].map(|minute| Some(Instant::from_millis(minute * 60_000)));
    let times = RowTimes { starts: &starts, lengths: &[] };
    let (rows, _) = arrange(&[times], wall_clock(), Some(Fill::Previous), &mut Vec::new()).unwrap();
    let ends: Vec<i64> = rows.iter().map(|row| row.end.0 / 60_000).collect();
    assert_eq!((rows[0].slot / 60_000, ends), (10, vec![10, 20, 50, 60, 70]));
}

#[test]
fn without_times_an_edge_is_its_number_in_the_series() {
    let series = Series::builder(vec![5_i64, 6, 7, 8]).build().unwrap();
    let plan = question("total=1; from=2").solve(&series, Control::new()).unwrap();
    assert_eq!(plan.slots.when(plan.windows[0][0]), "2");
}

#[rstest]
fn without_zones_a_surplus_keeps_to_its_own_repeated_hour(#[values(1, 2)] sunny: usize) {
    let night = |values: Vec<i64>| {
        let starts = ["01", "02", "02", "03"].map(|hour| format!("2026-10-25T{hour}:00"));
        Series::builder(values).starts(Times::parse("starts", &starts).unwrap()).build().unwrap()
    };
    let surplus = night((0..4).map(|hour| i64::from(hour == sunny)).collect());
    let question = question("total=1h; power=1").surplus(surplus);
    let plan = question.solve(&night(vec![5; 4]), Control::new()).unwrap();
    assert_eq!((plan.value, plan.windows), (0.into(), vec![[sunny, sunny + 1]]));
}
