//! The best windows around given times.

use super::activity::Activity;
use super::answer::{Plan, explain};
use super::extent::edges;
use crate::error::{About, Result, bail, error};
use crate::message::mention::ACTIVITY;
use crate::note::Note;
use crate::series::{Series, Slots};
use sched_json::anchored as in_slots;
use sched_json::support::quoted;
use sched_json::{Control, Ties};
use std::mem::take;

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
}

impl Anchored {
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
        let (mut problem, mut anchors) = (in_slots::Anchored::default(), Vec::new());
        for activity in &self.activities {
            let after = anchors.last().map_or(0, |previous| previous + 1);
            let anchor = anchor(activity, &slots, after).about(ACTIVITY)?;
            let length = activity.length.bounds(&slots).about(ACTIVITY)?;
            anchors.push(anchor);
            problem.activities.push(in_slots::Activity::new(anchor, length));
        }
        (problem.minimize, problem.ties) = (self.minimize, self.ties);
        problem.values = take(&mut slots.values);
        let answer = problem.solve(control).map_err(|error| explain(error, &slots))?;
        notes.extend(answer.is_rounded.then(Note::rounded));
        slots.values = problem.values;
        Ok(Plan { anchors, ..Plan::new(answer.value, answer.windows, slots) })
    }
}

/// The slot that holds the anchor. A time of day is its first occurrence from slot `after` on.
fn anchor(activity: &Activity, slots: &Slots, after: usize) -> Result<usize> {
    let Activity { anchor: Some(text), profile: None, release: None, deadline: None, .. } =
        activity
    else {
        bail!(Invalid, "each needs anchor=WHEN, and takes no other key");
    };
    let [slot, _] = edges(slots, text, after, false)?;
    let len = slots.values.len();
    usize::try_from(slot).ok().filter(|slot| *slot < len).ok_or_else(|| {
        error!(
            Invalid,
            "anchor {} is outside the series, which runs from {} until {}",
            quoted(text),
            slots.when(0),
            slots.when(len)
        )
    })
}
