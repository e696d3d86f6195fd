//! The flags of the commands on a series.

use super::choice::choice;
use super::format::{Format, TimeFormat};
use super::limits::Limits;
use crate::console::noting;
use crate::input;
use anyhow::{Context, Result};
use sched_files::series::Series;
use sched_files::{Fill, Options, Ties};
use sched_plan::When;
use std::path::{Path, PathBuf};

const TIES: &[(&[&str], Ties)] = &[(&["earliest"], Ties::Earliest), (&["latest"], Ties::Latest)];
const FILLS: &[(&[&str], Fill)] = &[(&["previous"], Fill::Previous)];

#[derive(clap::Args)]
#[command(next_help_heading = "What is best")]
pub struct Preferences {
    /// Look for the lowest total in place of the highest
    #[arg(long)]
    pub minimize: bool,
    /// Say that the highest total is really wanted
    #[arg(long, conflicts_with = "minimize")]
    pub maximize: bool,
    /// Which of equally good schedules to choose
    #[arg(long, default_value = "earliest", value_parser = choice(TIES))]
    pub ties: Ties,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Which series")]
pub struct SeriesFile {
    /// The values, such as prices; - for standard input
    ///
    /// CSV, a workbook, JSON, YAML, ENTSO-E's XML or a list of numbers, maybe in gzip or zip. Several
    /// files make one series
    #[arg(required = true, value_name = "FILE", help_heading = None::<&str>)]
    pub files: Vec<PathBuf>,
    /// The column of values: its number from 1, its name, or a unique part of that. Where times run
    /// across the top, the name of a row
    #[arg(long)]
    column: Option<String>,
    /// Keep only the rows, or in JSON the record, with this value in this column; may be repeated
    #[arg(long = "where", value_name = "COLUMN=VALUE", value_parser = condition)]
    conditions: Vec<(String, String)>,
    /// Carry each value over the hole after it, for logs that record only changes
    #[arg(long, value_name = "WITH", value_parser = choice(FILLS))]
    fill: Option<Fill>,
    /// The column of times, or none to count slots only
    #[arg(long, value_name = "COLUMN")]
    time_column: Option<String>,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    time_format: TimeFormat,
}

#[derive(clap::Args)]
#[command(
    next_help_heading = "When (a date, a time, both, now, +8h, or without times a slot number)"
)]
pub struct Span {
    /// Use the slots from then on
    #[arg(long, value_name = "WHEN", allow_hyphen_values = true)]
    from: Option<When>,
    /// Use the slots before then; a date is its midnight
    #[arg(long, value_name = "WHEN", allow_hyphen_values = true)]
    until: Option<When>,
    /// Take this for the current time, to test or replay a plan
    #[arg(long, value_name = "TIME")]
    now: Option<When>,
    /// Use the part of a slot up to a time, in place of rounding the time to the slot's edge
    #[arg(long)]
    pub part_slots: bool,
}

impl Span {
    /// From, until and now.
    pub fn times(&self) -> [Option<When>; 3] {
        [&self.from, &self.until, &self.now].map(Clone::clone)
    }
}

fn condition(text: &str) -> Result<(String, String)> {
    let (column, value) = text.split_once('=').context("expected COLUMN=VALUE, as in zone=FI")?;
    Ok((column.trim().to_owned(), value.to_owned()))
}

impl SeriesFile {
    pub fn read(&self, limits: &Limits) -> Result<Series> {
        let mut options = self.time_format.add_to(self.format.options(limits));
        options.column = self.column.clone();
        options.time_column = self.time_column.clone();
        options.r#where = self.conditions.clone();
        options.fill = self.fill;
        let sources = self
            .files
            .iter()
            .map(|file| input::read(file, &options.limits))
            .collect::<Result<Vec<_>>>()?;
        Ok(noting(|notes| Series::read(sources, &options, notes))?)
    }

    /// Of the flags on the first series, only those on its text and its dates hold for a second.
    pub fn options_for_second_file(&self, limits: &Limits) -> Options {
        let mut options = self.time_format.add_to(self.format.for_second_file(limits));
        options.times = None;
        options.file_timezone = None;
        options
    }

    pub fn paths(&self) -> Vec<&Path> {
        self.files.iter().map(PathBuf::as_path).collect()
    }
}
