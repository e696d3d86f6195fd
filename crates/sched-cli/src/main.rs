//! The `sched` command: files in; text, JSON and pictures out.

mod commands;
mod console;
mod json;
mod limits;
mod number;
mod plot;
mod problem;
mod progress;
mod read;

use clap::Parser;
use commands::Cli;
use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(Cli::parse().run() as u8)
}
