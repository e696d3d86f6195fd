//! Looks for a simple cause once a solver has found that no schedule exists.

use super::rules::Rules;
use super::unchecked::{Tasks, UncheckedRules};
use crate::windows::error::Infeasible;

pub(in crate::windows) fn explain(problem: &UncheckedRules<'_>, rules: &Rules) -> Infeasible {
    let too_few_free = || {
        let most = problem.slots - problem.blocked_slots();
        let total = problem.total.map(|total| total.least).filter(|total| *total > most)?;
        Some(Infeasible::TotalTooLarge { total, most: most as u128 })
    };
    too_few_free()
        .or_else(|| overfull_quota(problem))
        .or_else(|| crowded_out(problem, rules))
        .or_else(|| blocked_gap(problem.blocked?, rules))
        .unwrap_or(Infeasible::Combination)
}

/// The first quota that asks for more than its own slots can hold.
fn overfull_quota(problem: &UncheckedRules<'_>) -> Option<Infeasible> {
    let Tasks::Identical { length, .. } = problem.tasks else { return None };
    let from_start_to_start = length.lengths().0.saturating_add(problem.min_gap);
    problem.quotas.iter().enumerate().find_map(|(index, quota)| {
        let usable = quota.start.max(problem.resting_slots())..quota.end;
        let is_free = |slot: &usize| problem.blocked.is_none_or(|blocked| !blocked[*slot]);
        let free = usable.clone().filter(is_free).count();
        let (total, _) = quota.total.counts();
        if total > free {
            return Some(Infeasible::QuotaTotalTooLarge { quota: index, total, most: free });
        }
        let (count, _) = quota.count.counts();
        let most = usable.len().div_ceil(from_start_to_start).min(free);
        (count > most).then_some(Infeasible::QuotaCountTooLarge { quota: index, count, most })
    })
}

/// Places each window as early and as short as it can be, and names the first that does not fit.
fn crowded_out(problem: &UncheckedRules<'_>, rules: &Rules) -> Option<Infeasible> {
    let earliest_end = |from: usize, length: usize| {
        let mut start = from;
        let mut end = from;
        while end - start < length && end < problem.slots {
            end += 1;
            if problem.blocked.is_some_and(|blocked| blocked[end - 1]) {
                start = end;
            }
        }
        start.saturating_add(length)
    };
    let mut free_from = problem.resting_slots();
    for index in 0..rules.fewest {
        let (length, from, until) = match problem.tasks {
            Tasks::Listed(ref list) => {
                let task = list[index];
                (task.min, free_from.max(task.release), task.deadline.min(problem.slots))
            }
            Tasks::Identical { length, .. } => (length.lengths().0, free_from, problem.slots),
        };
        let done = problem.running.filter(|_| index == 0);
        let end = earliest_end(from, length.saturating_sub(done.unwrap_or(0)));
        if end > until {
            return Some(match problem.tasks {
                Tasks::Listed(_) => Infeasible::NoRoom { activity: index, length, from, until },
                Tasks::Identical { .. } => {
                    Infeasible::TooFewRuns { windows: rules.fewest, length, fitting: index }
                }
            });
        }
        // In any order, only a running window is sure to come before the others.
        if !rules.any_order || done.is_some() {
            free_from = end + rules.min_gap;
        }
    }
    None
}

fn blocked_gap(blocked: &[bool], rules: &Rules) -> Option<Infeasible> {
    // An empty window can split a blocked run into two gaps.
    let max_gap = rules.max_gap.filter(|_| rules.tasks.iter().all(|task| task.min > 0))?;
    let mut start = 0;
    for run in blocked.chunk_by(bool::eq) {
        if run[0] && run.len() > max_gap {
            return Some(Infeasible::BlockedGap { start, length: run.len(), max_gap });
        }
        start += run.len();
    }
    None
}
