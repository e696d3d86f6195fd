//! A question for windows in numbers of slots.

use super::activities::activities_in_slots;
use super::quotas::quotas_in_slots;
use crate::error::{Result, ensure};
use crate::message::Mention;
use crate::message::mention::{BLOCK, IDLE, LENGTH, MAX_GAP, MIN_GAP, RUNNING};
use crate::question::extent::{Between, Extent};
use crate::question::windows::Windows;
use crate::series::part::Rounding;
use crate::series::ruler::Ruler;
use sched_json::Bounds;
use sched_json::windows as problem;

/// The problem within the ruler's focus, without its values and its start cost. Only the first period
/// follows on what the device did before.
pub fn in_slots(
    question: &Windows,
    is_first: bool,
    ruler: &mut Ruler<'_>,
) -> Result<problem::Windows> {
    let mut problem = problem::Windows::default();
    problem.minimize = question.minimize;
    problem.ties = question.ties;
    problem.any_order = question.any_order;
    problem.cover = question.cover;
    problem.count = Bounds::new(question.count.min, question.count.max);
    problem.length = ruler.about(LENGTH, |ruler| question.length.bounds(ruler))?;
    let (setting, total) = question.total_time()?;
    problem.total = ruler.about(setting, |ruler| total_in_slots(total, ruler))?;
    let mut length = |setting: Mention, extent: Option<Extent>| {
        extent.map(|extent| ruler.about(setting, |ruler| extent.slots(ruler))).transpose()
    };
    problem.min_gap = length(MIN_GAP, question.min_gap)?.unwrap_or(0);
    problem.max_gap = length(MAX_GAP, question.max_gap)?;
    if is_first {
        problem.running = length(RUNNING, question.running_for())?;
        problem.idle = length(IDLE, question.idle)?;
    }
    problem.quotas = quotas_in_slots(&question.quotas, ruler)?;
    if !question.activities.is_empty() {
        problem.activities = Some(activities_in_slots(question, &problem, ruler)?);
    }
    Ok(problem)
}

/// `None` if it has neither end.
pub fn total_in_slots(total: Between<Extent>, ruler: &mut Ruler<'_>) -> Result<Option<Bounds>> {
    let bounds = total.bounds(ruler)?;
    let is_in_order = bounds.min().zip(bounds.max()).is_none_or(|(min, max)| min <= max);
    ensure!(is_in_order, Invalid, "the least is above the greatest");
    Ok(total.is_given().then_some(bounds))
}

/// The runs of slots that the question's blocks touch.
pub fn blocked_runs(question: &Windows, ruler: &mut Ruler<'_>) -> Result<Vec<[usize; 2]>> {
    ruler.about(BLOCK, |ruler| {
        let mut runs = Vec::new();
        for hours in &question.block {
            for [start, end] in ruler.find(hours)?.into_iter().flat_map(|found| found.runs) {
                let start = ruler.round(start, Rounding::Down);
                let end = ruler.round(end, Rounding::Up);
                runs.push([start, end].map(|point| ruler.edge_within(point)));
            }
        }
        Ok(runs)
    })
}
