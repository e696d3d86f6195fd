//! What errors and notes say: their facts, in order, and the settings that they name.

use crate::asking::{days, kinds, p, plan, question};
use rstest::rstest;
use sched_plan::Setting::{self, *};
use sched_plan::support::messages::{as_field, as_flag};
use sched_plan::{
    Anchored, Control, Error, ErrorKind, Extent, Lexmin, Limits, NoteKind, Series, Times,
};

/// The words that begin with a digit, without the date where that is 2 March.
fn facts(message: impl ToString) -> String {
    let text = message.to_string().replace("2026-03-02 ", "");
    let words = text.split([' ', ',', ';', '(']).map(|word| word.trim_end_matches([':', '.']));
    Vec::from_iter(words.filter(|word| word.starts_with(|c: char| c.is_ascii_digit()))).join(" ")
}

fn named(why: &Error) -> Vec<Setting> {
    why.message().settings().collect()
}

#[rstest]
#[case::too_few_slots("count=3; length=2h; until=05:00", "3 6h 5h 00:00 05:00", &[])]
#[case::total_too_small("count=3; length=2h; total=5h", "5h 6h", &[])]
#[case::total_too_large("count=2; length=2h; total=5h", "5h 4h", &[])]
#[case::total_between_counts("length=3h; total=7h", "7h 2 6h 9h", &[])]
#[case::too_few_runs("count=2; length=3h; block=02:00-04:00; until=08:00", "1 3h 2", &[Block])]
#[case::thresholds("count=2; length=2h; above=2; below=1; until=08:00", "1 2h 2", &[BlockAbove, BlockBelow])]
#[case::no_window_to_run("count=0; running=1h", "", &[Running, Count])]
#[case::running_too_soon("activity=2h,release=05:00; running=1h", "1 05:00", &[Running, Activity])]
#[case::running_cut_short("count=1; length=4h; running=1h; until=02:00", "3h 02:00", &[])]
#[case::still_resting("count=1; min_gap=5h; idle=1h; until=02:00", "4h 2h 00:00 02:00", &[Idle, MinGap])]
#[case::quota("quota=01:00-04:00=3h; block=02:00-03:00; until=12:00", "01:00 04:00 3h 2h", &[Block])]
#[case::finish("total=2h; finish_with=2h; until=08:00; block=06:00-07:00", "06:00 08:00", &[FinishWith])]
#[case::energy("energy=99; power=2,6; until=08:00", "48 2", &[Energy])]
fn a_reason_has_its_facts(
    #[case] settings: &str,
    #[case] expected: &str,
    #[case] names: &[Setting],
) {
    let why = plan(settings).unwrap_err();
    assert_eq!(why.kind(), ErrorKind::Infeasible);
    assert_eq!((facts(&why), named(&why)), (expected.into(), names.into()), "{why}");
}

#[test]
fn a_quotas_count_and_a_later_period_have_their_own_times() {
    let quota = sched_plan::Quota::new(p("01:00-03:00")).count(3);
    let why =
        question("until=12:00").quotas([quota]).solve(&days(2, 1).build().unwrap(), Control::new());
    assert_eq!(facts(why.unwrap_err()), "01:00 03:00 3 2");
    let second_day = plan("every=day; count=1; length=30h").unwrap();
    assert_eq!(facts(second_day.failure().unwrap()), "2 2 00:00 1 30h 1d 00:00 2026-03-03 00:00");
    assert!(facts(second_day.periods[1].value.clone().unwrap_err()).ends_with("2026-03-04 00:00"));
}

#[rstest]
#[case::blocked(&["anchor=01:00"], ErrorKind::Infeasible, "1 01:00")]
#[case::empty(&["0,anchor=02:00"], ErrorKind::Infeasible, "1")]
#[case::no_room(&["anchor=00:00", "5h,anchor=03:00"], ErrorKind::Infeasible, "2 5h 03:00 2h")]
#[case::same_slot(&["anchor=2026-03-02 02:10", "anchor=2026-03-02 02:40"], ErrorKind::Invalid, "2 02:00 02:00")]
#[case::outside(&["anchor=09:00"], ErrorKind::Invalid, "1 00:00 04:00")]
#[case::with_a_release(&["anchor=02:00,release=01:00"], ErrorKind::Invalid, "1")]
fn so_has_one_about_anchors(
    #[case] activities: &[&str],
    #[case] kind: ErrorKind,
    #[case] expected: &str,
) {
    let question = Anchored::new().activities(activities.iter().map(|text| p(text)));
    let why = question.solve(&with_a_hole(), Control::new()).unwrap_err();
    assert_eq!(
        (why.kind(), facts(&why), named(&why)),
        (kind, expected.into(), vec![Activity]),
        "{why}"
    );
}

/// Four hours, of which the second has no value.
fn with_a_hole() -> Series {
    let starts = Times::parse("starts", (0..4).map(|hour| format!("2026-03-02T0{hour}:00Z")));
    Series::builder(vec![1.0, f64::NAN, 3.0, 4.0]).starts(starts.unwrap()).build().unwrap()
}

#[test]
fn and_one_about_lexmin() {
    let question = Lexmin::new(3, Extent::hours(2)).until(p::<sched_plan::When>("05:00"));
    let why = question.solve(&days(2, 1).build().unwrap(), Control::new()).unwrap_err();
    assert_eq!((why.kind(), facts(&why)), (ErrorKind::Infeasible, "3 6h 5h 00:00 05:00".into()));
    let why = Lexmin::new(1, Extent::hours(1)).solve(&with_a_hole(), Control::new()).unwrap_err();
    assert_eq!((why.kind(), facts(&why)), (ErrorKind::Invalid, "01:00".into()));
}

#[rstest]
#[case::in_slots("total=1h", "3 1 2 01:00")]
#[case::cut_finer("total=30m", "3h 1h 2h 01:00")]
fn missing_values_and_holes_are_counted_apart(#[case] settings: &str, #[case] expected: &str) {
    let starts = Times::parse("starts", [0, 1, 2, 5].map(|hour| format!("2026-03-02T0{hour}:00Z")));
    let series = Series::builder(vec![1.0, f64::NAN, 3.0, 4.0]).starts(starts.unwrap());
    let notes = question(settings).solve(&series.build().unwrap(), Control::new()).unwrap().notes;
    assert_eq!((kinds(&notes), facts(&notes[0])), (vec![NoteKind::Blocked], expected.into()));
}

#[test]
fn so_are_missing_fees() {
    let fees = crate::asking::steady(p("2026-03-02T00:00Z"), 30, vec![1, 1]).build().unwrap();
    let plan = question("total=1h").add_series([fees]).solve(&with_a_hole(), Control::new());
    assert_eq!(facts(&plan.unwrap().notes[1]), "2h 02:00");
}

#[rstest]
#[case::before("total=1h; from=2026-03-01 22:00", "2026-03-01 22:00 00:00")]
#[case::beyond("total=1h; until=2026-03-05", "2026-03-05 00:00 2026-03-04 00:00")]
#[case::rounded_up("total=1h; from=03:45", "03:45 04:00")]
#[case::rounded_once("total=1h; block=03:10-03:20", "03:10 03:00")]
#[case::part_of_a_period("total=1h; every=day; from=12:00; until=11:00", "2 2026-03-01 12:00")]
#[case::seam("total=2h; every=day; min_gap=23h", "22h 04:00")]
#[case::long_run("count=1; length=24h; every=day", "2d 00:00")]
fn a_note_has_its_facts(#[case] settings: &str, #[case] expected: &str) {
    let notes = plan(settings).unwrap().notes;
    assert_eq!(Vec::from_iter(notes.iter().map(facts)), [expected], "{notes:?}");
}

#[rstest]
fn what_is_just_within_the_rules_gets_no_note(
    #[values(
        "total=1h; from=2026-03-02; until=2026-03-04",
        "total=2h; every=day; min_gap=22h",
        "total=2h; count=1; every=day; max_gap=22h",
        "count=1; length=24h-48h; every=day",
        "total=1h; block=2026-03-01 10:10-10:20; block=2026-03-09 10:10-10:20",
        "total=0",
        "total=1h; above=1; below=1",
        "total=2h; quota=01:00-02:00=0; quota=02:00-03:00=0"
    )]
    settings: &str,
) {
    assert_eq!(plan(settings).unwrap().notes, []);
}

#[test]
fn a_front_end_has_its_own_names_and_only_advice_that_it_can_follow() {
    let mut limits = Limits::default();
    limits.max_cells = 24;
    assert!(days(2, 1).limits(limits).build().is_ok());
    let why = days(2, 2).limits(limits).build().unwrap_err();
    assert_eq!(
        (why.kind(), facts(&why), named(&why)),
        (ErrorKind::Limit, "48 24".into(), vec![MaxCells])
    );
    let [with_flags, with_fields] = [as_flag, as_field].map(|names| why.message().in_names(names));
    assert_eq!(with_flags.split_once("; ").map(|(cause, _)| cause), Some(&*with_fields));
    assert!(with_flags.contains("--max-cells") && why.to_string().contains("`max_cells`"));

    let why = plan("activity=1h; activity=2h-1h").unwrap_err();
    assert!(why.message().in_names(as_flag).starts_with("activity 2:"));
    assert!(why.message().in_names(as_field).starts_with("activities[1]:"));
    assert_eq!(format!("{:?}", why.message()), format!("{:?}", why.to_string()));
}

#[rstest]
#[case("any_order", &["order \"any\"", "activities"])]
#[case("running=1h; idle=1h", &["running", "idle"])]
fn json_calls_a_setting_by_its_field(#[case] settings: &str, #[case] fields: &[&str]) {
    let text = plan(settings).unwrap_err().message().in_names(as_field);
    assert!(fields.iter().all(|field| text.contains(field)), "{text}");
}

#[test]
fn each_limit_admits_just_so_much() {
    let mut limits = Limits::default();
    assert!(limits.admit_size(1 << 30).is_ok() && limits.admit_size((1 << 30) + 1).is_err());
    (limits.max_cells, limits.max_image_cells) = (6, 9);
    assert!(limits.admit_image(9, "cells").is_ok() && limits.admit_image(10, "cells").is_err());
    assert!(limits.admit_json("[1,2,3,4]", 2).is_ok() && limits.admit_json(",,,,", 2).is_err());

    let hours = crate::asking::steady(p("2026-03-02T00:00Z"), 60, vec![1; 3]).limits(limits);
    let cut = |settings| question(settings).solve(&hours.clone().build().unwrap(), Control::new());
    assert!(cut("total=30m").is_ok());
    assert_eq!(named(&cut("total=20m").unwrap_err()), [Total, MaxCells, Total]);
}

#[test]
fn a_refusal_names_the_limit_that_it_met() {
    let prices = days(2, 2).build().unwrap();
    let refusal =
        |control| named(&question("total=3h; count=2").solve(&prices, control).unwrap_err());
    assert_eq!(refusal(Control::new().max_work(1)), [MaxWork]);
    assert_eq!(refusal(Control::new().max_memory(1)), [MaxMemory]);
}
