//! `sched anchored`

use super::schedule;
use crate::console::noting;
use crate::flags::{Limits, Output, Preferences, SeriesFile, Span};
use anyhow::Result;
use sched_files::plan::{Activity, Anchored};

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
        let mut question = Anchored::default();
        question.activities = self.activity.clone();
        (question.minimize, question.ties) = (self.preferences.minimize, self.preferences.ties);
        [question.from, question.until, question.now] = self.span.get();
        let series = self.input.read(limits)?;
        let plan =
            noting(|notes| limits.supervise(|control| question.solve(&series, control, notes)))?;
        let headline = schedule::headline(&plan, self.preferences.minimize);
        schedule::report(&plan, &headline, [None; 2], series.summary(), &self.input, &self.output)
    }
}
