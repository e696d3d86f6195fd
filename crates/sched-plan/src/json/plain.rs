//! The questions that are a solver's problem as they stand, in slots and with nothing besides.
//!
//! Those go straight to `sched-json`. Their answers have no notes on the series, and a quota must lie within
//! it. Each function gives `None` for any other question.

use crate::question::activity::Activity;
use crate::question::anchored::Anchored;
use crate::question::extent::{Between, Extent};
use crate::question::lexmin::Lexmin;
use crate::question::quota::Quota;
use crate::question::windows::Windows;
use crate::time::hours::Stretch;
use crate::time::when::When;
use sched_json::{Bounds, anchored, lexmin, windows};

fn slots(length: Extent) -> Option<usize> {
    if let Extent::Slots(count) = length { Some(count) } else { None }
}

/// What `convert` makes of an option that may be absent.
fn optional<T, U>(option: Option<T>, convert: impl FnOnce(T) -> Option<U>) -> Option<Option<U>> {
    option.map_or(Some(None), |given| convert(given).map(Some))
}

fn bounds(lengths: Between<Extent>) -> Option<Bounds> {
    Some(Bounds::new(optional(lengths.min, slots)?, optional(lengths.max, slots)?))
}

fn slot(when: &When) -> Option<usize> {
    when.slot_number(true)
}

/// The problem, still without its values.
pub fn windows(question: &Windows) -> Option<windows::Windows> {
    #[rustfmt::skip]
    let Windows {
        count, length, ref activities, any_order, total, cover, ref quotas, min_gap, max_gap, running, idle,
        start_cost, minimize, maximize: _, ties,
        energy: Between { min: None, max: None }, energy_unit: None, finish_with: None, ref block,
        block_above: None, block_below: None, power: None, ref powers, power_unit: None, price_per: None,
        ref add, ref add_series, multiply: None, surplus: None, export_price: None, export_series: None,
        worth: None, by_count: false, from: None, until: None, now: None, part_slots: false, repeat: false,
        every: None, per: None,
    } = *question else { return None };
    if block.len() + powers.len() + add.len() + add_series.len() > 0 {
        return None;
    }
    let mut problem = windows::Windows::default();
    problem.count = count.bounds();
    problem.length = bounds(length)?;
    if !activities.is_empty() {
        problem.activities = Some(activities.iter().map(activity).collect::<Option<_>>()?);
    }
    problem.any_order = any_order;
    problem.total = Some(bounds(total)?).filter(|_| total.is_given());
    problem.cover = cover;
    problem.quotas = quotas.iter().map(quota).collect::<Option<_>>()?;
    problem.min_gap = optional(min_gap, slots)?.unwrap_or(0);
    problem.max_gap = optional(max_gap, slots)?;
    problem.running = optional(running, slots)?.filter(|slots| *slots > 0);
    problem.idle = optional(idle, slots)?;
    problem.start_cost = start_cost;
    problem.minimize = minimize;
    problem.ties = ties;
    Some(problem)
}

fn activity(activity: &Activity) -> Option<windows::Activity> {
    let Activity { length, profile, release, deadline, anchor: None } = activity else {
        return None;
    };
    let mut plain = windows::Activity::default();
    plain.length = bounds(*length)?;
    plain.profile = profile.as_ref().map(|weights| weights.iter().copied().collect());
    plain.release = optional(release.as_ref(), slot)?;
    plain.deadline = optional(deadline.as_ref(), slot)?;
    Some(plain)
}

fn quota(quota: &Quota) -> Option<windows::Quota> {
    let Stretch::Once { from, until } = &quota.hours.0 else { return None };
    let mut plain = windows::Quota::new(slot(from)?..slot(until)?);
    plain.total = Some(bounds(quota.total)?).filter(|_| quota.total.is_given());
    plain.count = quota.count.is_given().then(|| quota.count.bounds());
    Some(plain)
}

pub fn anchored(question: &Anchored) -> Option<anchored::Anchored> {
    let Anchored {
        activities,
        minimize,
        ties,
        from: None,
        until: None,
        now: None,
        part_slots: false,
    } = question
    else {
        return None;
    };
    let around_anchor = |activity: &Activity| {
        let Activity { length, anchor: Some(anchor), profile: None, release: None, deadline: None } =
            activity
        else {
            return None;
        };
        Some(anchored::Activity::new(slot(anchor)?, bounds(*length)?))
    };
    let mut problem = anchored::Anchored::default();
    problem.activities = activities.iter().map(around_anchor).collect::<Option<_>>()?;
    problem.minimize = *minimize;
    problem.ties = *ties;
    Some(problem)
}

pub fn lexmin(question: &Lexmin) -> Option<lexmin::Lexmin> {
    let Lexmin { count, length, from: None, until: None, now: None, part_slots: false } = *question
    else {
        return None;
    };
    let mut problem = lexmin::Lexmin::default();
    problem.count = count;
    problem.length = slots(length)?;
    Some(problem)
}
