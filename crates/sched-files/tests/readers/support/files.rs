//! Archives and workbooks, made in memory.

use std::io::{Cursor, Write};

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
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

/// A sheet's XML from lines whose cells stand between `|`. A cell is a number if it reads as one,
/// and text otherwise or after `'`. After `@` a number is formatted as a date, and after `~` as a
/// time of day.
pub fn sheet(lines: &str) -> String {
    let cell = |row: usize, column: char, text: &str| {
        let content = match text.split_at_checked(1) {
            Some(("@", days)) => format!(r#" s="1"><v>{days}</v>"#),
            Some(("~", days)) => format!(r#" s="2"><v>{days}</v>"#),
            _ if text.parse::<f64>().is_ok() => format!("><v>{text}</v>"),
            _ => format!(r#" t="inlineStr"><is><t>{}</t></is>"#, text.trim_start_matches('\'')),
        };
        format!(r#"<c r="{column}{row}"{content}</c>"#)
    };
    let row = |(row, line): (usize, &str)| {
        let filled = ('A'..='Z').zip(line.split('|')).filter(|(_, text)| !text.is_empty());
        let cells: String = filled.map(|(column, text)| cell(row, column, text)).collect();
        format!(r#"<row r="{row}">{cells}</row>"#)
    };
    format!("<sheetData>{}</sheetData>", (1..).zip(lines.lines()).map(row).collect::<String>())
}

/// A workbook with one sheet.
pub fn xlsx(sheet: &str) -> Vec<u8> {
    xlsx_of(&[(r#"name="Prices""#, sheet)], &[])
}

/// A workbook of `sheets`, each with its attributes and its XML, and maybe of other parts.
pub fn xlsx_of(sheets: &[(&str, &str)], others: &[(&str, &str)]) -> Vec<u8> {
    const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    const STYLES: &str = r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="20"/></cellXfs></styleSheet>"#;
    let link = |id: usize, kind: &str, target: &str| {
        format!(r#"<Relationship Id="r{id}" Type="{KINDS}/{kind}" Target="{target}"/>"#)
    };
    let links = |links: String| format!("<Relationships>{links}</Relationships>");
    let mut parts = Vec::new();
    let mut listed = String::new();
    let mut linked = String::new();
    for (id, (attributes, xml)) in (1..).zip(sheets) {
        listed += &format!(r#"<sheet {attributes} sheetId="{id}" r:id="r{id}"/>"#);
        linked += &link(id, "worksheet", &format!("worksheets/{id}.xml"));
        parts.push((format!("xl/worksheets/{id}.xml"), format!("<worksheet>{xml}</worksheet>")));
    }
    let book = format!(r#"<workbook xmlns:r="{KINDS}"><sheets>{listed}</sheets></workbook>"#);
    parts.push(("xl/workbook.xml".to_owned(), book));
    parts.push(("xl/_rels/workbook.xml.rels".to_owned(), links(linked)));
    parts.push(("_rels/.rels".to_owned(), links(link(1, "officeDocument", "xl/workbook.xml"))));
    parts.push(("xl/styles.xml".to_owned(), STYLES.to_owned()));
    let own = parts.iter().map(|(name, xml)| (name.as_str(), xml.as_bytes()));
    zip(&own.chain(others.iter().map(|(name, xml)| (*name, xml.as_bytes()))).collect::<Vec<_>>())
}

/// A workbook with one sheet of these rows.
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

pub fn ods_row(cells: &[String]) -> String {
    format!("<table:table-row>{}</table:table-row>", cells.concat())
}

/// A cell of the type `float`, `date`, `time` or `string`.
pub fn ods_cell(kind: &str, value: impl std::fmt::Display) -> String {
    let attribute = if kind == "float" { "value".to_owned() } else { format!("{kind}-value") };
    format!(r#"<table:table-cell office:value-type="{kind}" office:{attribute}="{value}"/>"#)
}
