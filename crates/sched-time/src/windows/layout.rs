//! The checked problem without its numbers: clamped to the series, and mirrored if the tie rule asks.

use super::counts::CountConstraints;
use super::error::{Error, Infeasible, Invalid};
use super::outline::{Outline, Task, Tasks};
use crate::Bounds;
use crate::tuning::Tuning;
use alloc::{vec, vec::Vec};
use core::ops::RangeInclusive;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Schedule,
    EveryCount,
}

#[derive(Clone)]
pub(super) struct Layout {
    pub slots: usize,
    pub blocked_slots: usize,
    pub blocked_runs: usize,
    /// In the solver's direction. One for each window, or a single one for all.
    pub tasks: Vec<Task>,
    pub fewest: usize,
    pub most: usize,
    /// Whether there is a total, and the other constraints imply the bounds on the count.
    pub count_is_free: bool,
    pub min_gap: usize,
    /// `None` if it cannot bind.
    pub max_gap: Option<usize>,
    pub total: Option<usize>,
    pub mirrored: bool,
    pub tuning: Tuning,
}

impl Layout {
    pub fn new(problem: Outline<'_>, goal: Goal) -> Result<Self, Error> {
        validate(&problem).map_err(Error::Invalid)?;
        let slots = problem.slots;
        let max_gap = problem.max_gap.filter(|gap| *gap < slots);
        let constraints =
            CountConstraints { slots, min_gap: problem.min_gap, max_gap, total: problem.total };
        let (mut tasks, counts, count_is_free) = match problem.tasks {
            Tasks::Listed(list) => listed(list, constraints, goal),
            Tasks::Identical { count, length } => identical(count, length, constraints, goal),
        }
        .map_err(Error::Infeasible)?;
        let mirrored = goal == Goal::Schedule && problem.ties.mirrors();
        if mirrored {
            tasks.reverse();
            for task in &mut tasks {
                (task.release, task.deadline) = (slots - task.deadline, slots - task.release);
            }
        }
        if tasks.iter().all(|task| *task == tasks[0]) {
            tasks.truncate(1);
        }
        let (fewest, most) = counts.into_inner();
        Ok(Self {
            slots,
            blocked_slots: problem
                .blocked
                .map_or(0, |flags| flags.iter().filter(|flag| **flag).count()),
            blocked_runs: problem.blocked.map_or(0, count_runs),
            tasks,
            fewest,
            most,
            count_is_free,
            // A gap of N + 1 already rules out a second window.
            min_gap: constraints.min_gap.min(slots + 1),
            max_gap,
            total: constraints.total,
            mirrored,
            tuning: problem.tuning,
        })
    }

    /// The task of window `index`.
    pub fn task(&self, index: usize) -> Task {
        self.tasks[index.min(self.tasks.len() - 1)]
    }

    /// The length bounds of all windows, if they differ in nothing.
    pub fn shared_lengths(&self) -> Option<(usize, usize)> {
        match self.tasks[..] {
            [Task { min, max, release: 0, deadline, profile: None }] if deadline == self.slots => {
                Some((min, max))
            }
            _ => None,
        }
    }

    /// The most slots that a schedule covers.
    pub fn most_covered(&self) -> usize {
        let lengths = match self.tasks[..] {
            [task] => task.max.saturating_mul(self.most),
            _ => self.tasks.iter().fold(0, |sum: usize, task| sum.saturating_add(task.max)),
        };
        lengths.min(self.total.unwrap_or(usize::MAX)).min(self.slots)
    }

    /// The earliest end of the last window.
    pub fn earliest_finish(&self) -> usize {
        self.max_gap.map_or(0, |gap| self.slots - gap)
    }
}

fn count_runs(flags: &[bool]) -> usize {
    let ends = flags.windows(2).filter(|pair| pair[0] & !pair[1]).count();
    ends + usize::from(flags.last() == Some(&true))
}

/// The tasks, the counts that can work, and whether the other constraints imply those.
type Narrowed = (Vec<Task>, RangeInclusive<usize>, bool);

fn listed(
    mut tasks: Vec<Task>,
    constraints: CountConstraints,
    goal: Goal,
) -> Result<Narrowed, Infeasible> {
    let slots = constraints.slots;
    let (mut count, mut least, mut most) = (0, 0, 0);
    for task in &mut tasks {
        (least, most) = (least + task.min as u128, most + task.max as u128);
        if goal == Goal::EveryCount && constraints.needed(count + 1, least) > slots as u128 {
            break;
        }
        (task.max, task.deadline) = (task.max.min(slots), task.deadline.min(slots));
        count += 1;
    }
    tasks.truncate(count);
    if goal == Goal::EveryCount {
        return Ok((tasks, 0..=count, false));
    }
    let counts = constraints.narrow(count..=count, |_| least, |_| most)?;
    match tasks
        .iter()
        .enumerate()
        .find(|(_, task)| task.release.saturating_add(task.min) > task.deadline)
    {
        Some((activity, task)) => Err(Infeasible::NoRoom {
            activity,
            length: task.min,
            from: task.release,
            until: task.deadline,
        }),
        None => Ok((tasks, counts, false)),
    }
}

fn identical(
    count: Bounds,
    length: Bounds,
    constraints: CountConstraints,
    goal: Goal,
) -> Result<Narrowed, Infeasible> {
    let ((fewest, most), (min, max)) = (count.counts(), length.lengths());
    let narrow = |constraints: CountConstraints, counts: RangeInclusive<usize>| {
        constraints.narrow(
            counts,
            |count| count as u128 * min as u128,
            |count| count as u128 * max as u128,
        )
    };
    let counts = match goal {
        Goal::Schedule => narrow(constraints, fewest..=most)?,
        Goal::EveryCount => {
            narrow(CountConstraints { max_gap: None, total: None, ..constraints }, 0..=most)?
        }
    };
    let count_is_free = goal == Goal::Schedule
        && constraints.total.is_some()
        && narrow(constraints, 0..=usize::MAX).as_ref() == Ok(&counts);
    let task = Task {
        min,
        max: max.min(constraints.slots),
        release: 0,
        deadline: constraints.slots,
        profile: None,
    };
    Ok((if *counts.end() == 0 { Vec::new() } else { vec![task] }, counts, count_is_free))
}

fn validate(problem: &Outline<'_>) -> Result<(), Invalid> {
    if let Some(max) = problem.max_gap.filter(|max| problem.min_gap > *max) {
        return Err(Invalid::GapBounds { min: problem.min_gap, max });
    }
    match problem.tasks {
        Tasks::Identical { count, length } => match (count.counts(), length.lengths()) {
            ((min, max), _) if min > max => Err(Invalid::CountBounds { min, max }),
            (_, (min, max)) if min > max => Err(Invalid::LengthBounds { min, max }),
            (_, (0, _)) => Err(Invalid::ZeroLength),
            _ => Ok(()),
        },
        Tasks::Listed(ref list) => {
            list.iter().enumerate().try_for_each(|(activity, task)| match (task.min, task.max) {
                (min, max) if min > max => Err(Invalid::ActivityBounds { activity, min, max }),
                (0, _) if task.profile.is_some() => Err(Invalid::EmptyProfile { activity }),
                _ => Ok(()),
            })
        }
    }
}
