//! The subcommands: each reads a file, solves, and reports.

mod anchored;
mod cli;
mod failure;
mod lexmin;
mod matrix;
mod pack;
mod polygon;
mod schedule;
mod schedule_json;
mod site;
mod solve;
mod windows;

pub use cli::Cli;
