//! `sched pack`

use crate::console::{noting, table, warn_if_rounded};
use crate::flags::{Format, Limits, Output, TimeFormat};
use crate::{input, plot};
use anyhow::Result;
use sched_files::activities::Activities;
use sched_files::time::format_duration;
use sched_json::Decimal;
use sched_json::pack::Placement;
use sched_json::support::{optimal_line, shortened};
use serde::Serialize;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// CSV, TSV or JSON with an anchor and a length in each row; - for standard input
    file: PathBuf,
    /// The column of anchors, which are numbers or times
    #[arg(long, value_name = "COLUMN")]
    anchor_column: Option<String>,
    /// The column of lengths, which are numbers or, with times, durations such as 90m
    #[arg(long, value_name = "COLUMN")]
    length_column: Option<String>,
    /// No activity starts before this
    #[arg(long, value_name = "WHEN", allow_negative_numbers = true)]
    from: Option<String>,
    /// No activity ends after this
    #[arg(long, value_name = "WHEN", allow_negative_numbers = true)]
    until: Option<String>,
    /// Take this for the current time, in times such as now and +8h
    #[arg(long, value_name = "TIME")]
    now: Option<String>,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    time_format: TimeFormat,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Serialize)]
struct Line<'a> {
    value: usize,
    placed: &'a [Placement],
    #[serde(skip_serializing_if = "Option::is_none")]
    names: Option<Vec<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    times: Option<Vec<[String; 2]>>,
}

fn millis(seconds: Decimal) -> i64 {
    (seconds.to_f64() * 1000.0).round() as i64
}

impl Args {
    fn read(&self, limits: &Limits) -> Result<Activities> {
        let mut options = self.time_format.add_to(self.format.options(limits));
        options.anchor_column = self.anchor_column.clone();
        options.length_column = self.length_column.clone();
        let source = input::read(&self.file, &options.limits)?;
        let mut activities = noting(|notes| Activities::read(source, &options, notes))?;
        let [from, until, now] = [&self.from, &self.until, &self.now].map(Option::as_deref);
        noting(|notes| activities.set_ends(from, until, now, notes))?;
        Ok(activities)
    }

    pub fn run(&self, limits: &Limits) -> Result<String> {
        let input = self.read(limits)?;
        let answer = limits.supervise(|control| input.problem.solve(control))?;
        warn_if_rounded(answer.is_rounded);
        let (problem, placed, clock) = (&input.problem, &answer.placed[..], input.clock.as_ref());
        let headline = format!("Placed: {} of {} activities", answer.value, problem.anchors.len());
        self.output.draw(&[&self.file], || Ok(plot::gantt(&headline, &input, placed)))?;
        if self.output.json {
            let names = input
                .names
                .as_ref()
                .map(|names| placed.iter().map(|place| names[place.activity].as_str()).collect());
            let times = clock.map(|clock| {
                placed
                    .iter()
                    .map(|place| [place.start, place.end].map(|at| clock.iso(millis(at))))
                    .collect()
            });
            return Ok(optimal_line(Line { value: answer.value, placed, names, times }) + "\n");
        }
        let point =
            |at: Decimal| clock.map_or_else(|| at.to_string(), |clock| clock.plain(millis(at)));
        let row = |place: &Placement| {
            let [anchor, length] = [&problem.anchors, &problem.lengths]
                .map(|list| list.get(place.activity).unwrap_or_default());
            let length =
                clock.map_or_else(|| length.to_string(), |_| format_duration(millis(length)));
            vec![
                shortened(&input.name(place.activity), 40),
                point(place.start),
                point(place.end),
                length,
                point(anchor),
            ]
        };
        Ok(table(&["activity", "start", "end", "length", "anchor"], 1, placed.iter().map(row))
            + "\n"
            + &headline
            + "\n")
    }
}
