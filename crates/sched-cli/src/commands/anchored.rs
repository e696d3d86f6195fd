//! `sched anchored`

use super::extent::{ActivityFlag, edges};
use super::output::Output;
use super::schedule::{self, PreferenceFlags};
use crate::console::quoted;
use crate::limits::Limits;
use crate::plot;
use crate::problem::Problem;
use crate::problem::anchored::Anchored;
use crate::read::series::{Series, SeriesFile};
use anyhow::{Context, Result};
use sched_time::anchored::Activity;

#[derive(clap::Args)]
pub struct Args {
    /// One window; repeat it in order. A length such as 2-4 or 1h-3h, then ,anchor=WHEN
    #[arg(long, value_name = "SPEC", required = true, allow_hyphen_values = true)]
    activity: Vec<ActivityFlag>,
    #[command(flatten)]
    preferences: PreferenceFlags,
    #[command(flatten)]
    input: SeriesFile,
    #[command(flatten)]
    pub output: Output,
}

impl Args {
    pub fn run(&self, limits: &Limits) -> Result<String> {
        let (series, values) = self.input.read(limits)?;
        let (mut anchors, mut activities) = (Vec::new(), Vec::new());
        for flag in &self.activity {
            let anchor = anchor(flag, &series, anchors.last().map_or(0, |previous| previous + 1))
                .context("--activity")?;
            anchors.push(anchor);
            activities.push(Activity::new(anchor, flag.bounds(&series).context("--activity")?));
        }
        let problem = Anchored { values, activities, preferences: self.preferences.get() };
        let answer = problem.solve(limits).map_err(|error| schedule::in_slots(error, &series))?;
        let headline = self.preferences.headline(answer.value, &answer.windows, &series);
        self.output.draw(&[&self.input.file], || {
            Ok(plot::series(&headline, &series, &problem.values, &answer.windows, &anchors))
        })?;
        if self.output.json {
            return schedule::json(answer.value, &answer.windows, &series, None);
        }
        Ok(schedule::text(&headline, &answer.windows, &series, &problem.values))
    }
}

/// The slot that holds the flag's anchor. A time of day is its first occurrence from slot `after` on.
fn anchor(flag: &ActivityFlag, series: &Series, after: usize) -> Result<usize> {
    flag.allow_only(&["anchor"])?;
    let text = flag.get("anchor").context("each needs anchor=WHEN")?;
    let [slot, _] = edges(series, text, after, false)?;
    let outside = || {
        format!(
            "anchor {} is outside the series, which runs from {} until {}",
            quoted(text),
            series.when(0),
            series.when(series.len)
        )
    };
    usize::try_from(slot).ok().filter(|slot| *slot < series.len).with_context(outside)
}
