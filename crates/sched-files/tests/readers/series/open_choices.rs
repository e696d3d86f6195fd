//! One error names all the settings that a file needs, and its last line is enough to read the file.

use crate::support::files::{sheet, xlsx_of};
use crate::support::series;
use rstest::rstest;
use sched_files::ErrorKind::Ambiguous;
use sched_files::Setting::{self, Column, DateOrder, Decimal, Key, Sheet, Timezone, Where};
use serde_json::{Value, json};

/// Two hours of `day`, for two areas and two kinds. The first series has the prices 1 and 2.
fn long(day: &str, fraction: &str) -> String {
    let line = |row: usize| {
        let area = ["Far East", "West"][row / 4];
        let kind = ["buy", "sell"][row / 2 % 2];
        format!("{day} 0{}:00;{area};{kind};{}{fraction};{}\n", row % 2, row + 1, 50 + row)
    };
    format!("time;area;kind;net price;volume\n{}", (0..8).map(line).collect::<String>())
}

fn two_sheets() -> Vec<u8> {
    let rows = sheet(&long("2026-02-02", "").replace(';', "|"));
    xlsx_of(&[(r#"name="Day ahead""#, &rows), (r#"name="Other""#, &rows)], &[])
}

fn two_lists() -> Vec<u8> {
    let list = |fee: u8| -> Value {
        (0..2)
            .map(|hour| json!({"at": format!("0{hour}:00"), "price": hour + 1, "fee": fee}))
            .collect()
    };
    json!({"buy": list(7), "old": {"buy": list(8)}}).to_string().into()
}

#[rstest]
#[case("column=price", long("2026-02-02", "").into(), &[Where])]
#[case("", long("2026-02-02", "").into(), &[Column, Where])]
#[case("", long("03/04/2026", ",000").into(), &[Column, Decimal, DateOrder, Where])]
#[case("", two_sheets(), &[Sheet, Column, Where])]
#[case("", two_lists(), &[Key, Column])]
fn the_line_to_copy_is_enough(
    #[case] given: &str,
    #[case] file: Vec<u8>,
    #[case] needed: &[Setting],
) {
    let line = series(given, &file).refused(Ambiguous, needed).line_to_copy();
    assert_eq!(series(&format!("{given}{line}"), &file).quiet().values(), "1 2");
}

#[test]
fn a_zone_is_asked_for_but_never_guessed() {
    let line =
        |row: usize| format!("2026-10-25;{};{};{row}.5;7\n", row / 2 + 1, ["E", "W"][row % 2]);
    let file = format!("day;hour;area;price;fee\n{}", (0..50).map(line).collect::<String>());
    let line = series("", &file).refused(Ambiguous, &[Column, Where, Timezone]).line_to_copy();
    let outcome = series(&line.replace("TIMEZONE", "Europe/Rome"), &file);
    assert_eq!(outcome.quiet().slots.values.len(), 25);
}

#[test]
fn a_repeated_hour_is_not_taken_for_a_second_series() {
    let hours = ["00:00;S", "01:00;S", "02:00;S", "02:00;W", "03:00;W"];
    let lines: String = hours.iter().map(|hour| format!("2026-10-25 {hour};1;7\n")).collect();
    series("", format!("time;season;price;fee\n{lines}")).refused(Ambiguous, &[Column]);
}
