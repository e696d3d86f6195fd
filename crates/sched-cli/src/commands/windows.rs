//! `sched windows`

use super::failure::Failure;
use super::schedule;
use crate::console::noting;
use crate::flags::{Limits, Output, Preferences, SeriesFile, Span, choice};
use anyhow::Result;
use sched_files::Decimal;
use sched_files::plan::{Activity, Between, Block, Every, Extent, Windows};

const PERIODS: &[(&[&str], Every)] = &[(&["day"], Every::Day), (&["week"], Every::Week)];

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    shape: Shape,
    #[command(flatten)]
    preferences: Preferences,
    /// Count value x this x hours, so that the total is a cost, as with kW and a price a kWh
    #[arg(long)]
    power: Option<Decimal>,
    /// What each window costs, in the unit of the total
    #[arg(long, value_name = "COST")]
    start_cost: Option<Decimal>,
    /// Also give the best value for each number of windows
    #[arg(long)]
    by_count: bool,
    #[command(flatten)]
    span: Span,
    /// Ask the same of each day or week. With times of day in --from and --until, of each such span
    #[arg(long, value_name = "PERIOD", value_parser = choice(PERIODS))]
    every: Option<Every>,
    #[command(flatten)]
    off_limits: OffLimits,
    #[command(flatten)]
    state: State,
    #[command(flatten)]
    input: SeriesFile,
    #[command(flatten)]
    pub output: Output,
}

#[derive(clap::Args)]
#[command(
    next_help_heading = "The windows (a length is a number of slots, or a duration such as 1h30m)"
)]
struct Shape {
    /// How many windows, as in 2 or 0-2 [default: any number]
    #[arg(long, allow_hyphen_values = true)]
    count: Option<Between<usize>>,
    /// How long each is, as in 3, 90m, 1h-4h or 1h- [default: any length]
    #[arg(long, allow_hyphen_values = true)]
    length: Option<Between<Extent>>,
    /// How long they are in all, as in 4h or 2h-6h
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true)]
    total: Option<Between<Extent>>,
    /// The least time between windows
    #[arg(long, value_name = "LENGTH")]
    min_gap: Option<Extent>,
    /// The most time between windows, before the first and after the last
    #[arg(long, value_name = "LENGTH")]
    max_gap: Option<Extent>,
    /// One window with its own bounds; repeat it in order. A length or profile=W/W/..., then maybe
    /// ,release=WHEN and ,deadline=WHEN
    #[arg(long, value_name = "SPEC", conflicts_with_all = ["count", "length"], allow_hyphen_values = true)]
    activity: Vec<Activity>,
    /// Let the activities take whichever order is best
    #[arg(long)]
    any_order: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Off limits")]
struct OffLimits {
    /// Hours of every day, as in 16:00-19:00; or a date, or "2026-01-31 16:00-19:00". May be repeated
    #[arg(long, value_name = "TIMES")]
    block: Vec<Block>,
    /// Use only slots at or below this value
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    block_above: Option<Decimal>,
    /// Use only slots at or above this value
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    block_below: Option<Decimal>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Planning again")]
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
        let (question, series) = (self.question(), self.input.read(limits)?);
        let plan =
            noting(|notes| limits.supervise(|control| question.solve(&series, control, notes)))?;
        let headline = schedule::headline(&plan, question.minimize);
        let thresholds = [question.block_below, question.block_above];
        let report = schedule::report(
            &plan,
            &headline,
            thresholds,
            series.summary(),
            &self.input,
            &self.output,
        )?;
        Ok((report, schedule::failure(&plan)))
    }

    fn question(&self) -> Windows {
        let Self { shape, off_limits, .. } = self;
        let mut question = Windows::default();
        question.count = shape.count.unwrap_or_default();
        question.length = shape.length.unwrap_or_default();
        question.total = shape.total.unwrap_or_default();
        (question.min_gap, question.max_gap) = (shape.min_gap, shape.max_gap);
        (question.activities, question.any_order) = (shape.activity.clone(), shape.any_order);
        (question.minimize, question.ties) = (self.preferences.minimize, self.preferences.ties);
        (question.power, question.start_cost) = (self.power, self.start_cost.unwrap_or_default());
        (question.by_count, question.every) = (self.by_count, self.every);
        [question.from, question.until, question.now] = self.span.get();
        question.block = off_limits.block.clone();
        (question.block_above, question.block_below) =
            (off_limits.block_above, off_limits.block_below);
        (question.running, question.idle) = (self.state.running, self.state.idle);
        question
    }
}
