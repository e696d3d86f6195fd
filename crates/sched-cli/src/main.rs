//! The `sched` command: files in; text, JSON and pictures out.

mod commands;
mod console;
mod flags;
mod input;
mod plot;
mod progress;
mod stats;

use commands::{Cli, refuse_arguments};
use std::process::ExitCode;

fn main() -> ExitCode {
    match Cli::from_arguments() {
        Ok(cli) => {
            let status = cli.run();
            stats::print();
            ExitCode::from(status as u8)
        }
        Err(error) => refuse_arguments(&error),
    }
}
