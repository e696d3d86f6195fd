//! `sched anchored`

use super::schedule::{self, Report};
use crate::flags::{Limits, Output, Preferences, SeriesFile, Span};
use anyhow::Result;
use sched_plan::{Activity, Anchored};

#[derive(clap::Args)]
pub struct Args {
    /// One window; repeat it in order. A length such as 2-4 or 1h-3h, then ,anchor=WHEN
    #[arg(long, value_name = "SPEC", required = true, allow_hyphen_values = true)]
    activity: Vec<Activity>,
    #[command(flatten)]
    preferences: Preferences,
    #[command(flatten)]
    span: Span,
    #[command(flatten)]
    input: SeriesFile,
    #[command(flatten)]
    pub output: Output,
}

impl Args {
    pub fn run(&self, limits: &Limits) -> Result<String> {
        let mut question = Anchored::new().activities(self.activity.clone());
        question.minimize = self.preferences.minimize;
        question.ties = self.preferences.ties;
        [question.from, question.until, question.now] = self.span.times();
        question.part_slots = self.span.part_slots;
        let series = self.input.read(limits)?;
        let plan = schedule::warning_of_notes(
            limits.supervise(|control| question.solve(&series, control)),
        )?;
        let headline = schedule::headline(&plan, question.minimize);
        let report = Report { headline, thresholds: [None; 2], inputs: self.input.paths() };
        report.write(&plan, series.summary(), &self.output)
    }
}
