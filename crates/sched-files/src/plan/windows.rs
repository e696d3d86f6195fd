//! The best windows on a series.

use super::activity::Activity;
use super::answer::{Plan, explain};
use super::extent::{Between, Extent, edges};
use crate::error::{About, Result, ensure};
use crate::message::mention::{ACTIVITY, LENGTH, MAX_GAP, MIN_GAP, TOTAL};
use crate::note::Note;
use crate::series::{Series, Slots};
use sched_json::windows as in_slots;
use sched_json::{Bounds, Control, Decimal, Ties};
use std::mem::take;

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
    /// How long they are in all.
    pub total: Option<Extent>,
    /// The least time between windows.
    pub min_gap: Option<Extent>,
    /// The most time between windows, before the first and after the last.
    pub max_gap: Option<Extent>,
    /// What each window costs, in the unit of the values.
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
}

impl Windows {
    /// Answers the question within the limits of `control`.
    ///
    /// # Errors
    /// The question does not suit the series, has no answer or is past a limit, or a value in the
    /// chosen part is malformed.
    pub fn solve(
        &self,
        series: &Series,
        control: Control<'_>,
        notes: &mut Vec<Note>,
    ) -> Result<Plan> {
        let mut slots = series.cut(self.from.as_deref(), self.until.as_deref(), notes)?;
        let mut problem = self.in_slots(&slots)?;
        problem.values = take(&mut slots.values);
        let answer = problem.solve(control).map_err(|error| explain(error, &slots))?;
        notes.extend(answer.is_rounded.then(Note::rounded));
        let values_by_count =
            self.by_count.then(|| problem.values_by_count(control)).transpose()?;
        slots.values = problem.values;
        Ok(Plan { values_by_count, ..Plan::new(answer.value, answer.windows, slots) })
    }

    /// The problem without its values.
    fn in_slots(&self, slots: &Slots) -> Result<in_slots::Windows> {
        let length = |extent: Option<Extent>| extent.map(|extent| extent.slots(slots)).transpose();
        let activities = self.activities.iter().map(|activity| activity_in_slots(activity, slots));
        let mut problem = in_slots::Windows::default();
        problem.activities = Some(activities.collect::<Result<Vec<_>>>().about(ACTIVITY)?)
            .filter(|list| !list.is_empty());
        problem.count = Bounds::new(self.count.min, self.count.max);
        problem.length = self.length.bounds(slots).about(LENGTH)?;
        problem.min_gap = length(self.min_gap).about(MIN_GAP)?.unwrap_or(0);
        problem.max_gap = length(self.max_gap).about(MAX_GAP)?;
        problem.total = length(self.total).about(TOTAL)?;
        (problem.minimize, problem.ties, problem.start_cost) =
            (self.minimize, self.ties, self.start_cost);
        Ok(problem)
    }
}

fn activity_in_slots(activity: &Activity, slots: &Slots) -> Result<in_slots::Activity> {
    ensure!(activity.anchor.is_none(), Invalid, "only anchored windows take an anchor");
    ensure!(
        activity.profile.is_none() || activity.length == Between::default(),
        Invalid,
        "a profile has one weight a slot, so it sets the length itself"
    );
    let mut converted = in_slots::Activity::default();
    converted.length = activity.length.bounds(slots)?;
    converted.profile = activity.profile.as_ref().map(|weights| weights.iter().copied().collect());
    // A window keeps within its times, so they round inwards.
    if let Some(text) = &activity.release {
        converted.release = Some(edges(slots, text, 0, false)?[1].max(0) as usize);
    }
    if let Some(text) = &activity.deadline {
        converted.deadline =
            Some(edges(slots, text, converted.release.unwrap_or(0), true)?[0].max(0) as usize);
    }
    Ok(converted)
}
