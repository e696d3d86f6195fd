//! Questions about a series with their times as text.
//!
//! This is a thin layer over [`sched_plan`], whose questions are typed and have more options. They take
//! a [`Series`] of this crate too.
//!
//! A time is text such as `2026-01-31`, `22:00` or `2026-01-31 22:00`, on the file's clock unless it
//! has an offset. It may also be `now`, the current minute, or `+8h`, which counts from now. Those
//! two are exact, while other times round to the file's slots. In a file without times, a time is a
//! slot number.

use crate::series::Series;
use sched_json::{Control, Decimal, Ties};
use sched_plan::support::flags::ActivityText;
use sched_plan::support::mention::{FROM, NOW, UNTIL};
use sched_plan::support::messages::{About, Mention, Result};
use sched_plan::{Error, Note, When};
use std::str::FromStr;

pub use sched_plan::{Between, Every, Extent, Hours as Block, Period, Plan};

/// One window with its own bounds. It parses as [`sched_plan::Activity`] does.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Activity {
    /// How long it is.
    pub length: Between<Extent>,
    /// For [`Windows`], in place of a length: a weight for each of its slots.
    pub profile: Option<Vec<Decimal>>,
    /// For [`Windows`]: its earliest start.
    pub release: Option<String>,
    /// For [`Windows`]: its latest end.
    pub deadline: Option<String>,
    /// For [`Anchored`]: a time that it must cover.
    pub anchor: Option<String>,
}

/// Asks for the windows with the best total, such as the cheapest hours to charge.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Windows {
    /// How many windows there are.
    pub count: Between<usize>,
    /// How long each is.
    pub length: Between<Extent>,
    /// In place of those two: windows with their own bounds, in order.
    pub activities: Vec<Activity>,
    /// Whether those may take any order. Window `i` of the answer still belongs to activity `i`.
    pub any_order: bool,
    /// How long the windows are in all.
    pub total: Between<Extent>,
    /// The least time between windows.
    pub min_gap: Option<Extent>,
    /// The most time between windows, before the first and after the last.
    pub max_gap: Option<Extent>,
    /// The first window has been on for so long, and still is.
    pub running: Option<Extent>,
    /// A window ended so long before the first slot.
    pub idle: Option<Extent>,
    /// Times that no window may cover.
    pub block: Vec<Block>,
    /// No window may cover a value above this.
    pub block_above: Option<Decimal>,
    /// No window may cover a value below this.
    pub block_below: Option<Decimal>,
    /// Makes each value count as value x power x hours, so that totals are costs.
    pub power: Option<Decimal>,
    /// What each window costs, in the unit of the total.
    pub start_cost: Decimal,
    /// Whether the lowest total is the best.
    pub minimize: bool,
    /// Which of equally good schedules to take.
    pub ties: Ties,
    /// Whether to find the best total for each number of windows too.
    pub by_count: bool,
    /// Leaves out the slots that start before this time.
    pub from: Option<String>,
    /// Leaves out the slots that end after this time.
    pub until: Option<String>,
    /// Stands in for the current time, in times such as `now` and `+8h`.
    pub now: Option<String>,
    /// Asks the same of each day or week that the data covers from start to end. Times of day in
    /// `from` and `until` then bound each day's period, so `18:00` and `07:00` make each night one.
    pub every: Option<Every>,
}

/// Asks for the best windows that each cover a given time.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Anchored {
    /// The windows in order, each with an anchor. A time of day is its first occurrence after the
    /// anchor before it.
    pub activities: Vec<Activity>,
    /// Whether the lowest total is the best.
    pub minimize: bool,
    /// Which of equally good schedules to take.
    pub ties: Ties,
    /// Leaves out the slots that start before this time.
    pub from: Option<String>,
    /// Leaves out the slots that end after this time.
    pub until: Option<String>,
    /// Stands in for the current time, in times such as `now` and `+8h`.
    pub now: Option<String>,
}

/// Asks which runs to cover so that the values left over are lexicographically smallest.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lexmin {
    /// How many runs to cover.
    pub count: usize,
    /// How long each is.
    pub length: Extent,
    /// Leaves out the slots that start before this time.
    pub from: Option<String>,
    /// Leaves out the slots that end after this time.
    pub until: Option<String>,
    /// Stands in for the current time, in times such as `now` and `+8h`.
    pub now: Option<String>,
}

impl FromStr for Activity {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let ActivityText { length, profile, release, deadline, anchor } =
            ActivityText::parse(text)?;
        let [release, deadline, anchor] =
            [release, deadline, anchor].map(|at| at.map(str::to_owned));
        Ok(Self { length, profile, release, deadline, anchor })
    }
}

impl Windows {
    /// Answers the question within the limits of `control`.
    ///
    /// # Errors
    /// A time cannot be parsed, or as for [`sched_plan::Windows::solve`].
    pub fn solve(
        &self,
        series: &Series,
        control: Control<'_>,
        notes: &mut Vec<Note>,
    ) -> Result<Plan> {
        let mut question = sched_plan::Windows::new().activities(typed(&self.activities)?);
        question.block.clone_from(&self.block);
        question.count = self.count;
        question.length = self.length;
        question.any_order = self.any_order;
        question.total = self.total;
        question.min_gap = self.min_gap;
        question.max_gap = self.max_gap;
        question.running = self.running;
        question.idle = self.idle;
        question.block_above = self.block_above;
        question.block_below = self.block_below;
        question.power = self.power;
        question.start_cost = self.start_cost;
        question.minimize = self.minimize;
        question.ties = self.ties;
        question.by_count = self.by_count;
        question.every = self.every;
        question.from = when(FROM, &self.from)?;
        question.until = when(UNTIL, &self.until)?;
        question.now = when(NOW, &self.now)?;
        handing_over(question.solve(series, control), notes)
    }
}

impl Anchored {
    /// Answers the question within the limits of `control`.
    ///
    /// # Errors
    /// A time cannot be parsed, or as for [`sched_plan::Anchored::solve`].
    pub fn solve(
        &self,
        series: &Series,
        control: Control<'_>,
        notes: &mut Vec<Note>,
    ) -> Result<Plan> {
        let mut question = sched_plan::Anchored::new().activities(typed(&self.activities)?);
        question.minimize = self.minimize;
        question.ties = self.ties;
        question.from = when(FROM, &self.from)?;
        question.until = when(UNTIL, &self.until)?;
        question.now = when(NOW, &self.now)?;
        handing_over(question.solve(series, control), notes)
    }
}

impl Lexmin {
    /// The question about a whole series.
    pub fn new(count: usize, length: Extent) -> Self {
        Self { count, length, from: None, until: None, now: None }
    }

    /// Answers the question within the limits of `control`.
    ///
    /// # Errors
    /// A time cannot be parsed, or as for [`sched_plan::Lexmin::solve`].
    pub fn solve(
        &self,
        series: &Series,
        control: Control<'_>,
        notes: &mut Vec<Note>,
    ) -> Result<Plan<Vec<Decimal>>> {
        let mut question = sched_plan::Lexmin::new(self.count, self.length);
        question.from = when(FROM, &self.from)?;
        question.until = when(UNTIL, &self.until)?;
        question.now = when(NOW, &self.now)?;
        handing_over(question.solve(series, control), notes)
    }
}

fn when(setting: Mention, text: &Option<String>) -> Result<Option<When>> {
    text.as_deref().map(str::parse).transpose().about(setting)
}

fn typed(activities: &[Activity]) -> Result<Vec<sched_plan::Activity>> {
    let convert = |(index, activity): (usize, &Activity)| {
        let text = ActivityText {
            length: activity.length,
            profile: activity.profile.clone(),
            release: activity.release.as_deref(),
            deadline: activity.deadline.as_deref(),
            anchor: activity.anchor.as_deref(),
        };
        text.with_times().about(Mention::Activity(index))
    };
    activities.iter().enumerate().map(convert).collect()
}

/// Moves the notes of an answer, or of its error, to the caller's list.
fn handing_over<V>(mut answer: Result<Plan<V>>, notes: &mut Vec<Note>) -> Result<Plan<V>> {
    match &mut answer {
        Ok(plan) => notes.append(&mut plan.notes),
        Err(why) => why.move_notes_to(notes),
    }
    answer
}
