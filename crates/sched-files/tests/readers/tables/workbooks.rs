//! The sheets and cells of xlsx and ods.

use crate::support::files::{ods, ods_cell, ods_row, sheet, xlsx, xlsx_of};
use crate::support::series;
use rstest::rstest;
use sched_files::ErrorKind::{Ambiguous, Invalid};
use sched_files::Setting;

fn book(notes: &str) -> Vec<u8> {
    let prices = sheet("price\n1.5\n2.125");
    xlsx_of(&[(r#"name="Notes""#, &sheet(notes)), (r#"name="Prices""#, &prices)], &[])
}

#[test]
fn a_sheet_with_one_number_is_no_data() {
    assert_eq!(series("", book("version|2")).quiet().values(), "1.5 2.125");
}

#[test]
fn a_sheet_goes_by_name_or_number() {
    let book = book("2\n5");
    series("", &book).refused(Ambiguous, &[Setting::Sheet]).citing("Notes").citing("Prices");
    assert_eq!(series("sheet=prices; decimal=comma", &book).quiet().values(), "1.5 2.125");
    assert_eq!(series("sheet=1", &book).quiet().values(), "2 5");
    series("sheet=3", &book).refused(Invalid, &[Setting::Sheet]);
}

#[rstest]
fn a_hidden_sheet_counts_only_if_no_other_has_data(#[values("hidden", "veryHidden")] state: &str) {
    let hidden = format!(r#"name="Lookup" state="{state}""#);
    let book = |shown: &str| {
        xlsx_of(&[(&hidden, &sheet("7\n8")), (r#"name="Shown""#, &sheet(shown))], &[])
    };
    assert_eq!(series("", book("1\n2")).quiet().values(), "1 2");
    assert_eq!(series("sheet=lookup", book("1\n2")).quiet().values(), "7 8");
    assert_eq!(series("", book("see the other sheet")).quiet().values(), "7 8");
}

/// Day 46055 is 2 February 2026. Each case has the hours from 22:00 that day.
#[rstest]
#[case::one_date([46055; 4], [22, 23, 24, 25])]
#[case::date_moves_too([46055, 46055, 46056, 46056], [22, 23, 24, 25])]
#[case::second_day([46055, 46055, 46056, 46056], [46, 47, 48, 49])]
fn times_may_run_past_24_hours(#[case] days: [u32; 4], #[case] hours: [u32; 4]) {
    let line =
        |row: usize| format!("\n@{}|~{}|{}", days[row], f64::from(hours[row]) / 24.0, row + 1);
    let outcome = series(
        "",
        xlsx(&sheet(&("day|time|price".to_owned() + &(0..4).map(line).collect::<String>()))),
    );
    assert_eq!(outcome.quiet().values(), "1 2 3 4");
    assert_eq!(outcome.get().span(), ["2026-02-02T22:00:00", "2026-02-03T02:00:00"]);
}

#[test]
fn times_alone_may_run_on_for_days() {
    let row = |day: u32| {
        ods_row(&[ods_cell("time", format!("PT{}H", 6 + 18 * day)), ods_cell("float", day)])
    };
    let outcome = series("", ods(&(0..4).map(row).collect::<String>()));
    assert_eq!(outcome.quiet().values(), "0 1 2 3");
    assert_eq!(outcome.get().slot_of(2), ["18:00:00", "12:00:00"]);
}
