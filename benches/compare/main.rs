//! Ours and its rivals in one run, as the tables of docs/performance.md. `cargo xtask bench` runs it.
//!
//! The arguments are a filter on the names of rows, and maybe an ESRI ASCII grid. Or they are
//! `--plot` and the file to draw in.

mod awkward;
mod commands;
mod growth;
mod levels;
mod measure;
mod plot;
mod process;
mod report;
mod sequences;
mod space;
mod stages;
mod structures;
mod windows;

use report::Report;
use sched_core::{Grid, InstructionSet};

#[global_allocator]
static ALLOCATOR: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

fn main() {
    let mut args = std::env::args().skip(1);
    let first = args.next().unwrap_or_default();
    if first == "--plot" {
        return plot::write(&args.next().expect("--plot should name a file"));
    }
    let mut report = Report::new(first);
    let mut terrains = vec![("terrain".to_owned(), sched_benches::inputs::terrain(344, 403))];
    terrains.extend(args.next().map(|path| read_grid(&path)));
    let cpuinfo = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = cpuinfo
        .lines()
        .find_map(|line| line.strip_prefix("model name"))
        .map_or(std::env::consts::ARCH, |rest| rest.trim_start_matches(['\t', ' ', ':']));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    println!(
        "Command: `cargo xtask bench`. Hardware: {model}, {cores} cores, {}.",
        InstructionSet::default()
    );

    windows::run(&mut report);
    stages::run(&mut report);
    sequences::run(&mut report);
    levels::run(&mut report);
    awkward::run(&mut report);
    windows::a_week(&mut report);
    space::run(&mut report, &terrains);
    structures::run(&mut report);
    process::run(&mut report, &terrains);
    commands::run(&mut report);
    growth::run(&mut report);
    assert!(report.has_rows(), "no row matches the filter");
}

/// A grid of whole heights with a line for each row, after the name of its file.
fn read_grid(path: &str) -> (String, Grid<i64>) {
    let text = std::fs::read_to_string(path).expect("the grid should be readable");
    let lines = text
        .lines()
        .filter(|line| line.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '-'));
    let rows = lines.map(|line| {
        line.split_whitespace()
            .map(|cell| cell.parse().expect("the heights should be whole numbers"))
    });
    let name = std::path::Path::new(path).file_stem().unwrap_or_default().to_string_lossy();
    (name.into_owned(), Grid::from_rows(rows).expect("each line should be one row"))
}
