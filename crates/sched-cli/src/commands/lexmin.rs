//! `sched lexmin`

use super::schedule;
use crate::console::noting;
use crate::flags::{Limits, Output, SeriesFile, Span};
use anyhow::Result;
use sched_files::plan::{Extent, Lexmin};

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
        [question.from, question.until, question.now] = self.span.get();
        let series = self.input.read(limits)?;
        let plan =
            noting(|notes| limits.supervise(|control| question.solve(&series, control, notes)))?;
        let shown: Vec<String> =
            plan.value.iter().take(MOST_SHOWN).map(ToString::to_string).collect();
        let headline = match plan.value.len() {
            0 => "Nothing is left over".to_owned(),
            1..=MOST_SHOWN => format!("Left over: {}", shown.join(", ")),
            all => format!("Left over: {} and {} more", shown.join(", "), all - MOST_SHOWN),
        };
        schedule::report(&plan, &headline, [None; 2], series.summary(), &self.input, &self.output)
    }
}
