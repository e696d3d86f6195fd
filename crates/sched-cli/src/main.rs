//! The `sched` command: files in; text, JSON and pictures out.

mod commands;
mod console;
mod json;
mod limits;
mod number;
mod plot;
mod problem;
mod read;

use clap::Parser;
use commands::Command;
use limits::Limits;
use std::process::ExitCode;

/// Exact answers to six scheduling problems in time and space.
#[derive(Parser)]
#[command(
    name = "sched",
    version,
    after_help = "Exit status: 0 optimal, 1 infeasible, 2 bad input or past a limit."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten, next_help_heading = "Limits")]
    limits: Limits,
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    ExitCode::from(cli.command.run(&cli.limits) as u8)
}
