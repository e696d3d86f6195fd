//! The checked problem without its numbers: clamped to the series, and mirrored if the tie rule asks.

use super::counts::CountConstraints;
use super::past::Past;
use super::unchecked::{Task, Tasks, Total, UncheckedRules, Wanted};
use crate::Bounds;
use crate::tuning::Tuning;
use crate::windows::cover::Cover;
use crate::windows::error::{Error, Infeasible, Invalid};
use crate::windows::quota::{self, Quota};
use alloc::{vec, vec::Vec};
use core::ops::RangeInclusive;

/// What holds near the two ends of the series, in the solver's direction.
#[derive(Clone, Copy)]
pub(in crate::windows) struct Borders {
    /// The most free slots before the first window and after the last, where that can bind. Neither
    /// is above `max_gap`.
    pub first_gap: Option<usize>,
    pub last_gap: Option<usize>,
    /// No window ends before this.
    pub first_end: usize,
    /// No window starts within so many slots of the end, except at their beginning.
    pub tail: usize,
}

impl Borders {
    /// Those of a problem without a past.
    pub fn plain(max_gap: Option<usize>) -> Self {
        Self { first_gap: max_gap, last_gap: max_gap, first_end: 0, tail: 0 }
    }

    pub fn mirrored(self) -> Self {
        Self {
            first_gap: self.last_gap,
            last_gap: self.first_gap,
            first_end: self.tail,
            tail: self.first_end,
        }
    }

    /// Whether the first and the last gap may have any length. Only then can there be no windows.
    pub fn are_open(self) -> bool {
        self.first_gap.or(self.last_gap).is_none()
    }
}

/// How many gaps and how many lengths a window can choose from, where that is bounded.
#[derive(Clone, Copy)]
pub(in crate::windows) struct Widths {
    pub gaps: Option<usize>,
    pub lengths: Option<usize>,
}

#[derive(Clone)]
pub(in crate::windows) struct Rules {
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
    pub borders: Borders,
    pub past: Past,
    /// A range is cut to what the windows can cover, and is `None` if it cannot bind.
    pub total: Option<Total>,
    /// Those that can bind, in the solver's positions and direction. One that lies wholly in slots that
    /// are cut off is empty, and cannot be met.
    pub quotas: Vec<Quota>,
    pub cover: Cover,
    /// Whether the tasks differ and may take any order.
    pub any_order: bool,
    pub mirrored: bool,
    pub tuning: Tuning,
}

impl Rules {
    pub fn new(mut problem: UncheckedRules<'_>, wanted: Wanted) -> Result<Self, Error> {
        validate(&problem).map_err(Error::Invalid)?;
        let asked = problem.total;
        if let Some(total) = asked.filter(|total| wanted == Wanted::Schedule && total.leeway() > 0)
        {
            let free = problem.slots - problem.blocked_slots();
            if free < total.least {
                let cause = Infeasible::TotalTooLarge { total: total.least, most: free as u128 };
                return Err(Error::Infeasible(cause));
            }
        }
        let past = Past::take_out_of(&mut problem, wanted).map_err(Error::Infeasible)?;
        let slots = problem.slots;
        let blocked_slots = problem.blocked_slots();
        let max_gap = problem.max_gap.filter(|gap| *gap < slots);
        let first_gap = past.first_gap.filter(|gap| *gap < slots || past.lead.is_some());
        let borders = Borders { first_gap, first_end: past.first_end, ..Borders::plain(max_gap) };
        let first_min = match &problem.tasks {
            Tasks::Listed(list) => list.first().map_or(0, |task| task.min),
            Tasks::Identical { length, .. } => length.lengths().0,
        };
        let constraints = CountConstraints {
            slots,
            min_gap: problem.min_gap,
            max_gap: first_gap.and(problem.max_gap),
            first_gap,
            first_surplus: past.first_end.saturating_sub(first_min),
            total: problem.total,
        };
        let (mut tasks, counts, count_is_free) = match problem.tasks {
            Tasks::Listed(list) => listed(list, constraints, wanted),
            Tasks::Identical { count, length } => identical(count, length, constraints, wanted),
        }
        .map_err(|cause| Error::Infeasible(past.in_callers_terms(cause, asked)))?;
        let mirrored = wanted == Wanted::Schedule && problem.ties.mirrors();
        if mirrored {
            tasks.reverse();
            for task in &mut tasks {
                (task.release, task.deadline) = (slots - task.deadline, slots - task.release);
            }
        }
        if tasks.iter().all(|task| *task == tasks[0]) {
            tasks.truncate(1);
        }
        let quotas = binding_quotas(&problem.quotas, past, mirrored.then_some(slots));
        let (fewest, most) = counts.into_inner();
        let mut rules = Self {
            slots,
            blocked_runs: problem.blocked.map_or(0, count_runs),
            blocked_slots,
            any_order: problem.any_order && tasks.len() > 1,
            tasks,
            fewest,
            most,
            count_is_free,
            // A gap of N + 1 already rules out a second window.
            min_gap: constraints.min_gap.min(slots + 1),
            max_gap,
            borders: if mirrored { borders.mirrored() } else { borders },
            past,
            total: None,
            quotas,
            cover: problem.cover,
            mirrored,
            tuning: problem.tuning,
        };
        rules.total = constraints.total.and_then(|total| rules.binding_part(total));
        rules.count_is_free &= rules.total.is_some();
        Ok(rules)
    }

    /// The part of a range of totals that the windows can cover, or `None` if the range rules nothing out.
    fn binding_part(&self, total: Total) -> Option<Total> {
        if total.leeway() == 0 {
            return Some(total);
        }
        let least = self.length_sum(self.fewest, |task| task.min);
        let most = self.most_coverable();
        let binds = total.least > least || total.most < most;
        let least = total.least.max(least);
        binds.then(|| Total { least, most: total.most.min(most).max(least) })
    }

    /// The same for the mirror image of the series, if the windows share their bounds.
    pub fn with_mirrored_borders(&self) -> Self {
        Self { borders: self.borders.mirrored(), ..self.clone() }
    }

    /// The same with any count that the total allows, if the windows share their bounds and are not empty.
    pub fn with_free_count(&self) -> Self {
        let most = self.most_fitting().min(self.most_covered() / self.task(0).min).max(self.most);
        let total = self.total.map(|total| Total { most: self.most_covered(), ..total });
        Self { fewest: self.fewest.min(1), most, total, count_is_free: true, ..self.clone() }
    }

    /// The task of window `index`.
    pub fn task(&self, index: usize) -> Task {
        self.tasks[index.min(self.tasks.len() - 1)]
    }

    /// For windows that share their bounds.
    pub fn widths(&self) -> Widths {
        let task = self.task(0);
        Widths {
            gaps: self.max_gap.map(|max| max - self.min_gap + 1),
            lengths: (task.max < self.slots).then(|| task.max - task.min + 1),
        }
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

    /// The sum of `length` over the first `count` windows.
    fn length_sum(&self, count: usize, length: fn(&Task) -> usize) -> usize {
        match &self.tasks[..] {
            [task] => length(task).saturating_mul(count),
            tasks => tasks.iter().take(count).map(length).fold(0, usize::saturating_add),
        }
    }

    /// The most slots that the windows could cover if there were no total.
    fn most_coverable(&self) -> usize {
        self.length_sum(self.most, |task| task.max).min(self.slots)
    }

    /// The most windows that fit the series, whatever the bounds on their count. For shared bounds.
    pub fn most_fitting(&self) -> usize {
        (self.slots + self.min_gap) / (self.task(0).min + self.min_gap).max(1)
    }

    /// The most slots that a schedule covers.
    pub fn most_covered(&self) -> usize {
        self.most_coverable().min(self.total.map_or(usize::MAX, |total| total.most))
    }

    /// Whether the lengths of some allowed number of windows could come to the total.
    pub fn lengths_allow_total(&self) -> bool {
        let least = self.length_sum(self.fewest, |task| task.min);
        self.total.is_none_or(|total| least <= total.most && total.least <= self.most_coverable())
    }

    /// The least total, if there is a range whose greatest cannot bind.
    pub fn only_least_total(&self) -> Option<usize> {
        let total = self.total.filter(|total| total.leeway() > 0)?;
        (total.most >= self.most_coverable()).then_some(total.least)
    }

    /// Whether the gaps, the total and the quotas allow a schedule without windows.
    pub fn may_be_empty(&self) -> bool {
        let needs_nothing =
            |quota: &Quota| quota.total.counts().0 == 0 && quota.count.counts().0 == 0;
        self.borders.are_open()
            && self.total.is_none_or(|total| total.least == 0)
            && self.quotas.iter().all(needs_nothing)
    }

    /// Whether there are quotas, and windows for them to bound.
    pub fn has_quotas(&self) -> bool {
        !self.quotas.is_empty() && self.most > 0
    }

    /// The latest start of the first window, if no other bound applied.
    pub fn latest_first_start(&self) -> usize {
        self.borders.first_gap.unwrap_or(usize::MAX)
    }

    /// The latest start of any window.
    pub fn last_start(&self) -> usize {
        self.slots - self.borders.tail
    }

    /// The earliest end of the last window.
    pub fn earliest_finish(&self) -> usize {
        self.borders.last_gap.map_or(0, |gap| self.slots - gap)
    }
}

/// The quotas that can bind on the solver's series, which is a mirror image if its slots are given.
fn binding_quotas(quotas: &[Quota], past: Past, mirrored_slots: Option<usize>) -> Vec<Quota> {
    let moved = quotas.iter().map(|quota| {
        let span = past.to_solver(quota.start)..past.to_solver(quota.end);
        let span =
            mirrored_slots.map_or(span.clone(), |slots| slots - span.end..slots - span.start);
        Quota { start: span.start, end: span.end, ..*quota }
    });
    let mut binding: Vec<Quota> = moved.filter(Quota::binds).collect();
    if mirrored_slots.is_some() {
        binding.reverse();
    }
    binding
}

fn count_runs(flags: &[bool]) -> usize {
    let ends = flags.windows(2).filter(|pair| pair[0] & !pair[1]).count();
    ends + usize::from(flags.last() == Some(&true))
}

/// The tasks, the counts that can work, and whether the other constraints imply those.
type Narrowed = (Vec<Task>, RangeInclusive<usize>, bool);

/// Cuts the tasks of a list to the series, and checks that they can fit it.
fn listed(
    mut tasks: Vec<Task>,
    constraints: CountConstraints,
    wanted: Wanted,
) -> Result<Narrowed, Infeasible> {
    let slots = constraints.slots;
    let mut count = 0;
    let mut least = 0;
    let mut most = 0;
    for task in &mut tasks {
        least += task.min as u128;
        most += task.max as u128;
        if wanted == Wanted::EveryCount && constraints.needed(count + 1, least) > slots as u128 {
            break;
        }
        task.max = task.max.min(slots);
        task.deadline = task.deadline.min(slots);
        count += 1;
    }
    tasks.truncate(count);
    if wanted == Wanted::EveryCount {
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

/// Makes one task for all windows, and finds the counts that can fit the series.
fn identical(
    count: Bounds,
    length: Bounds,
    constraints: CountConstraints,
    wanted: Wanted,
) -> Result<Narrowed, Infeasible> {
    let ((fewest, most), (min, max)) = (count.counts(), length.lengths());
    let narrow = |constraints: CountConstraints, counts: RangeInclusive<usize>| {
        constraints.narrow(
            counts,
            |count| count as u128 * min as u128,
            |count| count as u128 * max as u128,
        )
    };
    let counts = match wanted {
        Wanted::Schedule => narrow(constraints, fewest..=most)?,
        Wanted::EveryCount => {
            narrow(CountConstraints { max_gap: None, total: None, ..constraints }, 0..=most)?
        }
    };
    // The methods weigh the schedule without windows apart, so a least count of 1 binds nothing.
    let count_is_free = wanted == Wanted::Schedule
        && constraints.total.is_some()
        && narrow(constraints, fewest.min(1)..=usize::MAX).as_ref() == Ok(&counts);
    let task = Task {
        min,
        max: max.min(constraints.slots),
        release: 0,
        deadline: constraints.slots,
        profile: None,
    };
    Ok((if *counts.end() == 0 { Vec::new() } else { vec![task] }, counts, count_is_free))
}

pub(in crate::windows) fn validate(problem: &UncheckedRules<'_>) -> Result<(), Invalid> {
    if let Some(max) = problem.max_gap.filter(|max| problem.min_gap > *max) {
        return Err(Invalid::GapBounds { min: problem.min_gap, max });
    }
    if let Some(total) = problem.total.filter(|total| total.least > total.most) {
        return Err(Invalid::TotalBounds { min: total.least, max: total.most });
    }
    if !problem.quotas.is_empty() && matches!(problem.tasks, Tasks::Listed(_)) {
        return Err(Invalid::QuotasWithActivities);
    }
    quota::validate(&problem.quotas, problem.slots)?;
    match (problem.running, problem.idle) {
        (Some(_), Some(_)) => return Err(Invalid::RunningAndIdle),
        (Some(0), None) => return Err(Invalid::ZeroRunning),
        _ => {}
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
