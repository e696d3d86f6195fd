//! The sets of activities, and the rows that each has.

use crate::saturating::product;
use crate::windows::problem::rules::Rules;
use crate::windows::problem::unchecked::Task;
use alloc::vec::Vec;
use core::ops::Range;

/// Equal tasks. A set is a number with one digit for each kind: how many of them it has.
pub(super) struct TaskKind {
    pub task: Task,
    /// Their indices, in ascending order.
    pub members: Vec<usize>,
    /// What one more of them adds to a set.
    pub unit: usize,
}

impl TaskKind {
    pub fn count_in(&self, set: usize) -> usize {
        set / self.unit % (self.members.len() + 1)
    }
}

/// The kinds, and the number of sets. If that does not fit a `usize`, the kinds are of no use.
pub(super) fn kinds(rules: &Rules) -> (Vec<TaskKind>, u128) {
    let mut kinds: Vec<TaskKind> = Vec::new();
    for (index, task) in rules.tasks.iter().enumerate() {
        match kinds.iter().position(|kind| kind.task == *task) {
            Some(kind) => kinds[kind].members.push(index),
            // The number of sets has saturated by then.
            None if kinds.len() == u128::BITS as usize => break,
            None => kinds.push(TaskKind { task: *task, members: alloc::vec![index], unit: 0 }),
        }
    }
    let mut sets = 1;
    for kind in &mut kinds {
        kind.unit = sets as usize;
        sets = product([sets, kind.members.len() as u128 + 1]);
    }
    (kinds, sets)
}

/// The rows of one set.
pub(super) struct SetLayer {
    /// For each row, the end that its first cell stands for. With a total it is the slots covered. Without, there
    /// is one row, at the sum of the least lengths.
    pub first_ends: Range<usize>,
    pub first_row: usize,
}

/// The extent of the table.
pub(super) struct SetGeometry<'a> {
    rules: &'a Rules,
    pub kinds: Vec<TaskKind>,
    /// By set.
    pub layers: Vec<SetLayer>,
    pub columns: usize,
    /// The empty slots before the series.
    pub leeway: usize,
    pub rows: usize,
    /// The most rows of any set.
    pub tallest: usize,
    /// A position past the first end of every row.
    first_ends: usize,
}

impl<'a> SetGeometry<'a> {
    /// The cells in each row.
    pub fn columns(rules: &Rules) -> usize {
        let least = || rules.tasks[..rules.fewest].iter().map(|task| task.min).sum();
        rules.slots - rules.total.map_or_else(least, |total| total.least) + 1
    }

    pub fn new(rules: &'a Rules, kinds: Vec<TaskKind>, sets: usize) -> Self {
        let leeway = rules.total.map_or(0, |total| total.leeway());
        let lengths = |set: usize| {
            kinds.iter().fold((0, 0), |(least, most), kind| {
                let count = kind.count_in(set);
                (least + count * kind.task.min, most + count * kind.task.max)
            })
        };
        let (all_least, all_most) = lengths(sets - 1);
        let mut rows = 0_usize;
        let mut tallest = 0;
        let mut reach = 0;
        let layers = (0..sets).map(|set| {
            let (least, most) = lengths(set);
            let first_ends = rules.total.map_or(least..least + 1, |total| {
                // Only the rows from which the other activities can still meet the total.
                let least_to_come = if rules.fewest > 0 { all_least - least } else { 0 };
                let first = least.max(total.most.saturating_sub(all_most - most));
                first..((most + leeway).min(total.most - least_to_come) + 1).max(first)
            });
            tallest = first_ends.len().max(tallest);
            reach = first_ends.end.max(reach);
            let first_row = rows;
            rows = rows.saturating_add(first_ends.len());
            SetLayer { first_ends, first_row }
        });
        let layers = layers.collect();
        let columns = Self::columns(rules);
        Self { rules, kinds, layers, columns, leeway, rows, tallest, first_ends: reach }
    }

    /// A position past that of every cell.
    pub fn positions(&self) -> usize {
        self.first_ends + self.columns
    }

    /// Whether a window of `kind` may come right after those of `set`.
    pub fn may_follow(&self, set: usize, kind: &TaskKind) -> bool {
        let rules = self.rules;
        // A running window is the caller's first, and so the last on a mirrored series.
        let keeps_running_first = match (rules.past.lead, rules.mirrored) {
            (None, _) => true,
            (_, false) => set > 0 || kind.members[0] == 0,
            (_, true) => {
                set + kind.unit + 1 < self.layers.len()
                    || kind.members.last() == Some(&(rules.most - 1))
            }
        };
        kind.count_in(set) < kind.members.len()
            && keeps_running_first
            && !self.layers[set].first_ends.is_empty()
            && !self.layers[set + kind.unit].first_ends.is_empty()
    }

    /// The rows, by their first ends, from which a window of `kind` after `set` starts. That includes rows
    /// that `set` lacks.
    pub fn read_first_ends(&self, set: usize, kind: &TaskKind) -> Range<usize> {
        self.layers[set].first_ends.start
            ..self.layers[set + kind.unit].first_ends.end - kind.task.min
    }

    /// The most rows that a window looks back, where that is fewer than all.
    pub fn longest_span(&self) -> usize {
        let spans = self.kinds.iter().map(|kind| kind.task.max - kind.task.min);
        spans
            .filter(|span| self.rules.total.is_some() && *span < self.first_ends)
            .max()
            .unwrap_or(0)
    }

    /// The sets of the first 1, 2... tasks.
    pub fn prefixes(&self) -> Vec<usize> {
        let mut sets = alloc::vec![0; self.rules.most];
        for kind in &self.kinds {
            kind.members.iter().for_each(|index| sets[*index] = kind.unit);
        }
        (1..sets.len()).for_each(|index| sets[index] += sets[index - 1]);
        sets
    }
}
