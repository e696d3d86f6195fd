//! Each day or week alone, one schedule through them, and quotas.

use crate::asking::{days, kinds, p, period_values, plan, question, spans};
use rstest::rstest;
use sched_plan::NoteKind::{AcrossPeriods, BeyondData, LeftOut};
use sched_plan::{Control, ErrorKind, Setting, Zone};

#[test]
fn each_day_is_a_period_on_the_local_clock() {
    let prices = days(27, 4).timezone(p::<Zone>("Europe/Berlin")).build().unwrap();
    let mut question = question("every=day; count=1");
    question.minimize = false;
    let plan = question.solve(&prices, Control::new()).unwrap();
    assert_eq!((&plan.windows[..], plan.value), (&[[0, 24], [24, 47], [47, 71]][..], p("700")));
    assert_eq!(period_values(&plan), ["240", "220", "240"].map(|value| Some(p(value))));
    assert_eq!(kinds(&plan.notes), [LeftOut]);
}

#[test]
fn nights_and_weeks_are_periods() {
    let nights = question("every=day; from=22:30; until=02:00; activity=1h,deadline=01:00");
    let plan = nights.solve(&days(2, 3).build().unwrap(), Control::new()).unwrap();
    assert_eq!(spans(&plan), "03T00:00 03T01:00, 04T00:00 04T01:00");
    assert_eq!(plan.slots.iso(plan.periods[1].edges[0]).unwrap(), "2026-03-03T23:00:00+00:00");
    let weeks =
        question("every=week; total=7d").solve(&days(1, 16).build().unwrap(), Control::new());
    assert_eq!(spans(&weeks.unwrap()), "02T00:00 09T00:00, 09T00:00 16T00:00");
}

#[test]
fn an_infeasible_period_does_not_hide_the_others() {
    let plan = plan("every=day; count=1; length=2h; block=2026-03-02").unwrap();
    assert_eq!((period_values(&plan), plan.value), (vec![None, Some(p("3"))], p("3")));
    let why = plan.failure().unwrap();
    assert_eq!(
        (why.kind(), why.message().settings().next()),
        (ErrorKind::Infeasible, Some(Setting::Block))
    );
}

#[rstest]
#[case("running=1h", "02T00:00 02T01:00, 03T02:00 03T04:00")]
#[case("min_gap=9h; idle=1h", "02T08:00 02T10:00, 03T02:00 03T04:00")]
fn only_the_first_period_has_a_past(#[case] past: &str, #[case] windows: &str) {
    assert_eq!(spans(&plan(&format!("every=day; count=1; length=2h; {past}")).unwrap()), windows);
}

#[rstest]
#[case("total=2h; max_gap=14h", Setting::MaxGap)]
#[case("total=2h; min_gap=23h", Setting::MinGap)]
#[case("count=1; length=24h", Setting::Length)]
fn a_rule_that_is_broken_across_periods_gets_a_note(#[case] rules: &str, #[case] broken: Setting) {
    let notes = plan(&format!("every=day; {rules}")).unwrap().notes;
    assert_eq!(kinds(&notes), [AcrossPeriods]);
    let named: Vec<Setting> = notes[0].message().settings().collect();
    assert_eq!(named, [Setting::Every, broken, Setting::Per]);
}

#[rstest]
#[case("total=2h; min_gap=23h; count=1", "02T02:00 02T04:00, 03T03:00 03T05:00", ["3", "3"])]
#[case("total=2h; length=3h-; start_cost=1", "02T22:00 03T02:00", ["42", "7"])]
#[case("total=1h-; length=2h; running=1h; start_cost=1", "02T00:00 02T01:00, 03T02:00 03T04:00", ["4", "4"])]
#[case("energy=3; power=2; from=04:00; until=09:00", "02T04:00 02T05:30, 03T04:00 03T05:30", ["7", "7"])]
fn one_schedule_keeps_each_periods_total(
    #[case] rules: &str,
    #[case] windows: &str,
    #[case] values: [&str; 2],
) {
    let plan = plan(&format!("per=day; {rules}")).unwrap();
    assert_eq!(
        (spans(&plan), period_values(&plan)),
        (windows.into(), values.map(|value| Some(p(value))).into())
    );
    assert_eq!(Some(plan.value), p::<sched_plan::Decimal>(values[0]).checked_add(p(values[1])));
}

#[rstest]
#[case(
    "total=3h; quota=18:00-20:00=1h-",
    "02T03:00 02T04:00, 02T18:00 02T19:00, 03T18:00 03T19:00"
)]
#[case("total=2h; quota=tue 18:00-20:00=1h", "02T03:00 02T04:00, 03T18:00 03T19:00")]
#[case(
    "total=2h; quota=02:00-05:00=0; every=day",
    "02T01:00 02T02:00, 02T05:00 02T06:00, 03T01:00 03T02:00, 03T05:00 03T06:00"
)]
fn a_quota_holds_in_each_occurrence(#[case] rules: &str, #[case] windows: &str) {
    let plan = plan(rules).unwrap();
    assert_eq!((spans(&plan), plan.notes), (windows.into(), vec![]));
}

#[test]
fn a_quota_that_is_cut_short_holds_as_far_as_it_fits() {
    let plan = plan("quota=18:00-21:00=2h; from=20:00; until=23:00").unwrap();
    assert_eq!((spans(&plan), kinds(&plan.notes)), ("02T20:00 02T21:00".into(), vec![BeyondData]));
}

#[test]
fn a_quota_cannot_lie_inside_a_periods_total() {
    assert_eq!(
        plan("per=day; total=2h; quota=18:00-20:00=1h").unwrap_err().kind(),
        ErrorKind::Invalid
    );
}
