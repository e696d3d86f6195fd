//! Any bytes as the file of any command. The first byte picks the command.

#![no_main]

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

use clap::Parser;
use commands::Cli;
use std::path::PathBuf;
use std::sync::LazyLock;

const COMMANDS: [&str; 8] = [
    "solve FILE",
    "windows FILE --count 0-2 --by-count --plot PICTURE",
    "windows FILE --column 2 --timezone Europe/Berlin --from 01:00 --activity 1h-,deadline=04:00 --json",
    "pack FILE --plot PICTURE",
    "polygon FILE --parts 2 --min-vertices 1 --plot PICTURE --geojson MAP",
    "polygon FILE --parts 1 --hull --feature 1 --json",
    "matrix FILE --max-distinct 2 --step 0.5 --geojson MAP",
    "matrix FILE --max-range 1 --utilities FILE --json",
];
const LIMITS: &str = "--max-work 1e6 --max-memory 20MB --max-cells 20000";

static FOLDER: LazyLock<PathBuf> =
    LazyLock::new(|| tempfile::tempdir().expect("a temporary folder should open").keep());

/// Each command is parsed once; building the parser costs more than most runs.
static PARSED: LazyLock<[Cli; 8]> = LazyLock::new(|| {
    COMMANDS.map(|command| {
        let words = ["sched"].into_iter().chain(command.split(' ')).chain(LIMITS.split(' '));
        Cli::parse_from(words.map(|word| match word {
            "FILE" | "MAP" => FOLDER.join(word),
            "PICTURE" => FOLDER.join("picture.svg"),
            word => word.into(),
        }))
    })
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Some((choice, file)) = data.split_first() {
        std::fs::write(FOLDER.join("FILE"), file).expect("the file should be written");
        PARSED[usize::from(*choice) % PARSED.len()].run();
    }
});
