//! The `sched` command: files in; text, JSON and pictures out.

mod commands;
mod console;
mod flags;
mod input;
mod plot;
mod progress;

use clap::Parser;
use commands::Cli;
use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(Cli::parse().run() as u8)
}
