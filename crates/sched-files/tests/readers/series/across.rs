//! Tables whose times run across the top.

use super::counting;
use crate::support::series;
use rstest::rstest;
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

#[rstest]
#[case("2026-02-02", 24, "2026-02-02T23:45:00+01:00")]
#[case("2026-03-29", 23, "2026-03-29T23:45:00+02:00")]
#[case("2026-10-25", 25, "2026-10-25T23:45:00+01:00")]
fn quarters_may_be_numbered_within_hours(
    #[case] day: &str,
    #[case] hours: usize,
    #[case] last: &str,
) {
    let top: String = (0..4 * hours).map(|at| format!(";H{}Q{}", at / 4 + 1, at % 4 + 1)).collect();
    let file = format!("Prices;{day}\n{top}\n{}", line("Coast", 1, 4 * hours));
    let outcome = series("timezone=Europe/Madrid", file);
    assert_eq!(outcome.noting(&[Assumed]).values(), counting(4 * hours));
    assert_eq!(outcome.get().start_of(4 * hours as i128), last);
}

#[test]
fn a_column_for_the_repeated_hour_is_empty_on_other_days() {
    let top = line("day;1;2;3A;3B", 4, 21);
    let file = top + &line("2026-10-24;1;2;3;", 4, 21) + &line("2026-10-25", 25, 25);
    assert_eq!(series("timezone=Europe/Vienna", file).quiet().values(), counting(49));
}

#[rstest]
fn days_by_hours_without_labels_are_named_as_such(#[values(24, 96)] count: usize) {
    let days = line("5", 7, count - 1).repeat(3);
    let names: String = (2..=count).map(|column| format!(";V{column}")).collect();
    for file in [days.clone(), format!("V1{names}\n{days}")] {
        series("", &file).refused(Ambiguous, &[Column]).citing(&format!("1 to {count}"));
        assert_eq!(series("column=2", &file).quiet().values(), "7 7 7");
    }
}
