//! `sched lexmin`

use super::extent::Extent;
use super::output::Output;
use super::schedule;
use crate::limits::Limits;
use crate::plot;
use crate::problem::Problem;
use crate::problem::lexmin::Lexmin;
use crate::read::series::SeriesFile;
use anyhow::{Context, Result, bail};

/// The values of the remainder that a person is shown.
const MOST_SHOWN: usize = 8;

#[derive(clap::Args)]
pub struct Args {
    /// How many runs to cover
    #[arg(long)]
    count: usize,
    /// How long each is, in slots or as a duration
    #[arg(long)]
    length: Extent,
    #[command(flatten)]
    input: SeriesFile,
    #[command(flatten)]
    pub output: Output,
}

impl Args {
    pub fn run(&self, limits: &Limits) -> Result<String> {
        let (series, values) = self.input.read(limits)?;
        if let Some(slot) = values.first_missing() {
            bail!(
                "lexmin needs a value in every slot, and there is none at {}; choose a part with --from and --until",
                series.when(slot)
            );
        }
        let problem = Lexmin {
            values,
            count: self.count,
            length: self.length.slots(&series).context("--length")?,
        };
        let answer = problem.solve(limits).map_err(|error| schedule::in_slots(error, &series))?;
        let shown: Vec<String> =
            answer.value.iter().take(MOST_SHOWN).map(ToString::to_string).collect();
        let headline = match answer.value.len() {
            0 => "Nothing is left over".to_owned(),
            1..=MOST_SHOWN => format!("Left over: {}", shown.join(", ")),
            all => format!("Left over: {} and {} more", shown.join(", "), all - MOST_SHOWN),
        };
        self.output.draw(&[&self.input.file], || {
            Ok(plot::series(&headline, &series, &problem.values, &answer.windows, &[]))
        })?;
        if self.output.json {
            return schedule::json(&answer.value, &answer.windows, &series, None);
        }
        Ok(schedule::text(&headline, &answer.windows, &series, &problem.values))
    }
}
