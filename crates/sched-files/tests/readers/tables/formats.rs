//! One series in each format that is not plain text.

use crate::support::files::{gzip, ods, ods_cell, ods_row, sheet, xlsx, zip};
use crate::support::series;
use rstest::rstest;
use sched_files::ErrorKind::{Malformed, Unsupported};

const CSV: &str = "start,price\n2026-02-02 00:00,1.5\n2026-02-02 01:00,2.125\n2026-02-02 02:00,3\n";
const YAML: &str = "# prices\nunit: &unit EUR\ntoday:\n- {start: 2026-02-02 00:00, price: 1.5, unit: *unit}\n\
    - start: '2026-02-02 01:00'\n  price: 2.125\n- start: 2026-02-02 02:00\n  price: +3\ntomorrow: []\n";
const SHEET: &str =
    "Export\n\n|start|price\n|@46055|1.5\n|@46055.0416666|2.125\n|@46055.08333334|3";

fn ods_prices() -> String {
    let row = |(hour, price)| {
        let time = ods_cell("time", format!("PT0{hour}H00M00S"));
        ods_row(&[ods_cell("date", "2026-02-02"), time, ods_cell("float", price)])
    };
    let blank = r#"<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="1024"/></table:table-row>"#;
    (0..).zip([1.5, 2.125, 3.0]).map(row).collect::<String>() + blank
}

#[rstest]
#[case::gzip(gzip(CSV))]
#[case::gzip_in_two_members([gzip(&CSV[..20]), gzip(&CSV[20..])].concat())]
#[case::zip(zip(&[("__MACOSX/._a.csv", b"\0"), ("data/a.csv", CSV.as_bytes())]))]
#[case::zip_of_days(zip(&[("b.csv.gz", &gzip(CSV.replace("2026-02-02 00:00,1.5\n", ""))), ("a.csv", &CSV.as_bytes()[..33])]))]
#[case::xlsx(xlsx(&sheet(SHEET)))]
#[case::ods(ods(&ods_prices()))]
#[case::yaml(YAML.into())]
#[case::yaml_by_time("---\n'2026-02-02T00:00': 1.5\n'2026-02-02T01:00': 2.125\n'2026-02-02T02:00': 3\n".into())]
#[case::python_nan(r#"[{"t":"2026-02-02T00:00","p":1.5,"q":NaN},{"t":"2026-02-02T01:00","p":2.125,"q":"NaN \" NaN"},{"t":"2026-02-02T02:00","p":3,"q":-Infinity}]"#.into())]
#[case::python_repr("{'2026-02-02T00:00': 1.5, '2026-02-02T01:00': 2.125, '2026-02-02T02:00': 3}".into())]
fn every_format_gives_the_same_series(#[case] file: Vec<u8>) {
    let outcome = series("", file);
    assert_eq!(outcome.quiet().values(), "1.5 2.125 3");
    assert_eq!(outcome.get().span(), ["2026-02-02T00:00:00", "2026-02-02T03:00:00"]);
}

#[test]
fn a_cut_archive_is_refused() {
    series("", &gzip(CSV)[..30]).refused(Malformed, &[]);
}

#[rstest]
#[case::html(b"<!DOCTYPE html><html></html>", "HTML")]
#[case::parquet(b"PAR1\x15\x04", "Parquet")]
#[case::old_excel(b"\xd0\xcf\x11\xe0\xa1", "Excel")]
#[case::entities(
    br#"<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b SYSTEM "other.txt">]><A_MarketDocument>&b;</A_MarketDocument>"#,
    "entities"
)]
fn other_formats_are_refused_by_name(#[case] file: &[u8], #[case] name: &str) {
    series("", file).refused(Unsupported, &[]).citing(name);
}
