//! `sched windows`

use super::schedule;
use crate::console::noting;
use crate::flags::{Limits, Output, Preferences, SeriesFile};
use anyhow::Result;
use sched_files::Decimal;
use sched_files::plan::{Activity, Between, Extent, Windows};

#[derive(clap::Args)]
pub struct Args {
    /// How many windows, as in 2 or 0-2 [default: any number]
    #[arg(long, allow_hyphen_values = true)]
    count: Option<Between<usize>>,
    /// How long each is, in slots or as a duration: 3, 90m, 1h-4h, 1h- [default: any length]
    #[arg(long, allow_hyphen_values = true)]
    length: Option<Between<Extent>>,
    /// One window with its own bounds; repeat it in order. A length or profile=W/W/..., then maybe
    /// ,release=WHEN and ,deadline=WHEN
    #[arg(long, value_name = "SPEC", conflicts_with_all = ["count", "length"], allow_hyphen_values = true)]
    activity: Vec<Activity>,
    /// Cover exactly this much in all
    #[arg(long, value_name = "LENGTH")]
    total: Option<Extent>,
    /// The least time between windows
    #[arg(long, value_name = "LENGTH")]
    min_gap: Option<Extent>,
    /// The most time between windows, before the first and after the last
    #[arg(long, value_name = "LENGTH")]
    max_gap: Option<Extent>,
    /// What each window costs, in the unit of the values
    #[arg(long, value_name = "COST")]
    start_cost: Option<Decimal>,
    #[command(flatten)]
    preferences: Preferences,
    /// Also give the best value for each number of windows
    #[arg(long)]
    by_count: bool,
    #[command(flatten)]
    input: SeriesFile,
    #[command(flatten)]
    pub output: Output,
}

impl Args {
    pub fn run(&self, limits: &Limits) -> Result<String> {
        let mut question = Windows::default();
        question.count = self.count.unwrap_or_default();
        question.length = self.length.unwrap_or_default();
        question.activities = self.activity.clone();
        question.total = self.total;
        (question.min_gap, question.max_gap) = (self.min_gap, self.max_gap);
        question.start_cost = self.start_cost.unwrap_or_default();
        question.by_count = self.by_count;
        (question.minimize, question.ties) = (self.preferences.minimize, self.preferences.ties);
        (question.from, question.until) = (self.input.from.clone(), self.input.until.clone());
        let series = self.input.read(limits)?;
        let plan =
            noting(|notes| limits.supervise(|control| question.solve(&series, control, notes)))?;
        let headline = schedule::headline(&plan, self.preferences.minimize);
        schedule::report(&plan, &headline, series.summary(), &self.input, &self.output)
    }
}
