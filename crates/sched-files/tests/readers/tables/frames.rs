//! Data frames and series in JSON. pandas wrote those in `frames.tsv`.

use crate::support::{join, series};
use rstest::rstest;
use sched_files::ErrorKind::{Ambiguous, Malformed, Unsupported};
use sched_files::NoteKind::{LeftOut, Order};
use sched_files::Setting::{Column, Key};
use sched_files::activities::Activities;
use sched_files::{Decimal, Options, Source};

const PRICES: &str = "31 12.5 -4 20";

/// Calls `check` with each file of a kind.
fn each(kind: &str, check: impl Fn(&str)) {
    let lines = include_str!("../../pandas/frames.tsv").lines();
    let files: Vec<&str> = lines.filter_map(|line| line.strip_prefix(kind)).collect();
    assert!(!files.is_empty());
    for file in files {
        println!("{file}");
        check(file.rsplit('\t').next().unwrap());
    }
}

#[test]
fn every_orient_gives_the_prices_at_their_times() {
    each("timed", |file| {
        let outcome = series("", file);
        assert_eq!(outcome.quiet().values(), PRICES);
        assert!(outcome.get().start_of(-4).starts_with("2026-02-02T02:00:00"));
    });
}

#[test]
fn row_numbers_are_no_values() {
    each("untimed", |file| assert_eq!(series("", file).quiet().values(), PRICES));
    series("", r#"{"time":{"0":"22:00","1":"23:00"}}"#).refused(Malformed, &[]);
}

#[test]
fn columns_go_by_their_names() {
    each("two columns", |file| {
        series("", file).refused(Ambiguous, &[Column]);
        assert_eq!(series("column=price", file).quiet().values(), PRICES);
        assert_eq!(series("column=load", file).quiet().values(), "5 6 7 8");
    });
}

#[test]
fn a_date_goes_with_numbered_hours() {
    each("days", |file| {
        let outcome = series("", file);
        assert_eq!(outcome.get().values(), PRICES.to_owned() + &" 7".repeat(44));
        assert_eq!(outcome.get().span(), ["2026-02-02T00:00:00", "2026-02-04T00:00:00"]);
    });
}

#[test]
fn an_empty_frame_is_left_out() {
    each("empty", |file| {
        assert_eq!(join("", &["1 2 3", file]).noting(&[LeftOut]).values(), "1 2 3")
    });
}

#[rstest]
#[case::dropped(r#"{"0":5,"1":6,"3":7}"#)]
#[case::moved(r#"{"price":{"2":5,"0":6,"1":7}}"#)]
fn row_numbers_that_leap_are_reported(#[case] file: &str) {
    assert_eq!(series("", file).noting(&[Order]).values(), "5 6 7");
}

#[rstest]
#[case("key=a", r#"{"data":{"a":{"22:00":1,"23:00":2},"b":{"22:00":8,"23:00":9}}}"#)]
#[case(
    "key=2026-02-03",
    r#"{"2026-02-02":{"22:00":8,"23:00":9},"2026-02-03":{"22:00":1,"23:00":2}}"#
)]
#[case("key=data; column=2", r#"{"columns":["a","b"],"index":[0,1],"data":[[8,1],[9,2]]}"#)]
#[case("column=data", r#"{"name":"price","index":[0,1],"data":[1,2]}"#)]
#[case("column=price", r#"{"name":"price","index":[0,1],"data":[1,2]}"#)]
#[case("", r#"{"prices":{"22:00":1,"23:00":2},"days":{"2026-02-02":{"low":1,"high":2}}}"#)]
fn a_part_can_still_be_picked(#[case] settings: &str, #[case] file: &str) {
    assert_eq!(series(settings, file).quiet().values(), "1 2");
}

#[rstest]
#[case::epoch(
    r#"{"anchor":{"0":1770026400000,"1":1770028200000},"minutes":{"0":45,"1":90}}"#,
    1_770_026_400
)]
#[case::spreadsheet("anchor,minutes\n46055.4166666667,45\n46055.4375,90\n", 1_770_026_400)]
#[case::plain("anchor,minutes\n46055,2700\n46085.5,5400\n", 46_055)]
fn anchors_may_be_times_as_numbers(#[case] file: &str, #[case] first: i128) {
    let read = Activities::read(Source::new("file", file), &Options::default(), &mut Vec::new());
    let problem = read.unwrap().problem;
    assert_eq!(problem.anchors.get(0), Some(Decimal::new(first, 0)));
    assert_eq!(problem.lengths.get(0), Some(Decimal::new(2700, 0)));
}

#[test]
fn what_could_be_misread_is_refused() {
    series("", r#"{"0":{"0":1,"1":2},"1":{"0":3,"1":4}}"#).refused(Ambiguous, &[Key]);
    let levels = r#"{"columns":["p"],"index":[["a","22:00"],["b","22:00"]],"data":[[1],[2]]}"#;
    series("", levels).refused(Unsupported, &[]);
}
