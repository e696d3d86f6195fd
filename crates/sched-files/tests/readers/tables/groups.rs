//! Labels that stand once for several rows, and where the data ends.

use crate::support::files::{ods, ods_cell, ods_row, sheet, xlsx};
use crate::support::series;
use rstest::rstest;
use sched_files::ErrorKind::{Ambiguous, Malformed};
use sched_files::NoteKind::{Blocked, LeftOut};
use sched_files::Setting::Where;

#[rstest]
#[case::name("area,time,price\nE,00:00,7\n,01:00,8\n,02:00,9\nW,00:00,1\n,01:00,2\n,02:00,3\n")]
#[case::time("time,area,price\n00:00,E,7\n,W,1\n01:00,E,8\n,W,2\n02:00,E,9\n,W,3\n")]
#[case::name_and_date(
    "area,day,hour,price\nE,2026-02-02,0,7\n,,1,8\n,,2,9\nW,2026-02-02,0,1\n,,1,2\n,,2,3\n"
)]
fn a_label_holds_for_the_rows_below(#[case] file: &str) {
    series("column=price", file).refused(Ambiguous, &[Where]).citing("area=E");
    assert_eq!(series("where=area=W", file).quiet().values(), "1 2 3");
    assert_eq!(
        series("where=area=W", xlsx(&sheet(&file.replace(',', "|")))).quiet().values(),
        "1 2 3"
    );
}

#[rstest]
#[case::one_day("day,hour,price\n2026-02-03,0,1\n,1,2\n,2,3\n", "1 2 3")]
#[case::short_last_day("day,hour,price\n2026-02-02,22,1\n,23,2\n2026-02-03,0,3\n,1,4\n", "1 2 3 4")]
#[case::clock(
    "day,time,price\n2026-02-02,22:00,1\n,23:00,2\n2026-02-03,00:00,3\n,01:00,4\n",
    "1 2 3 4"
)]
#[case::page_break("day,hour,max\n2026-02-03,0,1\n,1,2\nday,hour,max\n,2,3\n", "1 2 3")]
#[case::records(r#"[{"day":"2026-02-03","at":"00:00","p":1},{"at":"01:00","p":2}]"#, "1 2")]
fn the_rows_under_the_last_date_are_data(#[case] file: &str, #[case] values: &str) {
    let outcome = series("", file);
    assert_eq!(outcome.quiet().values(), values);
    assert!(outcome.get().span()[1].starts_with("2026-02-03T0"));
}

#[test]
fn values_and_repeated_labels_do_not_hold() {
    let values = "price,time,load\n1,00:00,5\n,01:00,5\n,02:00,5\n4,03:00,5\n";
    assert_eq!(series("column=price", values).noting(&[Blocked]).values(), "1 - - 4");
    let flags = "flag,time,price\nok,00:00,1\nok,01:00,2\n,02:00,3\n,03:00,4\n";
    assert_eq!(series("where=flag=ok", flags).quiet().values(), "1 2");
}

#[test]
fn one_lost_time_is_an_error() {
    series("", "time,price\n00:00,1\n01:00,2\n,3\n03:00,4\n")
        .refused(Malformed, &[])
        .citing("line 4");
}

fn merges(ranges: &[&str]) -> String {
    let merge = |range: &&str| format!(r#"<mergeCell ref="{range}"/>"#);
    format!("<mergeCells>{}</mergeCells>", ranges.iter().map(merge).collect::<String>())
}

#[test]
fn merged_cells_hold_even_for_values() {
    let rows = sheet("Tariff\ntime|price\n00:00|1.125\n01:00\n02:00\n03:00|4");
    let outcome = series("", xlsx(&(rows + &merges(&["A1:B1", "B3:B4"]))));
    assert_eq!(outcome.noting(&[Blocked]).values(), "1.125 1.125 - 4");

    let tall = ods_cell("float", 1.125).replace("/>", r#" table:number-rows-spanned="2"/>"#);
    let covered = "<table:covered-table-cell/>".to_owned();
    let row = |(hour, price)| ods_row(&[ods_cell("time", format!("PT{hour}H")), price]);
    let rows: String = (0..).zip([tall, covered, ods_cell("float", 4)]).map(row).collect();
    assert_eq!(series("", ods(&rows)).quiet().values(), "1.125 1.125 4");
}

#[test]
fn a_tall_row_is_one_row() {
    let rows = sheet("price\n1\n\n2\n") + &merges(&["A2:A3", "A4:A5"]);
    assert_eq!(series("", xlsx(&rows)).get().values(), "1 2");
}

#[rstest]
#[case::first("area,time,price\nTotal,00:00,1\nTotal,01:00,2\nE,00:00,7\nE,01:00,8\n")]
#[case::last("area,time,price\nE,00:00,7\nE,01:00,8\nTotal,00:00,1\nTotal,01:00,2\n")]
#[case::in_turns("area,time,price\nE,00:00,7\nTotal,00:00,1\nE,01:00,8\nTotal,01:00,2\n")]
fn a_series_may_be_named_total(#[case] file: &str) {
    assert_eq!(series("where=area=Total", file).quiet().values(), "1 2");
}

const HOURS: &str = "time,price\n2026-02-02 00:00,1\n2026-02-02 01:00,2\n2026-02-02 02:00,3\n";

#[rstest]
#[case::bare_total(format!("{HOURS},6\n"))]
#[case::total_below_a_group("day,hour,price\n2026-02-02,0,1\n,1,2\n,2,3\n,,6\n".to_owned())]
#[case::means_by_day(format!("{HOURS}day,mean\n2026-02-02,2\n"))]
#[case::means_by_block(format!("{HOURS}\nblock,mean\n00:00-02:00,1.5\n02:00-04:00,3\n"))]
#[case::under_a_title(format!("{HOURS}Means\n2026-02-02,2\n"))]
#[case::like_the_data("day,hour,price\n2026-02-02,0,1\n2026-02-02,1,2\n2026-02-02,2,3\nday,min,max\n2026-02-02,1,3\n".to_owned())]
#[case::named_figures(
    "day,span,price\n2026-02-02,00:00,1\n2026-02-02,01:00,2\n2026-02-02,02:00,3\n\
     day,figure,price\n2026-02-02,highest,3\n".to_owned()
)]
fn a_summary_below_is_left_out(#[case] file: String) {
    assert_eq!(series("", file).noting(&[LeftOut]).values(), "1 2 3");
}

#[test]
fn more_data_below_a_second_header_is_not_left_out() {
    let file = format!("{HOURS}moment,cost\n2026-02-02 03:00,4\n");
    series("", file).refused(Malformed, &[]).citing("line 5");
}
