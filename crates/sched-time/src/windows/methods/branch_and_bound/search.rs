//! A depth-first search for the best schedule that is worth at least some goal.
//!
//! **Idea.** Place the edges from the last to the first, and try each as late as it can be. Drop a
//! state if its value so far plus any bound on the rest is below the goal, or if one that was
//! [`seen`](super::seen) before does as well. Each schedule found raises the goal above itself. Schedules are met
//! in the order of the tie rule, so the first of the best value is the answer, and where many tie
//! at the bound, the search ends with the first.
//!
//! **Invariant.** Each schedule that comes before the path in that order is worth less than the goal.
//!
//! **Example.** On `5 -1 4 3`, for one window of 2 slots and a goal of 7, the last end is 4 and its
//! latest start that meets the total is 2. That earns 7, and no other end has a bound of 8.

use super::bound::Bound;
use super::problem::{Problem, Size, SizeRange};
use super::residues::Residues;
use super::seen::{Class, Seen};
use super::spending::Report;
use super::table::Table;
use crate::lane::Lane;
use alloc::vec::Vec;
use core::ops::Range;
use sched_core::support::Halt;

/// A state on the path: an edge, what the windows after it come to, and the positions that are left
/// to try for the edge before it.
struct Step {
    position: usize,
    is_start: bool,
    used: Size,
    rest: SizeRange,
    value: i128,
    untried: Range<usize>,
}

/// The memory for the two edges of a window on the path, and for its place in two answers.
pub(super) const BYTES_PER_WINDOW: u128 =
    2 * (size_of::<Step>() + size_of::<Range<usize>>()) as u128;

/// What a search found.
pub(super) enum Outcome {
    /// The best value, and its windows from the last to the first.
    Found(i128, Vec<Range<usize>>),
    /// No schedule reaches the goal, and none is worth more than this.
    AtMost(i128),
}

/// The bounds on what the windows before an edge can earn.
pub(super) struct Pruning {
    /// The bound at the multipliers that are best for whole schedules.
    pub tightest: Bound,
    /// The most that a whole schedule can be worth by that bound.
    ceiling: i128,
    /// For each cell of its starts and of its ends: one past the nearest earlier cell that is higher.
    higher_start: Vec<u32>,
    higher_end: Vec<u32>,
    /// These are tighter on states that have used too much or too little.
    pub nudged: Vec<Bound>,
    pub residues: Option<Residues>,
    /// A table is a true bound only for the goal that it was made for, and for higher goals.
    pub table: Option<Table>,
}

impl Pruning {
    pub fn new(tightest: Bound, ceiling: i128) -> Self {
        let higher_start = higher_before(&tightest.starts);
        let higher_end = higher_before(&tightest.ends);
        Self {
            tightest,
            ceiling,
            higher_start,
            higher_end,
            nudged: Vec::new(),
            residues: None,
            table: None,
        }
    }

    /// The sizes with which a whole schedule may reach `goal`, and the most that it is worth with others.
    pub fn sizes_for(&self, problem: &Problem<'_>, goal: i128) -> (SizeRange, i128) {
        let (sizes, lost) =
            problem.sizes().narrowed(self.tightest.multipliers, self.ceiling - goal);
        (
            problem.rest(sizes, Size::default()),
            lost.map_or(i128::UNREACHABLE, |lost| self.ceiling - lost),
        )
    }
}

pub(super) struct Search<'a> {
    problem: &'a Problem<'a>,
    pruning: &'a Pruning,
    goal: i128,
    whole: SizeRange,
    best_dropped: i128,
    seen: Seen,
    steps: u64,
}

/// For each position of `row`, one past the nearest earlier one that is higher, or 0.
fn higher_before(row: &[i128]) -> Vec<u32> {
    let mut links: Vec<u32> = Vec::with_capacity(row.len());
    for (position, value) in row.iter().enumerate() {
        let mut past = position;
        while past > 0 && row[past - 1] <= *value {
            past = links[past - 1] as usize;
        }
        links.push(past as u32);
    }
    links
}

impl<'a> Search<'a> {
    pub fn new(problem: &'a Problem<'a>, pruning: &'a Pruning, goal: i128) -> Self {
        let (whole, best_dropped) = pruning.sizes_for(problem, goal);
        Self { problem, pruning, goal, whole, best_dropped, seen: Seen::default(), steps: 0 }
    }

    /// No schedule is worth more than `ceiling`. There is no outcome if `report` says to stop.
    pub fn run(mut self, ceiling: i128, report: Report<'_>) -> Result<Option<Outcome>, Halt> {
        let rules = self.problem.rules;
        let untried = rules.earliest_finish()..rules.slots + 1;
        let mut path = Vec::with_capacity(2 * rules.most + 1);
        path.push(Step {
            position: rules.slots,
            is_start: true,
            used: Size::default(),
            rest: self.whole,
            value: 0,
            untried,
        });
        let mut found = None;
        while let Some(last) = path.last_mut() {
            if self.steps >= rules.tuning.search_steps_per_report
                && !report(core::mem::take(&mut self.steps), self.seen.bytes())?
            {
                return Ok(None);
            }
            let Some(position) = self.next_position(last) else {
                path.pop();
                continue;
            };
            let Some(step) = self.step_to(last, position) else { continue };
            let is_whole = self.is_whole(&step);
            let value = step.value;
            path.push(step);
            if is_whole && value >= self.goal {
                debug_assert!(value <= ceiling);
                let windows = path[1..].chunks(2).map(|edges| edges[1].position..edges[0].position);
                found = Some(Outcome::Found(value, windows.collect()));
                self.goal = value + self.problem.grain;
                if self.goal > ceiling {
                    break;
                }
            } else if is_whole {
                self.best_dropped = self.best_dropped.max(value);
            }
        }
        report(self.steps, 0)?;
        Ok(found.or(Some(Outcome::AtMost(self.best_dropped))))
    }

    fn is_whole(&self, step: &Step) -> bool {
        step.is_start
            && step.rest.least == Size::default()
            && step.position <= self.problem.rules.latest_first_start()
    }

    /// The latest untried position that the tightest bound allows. After a position that fails, it skips
    /// to the nearest one with a higher bound.
    fn next_position(&mut self, from: &mut Step) -> Option<usize> {
        let problem = self.problem;
        let bound = &self.pruning.tightest;
        let mut known = from.value + from.rest.refund(bound.multipliers);
        let (row, higher) = if from.is_start {
            (&bound.ends, &self.pruning.higher_end)
        } else {
            known +=
                bound.net_prefix(problem, from.position) - problem.cost - bound.multipliers.window;
            (&bound.starts, &self.pruning.higher_start)
        };
        let band = problem.band(from.used.windows);
        from.untried.start = from.untried.start.max(band.positions.start);
        from.untried.end = from.untried.end.min(band.positions.end);
        while let Some(position) = from.untried.next_back() {
            self.steps += 1;
            let cell = band.cell(position);
            if known + row[cell] >= self.goal {
                return Some(position);
            }
            self.best_dropped = self.best_dropped.max(known + row[cell]);
            from.untried.end = band.position(higher[cell] as usize);
        }
        None
    }

    /// The state after an edge at `position`, unless it can be dropped.
    fn step_to(&mut self, from: &Step, position: usize) -> Option<Step> {
        let problem = self.problem;
        let rules = problem.rules;
        let band = problem.band(from.used.windows);
        let task = band.task;
        let Step { mut used, mut rest, mut value, .. } = *from;
        if !from.is_start {
            used = used + Size { windows: 1, slots: from.position - position };
            value += problem.prefix[from.position] - problem.prefix[position] - problem.cost;
            rest = problem.rest(self.whole, used);
        }
        let SizeRange { least, most: left } = rest;
        if !problem.lengths_allow(rest, used.windows) || least.slots > position {
            return None;
        }
        let Pruning { tightest, nudged, residues, table, .. } = self.pruning;
        let by_multipliers = core::iter::once(tightest).chain(nudged).map(|bound| {
            bound.before(problem, band, position, !from.is_start) + rest.refund(bound.multipliers)
        });
        let by_table = table.iter().map(|table| table.before(position, !from.is_start, rest));
        let by_residues =
            residues.iter().map(|residues| residues.before(position, !from.is_start, used));
        let mut bounds = by_residues.chain(by_multipliers).chain(by_table);
        if let Some(before) = bounds.find(|most| value + most < self.goal) {
            self.best_dropped = self.best_dropped.max(value + before);
            return None;
        }
        let mut untried = if from.is_start {
            position.saturating_sub(task.max.min(left.slots))
                ..(position + 1).saturating_sub(task.min)
        } else if left.windows > 0 && left.slots >= problem.band(used.windows).task.min {
            rules.max_gap.map_or(0, |max| position.saturating_sub(max))
                ..(position + 1).saturating_sub(rules.min_gap)
        } else {
            0..0
        };
        // Where the count cannot bind, it is only a part of the value.
        let windows = if rules.count_is_free { 0 } else { used.windows };
        let size = |more: usize| {
            let has_enough = used.slots >= problem.enough_slots;
            Size { windows, slots: if has_enough { Class::ANY_SLOTS } else { used.slots + more } }
        };
        let (class, offered) = match from.is_start {
            // An open window leads to the same states as a longer one that ends further on.
            true if task.max >= rules.slots => {
                (Class::new(false, size(position), 0), value + problem.prefix[position])
            }
            false if rules.max_gap.is_none() => (Class::new(true, size(0), 0), value),
            _ => (Class::new(!from.is_start, size(0), position), value),
        };
        untried.start = untried.start.max(self.seen.offer(class, offered, untried.end));
        Some(Step { position, is_start: !from.is_start, used, rest, value, untried })
    }
}
