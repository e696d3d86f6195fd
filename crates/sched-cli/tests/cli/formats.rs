//! One series in each format that is not plain text, and the limits after unpacking.

use crate::run::{Run, sched};
use rstest::rstest;
use serde_json::json;
use std::io::{Cursor, Write};

const CSV: &str = "start,price\n2026-02-02 00:00,1.5\n2026-02-02 01:00,2.125\n2026-02-02 02:00,3\n";

fn total(flags: &str, file: impl AsRef<[u8]>) -> Run {
    sched(&format!("windows - --json --count 1 {flags}"), file)
}

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A workbook of two sheets, Notes and Prices, with these rows. Style 1 is a date.
fn xlsx(notes: &str, prices: &str) -> Vec<u8> {
    const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |id: usize, kind: &str, target: &str| {
        format!(r#"<Relationship Id="r{id}" Type="{KINDS}/{kind}" Target="{target}"/>"#)
    };
    let sheet = |rows: &str| format!("<worksheet><sheetData>{rows}</sheetData></worksheet>");
    let book = format!(
        r#"<workbook xmlns:r="{KINDS}"><sheets><sheet name="Notes" sheetId="1" r:id="r1"/><sheet name="Prices" sheetId="2" r:id="r2"/></sheets></workbook>"#
    );
    let links =
        link(1, "worksheet", "worksheets/a.xml") + &link(2, "worksheet", "worksheets/b.xml");
    zip(&[
        (
            "_rels/.rels",
            format!(
                "<Relationships>{}</Relationships>",
                link(1, "officeDocument", "xl/workbook.xml")
            )
            .as_bytes(),
        ),
        ("xl/workbook.xml", book.as_bytes()),
        (
            "xl/_rels/workbook.xml.rels",
            format!("<Relationships>{links}</Relationships>").as_bytes(),
        ),
        (
            "xl/styles.xml",
            br#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>"#,
        ),
        ("xl/worksheets/a.xml", sheet(notes).as_bytes()),
        ("xl/worksheets/b.xml", sheet(prices).as_bytes()),
    ])
}

fn xlsx_prices() -> String {
    let text = |place: &str, text: &str| {
        format!(r#"<c r="{place}" t="inlineStr"><is><t>{text}</t></is></c>"#)
    };
    let row = |(row, (day, price))| {
        format!(
            r#"<row r="{row}"><c r="B{row}" s="1"><v>{day}</v></c><c r="C{row}"><v>{price}</v></c></row>"#
        )
    };
    let rows: String = (4..)
        .zip([("46055", 1.5), ("46055.0416666", 2.125), ("46055.08333334", 3.0)])
        .map(row)
        .collect();
    format!(
        r#"<row r="1">{}</row><row r="3">{}{}</row>{rows}"#,
        text("A1", "Export"),
        text("B3", "start"),
        text("C3", "price")
    )
}

pub fn ods(rows: &str) -> Vec<u8> {
    let content = format!(
        r#"<office:document-content><table:table table:name="Prices">{rows}</table:table></office:document-content>"#
    );
    zip(&[
        ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", b"<manifest:manifest/>"),
        ("content.xml", content.as_bytes()),
    ])
}

fn ods_prices() -> String {
    let row = |(hour, price)| {
        format!(
            r#"<table:table-row><table:table-cell office:value-type="date" office:date-value="2026-02-02"/><table:table-cell office:value-type="time" office:time-value="PT0{hour}H00M00S"/><table:table-cell office:value-type="float" office:value="{price}"/></table:table-row>"#
        )
    };
    let blank = r#"<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="1024"/></table:table-row>"#;
    (0..).zip([1.5, 2.125, 3.0]).map(row).collect::<String>() + blank
}

const YAML: &str = "# prices\nunit: &unit EUR\ntoday:\n- {start: 2026-02-02 00:00, price: 1.5, unit: *unit}\n\
    - start: '2026-02-02 01:00'\n  price: 2.125\n- start: 2026-02-02 02:00\n  price: +3\ntomorrow: []\n";

#[rstest]
#[case::gzip(gzip(CSV))]
#[case::gzip_in_two_members([gzip(&CSV[..20]), gzip(&CSV[20..])].concat())]
#[case::zip(zip(&[("__MACOSX/._a.csv", b"\0"), ("data/a.csv", CSV.as_bytes())]))]
#[case::zip_of_days(zip(&[("b.csv.gz", &gzip(CSV.replace("2026-02-02 00:00,1.5\n", ""))), ("a.csv", &CSV.as_bytes()[..33])]))]
#[case::xlsx(xlsx(r#"<row r="1"><c r="A1"><v>2</v></c></row>"#, &xlsx_prices()))]
#[case::ods(ods(&ods_prices()))]
#[case::yaml(YAML.into())]
#[case::yaml_by_time("---\n'2026-02-02T00:00': 1.5\n'2026-02-02T01:00': 2.125\n'2026-02-02T02:00': 3\n".into())]
#[case::python_nan(r#"[{"t":"2026-02-02T00:00","p":1.5,"q":NaN},{"t":"2026-02-02T01:00","p":2.125,"q":"NaN \" NaN"},{"t":"2026-02-02T02:00","p":3,"q":-Infinity}]"#.into())]
#[case::python_repr("{'2026-02-02T00:00': 1.5, '2026-02-02T01:00': 2.125, '2026-02-02T02:00': 3}".into())]
fn every_format_gives_the_same_series(#[case] file: Vec<u8>) {
    let run = total("", file);
    assert_eq!(
        (run.is_quiet().value(), &run.json()["times"]),
        ("6.625", &json!([["2026-02-02T00:00:00", "2026-02-02T03:00:00"]]))
    );
}

#[test]
fn a_sheet_goes_by_name_or_number() {
    let book = xlsx(
        r#"<row r="1"><c r="A1"><v>2</v></c></row><row r="2"><c r="A2"><v>5</v></c></row>"#,
        &xlsx_prices(),
    );
    total("", &book).refuses("choose one with --sheet: \"Notes\", \"Prices\"");
    assert_eq!(total("--sheet prices --decimal comma", &book).value(), "6.625");
    assert_eq!(total("--sheet 1", &book).value(), "7");
    total("--sheet 3", &book).refuses("matches no sheet");
}

#[test]
fn nan_is_a_missing_value_and_infinity_an_error() {
    assert_eq!(total("", "[NaN, 2, NaN, 1]").warns("2 slots blocked").value(), "2");
    total("", "[1, 2, Infinity]").refuses("\"Infinity\" is not a number");
}

fn time_series(
    curve: &str,
    resolution: &str,
    [start, end]: [&str; 2],
    points: &[(u32, &str)],
) -> String {
    let point = |(position, price): &(u32, &str)| {
        format!(
            "<Point><position>{position}</position><price.amount>{price}</price.amount></Point>"
        )
    };
    format!(
        "<TimeSeries><mRID>1</mRID><curveType>{curve}</curveType><Period><timeInterval><start>2026-02-02T{start}Z</start><end>2026-02-02T{end}Z</end></timeInterval><resolution>{resolution}</resolution>{}</Period></TimeSeries>",
        points.iter().map(point).collect::<String>()
    )
}

fn document(content: &str) -> String {
    format!(
        "<?xml version=\"1.0\"?>\n<Publication_MarketDocument xmlns=\"urn:made-up\">{content}</Publication_MarketDocument>"
    )
}

#[test]
fn market_documents() {
    let hours =
        |curve: &str| time_series(curve, "PT60M", ["00:00", "04:00"], &[(1, "1"), (3, "2.5")]);
    assert_eq!(total("", document(&hours("A03"))).is_quiet().value(), "7");
    assert_eq!(total("", document(&hours("A01"))).warns("1 slot blocked").value(), "2.5");
    let later = time_series("A03", "PT30M", ["04:00", "05:00"], &[(1, "3")]);
    let run = total("", document(&(later + &hours("A03"))));
    assert_eq!(
        (run.value(), &run.json()["times"][0][1]),
        ("20", &json!("2026-02-02T05:00:00+00:00"))
    );
    let both =
        document(&(hours("A03") + &time_series("A03", "PT15M", ["00:00", "04:00"], &[(1, "9")])));
    total("", &both).refuses("--where resolution=PT60M");
    assert_eq!(total("--where resolution=PT15M", &both).value(), "144");
    total("", document(&hours("A02"))).refuses("curve type \"A02\"");
    total("", document(&time_series("A01", "PT60M", ["00:00", "01:00"], &[(2, "1")])))
        .refuses("a point at position \"2\"");
    total("", document("<Reason><code>999</code><text>No data &amp; no luck</text></Reason>"))
        .refuses("No data & no luck");
}

fn laughs() -> String {
    let level = |level: usize| {
        format!("l{level}: &l{level} [{}]\n", vec![format!("*l{}", level - 1); 9].join(", "))
    };
    "l0: &l0 [1, 2]\n".to_owned() + &(1..20).map(level).collect::<String>()
}

#[rstest]
#[case::gzip(gzip("1\n".repeat(100_000)), "unpacked bytes, and the limit is 50000; --max-input")]
#[case::zip(zip(&[("a", &[b' '; 30_000]), ("b", &[b' '; 30_000])]), "60000 unpacked bytes")]
#[case::onion((0..4).fold(CSV.into(), |inner: Vec<u8>, _| gzip(inner)), "packed more than 3 times")]
#[case::cut_gzip(gzip(CSV)[..30].to_vec(), "cannot be unpacked")]
#[case::xlsx(xlsx(&" ".repeat(60_000), ""), "--max-input")]
#[case::far_cell(
    xlsx("", r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>"#),
    "--max-cells"
)]
#[case::ods(ods(r#"<table:table-row table:number-rows-repeated="9999"><table:table-cell table:number-columns-repeated="999" office:value-type="float" office:value="1"/></table:table-row>"#), "--max-cells")]
#[case::aliases(laughs().into(), "with its aliases written out")]
#[case::yaml_depth(format!("a: {}", "[".repeat(99) + &"]".repeat(99)).into(), "nested more than 32 levels")]
#[case::entities(r#"<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b SYSTEM "other.txt">]><A_MarketDocument>&b;</A_MarketDocument>"#.into(), "never expanded or fetched")]
#[case::xml_depth(document(&"<a>".repeat(99)).into(), "nested more than 32 levels")]
#[case::xml_steps(document(&time_series("A03", "PT1S", ["00:00", "23:00"], &[(1, "1")])).into(), "--max-cells")]
#[case::html("<!DOCTYPE html><html></html>".into(), "download it as CSV")]
#[case::parquet(b"PAR1\x15\x04".into(), "Parquet table; convert it with duckdb")]
#[case::old_excel(b"\xd0\xcf\x11\xe0\xa1".into(), "save it as xlsx or CSV")]
fn refusals_name_the_cause(#[case] file: Vec<u8>, #[case] words: &str) {
    total("--max-input 50000 --max-cells 10000", file).refuses(words);
}
