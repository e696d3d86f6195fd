//! Tables whose times run across the top.

use super::counting;
use crate::support::series;
use sched_files::ErrorKind::Ambiguous;
use sched_files::NoteKind::Assumed;
use sched_files::Setting::Column;

/// A label, and so many cells that count on from `first`.
fn line(label: &str, first: usize, count: usize) -> String {
    (first..first + count).fold(label.to_owned(), |line, cell| format!("{line};{cell}")) + "\n"
}

#[test]
fn the_column_setting_names_a_row() {
    let areas = "area,00:00,00:30,01:00,mean\nNorth,1,2,3,2\nNorth West,4,5,6,5\n";
    series("", areas).refused(Ambiguous, &[Column]).citing("North West");
    assert_eq!(series("column=north", areas).quiet().values(), "1 2 3");
    assert_eq!(series("column=west", areas).quiet().span(), ["00:00:00", "01:30:00"]);
    assert_eq!(series("column=00:30", areas).quiet().values(), "2 5");
    let named = "node,HE 1,HE 2,HE 3\nHub,1,2,3\nPort,4,5,6\n";
    assert_eq!(series("column=port", named).quiet().values(), "4 5 6");
}

#[test]
fn rows_with_dates_follow_each_other() {
    let outcome =
        series("", line("", 1, 24) + &line("2026-02-02", 1, 24) + &line("2026-02-03", 25, 24));
    assert_eq!(outcome.quiet().values(), counting(48));
    assert_eq!(outcome.get().span(), ["2026-02-02T00:00:00", "2026-02-04T00:00:00"]);
}

#[test]
fn the_day_may_stand_in_the_title() {
    let file = "Prices;2026-02-02\n".to_owned() + &line("", 1, 24) + &line("Coast", 1, 24);
    assert_eq!(series("", file).noting(&[Assumed]).start_of(24), "2026-02-02T23:00:00");
}
