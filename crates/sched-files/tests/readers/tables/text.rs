//! One series, saved as text in many ways.

use crate::support::series;
use rstest::rstest;
use sched_files::ErrorKind::{self, Ambiguous, Invalid, Malformed, Unsupported};
use sched_files::NoteKind::{Assumed, Blocked, Encoding, LeftOut};
use sched_files::Setting;

#[rstest]
#[case::bare_list("1200.5\n-3.25\n0.1\n7")]
#[case::one_line("1200.5, -3.25, 0.1, 7\n")]
#[case::one_line_of_blanks("1200,5 -3,25 0,1 7")]
#[case::lone_decimal_commas("price\n1200,5\n-3,25\n0,1\n7,0\n")]
#[case::ragged_decimal_commas("1200,5\n-3,25\n0,1\n7\n")]
#[case::quoted_thousands("name,price\na,\"1,200.5\"\nb,-3.25\nc,0.1\nd,7\n")]
#[case::semicolons("Name;Preis\r\na;1.200,5\r\nb;-3,25\r\nc;0,1\r\nd;7\r\n")]
#[case::tabs_and_old_line_ends("name\tprice\ra, b\t1 200,5\rb\t−3,25\rc\t0,1\rd\t7")]
#[case::pipes("a|1200,5\nb|-3,25\nc|0,1\nd|7\n")]
#[case::aligned_columns(
    "2026-01-01 00:00  1200.5\n2026-01-01 01:00   -3.25\n2026-01-01 02:00     0.1\n2026-01-01 03:00       7\n"
)]
#[case::excel_hint("sep=;\nname;price\na;1200.5\nb;(3.25)\nc;€0.1\nd;7e0\n")]
#[case::titles_and_blank_rows(
    "Prices for 2026\nExported,2026-05-01\n,\n\ntime,price\n,EUR/MWh\n00:00,1200.5\n\n01:00,-3.25\n,\n02:00,0.1\n03:00,7\n,\n"
)]
#[case::ragged_rows(
    "time,price,currency,zone\n00:00,1200.5,EUR\n01:00,-3.25\n02:00,0.1,EUR,,\n03:00,7,EUR\n"
)]
#[case::joined_files("time,price\n00:00,1200.5\n01:00,-3.25\ntime,price\n02:00,0.1\n03:00,7\n")]
#[case::data_frame_index(",price\n0,1200.5\n1,-3.25\n2,0.1\n3,7\n")]
#[case::comments("# made up, in 2026\n1200.5\n-3.25\n0.1\n7\n")]
#[case::pasted("```json\n// prices\n[1200.5, -3.25, 0.1, 7]\n```\n")]
#[case::json_list("[1200.5, -3.25, 1e-1, 7]")]
#[case::json_records(r#"{"count":4,"data":{"prices":[{"p":{"net":1200.5}},{"p":{"net":"-3.25"}},{"p":{"net":0.1},"note":"x"},{"p":{"net":7}}]}}"#)]
#[case::json_in_a_wrapper(r#"[{"area":1,"points":[{"p":1200.5},{"p":-3.25},{"p":0.1},{"p":7}]}]"#)]
#[case::json_columns(r#"{"unix_seconds":[1767225600,1767229200,1767232800,1767236400],"price":[1200.5,-3.25,0.1,7]}"#)]
#[case::json_pairs(
    "[[1767225600000,1200.5],[1767229200000,-3.25],[1767232800000,0.1],[1767236400000,7]]"
)]
#[case::json_by_time(r#"{"00:00":1200.5,"01:00":-3.25,"02:00":0.1,"03:00":7}"#)]
#[case::json_lines("{\"p\":1200.5}\n{\"p\":-3.25}\n{\"p\":0.1}\n{\"p\":7}\n")]
fn every_form_gives_the_same_values(#[case] file: &str) {
    assert_eq!(series("", file).quiet().values(), "1200.5 -3.25 0.1 7");
}

#[test]
fn every_encoding_finds_the_column() {
    let text = "Name;Dänemark in €;Österreich\na;1;0\nb;2;0\nc;3;0\nd;4;0\n";
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let files = [
        format!("\u{feff}{text}").into_bytes(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        encoding_rs::WINDOWS_1252.encode(text).0.into_owned(),
    ];
    for file in files {
        assert_eq!(series("column=DÄNEMARK", file).quiet().values(), "1 2 3 4");
    }
    let stray = [text.as_bytes(), b"# caf\xe9"].concat();
    assert_eq!(series("column=dänemark", stray).noting(&[Encoding]).values(), "1 2 3 4");
}

#[test]
fn a_rare_code_page_is_guessed_with_a_note() {
    let text = "Время суток;Цена электроэнергии;Объём\nа;1;0\nб;2;0\nв;3;0\nг;4;0\n";
    let file = encoding_rs::WINDOWS_1251.encode(text).0;
    let outcome = series("column=цена", &file);
    assert_eq!(outcome.warning(Encoding, &[Setting::Encoding]).values(), "1 2 3 4");
    series("encoding=utf-8", &file).refused(Malformed, &[Setting::Encoding]);
}

#[rstest]
#[case::frame("", ",0\n0,1\n1,2\n2,3\n3,4\n")]
#[case::years("column=2025", "Month,2024,2025\nJan,30,1\nFeb,20,2\nMar,10,3\nApr,10,4\n")]
#[case::three_lines(
    "column=close",
    "Price,Close,High\nTicker,A,A\nDate,,\n2026-01-05,1,9\n2026-01-06,2,9\n2026-01-07,3,9\n2026-01-08,4,9\n"
)]
#[case::numbered_names("column=V10", "V9,V10,V11\n0,1,0\n0,2,0\n0,3,0\n0,4,0\n")]
#[case::one_numbered_name("", "V10\n1\n2\n3\n4\n")]
#[case::angle_brackets("column=close", "<OPEN>,<CLOSE>\n0,1\n0,2\n0,3\n0,4\n")]
#[case::skipped("skip=1", "year,2026\nname,v\na,1\nb,2\nc,3\nd,4\n")]
fn the_header_is_found(#[case] settings: &str, #[case] file: &str) {
    assert_eq!(series(settings, file).get().values(), "1 2 3 4");
}

#[rstest]
#[case("time,v\n00:00,1,5\n01:00,2,5\n", "line 2")]
#[case("v\n1\n\n\nabout 2\n3\n", "line 5")]
#[case("v\n12x\n2\n3\n", "line 2")]
#[case("v\n1\n2\n#DIV/0!\n", "line 4")]
#[case("v,note\n1,a\n2,\"b\n3,c\n4,d\n", "line 3")]
#[case("year,2026\nname,v\na,1\nb,2\n", "line 2")]
#[case("v\nA123\n2\n3\n", "line 2")]
#[case("v\r\r\n1\r2\r\nx\n3\r", "line 5")]
#[case("time,price\n", "line 1")]
fn a_faulty_line_is_named(#[case] file: &str, #[case] line: &str) {
    series("", file).refused(Malformed, &[]).citing(line);
}

#[rstest]
#[case(" \n", Malformed)]
#[case("PK\x03\x04", Malformed)]
#[case("<?xml version=\"1.0\"?>", Malformed)]
#[case("{\"a\":[1,2,]}", Malformed)]
#[case("1\n\0\n2\n", Unsupported)]
fn what_holds_no_table_is_refused(#[case] file: &str, #[case] kind: ErrorKind) {
    series("", file).refused(kind, &[]);
}

#[test]
fn columns_go_by_number_name_or_part() {
    let file = "label,Import price,Export price,Spare price,price\na,1,2,,3\nb,1,2,,3\n";
    let with = |column: &str| series(&format!("column={column}"), file);
    for (column, values) in
        [("3", "2 2"), ("IMPORT", "1 1"), ("Price", "3 3"), ("export price", "2 2")]
    {
        assert_eq!(with(column).quiet().values(), values);
    }
    series("", file).refused(Ambiguous, &[Setting::Column]).citing("Export price");
    with("port").refused(Invalid, &[Setting::Column]);
    with("9").refused(Invalid, &[Setting::Column]);
    with("label").refused(Malformed, &[]).citing("line 2");
}

#[test]
fn missing_values_are_blocked_and_never_zero() {
    let outcome = series("", "v\n1\n-\n1\nn/e\n1\n\"\"\n5\n6\nNaN\n");
    assert_eq!(outcome.noting(&[Blocked]).values(), "1 - 1 - 1 - 5 6 -");
}

#[rstest]
#[case("5 stars\n1\n2\n3\n4\n", Assumed, "line 1")]
#[case("name,v\na,1\nb,2\nc,3\nd,4\nTotal,10\nSource: made up\n", LeftOut, "line 6")]
#[case("1\n2\n\n3\n4\n", LeftOut, "line 3")]
fn rows_that_are_left_out_are_reported(
    #[case] file: &str,
    #[case] kind: sched_files::NoteKind,
    #[case] line: &str,
) {
    assert_eq!(series("", file).citing(line).noting(&[kind]).values(), "1 2 3 4");
}

#[rstest]
#[case::along_a_line("4 2\n1 2 3 4\n")]
#[case::one_count("4\n1 2 3 4\n")]
#[case::down_a_column("4 2\n1\n2\n3\n4\n")]
#[case::commas("2,4\n1,2,3,4\n")]
fn a_line_of_counts_must_be_skipped(#[case] file: &str) {
    series("", file).refused(Ambiguous, &[Setting::Skip]);
    assert_eq!(series("skip=1", file).quiet().values(), "1 2 3 4");
}

#[test]
fn a_whole_number_above_fractions_is_no_count() {
    assert_eq!(series("", "2\n1,5\n2,5\n").quiet().values(), "2 1.5 2.5");
}
