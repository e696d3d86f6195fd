//! Activities in slots, and the days that their times of day fall on.

use crate::error::{Result, ensure};
use crate::message::Mention;
use crate::note::note;
use crate::question::activity::Activity;
use crate::rules::grain;
use crate::rules::resolved::Rules;
use crate::series::axis::Tick;
use crate::series::part::Rounding;
use crate::series::ruler::{Point, Ruler};
use crate::time::quantities::{DAY, Duration};
use crate::time::when::When;
use crate::time::written::Next;
use sched_json::Numbers;
use sched_json::windows as problem;

/// What the activities before one leave it at best, in slots.
#[derive(Clone, Copy, Default)]
struct Before {
    /// The earliest start of the last of them.
    start: usize,
    free_from: usize,
}

/// An activity's release and deadline.
#[derive(Clone, Copy)]
struct Times {
    release: Option<Point>,
    deadline: Option<Point>,
}

/// Where an activity stands in its question.
#[derive(Clone, Copy)]
struct Standing {
    index: usize,
    before: Before,
    /// For how many slots it has been on.
    running: usize,
    /// Whether the plan begins at a moment that the question names, such as now. Otherwise it begins
    /// wherever the data does, and hours that are under way there are not the ones meant.
    begins_at_a_moment: bool,
}

pub fn activities_in_slots(
    rules: &Rules<'_>,
    problem: &problem::Windows,
    ruler: &mut Ruler<'_>,
) -> Result<Vec<problem::Activity>> {
    let names_a_moment = match (rules.timing.from, rules.timing.every) {
        (from, Some(_)) => from.is_some_and(|from| from.recurring().is_some()),
        (Some(from), None) => {
            from.counts_from_now() || from.written().is_some_and(|it| it.time.is_some())
        }
        (None, None) => begins_now(ruler),
    };
    let mut activities = Vec::new();
    let mut before = Before::default();
    for (index, activity) in rules.one_plan.activities.iter().enumerate() {
        let running = problem.running.filter(|_| index == 0).unwrap_or(0);
        let begins_at_a_moment = names_a_moment || problem.running.is_some();
        let standing = Standing { index, before, running, begins_at_a_moment };
        let converted =
            ruler.about(Mention::Activity(index), |ruler| in_slots(activity, standing, ruler))?;
        if !rules.one_plan.any_order {
            let start = before.free_from.max(converted.release.unwrap_or(0));
            let length = least_length(&converted).saturating_sub(running);
            let free_from = start.saturating_add(length).saturating_add(problem.min_gap);
            before = Before { start, free_from };
        }
        activities.push(converted);
    }
    Ok(activities)
}

/// Whether the data begins with the slot that is under way, or the next.
fn begins_now(ruler: &Ruler<'_>) -> bool {
    let Ok(now) = ruler.point(&When::now(), ruler.at_or_after(ruler.start())) else { return false };
    let now = Point::at(now.tick());
    [Rounding::Down, Rounding::Up].iter().any(|way| ruler.rounded(now, *way) == ruler.start())
}

fn least_length(activity: &problem::Activity) -> usize {
    activity.profile.as_ref().map_or(activity.length.min().unwrap_or(1), Numbers::len)
}

fn in_slots(
    activity: &Activity,
    standing: Standing,
    ruler: &mut Ruler<'_>,
) -> Result<problem::Activity> {
    ensure!(activity.anchor.is_none(), Invalid, "only anchored windows take an anchor");
    ensure!(
        activity.profile.is_none() || !activity.length.is_given(),
        Invalid,
        "a profile has one weight a slot, so it sets the length itself"
    );
    let mut converted = problem::Activity::default();
    converted.length = grain::in_slots(activity.length, ruler)?;
    if let Some(weights) = &activity.profile {
        let per_unit = ruler.admit_units(weights.len())?;
        let repeated = weights.iter().flat_map(|weight| std::iter::repeat_n(*weight, per_unit));
        converted.profile = Some(repeated.collect());
    }
    let needed = least_length(&converted).saturating_sub(standing.running);
    let earliest_end = ruler.after_slots(standing.before.free_from.saturating_add(needed));
    let times = match under_way(activity, standing, earliest_end, ruler)? {
        Some(times) => times,
        None => first_with_room(activity, standing.before, earliest_end, ruler)?,
    };
    // A window keeps within its times, so they round inwards.
    let mut edge = |point: Point, rounding: Rounding| {
        let rounded = ruler.round(point, rounding);
        ruler.edge(rounded)
    };
    converted.release = times.release.map(|point| edge(point, Rounding::Up));
    converted.deadline = times.deadline.map(|point| edge(point, Rounding::Down));
    Ok(converted)
}

/// How often a time comes back, if it has no date.
fn cycle(when: &Option<When>) -> Option<Duration> {
    when.as_ref()?.written()?.cycle()
}

fn comes_back(when: &Option<When>) -> bool {
    cycle(when).is_some()
}

fn has_room(times: Times, earliest_end: Point, ruler: &Ruler<'_>) -> bool {
    times.deadline.is_none_or(|deadline| ruler.rounded(deadline, Rounding::Down) >= earliest_end)
}

/// The activity's hours, if they are under way when the plan begins and it still fits in them.
fn under_way(
    activity: &Activity,
    standing: Standing,
    earliest_end: Point,
    ruler: &mut Ruler<'_>,
) -> Result<Option<Times>> {
    let Some(cycle) = cycle(&activity.release).filter(|_| standing.begins_at_a_moment) else {
        return Ok(None);
    };
    let start = ruler.start();
    let Some(next_release) = times_from(activity, start, ruler)?.release.filter(|at| *at > start)
    else {
        return Ok(None);
    };
    // A change of the clocks may have made the time since the last release longer.
    let times = times_from(activity, next_release.later_by(-cycle - DAY / 4), ruler)?;
    let is_under_way = match (times.release, times.deadline) {
        (_, Some(deadline)) if comes_back(&activity.deadline) => deadline > start,
        // With no daily end, the last release holds if it is the nearer, and the next is too late.
        (Some(release), deadline) => {
            let end = deadline.map_or(ruler.end(), |deadline| deadline.min(ruler.end()));
            (next_release >= end || standing.running > 0) && release.later_by(cycle / 2) > start
        }
        (None, _) => false,
    };
    let can_wait = standing.running == 0 && next_release < ruler.end();
    if is_under_way && can_wait && !has_room(times, earliest_end, ruler) {
        let subject = Mention::Activity(standing.index);
        let release = ruler.when(next_release);
        ruler.notes.push(note!(
            Assumed,
            "{subject} no longer fits in its hours that are under way, so it waits for those from \
             {release}"
        ));
        return Ok(None);
    }
    Ok(is_under_way.then_some(times))
}

/// The times on the first day that has them. A time of day that leaves no room, and lies before the
/// activity ahead can even start, is meant for a later day. No other is moved: it may be meant as it
/// stands.
fn first_with_room(
    activity: &Activity,
    before: Before,
    earliest_end: Point,
    ruler: &Ruler<'_>,
) -> Result<Times> {
    let first = times_from(activity, ruler.start(), ruler)?;
    let ahead = ruler.after_slots(before.start).min(ruler.end());
    let opens = match (first.release.filter(|_| comes_back(&activity.release)), first.deadline) {
        (Some(release), _) => ruler.rounded(release, Rounding::Up),
        (None, deadline) => ruler.rounded(deadline.unwrap_or(ahead), Rounding::Down),
    };
    let is_left_behind = comes_back(&activity.deadline) && before.start > 0 && opens <= ahead;
    if !is_left_behind || has_room(first, earliest_end, ruler) {
        return Ok(first);
    }
    // The hours that are open when the activity ahead can start may do, and if not, the next.
    let open = times_from(
        activity,
        ahead.later_by(-cycle(&activity.deadline).unwrap_or(DAY)).max(ruler.start()),
        ruler,
    )?;
    if has_room(open, earliest_end, ruler) {
        return Ok(open);
    }
    times_from(activity, ruler.next_after(ahead), ruler)
}

/// The release and the deadline, with times of day from `earliest` on.
fn times_from(activity: &Activity, earliest: Point, ruler: &Ruler<'_>) -> Result<Times> {
    let point = |when: &Option<When>, next: Next<Tick>| {
        when.as_ref().map(|when| ruler.point(when, next)).transpose()
    };
    let release = point(&activity.release, Next::AtOrAfter(earliest.tick()))?;
    let opens = release.map_or(earliest, |release| release.max(earliest)).min(ruler.end());
    Ok(Times { release, deadline: point(&activity.deadline, Next::After(opens.tick()))? })
}
