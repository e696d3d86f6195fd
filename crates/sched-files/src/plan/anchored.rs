//! The best windows around given times.

use super::activity::Activity;
use super::answer::Plan;
use super::explain::explain;
use crate::error::{About, Result, bail};
use crate::message::mention::ACTIVITY;
use crate::note::Note;
use crate::series::Series;
use crate::series::part::{Part, Span};
use crate::series::ruler::{Point, Ruler};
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
    /// Stands in for the current time, in times such as `now` and `+8h`.
    pub now: Option<String>,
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
        let span = Span {
            from: self.from.as_deref(),
            until: self.until.as_deref(),
            now: self.now.as_deref(),
            mentions_now: self.activities.iter().any(Activity::mentions_now),
        };
        let part = Part::new(series, span, notes)?;
        let ((mut problem, anchors), mut slots) =
            part.measure(notes, |ruler| self.in_slots(ruler))?;
        (problem.minimize, problem.ties) = (self.minimize, self.ties);
        problem.values = take(&mut slots.values);
        let answer = problem.solve(control).map_err(|error| explain(error, &slots))?;
        notes.extend(answer.is_rounded.then(Note::rounded));
        slots.values = problem.values;
        Ok(Plan { anchors, ..Plan::new(slots.in_units(answer.value), answer.windows, slots) })
    }

    /// The problem without its values, and the slots of its anchors.
    fn in_slots(&self, ruler: &mut Ruler<'_>) -> Result<(in_slots::Anchored, Vec<usize>)> {
        let (mut problem, mut anchors, mut after) =
            (in_slots::Anchored::default(), Vec::new(), Point::default());
        for (number, activity) in (1_usize..).zip(&self.activities) {
            let name = format!("{ACTIVITY} number {number}");
            let (point, slot) = anchor(activity, ruler, after).about(&name)?;
            problem
                .activities
                .push(in_slots::Activity::new(slot, activity.length.bounds(ruler).about(&name)?));
            anchors.push(slot);
            after = ruler.next_after(point);
        }
        Ok((problem, anchors))
    }
}

/// The anchor and the slot that holds it. A time of day is its first occurrence from `after` on.
fn anchor(activity: &Activity, ruler: &Ruler<'_>, after: Point) -> Result<(Point, usize)> {
    let Activity { anchor: Some(text), profile: None, release: None, deadline: None, .. } =
        activity
    else {
        bail!(Invalid, "each needs anchor=WHEN, and takes no other key");
    };
    let point = ruler.point(text, after, false)?;
    let Some(slot) = ruler.slot_at(point) else {
        bail!(
            Invalid,
            "anchor {} is outside the series, which runs {}",
            quoted(text),
            ruler.span()
        );
    };
    Ok((point, slot))
}
