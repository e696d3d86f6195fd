//! `sched windows`

use super::failure::Failure;
use super::schedule::{self, Report};
use crate::flags::{Limits, Output, PERIODS, Rules, SeriesFile, Span, choice};
use anyhow::Result;
use sched_plan::{Activity, Every, Extent};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    rules: Rules,
    #[command(flatten)]
    activities: Activities,
    #[command(flatten)]
    span: Span,
    /// Ask the same of each day or week alone. With times of day in --from and --until, of each such span
    #[arg(long, value_parser = choice(PERIODS), hide_possible_values = true, value_name = "day|week")]
    every: Option<Every>,
    #[command(flatten)]
    state: State,
    #[command(flatten)]
    input: SeriesFile,
    #[command(flatten)]
    pub output: Output,
    /// Also give the best value for each number of windows
    #[arg(long)]
    by_count: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Windows with their own bounds")]
struct Activities {
    /// One window; repeat it in order. A length or profile=W/W/..., then maybe ,release=WHEN and
    /// ,deadline=WHEN
    #[arg(long, value_name = "SPEC", conflicts_with_all = ["count", "length"], allow_hyphen_values = true)]
    activity: Vec<Activity>,
    /// Let the activities take whichever order is best
    #[arg(long)]
    any_order: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Planning again (sched switch works these out)")]
struct State {
    /// The first window has been on for so long, and still is
    #[arg(long, value_name = "LENGTH")]
    running: Option<Extent>,
    /// The last window ended so long ago
    #[arg(long, value_name = "LENGTH")]
    idle: Option<Extent>,
}

impl Args {
    /// The report, and the failure of any period in it.
    pub fn run(&self, limits: &Limits) -> Result<(String, Option<Failure>)> {
        let series = self.input.read(limits)?;
        let mut question = self.rules.question(&self.input, limits)?;
        question.activities = self.activities.activity.clone();
        question.any_order = self.activities.any_order;
        [question.from, question.until, question.now] = self.span.times();
        question.part_slots = self.span.part_slots;
        question.every = self.every;
        question.running = self.state.running;
        question.idle = self.state.idle;
        question.by_count = self.by_count;
        let plan = schedule::warning_of_notes(
            limits.supervise(|control| question.solve(&series, control)),
        )?;
        let report = Report {
            headline: schedule::headline(&plan, question.minimize),
            thresholds: [question.block_below, question.block_above],
            inputs: self.rules.files(&self.input),
        };
        let text = report.write(&plan, series.summary(), &self.output)?;
        Ok((text, plan.failure().map(|why| Failure::new(&why.into()))))
    }
}
