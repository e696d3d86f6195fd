//! A question for windows in numbers of slots.

use super::activities::activities_in_slots;
use super::quotas::{bound_each_period, quotas_in_slots};
use super::tariff::Tariff;
use crate::error::Result;
use crate::message::mention::{IDLE, RUNNING};
use crate::rules::grain::Grain;
use crate::rules::resolved::Rules;
use crate::series::axis::Tick;
use crate::series::part::Rounding;
use crate::series::ruler::{Point, Ruler};
use crate::series::runs::{Runs, between};
use sched_json::windows as problem;
use std::ops::Range;

pub struct Measured {
    pub tariff: Tariff,
    /// The slots that are off limits.
    pub blocked: Runs,
    /// The slots at the end of each period, or of the whole, that must be on.
    pub finishes: Runs,
    /// The slots of the periods, if there are any.
    pub periods: Vec<Range<usize>>,
    /// One problem for each period of `every`, or else one for the whole, with its slots. They have
    /// no values and no start cost yet.
    pub problems: Vec<(Range<usize>, problem::Windows)>,
}

impl Measured {
    pub fn new(rules: &Rules<'_>, spans: &[Range<Tick>], ruler: &mut Ruler<'_>) -> Result<Self> {
        let periods: Vec<Range<usize>> =
            spans.iter().map(|span| ruler.focus_on(Some(span.clone()))).collect();
        let whole = ruler.focus_on(None);
        let tariff = Tariff::measure(&rules.pricing, ruler)?;
        let mut blocked = rules.device.blocked(ruler, touched)?;
        let lengths = rules.device.lengths(ruler)?;
        let finish =
            lengths.finish_with.min(lengths.total.and_then(|it| it.max()).unwrap_or(usize::MAX));
        let ends = if periods.is_empty() { std::slice::from_ref(&whole) } else { &periods };
        let finishes =
            ends.iter().map(|span| span.end - finish.min(span.len())..span.end).collect();
        let mut problems = Vec::new();
        if rules.one_plan.is_every {
            for (index, span) in spans.iter().enumerate() {
                let slots = ruler.focus_on(Some(span.clone()));
                problems.push((slots, in_focus(rules, index == 0, ruler)?));
            }
        } else {
            let mut problem = in_focus(rules, true, ruler)?;
            if !periods.is_empty() {
                bound_each_period(&mut problem, &periods)?;
                blocked = blocked.iter().chain(between(&periods)).collect();
            }
            problems.push((whole, problem));
        }
        Ok(Self { tariff, blocked, finishes, periods, problems })
    }
}

/// A slot that is partly blocked is not used.
fn touched(span: Range<Point>, ruler: &mut Ruler<'_>) -> Range<usize> {
    let start = ruler.round(span.start, Rounding::Down);
    let end = ruler.round(span.end, Rounding::Up);
    ruler.slots_within(start..end)
}

/// The problem within the ruler's focus. Only the first period follows on what the device did before.
fn in_focus(rules: &Rules<'_>, is_first: bool, ruler: &mut Ruler<'_>) -> Result<problem::Windows> {
    let Rules { device, one_plan, .. } = rules;
    let lengths = device.lengths(ruler)?;
    let mut problem = device.problem(&lengths);
    problem.count = device.count.bounds();
    problem.total = lengths.total;
    problem.any_order = one_plan.any_order;
    if is_first {
        problem.running = ruler.at_least(RUNNING, one_plan.running_for())?;
        problem.idle = ruler.at_least(IDLE, one_plan.idle)?;
    }
    problem.quotas = quotas_in_slots(device, ruler)?;
    if !one_plan.activities.is_empty() {
        problem.activities = Some(activities_in_slots(rules, &problem, ruler)?);
    }
    Ok(problem)
}
