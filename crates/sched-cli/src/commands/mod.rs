//! The subcommands: each reads a file, solves, and reports.

mod anchored;
mod cli;
mod failure;
mod help;
mod lexmin;
mod matrix;
mod pack;
mod polygon;
mod read_json;
mod schedule;
mod site;
mod solve;
mod switch;
mod windows;

pub use cli::Cli;
pub use failure::refuse_arguments;
