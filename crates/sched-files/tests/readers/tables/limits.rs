//! Small files that would take much memory or time.

use super::market_documents::{document, time_series};
use crate::support::files::{gzip, ods, xlsx, zip};
use crate::support::series;
use rstest::rstest;
use sched_files::ErrorKind::Limit;
use sched_files::Setting::{self, MaxCells, MaxInput};

fn laughs() -> String {
    let level = |level: usize| {
        format!("l{level}: &l{level} [{}]\n", vec![format!("*l{}", level - 1); 9].join(", "))
    };
    "l0: &l0 [1, 2]\n".to_owned() + &(1..20).map(level).collect::<String>()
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
