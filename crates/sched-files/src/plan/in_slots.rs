//! A question for windows in numbers of slots.

use super::activity::Activity;
use super::extent::{Between, Extent};
use super::windows::Windows;
use crate::error::{About, Error, Result, ensure};
use crate::message::mention::{ACTIVITY, IDLE, LENGTH, MAX_GAP, MIN_GAP, RUNNING, TOTAL};
use crate::series::ruler::{Point, Ruler};
use crate::time::stamp::Stamp;
use sched_json::windows as problem;
use sched_json::{Bounds, Numbers};

/// The problem within the ruler's focus, without its values and its start cost.
pub(super) fn in_slots(question: &Windows, ruler: &mut Ruler<'_>) -> Result<problem::Windows> {
    let mut problem = problem::Windows::default();
    problem.count = Bounds::new(question.count.min, question.count.max);
    problem.length = question.length.bounds(ruler).about(LENGTH)?;
    let total = question.total.bounds(ruler).about(TOTAL)?;
    ensure!(
        total.min().zip(total.max()).is_none_or(|(min, max)| min <= max),
        Invalid,
        "{TOTAL}: the least is above the greatest"
    );
    problem.total = Some(total).filter(|total| *total != Bounds::default());
    let mut length = |extent: Option<Extent>| extent.map(|extent| extent.slots(ruler)).transpose();
    problem.min_gap = length(question.min_gap).about(MIN_GAP)?.unwrap_or(0);
    problem.max_gap = length(question.max_gap).about(MAX_GAP)?;
    problem.running = length(question.running).about(RUNNING)?;
    problem.idle = length(question.idle).about(IDLE)?;
    ensure!(
        problem.running != Some(0),
        Invalid,
        "{RUNNING} must be above 0; leave it out for a machine that is off"
    );
    (problem.minimize, problem.ties, problem.any_order) =
        (question.minimize, question.ties, question.any_order);

    let mut before = Before::default();
    for (index, activity) in question.activities.iter().enumerate() {
        let converted = activity_in_slots(activity, before, ruler)
            .about(format_args!("{ACTIVITY} number {}", index + 1))?;
        if !question.any_order {
            let start = before.free_from.max(converted.release.unwrap_or(0));
            let length = least_length(&converted)
                .saturating_sub(problem.running.filter(|_| index == 0).unwrap_or(0));
            before = Before {
                start,
                free_from: start.saturating_add(length).saturating_add(problem.min_gap),
            };
        }
        problem.activities.get_or_insert_default().push(converted);
    }
    Ok(problem)
}

/// What the activities before one leave it at best, in slots.
#[derive(Clone, Copy, Default)]
struct Before {
    /// The earliest start of the last of them.
    start: usize,
    free_from: usize,
}

fn least_length(activity: &problem::Activity) -> usize {
    activity.profile.as_ref().map_or(activity.length.min().unwrap_or(1), Numbers::len)
}

fn activity_in_slots(
    activity: &Activity,
    before: Before,
    ruler: &mut Ruler<'_>,
) -> Result<problem::Activity> {
    ensure!(activity.anchor.is_none(), Invalid, "only anchored windows take an anchor");
    ensure!(
        activity.profile.is_none() || activity.length == Between::default(),
        Invalid,
        "a profile has one weight a slot, so it sets the length itself"
    );
    let mut converted = problem::Activity::default();
    converted.length = activity.length.bounds(ruler)?;
    if let Some(weights) = &activity.profile {
        let per_unit = ruler.admit_units(weights.len())?;
        converted.profile = Some(
            weights.iter().flat_map(|weight| std::iter::repeat_n(*weight, per_unit)).collect(),
        );
    }
    let earliest_end = ruler.after_slots(before.free_from.saturating_add(least_length(&converted)));
    let mut times = times_from(activity, Point::default(), ruler)?;
    // A time of day that leaves no room, and lies before the activity ahead can even start, is meant
    // for a later day. No other is moved: it may be meant as it stands.
    let ahead = ruler.after_slots(before.start);
    let is_bare = |text: &Option<String>| {
        text.as_deref().is_some_and(|text| Stamp::parse_time_of_day(text).is_some())
    };
    if let [release, Some(deadline)] = times
        && is_bare(&activity.deadline)
        && deadline < earliest_end
        && release.filter(|_| is_bare(&activity.release)).unwrap_or(deadline) <= ahead
        && before.start > 0
    {
        // The span that is open when the activity ahead can start may do, and if not, the next.
        let around = times_from(activity, ruler.day_before(ahead), ruler)?;
        times = if around[1].is_some_and(|deadline| deadline >= earliest_end) {
            around
        } else {
            times_from(activity, ruler.next_after(ahead), ruler)?
        };
    }
    [converted.release, converted.deadline] =
        times.map(|point| point.map(|point| ruler.edge(point)));
    Ok(converted)
}

/// The release and the deadline, with times of day from `after` on. A window keeps within its times,
/// so they round inwards.
fn times_from(activity: &Activity, after: Point, ruler: &Ruler<'_>) -> Result<[Option<Point>; 2]> {
    let rounded = |text: &Option<String>, after: Point, is_end: bool| {
        let point = text.as_deref().map(|text| ruler.point(text, after, is_end)).transpose()?;
        Ok::<_, Error>(point.map(|point| ruler.round(point)[usize::from(!is_end)]))
    };
    let release = rounded(&activity.release, after, false)?;
    Ok([release, rounded(&activity.deadline, release.unwrap_or_default().max(after), true)?])
}
