//! Turns `running` and `idle` into bounds on the first window, so that all windows stay alike.
//!
//! **Idea.** For a running window, the series gets a *lead* of slots that are worth 0. The first window
//! must start where the lead does, and no window may end within it. After an idle time, the slots
//! that the least gap still keeps free are cut off, and the first gap gets a bound of its own.
//!
//! **Invariant.** The schedules of the two problems match one to one, in the same order of ties. Their
//! values differ only by the start cost of a running window.
//!
//! **Example.** A window of 3 or 4 slots has run for 2, and the series is `5 -1 4`. That becomes
//! `0 0 5 -1 4`, where the first window is `0..3` or `0..4`. It is reported as `0..1` or `0..2`.

use super::unchecked::{Tasks, Total, UncheckedRules, Wanted};
use crate::Bounds;
use crate::windows::error::Infeasible;
use core::ops::Range;

/// How `running` or `idle` changes the start of the solver's series, before any mirroring.
#[derive(Clone, Copy, Default)]
pub(in crate::windows) struct Past {
    /// The slots put before the caller's, if a window is running.
    pub lead: Option<usize>,
    /// The caller's slots that are cut off.
    pub skipped: usize,
    /// The latest start of the first window.
    pub first_gap: Option<usize>,
    /// The earliest end of any window.
    pub first_end: usize,
}

impl Past {
    /// Rewrites `problem` so that it has no past, and returns what is needed to undo that.
    pub fn take_out_of(
        problem: &mut UncheckedRules<'_>,
        wanted: Wanted,
    ) -> Result<Self, Infeasible> {
        match (problem.running, problem.idle) {
            (Some(done), _) => match after_running(problem, done) {
                Err(_) if wanted == Wanted::EveryCount => {
                    keep_windows(problem, 0);
                    Ok(Self { lead: Some(0), first_gap: Some(0), ..Self::default() })
                }
                past => past,
            },
            (None, Some(idle)) => after_idle(problem, idle, wanted),
            (None, None) => Ok(Self { first_gap: problem.max_gap, ..Self::default() }),
        }
    }

    /// The caller's position for the solver's.
    fn position(self, edge: usize) -> usize {
        edge.saturating_sub(self.lead.unwrap_or(0)) + self.skipped
    }

    /// The solver's position for the caller's. Positions that are cut off become 0.
    pub fn to_solver(self, edge: usize) -> usize {
        edge.saturating_sub(self.skipped) + self.lead.unwrap_or(0)
    }

    pub fn restore(self, windows: &mut [Range<usize>]) {
        for window in windows {
            *window = self.position(window.start)..self.position(window.end);
        }
    }

    /// A cause that arithmetic on the solver's series gave, in terms of the caller's series and `asked`.
    pub fn in_callers_terms(self, mut cause: Infeasible, asked: Option<Total>) -> Infeasible {
        let covered = |slots: u128| slots.saturating_sub(self.lead.unwrap_or(0) as u128);
        let asked = asked.unwrap_or(Total { least: 0, most: 0 });
        match &mut cause {
            Infeasible::TooFewSlots { needed: span, slots, .. }
            | Infeasible::TooManySlots { reach: span, slots, .. } => {
                *span = covered(*span) + self.skipped as u128;
                *slots = self.position(*slots);
            }
            Infeasible::TotalTooSmall { total, least } => {
                *total = asked.most;
                *least = covered(*least);
            }
            Infeasible::TotalTooLarge { total, most } => {
                *total = asked.least;
                *most = covered(*most);
            }
            Infeasible::TotalBetweenCounts { total, most, least, .. } => {
                *total = asked.least;
                *most = covered(*most);
                *least = covered(*least);
            }
            Infeasible::NoRoom { from, until, .. } => {
                *from = self.position(*from);
                *until = self.position(*until);
            }
            _ => {}
        }
        cause
    }
}

/// Drops all but the first `most` windows from the problem.
fn keep_windows(problem: &mut UncheckedRules<'_>, most: usize) {
    match &mut problem.tasks {
        Tasks::Listed(list) => list.truncate(most),
        Tasks::Identical { count, .. } => *count = (..=most.min(count.counts().1)).into(),
    }
}

fn after_running(problem: &mut UncheckedRules<'_>, done: usize) -> Result<Past, Infeasible> {
    let slots = problem.slots;
    let (lengths, deadline, has_profile) = match &problem.tasks {
        Tasks::Identical { count, length } if count.max() != Some(0) => {
            (length.lengths(), slots, false)
        }
        Tasks::Listed(list) if !list.is_empty() => match list[0] {
            task if task.release > 0 => {
                return Err(Infeasible::RunningBeforeRelease { release: task.release });
            }
            task => ((task.min, task.max), task.deadline.min(slots), task.profile.is_some()),
        },
        _ => return Err(Infeasible::RunningWithoutWindow),
    };
    let needed = lengths.0.saturating_sub(done);
    let blocked = problem.blocked.and_then(|flags| flags.iter().position(|flag| *flag));
    let until = blocked.unwrap_or(slots).min(deadline);
    if needed > until {
        return Err(Infeasible::RunningCutShort { needed, until });
    }

    let (lead, (min, max)) = if has_profile {
        (done.min(lengths.1), lengths)
    } else {
        shortest_lead(lengths, done, slots)
    };
    match &mut problem.tasks {
        Tasks::Identical { count, length } => {
            *count = Bounds::new(Some(count.counts().0.max(1)), count.max());
            *length = (min..=max).into();
        }
        Tasks::Listed(list) => {
            for task in list {
                if (task.min, task.max) == lengths && task.profile.is_none() {
                    task.min = min;
                    task.max = max;
                }
                // A release of 0 stays, so that shared bounds are still seen as such.
                if task.release > 0 {
                    task.release = task.release.saturating_add(lead);
                }
                task.deadline = task.deadline.saturating_add(lead);
            }
        }
    }
    problem.slots += lead;
    if let Some(Total { least, most }) = &mut problem.total {
        *least = least.saturating_add(lead);
        *most = most.saturating_add(lead);
    }
    Ok(Past { lead: Some(lead), skipped: 0, first_gap: Some(0), first_end: lead + needed })
}

/// Returns a lead that is at most about twice the series, however long the window has run, and length
/// bounds to go with it. They leave the running window the same ends, and any other the same lengths up to `slots`.
fn shortest_lead((min, max): (usize, usize), done: usize, slots: usize) -> (usize, (usize, usize)) {
    let needed = min.saturating_sub(done);
    let allowed = max.saturating_sub(done);
    let min = min.min(slots + 1);
    if allowed >= slots || max == usize::MAX {
        return (min - needed, (min, usize::MAX));
    }
    let max = max.min(2 * slots + 1);
    (max - allowed, (min, max))
}

fn after_idle(
    problem: &mut UncheckedRules<'_>,
    idle: usize,
    wanted: Wanted,
) -> Result<Past, Infeasible> {
    let slots = problem.slots;
    let from = problem.resting_slots();
    let resting = Infeasible::StillResting { until: from, slots };
    // The first window that is out of reach, and why, if the problem needs it.
    let too_late = match &problem.tasks {
        Tasks::Identical { count, .. } => {
            let is_needed =
                count.counts().0 > 0 || problem.total.is_some_and(|total| total.least > 0);
            (from > slots).then_some((0, is_needed.then_some(resting)))
        }
        Tasks::Listed(list) if from > slots => Some((0, list.first().map(|_| resting))),
        Tasks::Listed(list) => list.iter().position(|task| task.deadline < from).map(|activity| {
            let length = list[activity].min;
            let until = list[activity].deadline;
            (activity, Some(Infeasible::NoRoom { activity, length, from, until }))
        }),
    };
    match too_late {
        Some((_, Some(cause))) if wanted == Wanted::Schedule => return Err(cause),
        Some((windows, _)) => keep_windows(problem, windows),
        None => {}
    }
    let skipped = from.min(slots);
    if let Tasks::Listed(list) = &mut problem.tasks {
        for task in list {
            task.release = task.release.saturating_sub(skipped);
            task.deadline -= skipped;
        }
    }
    problem.slots -= skipped;
    problem.blocked = problem.blocked.map(|flags| &flags[skipped..]);
    let first_gap = problem.max_gap.map(|max| max.saturating_sub(idle) - skipped);
    Ok(Past { skipped, first_gap, ..Past::default() })
}
