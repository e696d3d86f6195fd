//! Small files that would take much memory or time.

use super::market_documents::{document, time_series};
use crate::support::files::{gzip, ods, sheet, xlsx, xlsx_of, zip};
use crate::support::series;
use rstest::rstest;
use sched_files::ErrorKind::{Limit, Malformed};
use sched_files::Setting::{self, MaxCells, MaxInput};

fn laughs() -> String {
    let level = |level: usize| {
        format!("l{level}: &l{level} [{}]\n", vec![format!("*l{}", level - 1); 9].join(", "))
    };
    "l0: &l0 [1, 2]\n".to_owned() + &(1..20).map(level).collect::<String>()
}

/// Two records, the first with so many `fields` under a key of `len` bytes.
fn long_names(len: usize, fields: usize) -> Vec<u8> {
    let fields: Vec<String> = (0..fields).map(|field| format!(r#""{field}x":1"#)).collect();
    format!(r#"[{{"{}":{{{}}}}},{{"b":1}}]"#, "k".repeat(len), fields.join(",")).into()
}

#[rstest]
#[case::gzip(gzip("1\n".repeat(100_000)), MaxInput)]
#[case::zip(zip(&[("a", &[b' '; 30_000]), ("b", &[b' '; 30_000])]), MaxInput)]
#[case::xlsx(xlsx(&" ".repeat(60_000)), MaxInput)]
#[case::rows("1\n".repeat(10_001).into(), MaxCells)]
#[case::far_cell(
    xlsx(r#"<sheetData><row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>"#),
    MaxCells
)]
#[case::ods(ods(r#"<table:table-row table:number-rows-repeated="9999"><table:table-cell table:number-columns-repeated="999" office:value-type="float" office:value="1"/></table:table-row>"#), MaxCells)]
#[case::one_line(",".repeat(10_001).into(), MaxCells)]
#[case::blank_lines(("\n".repeat(45_000) + "1 2").into(), MaxCells)]
#[case::legacy_text([&b"a\n1\n"[..], &[0xe4; 40_000]].concat(), MaxInput)]
#[case::utf16([&b"\xff\xfe"[..], &b"\x2d\x4e".repeat(20_000)].concat(), MaxInput)]
#[case::json_keys(format!("{{{}}}", vec![r#""":1"#; 5000].join(",")).into(), MaxCells)]
#[case::json_documents("[]".repeat(10_001).into(), MaxCells)]
#[case::json_lists(format!(r#"{{"a":[[{0}]],"b":[[{0}]]}}"#, ["1"; 6000].join(",")).into(), MaxCells)]
#[case::column_names(long_names(900, 100), MaxInput)]
#[case::xml_values(format!("<a>{}</a>", "<b/>".repeat(10_001)).into(), MaxCells)]
#[case::aliases(laughs().into(), MaxCells)]
#[case::xml_steps(document(&time_series("A03", "PT1S", ["00:00", "23:00"], &[(1, "1")])).into(), MaxCells)]
#[case::slots("0001-01-01 00:00:00,1\n0001-01-01 00:00:01,1\n9999-01-01 00:00:00,1\n".into(), MaxCells)]
fn a_refusal_names_the_limit(#[case] file: Vec<u8>, #[case] limit: Setting) {
    series("max_input=50000; max_cells=10000", file).refused(Limit, &[limit]);
}

#[rstest]
#[case::gzip((0..4).fold(b"1 2 3".to_vec(), |inner, _| gzip(inner)))]
#[case::yaml(format!("a: {}", "[".repeat(99) + &"]".repeat(99)).into())]
#[case::xml(document(&"<a>".repeat(99)).into())]
#[case::json_lists(("[".repeat(100_000) + &"]".repeat(100_000)).into())]
#[case::json_objects(format!("[{}1{}]", r#"{"a":"#.repeat(100_000), "}".repeat(100_000)).into())]
fn nesting_has_a_fixed_limit(#[case] file: Vec<u8>) {
    series("", file).refused(Limit, &[]);
}

#[test]
fn a_name_has_a_fixed_limit() {
    series("", long_names(1000, 1)).refused(Limit, &[]);
}

#[test]
fn a_cell_is_limited_far_below_the_file() {
    let file = format!("name,v\n\"{}\",1\n", "x ".repeat(9 << 20));
    series("separator=,", file).refused(Limit, &[MaxInput]).citing("line 2");
}

#[rstest]
#[case::strings("xl/sharedStrings.xml", format!("<sst>{}</sst>", "<si/>".repeat(30_000)))]
#[case::merges("xl/worksheets/9.xml", r#"<mergeCell ref="A1:A2"/>"#.repeat(2000))]
fn what_a_workbook_holds_beside_its_cells_counts(#[case] part: &str, #[case] xml: String) {
    let book = xlsx_of(&[(r#"name="a""#, &sheet("1\n2"))], &[(part, &xml)]);
    series("max_cells=10000", &book).refused(Limit, &[MaxCells]);
    assert_eq!(series("", &book).quiet().values(), "1 2");
}

#[test]
fn xml_without_blanks_is_not_one_long_word() {
    let record = format!("<r><p>1</p><note>{}</note></r>", "x".repeat(9 << 20));
    assert_eq!(series("", format!("<a>{record}{record}</a>")).quiet().values(), "1 1");
}

#[test]
fn sheets_count_together() {
    let words = sheet(&"a\n".repeat(60));
    let book = xlsx_of(
        &[(r#"name="a""#, &words), (r#"name="b""#, &words), (r#"name="c""#, &sheet("1\n2"))],
        &[],
    );
    series("max_cells=100", &book).refused(Limit, &[MaxCells]);
    assert_eq!(series("max_cells=100; sheet=c", &book).quiet().values(), "1 2");
}

#[test]
fn sheets_cannot_share_a_part() {
    let twice = r#"name="a" sheetId="9" r:id="r1"/><sheet name="b""#;
    series("", xlsx_of(&[(twice, &sheet("a\nb"))], &[])).refused(Malformed, &[]).citing("1.xml");
}
