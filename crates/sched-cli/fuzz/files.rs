//! Any bytes as the file of any command. The first byte picks the command, and whether the bytes go
//! inside a workbook or an archive, whose checksums a fuzzer could not keep right, or beside a raster.

#![no_main]
// The command's own `main` is left out, and with it the only use of a few functions.
#![allow(dead_code, unused_imports)]

#[path = "../src/commands/mod.rs"]
mod commands;
#[path = "../src/console.rs"]
mod console;
#[path = "../src/flags/mod.rs"]
mod flags;
#[path = "../src/input.rs"]
mod input;
#[path = "../src/plot/mod.rs"]
mod plot;
#[path = "../src/progress.rs"]
mod progress;
#[path = "../src/stats.rs"]
mod stats;

use clap::Parser;
use commands::Cli;
use std::io::{Cursor, Write};
use std::path::PathBuf;
use std::sync::LazyLock;

const COMMANDS: [&str; 13] = [
    "solve FILE",
    "windows FILE --count 0-2 --by-count --plot PICTURE",
    "windows FILE --column 2 --timezone Europe/Berlin --from 01:00 --activity 1h-,deadline=04:00 --json",
    "windows FILE FILE --where 2=a --fill previous --length 100m --count 1",
    "anchored FILE --key a --times ends --activity 10m-,anchor=01:00 --plot PICTURE",
    "lexmin FILE --column a --sheet 1 --count 1 --length 1",
    "pack FILE --plot PICTURE",
    "polygon FILE --parts 2 --min-vertices 1 --plot PICTURE --geojson MAP",
    "polygon FILE --parts 1 --hull --feature 1 --json",
    "matrix FILE --max-distinct 2 --step 0.5 --geojson MAP",
    "matrix FILE --max-range 1 --utilities FILE --json",
    "matrix FILE --band 2 --nodata 0 --nodata 1.5 --max-range 0.3",
    "windows FILE --every day --from 22:00 --block 23:00-01:30 --power 2 --total 1h-2h --json",
];
const LIMITS: &str = "--max-work 1e6 --max-memory 20MB --max-cells 20000 --max-input 1MB";

static FOLDER: LazyLock<PathBuf> =
    LazyLock::new(|| tempfile::tempdir().expect("a temporary folder should open").keep());

/// Each command is parsed once; building the parser costs more than most runs.
static PARSED: LazyLock<[Cli; 13]> = LazyLock::new(|| {
    COMMANDS.map(|command| {
        let words = ["sched"].into_iter().chain(command.split(' ')).chain(LIMITS.split(' '));
        Cli::parse_from(words.map(|word| match word {
            "FILE" | "MAP" => FOLDER.join(word),
            "PICTURE" => FOLDER.join("picture.svg"),
            word => word.into(),
        }))
    })
});

const XLSX: [(&str, &str); 4] = [
    (
        "_rels/.rels",
        r#"<Relationships><Relationship Id="a" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>"#,
    ),
    (
        "xl/workbook.xml",
        r#"<workbook><sheets><sheet name="a" sheetId="1" r:id="a"/></sheets></workbook>"#,
    ),
    (
        "xl/_rels/workbook.xml.rels",
        r#"<Relationships><Relationship Id="a" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/a.xml"/></Relationships>"#,
    ),
    (
        "xl/styles.xml",
        r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>"#,
    ),
];
const ODS: [(&str, &str); 2] = [
    ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
    ("META-INF/manifest.xml", "<a/>"),
];

const RASTER: &[u8] = include_bytes!("../../sched-files/tests/rasters/markers.tif");
const COMPANIONS: [&str; 4] = ["a.tif.msk", "a.tif.aux.xml", "a.tfw", "a.prj"];
/// The command that reads them: the one with a band.
const WITH_COMPANIONS: usize = 11;

/// A zip of `others`, and of `bytes` under `name`.
fn zip(
    others: &[(&str, impl AsRef<[u8]>)],
    name: &str,
    bytes: &[u8],
) -> zip::result::ZipResult<Vec<u8>> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, bytes) in
        others.iter().map(|(name, content)| (*name, content.as_ref())).chain([(name, bytes)])
    {
        archive.start_file(name, stored)?;
        archive.write_all(bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Some((choice, file)) = data.split_first() {
        let file = match choice {
            ..0xc0 => Ok(file.to_vec()),
            0xc0..0xd0 => zip(&[("a.tif", RASTER)], COMPANIONS[usize::from(*choice) % 4], file),
            0xd0..0xe0 => zip(&[("readme", "")], "a", file),
            0xe0..0xf0 => zip(&XLSX, "xl/worksheets/a.xml", file),
            0xf0.. => zip(&ODS, "content.xml", file),
        };
        let file = file.expect("a zip should be made in memory");
        std::fs::write(FOLDER.join("FILE"), file).expect("the file should be written");
        let command = match choice {
            0xc0..0xd0 => WITH_COMPANIONS,
            _ => usize::from(*choice) % PARSED.len(),
        };
        PARSED[command].run();
    }
});
