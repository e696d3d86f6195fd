//! `sched pack`

use super::output::Output;
use crate::console::{shortened, table};
use crate::limits::Limits;
use crate::number::Decimal;
use crate::plot;
use crate::problem::Problem;
use crate::problem::pack::Placement;
use crate::problem::status::optimal_line;
use crate::read::activities::ActivitiesFile;
use crate::read::time::format_duration;
use anyhow::Result;
use serde::Serialize;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: ActivitiesFile,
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
    pub fn run(&self, limits: &Limits) -> Result<String> {
        let input = self.input.read(limits)?;
        let answer = input.problem.solve(limits)?;
        let (pairs, placed, clock) =
            (&input.problem.pairs, &answer.placed[..], input.clock.as_ref());
        let headline = format!("Placed: {} of {} activities", answer.value, pairs.len() / 2);
        self.output.draw(&[&self.input.file], || Ok(plot::gantt(&headline, &input, placed)))?;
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
            return optimal_line(Line { value: answer.value, placed, names, times });
        }
        let point =
            |at: Decimal| clock.map_or_else(|| at.to_string(), |clock| clock.plain(millis(at)));
        let row = |place: &Placement| {
            let (anchor, length) =
                (pairs.number(2 * place.activity), pairs.number(2 * place.activity + 1));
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
