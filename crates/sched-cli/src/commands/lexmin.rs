//! `sched lexmin`

use super::schedule::{self, Report};
use crate::flags::{Limits, Output, SeriesFile, Span};
use anyhow::Result;
use sched_plan::{Extent, Lexmin};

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
    span: Span,
    #[command(flatten)]
    input: SeriesFile,
    #[command(flatten)]
    pub output: Output,
}

impl Args {
    pub fn run(&self, limits: &Limits) -> Result<String> {
        let mut question = Lexmin::new(self.count, self.length);
        [question.from, question.until, question.now] = self.span.times();
        question.part_slots = self.span.part_slots;
        let series = self.input.read(limits)?;
        let plan = schedule::warning_of_notes(
            limits.supervise(|control| question.solve(&series, control)),
        )?;
        let shown: Vec<String> =
            plan.value.iter().take(MOST_SHOWN).map(ToString::to_string).collect();
        let headline = match plan.value.len() {
            0 => "Nothing is left over".to_owned(),
            1..=MOST_SHOWN => format!("Left over: {}", shown.join(", ")),
            all => format!("Left over: {} and {} more", shown.join(", "), all - MOST_SHOWN),
        };
        let report = Report { headline, thresholds: [None; 2], inputs: self.input.paths() };
        report.write(&plan, series.summary(), &self.output)
    }
}
