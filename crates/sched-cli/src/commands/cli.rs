//! The command line as a whole, and how a run ends.

use super::failure::Failure;
use super::{anchored, help, lexmin, matrix, pack, polygon, solve, switch, windows};
use crate::console::{print, tell, with_all_warnings};
use crate::flags::Limits;
use anyhow::Result;
use clap::{CommandFactory, FromArgMatches};
use clap_complete::Shell;
use sched_json::support::Status;

const MORE_HELP: &str = "--help has all the flags, and examples.";

const WINDOWS_EXAMPLES: &str = "Examples:
  Charge for four hours tonight, in at most two blocks:
    sched windows prices.csv --minimize --total 4h --count 0-2 --from 18:00 --until 07:00
  At least two hours from now, and up to six while the price is below 0, but not at the peak:
    sched windows prices.csv --minimize --total 2h-6h --from now --block 16:00-19:00
  Eight hours each day, and never off for more than four:
    sched windows prices.csv --minimize --per day --total 8h --max-gap 4h
  What every day would have cost at 7.4 kW:
    sched windows prices.csv --minimize --total 4h --every day --power 7.4kW
  Two appliances on one circuit:
    sched windows prices.csv --minimize --activity 2h --activity profile=3/3/1 --any-order";

const SWITCH_EXAMPLE: &str = "The first line of the output is on or off.

Example: 31 kWh each night at 11 kW, asked every quarter of an hour, with one run over and one still on:
  sched switch prices.csv --minimize --energy 31kWh --power 11kW --from 18:00 --until 07:00 --poll 15m \\
    --ran 2026-01-14T22:15+01:00/2026-01-14T23:15+01:00 --ran 2026-01-14T23:30+01:00/";

/// Exact answers to six scheduling problems in time and space.
#[derive(clap::Parser)]
#[command(
    name = "sched",
    version,
    after_help = "Exit status: 0 optimal, 1 infeasible, 2 bad input or past a limit."
)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten, next_help_heading = "Limits")]
    limits: Limits,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Find the best windows on a series, such as the cheapest hours to charge
    #[command(after_help = MORE_HELP, after_long_help = WINDOWS_EXAMPLES)]
    Windows(Box<windows::Args>),
    /// Say whether a device should be on now, for a script that asks every few minutes
    #[command(after_help = MORE_HELP, after_long_help = SWITCH_EXAMPLE)]
    Switch(Box<switch::Args>),
    /// Find the best windows that each contain a given time
    #[command(
        after_help = "Example:\n  sched anchored prices.csv --activity 1h-3h,anchor=08:00 --activity \
         1h-3h,anchor=18:00"
    )]
    Anchored(anchored::Args),
    /// Fit as many activities as possible on a line, each over its anchor
    #[command(after_help = "Example:\n  sched pack boats.csv --from 0 --until 120 --plot quay.svg")]
    Pack(pack::Args),
    /// Cover runs so that the values left over are lexicographically smallest
    #[command(after_help = "Example:\n  echo 3 1 4 1 5 | sched lexmin - --count 1 --length 2")]
    Lexmin(lexmin::Args),
    /// Divide a convex polygon into parts with the most area or perimeter
    #[command(
        after_help = "Example:\n  sched polygon field.geojson --hull --parts 3 --max-chords 2 \
         --geojson parts.geojson"
    )]
    Polygon(polygon::Args),
    /// Find the best rectangle with few heights on a terrain
    #[command(after_help = "Examples:
  sched matrix terrain.asc --max-distinct 3 --step 10 --plot site.svg
  sched matrix terrain.tif --max-range 5 --block-above 800 --min-cols 300m --sites 3
  sched matrix mask.png --nodata 0 --aspect 16:9")]
    Matrix(Box<matrix::Args>),
    /// Solve problems written as JSON, and print a line of JSON for each
    #[command(after_help = "Example:\n  echo \
         '{\"problem\":\"windows\",\"values\":[4,-3,5,1],\"count\":{\"max\":2}}' | sched \
         solve")]
    Solve(solve::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(sched completions bash)")]
    Completions { shell: Shell },
}

impl Cli {
    /// Reads the arguments of this process.
    pub fn from_arguments() -> Result<Self, clap::Error> {
        // Arranging the help takes time, which a run that needs none should not pay.
        let with_help = |_| help::shortened(Self::command()).try_get_matches();
        Self::from_arg_matches(&Self::command().try_get_matches().or_else(with_help)?)
    }

    pub fn run(&self) -> Status {
        let limits = &self.limits;
        // The failure of a part of an answer that is printed all the same.
        let mut in_part = None;
        let (report, as_json) = match &self.command {
            Command::Windows(args) => {
                let report = args.run(limits).map(|(report, failure)| {
                    in_part = failure;
                    report
                });
                (report, args.output.json)
            }
            Command::Switch(args) => (args.run(limits), args.output.json),
            Command::Anchored(args) => (args.run(limits), args.output.json),
            Command::Pack(args) => (args.run(limits), args.output.json),
            Command::Lexmin(args) => (args.run(limits), args.output.json),
            Command::Polygon(args) => (args.run(limits), args.output.common.json),
            Command::Matrix(args) => (args.run(limits), args.output.common.json),
            Command::Completions { shell } => (completions(*shell), false),
            Command::Solve(args) => {
                return args.run(limits).unwrap_or_else(|error| fail(&error, true));
            }
        };
        let report = if as_json { report.map(with_all_warnings) } else { report };
        match (report.and_then(|text| Ok(print(text)?)), in_part) {
            (Err(error), _) => fail(&error, as_json),
            (Ok(_), Some(Failure { status, message })) => {
                if !as_json {
                    tell("infeasible", message);
                }
                status
            }
            (Ok(_), None) => Status::Optimal,
        }
    }
}

fn fail(error: &anyhow::Error, as_json: bool) -> Status {
    let failure = Failure::new(error);
    let status = failure.status;
    let is_printed = as_json && print(with_all_warnings(failure.line())).is_ok();
    if status == Status::Error || !is_printed {
        tell(if status == Status::Error { "error" } else { "infeasible" }, failure.message);
    }
    status
}

fn completions(shell: Shell) -> Result<String> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "sched", &mut script);
    Ok(String::from_utf8(script)?)
}
