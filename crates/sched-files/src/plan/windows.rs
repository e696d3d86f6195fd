//! The best windows on a series.

use super::activity::Activity;
use super::answer::Plan;
use super::explain::explain;
use super::extent::{Between, Extent};
use crate::error::{About, Error, Result, ensure};
use crate::message::mention::{ACTIVITY, LENGTH, MAX_GAP, MIN_GAP, TOTAL};
use crate::note::Note;
use crate::series::Series;
use crate::series::part::Part;
use crate::series::ruler::{Point, Ruler};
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
        let part = Part::new(series, self.from.as_deref(), self.until.as_deref(), notes)?;
        let (mut problem, mut slots) = part.measure(notes, |ruler| self.in_slots(ruler))?;
        problem.values = take(&mut slots.values);
        let answer = problem.solve(control).map_err(|error| explain(error, &slots))?;
        notes.extend(answer.is_rounded.then(Note::rounded));
        let by_count = self.by_count.then(|| problem.values_by_count(control)).transpose()?;
        let in_units = |value: Option<Decimal>| value.map(|value| slots.in_units(value));
        let values_by_count = by_count.map(|values| values.into_iter().map(in_units).collect());
        slots.values = problem.values;
        Ok(Plan {
            values_by_count,
            ..Plan::new(slots.in_units(answer.value), answer.windows, slots)
        })
    }

    /// The problem without its values.
    fn in_slots(&self, ruler: &mut Ruler<'_>) -> Result<in_slots::Windows> {
        let mut problem = in_slots::Windows::default();
        for (number, activity) in (1_usize..).zip(&self.activities) {
            let activity = activity_in_slots(activity, ruler)
                .about(format_args!("{ACTIVITY} number {number}"))?;
            problem.activities.get_or_insert_default().push(activity);
        }
        problem.count = Bounds::new(self.count.min, self.count.max);
        problem.length = self.length.bounds(ruler).about(LENGTH)?;
        let mut length =
            |extent: Option<Extent>| extent.map(|extent| extent.slots(ruler)).transpose();
        problem.min_gap = length(self.min_gap).about(MIN_GAP)?.unwrap_or(0);
        problem.max_gap = length(self.max_gap).about(MAX_GAP)?;
        problem.total = length(self.total).about(TOTAL)?.map(Into::into);
        // The solver adds up whole values of finer slots, so a cost counts as many times over.
        let cost = self.start_cost.checked_mul((ruler.per_unit() as i128).into());
        problem.start_cost = cost.ok_or(sched_json::Error::Overflow)?;
        (problem.minimize, problem.ties) = (self.minimize, self.ties);
        Ok(problem)
    }
}

fn activity_in_slots(activity: &Activity, ruler: &mut Ruler<'_>) -> Result<in_slots::Activity> {
    ensure!(activity.anchor.is_none(), Invalid, "only anchored windows take an anchor");
    ensure!(
        activity.profile.is_none() || activity.length == Between::default(),
        Invalid,
        "a profile has one weight a slot, so it sets the length itself"
    );
    let mut converted = in_slots::Activity::default();
    converted.length = activity.length.bounds(ruler)?;
    if let Some(weights) = &activity.profile {
        let per_unit = ruler.admit_units(weights.len())?;
        converted.profile = Some(
            weights.iter().flat_map(|weight| std::iter::repeat_n(*weight, per_unit)).collect(),
        );
    }
    // A window keeps within its times, so they round inwards.
    let rounded = |text: &Option<String>, after: Point, is_end: bool| {
        let point = text.as_deref().map(|text| ruler.point(text, after, is_end)).transpose()?;
        Ok::<_, Error>(point.map(|point| ruler.round(point)[usize::from(!is_end)]))
    };
    let release = rounded(&activity.release, Point::default(), false)?;
    let deadline = rounded(&activity.deadline, release.unwrap_or_default(), true)?;
    [converted.release, converted.deadline] =
        [release, deadline].map(|point| point.map(|point| ruler.edge(point)));
    Ok(converted)
}
