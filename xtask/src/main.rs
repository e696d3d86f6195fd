//! The project's chores, run as `cargo xtask`.

mod bench;
mod examples;
mod js;
mod verify;

use clap::Parser;
use std::process::{Command, ExitCode};

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about = "The project's chores")]
enum Task {
    /// Check every algorithm and instruction set against the oracle and the paper's algorithms
    Verify(verify::Options),
    /// Time each solver beside its rival and print the tables of docs/performance.md
    Bench(bench::Options),
    /// Write the generated files in examples/ again
    Examples,
    /// Build the npm package, and pack it into target/js
    Js,
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Verify(options) => verify::run(&options),
        Task::Bench(options) => bench::run(&options),
        Task::Examples => examples::run(),
        Task::Js => js::run(),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

/// A cargo subcommand on this workspace, whatever the current directory.
fn cargo(subcommand: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args([
        subcommand,
        "--quiet",
        "--manifest-path",
        concat!(env!("CARGO_MANIFEST_DIR"), "/../Cargo.toml"),
    ]);
    command
}
