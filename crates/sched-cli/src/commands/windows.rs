//! `sched windows`

use super::extent::{ActivityFlag, Between, Extent, edges};
use super::output::Output;
use super::schedule::{self, PreferenceFlags};
use crate::console::table;
use crate::limits::Limits;
use crate::number::{Decimal, Numbers};
use crate::plot;
use crate::problem::Problem;
use crate::problem::windows::{Activity, ByCount, Windows};
use crate::read::series::{Series, SeriesFile};
use anyhow::{Context, Result, anyhow, ensure};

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
    activity: Vec<ActivityFlag>,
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
    preferences: PreferenceFlags,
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
        let (series, values) = self.input.read(limits)?;
        let problem = self.problem(&series, values)?;
        let answer = problem.solve(limits).map_err(|error| schedule::in_slots(error, &series))?;
        let by_count = self.by_count.then(|| ByCount(&problem).solve(limits)).transpose()?;
        let headline = self.preferences.headline(answer.value, &answer.windows, &series);
        self.output.draw(&[&self.input.file], || {
            Ok(plot::series(&headline, &series, &problem.values, &answer.windows, &[]))
        })?;
        if self.output.json {
            return schedule::json(answer.value, &answer.windows, &series, by_count.as_deref());
        }
        let mut text = schedule::text(&headline, &answer.windows, &series, &problem.values);
        if let Some(values) = by_count {
            let row = |(count, value): (usize, &Option<Decimal>)| {
                vec![
                    count.to_string(),
                    value.map_or("infeasible".to_owned(), |value| value.to_string()),
                ]
            };
            text = text
                + "\n"
                + &table(&["windows", "best total"], 0, values.iter().enumerate().map(row));
        }
        Ok(text)
    }

    fn problem(&self, series: &Series, values: Numbers) -> Result<Windows> {
        let slots = |flag: &'static str, extent: Option<Extent>| {
            extent.map(|extent| extent.slots(series).context(flag)).transpose()
        };
        let activities: Result<Vec<Activity>> =
            self.activity.iter().map(|flag| activity(flag, series).context("--activity")).collect();
        Ok(Windows {
            values,
            activities: Some(activities?).filter(|list| !list.is_empty()),
            count: self.count.map(Between::<usize>::bounds).unwrap_or_default(),
            length: self
                .length
                .map(|length| length.bounds(series).context("--length"))
                .transpose()?
                .unwrap_or_default(),
            preferences: self.preferences.get(),
            min_gap: slots("--min-gap", self.min_gap)?.unwrap_or(0),
            max_gap: slots("--max-gap", self.max_gap)?,
            total: slots("--total", self.total)?,
            start_cost: self.start_cost.unwrap_or_default(),
        })
    }
}

fn activity(flag: &ActivityFlag, series: &Series) -> Result<Activity> {
    flag.allow_only(&["profile", "release", "deadline"])?;
    let weights = |text: &str| {
        text.split('/')
            .map(|weight| weight.trim().parse::<Decimal>().map_err(|why| anyhow!("profile: {why}")))
            .collect()
    };
    let profile: Option<Numbers> = flag.get("profile").map(weights).transpose()?;
    ensure!(
        profile.is_none() || flag.length.is_none(),
        "a profile has one weight a slot, so it sets the length itself"
    );
    // A window keeps within its times, so they round inwards.
    let release = flag
        .get("release")
        .map(|text| edges(series, text, 0, false))
        .transpose()?
        .map(|[_, up]| up.max(0) as usize);
    let deadline = flag
        .get("deadline")
        .map(|text| edges(series, text, release.unwrap_or(0), true))
        .transpose()?;
    Ok(Activity {
        length: flag.bounds(series)?,
        profile,
        release,
        deadline: deadline.map(|[down, _]| down.max(0) as usize),
    })
}
