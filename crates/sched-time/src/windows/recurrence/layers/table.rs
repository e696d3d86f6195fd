//! One tile of all layers: filling it, and tracing a schedule back through it.

use super::Shape;
use super::column_max::ColumnMax;
use crate::lane::Lane;
use crate::windows::layout::Layout;
use crate::windows::recurrence::Finishes;
use crate::windows::recurrence::ledger::{Ledger, ProfileTerms, profile_steps};
use crate::windows::recurrence::steps::{Reach, Scratch, Term, last_best, last_equal, mask, slide};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use fearless_simd::{Level, Simd, dispatch};
use sched_core::support::{Aligned, Halt, Meter};

pub(super) struct Table<'a, L> {
    ledger: &'a Ledger<'a, L>,
    /// Added to each window's earnings.
    charge: L,
    level: Level,
    rows: Rows<'a, L>,
    column_max: ColumnMax<L>,
    terms: ProfileTerms<L>,
    /// Takes the maxima of rows that the layer has no use for.
    discard: Aligned<L>,
}

/// The best value of each state in the tile, and the means to open a window after it.
struct Rows<'a, L> {
    layout: &'a Layout,
    shape: &'a Shape,
    first_column: usize,
    cells: Aligned<L>,
    /// The gap step's carry for each row.
    carries: Vec<L>,
    scratch: Scratch<L>,
}

/// A row of the table.
#[derive(Clone, Copy)]
struct State {
    layer: usize,
    covered: usize,
}

impl<L: Lane> Rows<'_, L> {
    fn index(&self, State { layer, covered }: State) -> usize {
        let layer = &self.shape.layers[layer];
        layer.first_row + covered - layer.covered.start
    }

    fn cells_of(&self, state: State) -> Range<usize> {
        let start = self.index(state) * self.shape.tile;
        start..start + self.shape.tile
    }

    /// The row after which the window of `layer` starts, or `None` if it is the first window.
    fn source(&self, layer: usize, covered: usize) -> Option<State> {
        let is_first = self.shape.looping.is_some() && covered == 0;
        self.shape.source_layer(layer).filter(|_| !is_first).map(|layer| State { layer, covered })
    }

    /// The gap step: the best value with which the window of `layer` can start after `covered`
    /// slots, less `enter`. It moves that row's carry on to the next tile.
    #[inline(always)]
    fn open<S: Simd>(
        &mut self,
        simd: S,
        layer: usize,
        covered: usize,
        enter: Term<'_, L>,
        out: &mut [L],
    ) {
        let gaps: Reach = self.shape.gaps;
        if !self.shape.sources(layer).contains(&covered) {
            return out.fill(L::UNREACHABLE);
        }
        let mut last_start = usize::MAX;
        if let Some(source) = self.source(layer, covered) {
            let (row, ends) = (self.index(source), &self.cells[self.cells_of(source)]);
            let carry = &mut self.carries[row * gaps.carry_len()..][..gaps.carry_len()];
            slide::<S, L, true>(simd, gaps, carry, ends, enter, out, &mut self.scratch);
        } else {
            for (out, prefix) in out.iter_mut().zip(enter.prefix) {
                *out = enter.base.minus(*prefix);
            }
            last_start = self.layout.max_gap.unwrap_or(last_start);
        }
        mask(out, covered + self.first_column, self.shape.layers[layer].task.release..=last_start);
    }
}

impl<'a, L: Lane> Table<'a, L> {
    pub fn new(
        layout: &'a Layout,
        shape: &'a Shape,
        ledger: &'a Ledger<'a, L>,
        charge: i128,
        level: Level,
    ) -> Self {
        let rows = Rows {
            layout,
            shape,
            first_column: 0,
            cells: Aligned::new(shape.rows * shape.tile, L::UNREACHABLE),
            carries: vec![L::UNREACHABLE; shape.rows * shape.gaps.carry_len()],
            scratch: Scratch::new(shape.tile + shape.gaps.carry_len()),
        };
        let column_max = ColumnMax::new(shape.longest_span(), shape.tile);
        let discard = Aligned::new(shape.tile, L::zero());
        Self {
            ledger,
            charge: L::wrap(charge),
            level,
            rows,
            column_max,
            terms: ProfileTerms::new(),
            discard,
        }
    }

    pub fn solve(
        mut self,
        finishes: &mut Finishes<'_>,
        meter: &Meter<'_>,
    ) -> Result<Vec<Range<usize>>, Halt> {
        let (layout, shape) = (self.rows.layout, self.rows.shape);
        let Some(last_layer) = shape.layers.len().checked_sub(1) else { return Ok(Vec::new()) };
        let finishing = layout.earliest_finish().saturating_sub(shape.total)..shape.columns;
        let mut checkpoints = Vec::new();
        for first_column in (0..shape.columns).step_by(shape.tile) {
            if finishes.wants_windows {
                checkpoints.push(self.rows.carries.clone());
            }
            self.fill(first_column, State { layer: last_layer, covered: shape.total }, meter)?;
            for layer in
                (0..=last_layer).filter(|layer| shape.layers[*layer].covered.contains(&shape.total))
            {
                let row =
                    &self.rows.cells[self.rows.cells_of(State { layer, covered: shape.total })];
                let best =
                    dispatch!(self.level, _ => last_best(row, first_column, finishing.clone()));
                let Some((column, cell)) = best else { continue };
                let (earned, count) = shape.looping.map_or((cell, layer + 1), |count_key| {
                    let (net, count) = count_key.unpack(cell);
                    (net + finishes.earnings.start_cost * count as i128, count)
                });
                finishes.offer(count, earned, cell, column);
            }
        }
        let Some((count, finish)) = finishes.to_trace() else { return Ok(Vec::new()) };
        let state = State { layer: (count - 1).min(last_layer), covered: shape.total };
        self.trace(state, finish.column, L::wrap(finish.cell), &checkpoints, meter)
    }

    /// Computes the tile that starts at `first_column`, as far as `last` can depend on it.
    fn fill(&mut self, first_column: usize, last: State, meter: &Meter<'_>) -> Result<(), Halt> {
        let shape = self.rows.shape;
        self.rows.first_column = first_column;
        for (index, layer) in shape.layers[..=last.layer].iter().enumerate() {
            dispatch!(self.level, simd => self.fill_layer(simd, index, last.covered));
            let steps = shape.read_rows(index).len() + profile_steps(&layer.task);
            meter.advance(steps as u64 * shape.tile as u64)?;
        }
        Ok(())
    }

    /// Computes the rows of layer `index` that cover up to `most_covered` slots.
    #[inline(always)]
    fn fill_layer<S: Simd>(&mut self, simd: S, index: usize, most_covered: usize) {
        let (shape, first_column) = (self.rows.shape, self.rows.first_column);
        let (layer, read) = (&shape.layers[index], shape.read_rows(index));
        let (start, len) = (read.start + first_column, read.len() + shape.tile - 1);
        let (enter, leave) = self.ledger.terms(&layer.task, start, len, &mut self.terms);
        self.column_max.restart(shape.span(index));
        for (offset, before) in read.enumerate() {
            let covered = before + layer.task.min;
            if covered > most_covered {
                break;
            }
            let opening = Term { prefix: &enter[offset..], base: enter[0] };
            self.rows.open(simd, index, before, opening, self.column_max.next_row());
            let out = if layer.covered.contains(&covered) {
                let cells = self.rows.cells_of(State { layer: index, covered });
                &mut self.rows.cells[cells]
            } else {
                &mut self.discard[..]
            };
            let closing = Term { prefix: &leave[offset..], base: enter[0].minus(self.charge) };
            self.column_max.push(closing, out);
            mask(out, covered + first_column, 0..=layer.task.deadline);
        }
    }

    /// Walks back from the latest cell of `state` that is at or before `column` and holds `value`.
    fn trace(
        &mut self,
        mut state: State,
        mut column: usize,
        mut value: L,
        checkpoints: &[Vec<L>],
        meter: &Meter<'_>,
    ) -> Result<Vec<Range<usize>>, Halt> {
        let shape = self.rows.shape;
        let mut traced = Vec::new();
        let mut tile = checkpoints.len() - 1;
        self.rows.carries.clone_from(&checkpoints[tile]);
        loop {
            if column / shape.tile != tile {
                tile = column / shape.tile;
                self.rows.carries.clone_from(&checkpoints[tile]);
                self.fill(tile * shape.tile, state, meter)?;
                // Each row is opened at most once more, from the carry that the tile began with.
                self.rows.carries.clone_from(&checkpoints[tile]);
            }
            let first_column = self.rows.first_column;
            let row = &self.rows.cells[self.rows.cells_of(state)];
            let Some(cell) = last_equal(&row[..=column - first_column], value) else {
                column = first_column - 1;
                continue;
            };
            column = first_column + cell;
            let before;
            (before, value) = self.shortest_window(state, cell, value);
            traced.push(before + column..state.covered + column);
            let Some(source) = self.rows.source(state.layer, before) else { return Ok(traced) };
            (state, column) = (source, column - shape.gaps.lag);
        }
    }

    /// The slots covered and the value before the shortest window that gives `value` at `cell`.
    fn shortest_window(&mut self, state: State, cell: usize, value: L) -> (usize, L) {
        let shape = self.rows.shape;
        let task = &shape.layers[state.layer].task;
        let (least, most) = (state.covered.saturating_sub(task.max), state.covered - task.min);
        let (enter, leave) = self.ledger.terms(
            task,
            least + self.rows.first_column,
            most - least + shape.tile,
            &mut self.terms,
        );
        let needed = value.minus(self.charge).minus(leave[most - least + cell].minus(enter[0]));
        let before = (least..=most).rev().find(|before| {
            let term = Term { prefix: &enter[before - least..], base: enter[0] };
            let (layer, out) = (state.layer, &mut self.discard);
            dispatch!(self.level, simd => self.rows.open(simd, layer, *before, term, out));
            self.discard[cell] == needed
        });
        let before = before.expect("the table reached this value");
        (before, needed.plus(enter[before - least + cell].minus(enter[0])))
    }
}
