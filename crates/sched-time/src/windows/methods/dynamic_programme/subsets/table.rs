//! The table of all sets: filling it, and tracing a schedule back through it.
//!
//! **Idea.** Take the sets in ascending order, so that each is complete when its turn comes. One gap
//! step serves all the activities that may follow it. Each takes its own length step, and offers the
//! result to the set that has it too.
//!
//! **Invariant.** Cell `x` of a set's row holds the best earnings of that set's windows, in any order,
//! when the last ends at the row's first end plus `x`, or is unreachable.
//!
//! **Example.** On `2 3 -9 1`, A takes one slot and B two, so each row has two cells. {A} has `2 3` and
//! {B} has `5 -6`. B after A gives `-4 -5`, and A after B gives `-4 6`, so {A, B} has `-4 6`.

use super::geometry::{SetGeometry, TaskKind};
use crate::windows::kernels::column_max::ColumnMax;
use crate::windows::kernels::steps::{
    Lookback, Scratch, Term, last_best, last_equal, mask, set_unreachable, slide,
};
use crate::windows::kernels::vectors::{RowLane, vectorised};
use crate::windows::methods::dynamic_programme::edge_terms::{
    EdgeTerms, ProfileTerms, profile_steps,
};
use crate::windows::methods::dynamic_programme::finishes::Finishes;
use crate::windows::problem::rules::Rules;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use fearless_simd::Level;
use sched_core::support::{Halt, Meter};

pub(super) struct SetTable<'a, L> {
    rules: &'a Rules,
    geometry: &'a SetGeometry<'a>,
    edge_terms: &'a EdgeTerms<'a, L>,
    level: Level,
    cells: Vec<L>,
    /// For each row of the set opened last, the best value with which a window can start.
    opened: Vec<L>,
    /// One row on its way from the length step to the table.
    closed: Vec<L>,
    zeros: Vec<L>,
    carry: Vec<L>,
    column_max: ColumnMax<L>,
    terms: ProfileTerms<L>,
    scratch: Scratch<L>,
}

/// A cell of the table and its value.
#[derive(Clone, Copy)]
struct Point<L> {
    set: usize,
    first_end: usize,
    column: usize,
    value: L,
}

impl<'a, L: RowLane> SetTable<'a, L> {
    pub fn new(
        rules: &'a Rules,
        geometry: &'a SetGeometry<'a>,
        edge_terms: &'a EdgeTerms<'a, L>,
        level: Level,
    ) -> Self {
        let columns = geometry.columns;
        let rows = |count: usize| vec![L::UNREACHABLE; count * columns];
        Self {
            rules,
            geometry,
            edge_terms,
            level,
            cells: rows(geometry.rows),
            opened: rows(geometry.tallest),
            closed: rows(1),
            zeros: vec![L::zero(); columns],
            carry: rows(2),
            column_max: ColumnMax::new(geometry.longest_span(), columns, level),
            terms: ProfileTerms::new(),
            scratch: Scratch::new(3 * columns),
        }
    }

    pub fn solve(
        mut self,
        finishes: &mut Finishes<'_>,
        meter: &Meter<'_>,
    ) -> Result<Vec<Range<usize>>, Halt> {
        let rules = self.rules;
        let geometry = self.geometry;
        for (set, layer) in geometry.layers.iter().enumerate() {
            self.open(set);
            for kind in geometry.kinds.iter().filter(|kind| geometry.may_follow(set, kind)) {
                self.close(set, kind);
                let steps = layer.first_ends.len() * (1 + profile_steps(&kind.task));
                meter.advance(steps as u64 * geometry.columns as u64)?;
            }
        }
        let last_row_of = |set: usize| {
            let first_ends = &geometry.layers[set].first_ends;
            Some(rules.total.map_or(first_ends.start, |total| total.most))
                .filter(|first_end| first_ends.contains(first_end))
        };
        let mut last = None;
        for (count, set) in (1..).zip(geometry.prefixes()) {
            let Some(first_end) = last_row_of(set) else { continue };
            let finishing = rules.earliest_finish() + geometry.leeway..usize::MAX;
            let row = &self.cells[self.cells_of(set, first_end)];
            if let Some((end, earned)) = last_best(self.level, row, first_end, finishing) {
                finishes.offer(count, earned, earned, end - first_end);
                last =
                    Some(Point { set, first_end, column: end - first_end, value: L::wrap(earned) });
            }
        }
        Ok(finishes.to_trace().and(last).map_or(Vec::new(), |point| self.trace(point)))
    }

    fn cells_of(&self, set: usize, first_end: usize) -> Range<usize> {
        let layer = &self.geometry.layers[set];
        let columns = self.geometry.columns;
        let start = (layer.first_row + first_end - layer.first_ends.start) * columns;
        start..start + columns
    }

    /// The gap step, from the rows of `set` to `opened`.
    #[inline(never)]
    fn open(&mut self, set: usize) {
        let (rules, SetGeometry { columns, leeway, .. }) = (self.rules, self.geometry);
        let spread = rules.max_gap.map(|max| max - rules.min_gap);
        let gaps = Lookback::new(rules.min_gap.min(*columns), spread, *columns);
        for (row, first_end) in self.geometry.layers[set].first_ends.clone().enumerate() {
            let ends = &self.cells[self.cells_of(set, first_end)];
            let out = &mut self.opened[row * columns..][..*columns];
            if set == 0 {
                out.fill(L::zero());
                mask(
                    self.level,
                    out,
                    first_end,
                    0..=rules.latest_first_start().saturating_add(*leeway),
                );
                continue;
            }
            let carry = &mut self.carry[..gaps.carry_len()];
            let none = Term { prefix: &self.zeros[..], base: L::zero() };
            set_unreachable(self.level, carry);
            slide::<L, true>(self.level, gaps, carry, ends, none, out, &mut self.scratch);
        }
    }

    /// The length step, from `opened` to the rows of `set` with one more of `kind`.
    #[inline(never)]
    fn close(&mut self, set: usize, kind: &TaskKind) {
        let rules = self.rules;
        let geometry = self.geometry;
        let level = self.level;
        let task = &kind.task;
        let SetGeometry { columns, leeway, .. } = *geometry;
        let read = geometry.read_first_ends(set, kind);
        let next = set + kind.unit;
        let (enter, leave) =
            self.edge_terms.terms(task, read.start, read.len() + columns - 1, &mut self.terms);
        // With a total a window moves down a column, and without one along the row.
        let lengths = |cells: usize| Lookback::new(0, Some(task.max - task.min), cells);
        let (down, along) = match rules.total {
            Some(_) => (lengths(read.len()).span, None),
            None => (None, Some(lengths(columns))),
        };
        self.column_max.restart(down);
        for (row, first_end) in read.enumerate() {
            let starts = self.column_max.next_row();
            if geometry.layers[set].first_ends.contains(&first_end) {
                let entering = Term { prefix: &enter[row..], base: enter[0] };
                subtract_term(level, &self.opened[row * columns..], entering, starts);
                mask(
                    level,
                    starts,
                    first_end,
                    task.release.saturating_add(leeway)..=rules.last_start() + leeway,
                );
            } else {
                set_unreachable(level, starts);
            }
            let leaving = Term { prefix: &leave[row..], base: enter[0] };
            let closed = &mut self.closed[..];
            if let Some(along) = along {
                let carry = &mut self.carry[..along.carry_len()];
                set_unreachable(level, carry);
                slide::<L, false>(level, along, carry, starts, leaving, closed, &mut self.scratch);
            } else {
                self.column_max.push(leaving, closed);
            }
            let layer = &geometry.layers[next];
            let first_end = first_end + task.min;
            if let Some(row) = first_end.checked_sub(layer.first_ends.start) {
                mask(
                    level,
                    closed,
                    first_end,
                    rules.borders.first_end + leeway..=task.deadline + leeway,
                );
                debug_assert!(closed.iter().all(|cell| *cell < L::wrap(L::LIMIT as i128)));
                keep_higher(level, &mut self.cells[(layer.first_row + row) * columns..], closed);
            }
        }
    }

    /// The windows of the latest schedule that ends at `point`, the last task's first.
    #[inline(never)]
    fn trace(&mut self, mut point: Point<L>) -> Vec<Range<usize>> {
        let rules = self.rules;
        let geometry = self.geometry;
        let mut traced = vec![0..0; rules.most];
        while point.set > 0 {
            let end = point.first_end + point.column;
            let choices = geometry.kinds.iter().filter_map(|kind| {
                let task = kind.members[kind.count_in(point.set).checked_sub(1)?];
                Some((self.latest_start(point, kind)?, task))
            });
            let latest =
                choices.max_by_key(|(start, task)| (start.first_end + start.column, *task));
            let (start, task) = latest.expect("the table reached this value");
            traced[rules.most - 1 - task] =
                start.first_end + start.column - geometry.leeway..end - geometry.leeway;
            point = start;
            if point.set > 0 {
                let ends = &self.cells[self.cells_of(point.set, point.first_end)];
                point.column = last_equal(&ends[..=point.column - rules.min_gap], point.value)
                    .expect("the gap step reached this value");
            }
        }
        traced
    }

    /// Where the shortest window of `kind` that gives `end` its value starts, and the value before it.
    fn latest_start(&mut self, end: Point<L>, kind: &TaskKind) -> Option<Point<L>> {
        let rules = self.rules;
        let geometry = self.geometry;
        let task = &kind.task;
        let set = end.set - kind.unit;
        let position = end.first_end + end.column;
        if !geometry.may_follow(set, kind) || position > task.deadline + geometry.leeway {
            return None;
        }
        self.open(set);
        let first_ends = &geometry.layers[set].first_ends;
        let first =
            position.saturating_sub(task.max).max(task.release.saturating_add(geometry.leeway));
        let last = position.checked_sub(task.min).filter(|last| first <= *last)?;
        let (enter, leave) = self.edge_terms.terms(task, first, last - first + 1, &mut self.terms);
        (first..=last.min(rules.last_start() + geometry.leeway)).rev().find_map(|start| {
            let (first_end, column) = match rules.total {
                Some(_) => (start.checked_sub(end.column)?, end.column),
                None => (first_ends.start, start.checked_sub(first_ends.start)?),
            };
            let row = first_ends.contains(&first_end).then(|| first_end - first_ends.start)?;
            let value = end.value.minus(leave[last - first].minus(enter[start - first]));
            (self.opened[row * geometry.columns + column] == value).then_some(Point {
                set,
                first_end,
                column,
                value,
            })
        })
    }
}

#[inline(never)]
fn subtract_term<L: RowLane>(
    level: Level,
    cells: &[L],
    Term { prefix, base }: Term<'_, L>,
    out: &mut [L],
) {
    vectorised!(
        L,
        level,
        for ((out, cell), prefix) in out.iter_mut().zip(cells).zip(prefix) {
            *out = cell.minus(prefix.minus(base));
        }
    );
}

/// Replaces each of `cells` by the same cell of `offers` where that is higher. `offers` may be shorter.
#[inline(never)]
fn keep_higher<L: RowLane>(level: Level, cells: &mut [L], offers: &[L]) {
    vectorised!(
        L,
        level,
        for (cell, offer) in cells.iter_mut().zip(offers) {
            *cell = L::max(*cell, *offer);
        }
    );
}
