//! Answers a question for windows around given times.

use super::explain::explain;
use crate::answer::Plan;
use crate::error::{Result, bail};
use crate::message::Mention;
use crate::note::Note;
use crate::question::activity::Activity;
use crate::question::anchored::Anchored;
use crate::rules::grain;
use crate::series::part::{Part, Scope};
use crate::series::ruler::{Point, Ruler};
use crate::series::values::Series;
use sched_json::Control;
use sched_json::anchored as in_slots;
use std::mem::take;

impl Anchored {
    /// Answers the question within the limits of `control`.
    ///
    /// # Errors
    /// The question does not suit the series, has no answer or is past a limit, or a value in the
    /// chosen part is malformed.
    pub fn solve(&self, series: &Series, control: Control<'_>) -> Result<Plan> {
        let scope = Scope {
            from: self.from.as_ref(),
            until: self.until.as_ref(),
            now: self.now.as_ref(),
            other_times: self.activities.iter().flat_map(Activity::times).collect(),
            has_local_hours: false,
            part_slots: self.part_slots,
        };
        Plan::with_notes(series, |notes| {
            let part = Part::new(series, &scope, notes)?;
            let ((mut problem, anchors), mut slots) =
                part.measure(notes, |ruler| self.in_slots(ruler))?;
            problem.values = take(&mut slots.values);
            let answer = problem.solve(control).map_err(|error| explain(error, &slots))?;
            notes.extend(answer.is_rounded.then(Note::rounded));
            slots.values = problem.values;
            Ok(Plan { anchors, ..Plan::new(slots.in_units(answer.value), answer.windows, slots) })
        })
    }

    /// The problem without its values, and the slots of its anchors.
    fn in_slots(&self, ruler: &mut Ruler<'_>) -> Result<(in_slots::Anchored, Vec<usize>)> {
        let mut problem = in_slots::Anchored::default();
        problem.minimize = self.minimize;
        problem.ties = self.ties;
        let mut anchors = Vec::new();
        let mut earliest = ruler.start();
        for (index, activity) in self.activities.iter().enumerate() {
            ruler.about(Mention::Activity(index), |ruler| {
                let (point, slot) = anchor(activity, ruler, earliest)?;
                problem
                    .activities
                    .push(in_slots::Activity::new(slot, grain::in_slots(activity.length, ruler)?));
                anchors.push(slot);
                earliest = ruler.next_after(point);
                Ok(())
            })?;
        }
        Ok((problem, anchors))
    }
}

/// The anchor and the slot that holds it. A time of day is its first occurrence from `earliest` on.
fn anchor(activity: &Activity, ruler: &Ruler<'_>, earliest: Point) -> Result<(Point, usize)> {
    let Activity { anchor: Some(when), profile: None, release: None, deadline: None, .. } =
        activity
    else {
        bail!(Invalid, "each needs an anchor, and takes no profile, release or deadline");
    };
    let point = ruler.point(when, ruler.at_or_after(earliest))?;
    let Some(slot) = ruler.slot_at(point) else {
        bail!(
            Invalid,
            "anchor {} is outside the series, which runs from {} until {}",
            when.quoted(),
            ruler.when(ruler.start()),
            ruler.when(ruler.end())
        );
    };
    Ok((point, slot))
}
