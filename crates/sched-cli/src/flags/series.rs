//! The flags of the commands on a series.

use super::choice::choice;
use super::format::{Format, TimeFormat};
use super::limits::Limits;
use crate::console::noting;
use crate::input;
use anyhow::Result;
use sched_files::Ties;
use sched_files::series::Series;
use std::path::PathBuf;

const TIES: &[(&[&str], Ties)] = &[(&["earliest"], Ties::Earliest), (&["latest"], Ties::Latest)];

#[derive(clap::Args)]
pub struct Preferences {
    /// Look for the lowest total in place of the highest
    #[arg(long)]
    pub minimize: bool,
    /// Which of equally good schedules to choose
    #[arg(long, default_value = "earliest", value_parser = choice(TIES))]
    pub ties: Ties,
}

#[derive(clap::Args)]
pub struct SeriesFile {
    /// CSV, TSV, JSON or a list of numbers; - for standard input
    pub file: PathBuf,
    /// The column of values: its number from 1, its name, or a unique part of that
    #[arg(long)]
    column: Option<String>,
    /// The column of start times, or none to count slots only
    #[arg(long, value_name = "COLUMN")]
    time_column: Option<String>,
    /// Use the slots from this date, time or slot number on
    #[arg(long, value_name = "WHEN")]
    pub from: Option<String>,
    /// Use the slots before this date, time or slot number; a date is its midnight
    #[arg(long, value_name = "WHEN")]
    pub until: Option<String>,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    time_format: TimeFormat,
}

impl SeriesFile {
    pub fn read(&self, limits: &Limits) -> Result<Series> {
        let mut options = self.time_format.add_to(self.format.options(limits));
        (options.column, options.time_column) = (self.column.clone(), self.time_column.clone());
        let source = input::read(&self.file, &options.limits)?;
        Ok(noting(|notes| Series::read([source], &options, notes))?)
    }
}
