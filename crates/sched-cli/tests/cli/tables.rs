//! One series, saved in many ways.

use crate::run::{Run, sched};
use rstest::rstest;

/// All four values, so that any misread shows in the total.
fn sum(flags: &str, file: impl AsRef<[u8]>) -> Run {
    sched(&format!("windows - --count 1 --length 4 --json {flags}"), file)
}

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
fn every_form_gives_the_same_total(#[case] file: &str) {
    let run = sum("", file);
    assert_eq!((run.is_quiet().value(), &run.json()["windows"][0][0]), ("1204.35", &0.into()));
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
        assert_eq!(sum("--column DÄNEMARK", file).value(), "10");
    }
    let cyrillic = encoding_rs::WINDOWS_1251
        .encode("Время суток;Цена электроэнергии;Объём\nа;1;0\nб;2;0\nв;3;0\nг;4;0\n")
        .0;
    assert_eq!(sum("--column цена", &cyrillic).warns("read as windows-1251").value(), "10");
    assert_eq!(
        sum("--column dänemark", [text.as_bytes(), b"# caf\xe9"].concat())
            .warns("stray bytes")
            .value(),
        "10"
    );
    sum("--encoding utf-8", &cyrillic).refuses("not valid UTF-8");
}

#[rstest]
#[case("", "v\n1,234\n2,500\n3,000\n0,5\n", "7.234")]
#[case("", "v\n1,234\n2,500\n3,000\n1,000,000\n", "1006734")]
#[case("--decimal point", "v\n1,234\n2,500\n3,000\n4,000\n", "10734")]
#[case("--decimal comma", "1,5\n2,5\n3,5\n4,5\n", "12")]
#[case("--separator , --column 2", "1,5\n2,5\n3,5\n4,5\n", "20")]
#[case("", "n,v\na,1.234\nb,2.500\nc,3.000\nd,4.000\n", "10.734")]
#[case("--column v", "v;w\n1.234;0,5\n2.500;1\n3.000;1\n4.000;1\n", "10734")]
#[case(
    "--key today --key tomorrow",
    r#"{"today":[{"p":1},{"p":2}],"tomorrow":[{"p":3},{"p":4}],"today_raw":[{"p":0}]}"#,
    "10"
)]
#[case("--key a --key b", r#"{"a":[1],"b":[2,3,4]}"#, "10")]
#[case("", ",0\n0,1\n1,2\n2,3\n3,4\n", "10")]
#[case("--column 2025", "Month,2024,2025\nJan,30,1\nFeb,20,2\nMar,10,3\nApr,10,4\n", "10")]
#[case(
    "--column close",
    "Price,Close,High\nTicker,A,A\nDate,,\n2026-01-05,1,9\n2026-01-06,2,9\n2026-01-07,3,9\n2026-01-08,4,9\n",
    "10"
)]
#[case("--skip 1", "year,2026\nname,v\na,1\nb,2\nc,3\nd,4\n", "10")]
#[case(
    "--key tomorrow",
    r#"{"today":[{"p":0}],"tomorrow":[{"p":1},{"p":2},{"p":3},{"p":4}]}"#,
    "10"
)]
fn the_column_or_a_flag_settles_what_is_ambiguous(
    #[case] flags: &str,
    #[case] file: &str,
    #[case] total: &str,
) {
    assert_eq!(sum(flags, file).value(), total);
}

#[rstest]
#[case(
    "v\n1,234\n2,500\n",
    "line 2, column \"v\": \"1,234\" may have a decimal mark or a thousands mark; say which with --decimal"
)]
#[case("n;v\na;1.234\nb;2\n", "--decimal")]
#[case("1,5\n2,5\n", "--separator none or --separator ,")]
#[case("n;v\na;1.5\nb;2,5\n", "has a decimal point, but line 3")]
#[case("time,v\n00:00,1,5\n01:00,2,5\n", "line 2 has 3 fields, but the header on line 1 has 2")]
#[case("v\n1\n\n\nabout 2\n3\n", "line 5, column \"v\": \"about 2\" is not a number")]
#[case("v\n12x\n2\n3\n", "line 2")]
#[case("v\n1\n2\n#DIV/0!\n", "line 4")]
#[case("v,note\n1,a\n2,\"b\n3,c\n4,d\n", "line 3: a quote is opened and never closed")]
#[case("year,2026\nname,v\na,1\nb,2\n", "line 2")]
#[case("time,price\n", "no row holds numbers")]
#[case(" \n", "the file is empty")]
#[case("PK\x03\x04", "workbook")]
#[case("<?xml version=\"1.0\"?>", "XML")]
#[case("{\"a\":[1,2,]}", "the JSON is not valid")]
#[case(
    r#"{"today":[{"p":0}],"tomorrow":[{"p":1}]}"#,
    "choose one list with --key, or repeat it to join several: \"today\", \"tomorrow\""
)]
fn refuses_rather_than_guesses(#[case] file: &str, #[case] words: &str) {
    sum("", file).refuses(words);
}

#[test]
fn columns_go_by_number_name_or_part() {
    let file = "label,Import price,Export price,Spare price,price\na,1,2,,3\nb,1,2,,3\nc,1,2,,3\nd,1,2,,3\n";
    for (column, total) in [("3", "8"), ("IMPORT", "4"), ("Price", "12"), ("\"export price\"", "8")]
    {
        assert_eq!(sum(&format!("--column {column}"), file).value(), total);
    }
    sum("", file).refuses("choose one with --column:\n  2: \"Import price\", first value \"1\"\n  3: \"Export price\", first value \"2\"\n  5:");
    sum("--column port", file).refuses("matches several columns");
    sum("--column 9", file).refuses("matches no column");
    sum("--column label", file).refuses("\"a\" is not a number");
}

#[test]
fn missing_values_are_blocked_and_never_zero() {
    let run = sched(
        "windows - --minimize --count 1 --length 2 --json",
        "v\n1\n-\n1\nn/e\n1\n\"\"\n5\n6\nNaN\n",
    );
    assert_eq!(
        (
            run.warns("4 slots blocked (4 with no value), the first at slot 1").value(),
            run.err.lines().count()
        ),
        ("11", 1)
    );
}

#[test]
fn rows_that_are_left_out_are_reported() {
    sum("", "5 stars\n1\n2\n3\n4\n").warns("line 1 was taken as the header");
    assert_eq!(
        sum("", "name,v\na,1\nb,2\nc,3\nd,4\nTotal,10\nSource: made up\n")
            .warns("ignored 2 rows below the data, from line 6")
            .value(),
        "10"
    );
    assert_eq!(sum("", "1\n2\n\n3\n4\n").warns("the first on line 3").value(), "10");
}
