//! One tile of all layers: filling it, and tracing a schedule back through it.
//!
//! **Idea.** Index a state by the slots covered (its row) and the slots left free (its column). A gap
//! then moves along a row and a window down a column, and both are sliding maxima.
//!
//! **Invariant.** The cell of layer `k`, row `c` and column `f` holds the best earnings of `k + 1`
//! windows that cover `c` slots and end at `c + f`, or is unreachable. So the windows of a trace
//! cover exactly the total, less the leeway that they leave unused.
//!
//! **Example.** Two windows of 1 or 2 slots cover 3 of `4 -3 5 -9`, so the columns are 0 and 1.
//! Layer 0 has `4 -3` in row 1 and `1 2` in row 2. Row 3 of layer 1 is `6 0`: the 0 is the 4 of
//! `0..1`, a gap, and the -4 of `2..4`.

use super::geometry::LayerGeometry;
use crate::windows::kernels::column_max::ColumnMax;
use crate::windows::kernels::steps::{
    Scratch, Term, last_best, last_equal, mask, set_unreachable, slide,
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
use sched_core::support::{Aligned, Halt, Meter};

pub(super) struct LayerTile<'a, L> {
    edge_terms: &'a EdgeTerms<'a, L>,
    /// Added to each window's earnings.
    charge: L,
    rows: TileRows<'a, L>,
    column_max: ColumnMax<L>,
    terms: ProfileTerms<L>,
    /// Takes the maxima of rows that the layer has no use for.
    discard: Aligned<L>,
}

/// The best value of each state in the tile, and the means to open a window after it.
struct TileRows<'a, L> {
    rules: &'a Rules,
    geometry: &'a LayerGeometry,
    level: Level,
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

impl<L: RowLane> TileRows<'_, L> {
    fn index(&self, State { layer, covered }: State) -> usize {
        let layer = &self.geometry.layers[layer];
        layer.first_row + covered - layer.covered.start
    }

    fn cells_of(&self, state: State) -> Range<usize> {
        let start = self.index(state) * self.geometry.tile;
        start..start + self.geometry.tile
    }

    /// The row after which the window of `layer` starts, or `None` if it is the first window.
    fn source(&self, layer: usize, covered: usize) -> Option<State> {
        let is_first = self.geometry.looping.is_some() && covered == 0;
        self.geometry
            .source_layer(layer)
            .filter(|_| !is_first)
            .map(|layer| State { layer, covered })
    }

    /// The gap step: the best value with which the window of `layer` can start after `covered`
    /// slots, less `enter`. It moves that row's carry on to the next tile.
    #[inline(always)]
    fn open(&mut self, layer: usize, covered: usize, enter: Term<'_, L>, out: &mut [L]) {
        let gaps = self.geometry.gaps;
        if !self.geometry.sources(layer).contains(&covered) {
            return set_unreachable(self.level, out);
        }
        let source = self.source(layer, covered);
        if let Some(source) = source {
            let row = self.index(source);
            let ends = &self.cells[self.cells_of(source)];
            let carry = &mut self.carries[row * gaps.carry_len()..][..gaps.carry_len()];
            slide::<L, true>(self.level, gaps, carry, ends, enter, out, &mut self.scratch);
        } else {
            set_unreachable(self.level, out);
        }
        let first = covered + self.first_column;
        let leeway = self.geometry.leeway;
        if covered <= leeway && (source.is_none() || self.geometry.looping.is_some()) {
            let until = self.rules.latest_first_start().saturating_add(leeway + 1);
            let cells = until.saturating_sub(first).min(out.len());
            open_as_first(self.level, enter, &mut out[..cells]);
        }
        let release = self.geometry.layers[layer].task.release;
        mask(
            self.level,
            out,
            first,
            release.saturating_add(leeway)..=self.rules.last_start() + leeway,
        );
    }
}

/// Lets a window start at each cell with nothing earned before it.
#[inline(never)]
fn open_as_first<L: RowLane>(level: Level, Term { prefix, base }: Term<'_, L>, out: &mut [L]) {
    vectorised!(
        L,
        level,
        for (out, prefix) in out.iter_mut().zip(prefix) {
            *out = L::max(*out, base.minus(*prefix));
        }
    );
}

impl<'a, L: RowLane> LayerTile<'a, L> {
    pub fn new(
        rules: &'a Rules,
        geometry: &'a LayerGeometry,
        edge_terms: &'a EdgeTerms<'a, L>,
        charge: i128,
        level: Level,
    ) -> Self {
        let rows = TileRows {
            rules,
            geometry,
            level,
            first_column: 0,
            cells: Aligned::new(geometry.rows * geometry.tile, L::UNREACHABLE),
            carries: vec![L::UNREACHABLE; geometry.rows * geometry.gaps.carry_len()],
            scratch: Scratch::new(geometry.tile + geometry.gaps.carry_len()),
        };
        let column_max = ColumnMax::new(geometry.longest_span(), geometry.tile, level);
        let discard = Aligned::new(geometry.tile, L::zero());
        Self {
            edge_terms,
            charge: L::wrap(charge),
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
        let rules = self.rows.rules;
        let geometry = self.rows.geometry;
        let Some(last_layer) = geometry.layers.len().checked_sub(1) else { return Ok(Vec::new()) };
        let finishing = (rules.earliest_finish() + geometry.leeway).saturating_sub(geometry.total)
            ..geometry.columns;
        let mut checkpoints = Vec::new();
        for first_column in (0..geometry.columns).step_by(geometry.tile) {
            if finishes.wants_windows {
                checkpoints.push(self.rows.carries.clone());
            }
            self.fill(first_column, State { layer: last_layer, covered: geometry.total }, meter)?;
            for layer in (0..=last_layer)
                .filter(|layer| geometry.layers[*layer].covered.contains(&geometry.total))
            {
                let row =
                    &self.rows.cells[self.rows.cells_of(State { layer, covered: geometry.total })];
                let best = last_best(self.rows.level, row, first_column, finishing.clone());
                let Some((column, cell)) = best else { continue };
                let (earned, count) = geometry.looping.map_or((cell, layer + 1), |count_key| {
                    let (net, count) = count_key.unpack(cell);
                    (net + finishes.earnings.start_cost * count as i128, count)
                });
                finishes.offer(count, earned, cell, column);
            }
        }
        let Some((count, finish)) = finishes.to_trace() else { return Ok(Vec::new()) };
        let state = State { layer: (count - 1).min(last_layer), covered: geometry.total };
        self.trace(state, finish.column, L::wrap(finish.cell), &checkpoints, meter)
    }

    /// Computes the tile that starts at `first_column`, as far as `last` can depend on it.
    fn fill(&mut self, first_column: usize, last: State, meter: &Meter<'_>) -> Result<(), Halt> {
        let geometry = self.rows.geometry;
        self.rows.first_column = first_column;
        for (index, layer) in geometry.layers[..=last.layer].iter().enumerate() {
            self.fill_layer(index, last.covered);
            let steps = geometry.read_rows(index).len() + profile_steps(&layer.task);
            meter.advance(steps as u64 * geometry.tile as u64)?;
        }
        Ok(())
    }

    /// Computes the rows of layer `index` that cover up to `most_covered` slots.
    fn fill_layer(&mut self, index: usize, most_covered: usize) {
        let geometry = self.rows.geometry;
        let first_column = self.rows.first_column;
        let layer = &geometry.layers[index];
        let read = geometry.read_rows(index);
        let start = read.start + first_column;
        let len = read.len() + geometry.tile - 1;
        let (enter, leave) = self.edge_terms.terms(&layer.task, start, len, &mut self.terms);
        self.column_max.restart(geometry.span(index));
        let ends = self.rows.rules.borders.first_end + geometry.leeway
            ..=layer.task.deadline + geometry.leeway;
        for (offset, before) in read.enumerate() {
            let covered = before + layer.task.min;
            if covered > most_covered {
                break;
            }
            let opening = Term { prefix: &enter[offset..], base: enter[0] };
            self.rows.open(index, before, opening, self.column_max.next_row());
            let out = if layer.covered.contains(&covered) {
                let cells = self.rows.cells_of(State { layer: index, covered });
                &mut self.rows.cells[cells]
            } else {
                &mut self.discard[..]
            };
            let closing = Term { prefix: &leave[offset..], base: enter[0].minus(self.charge) };
            self.column_max.push(closing, out);
            mask(self.rows.level, out, covered + first_column, ends.clone());
            debug_assert!(out.iter().all(|cell| *cell < L::wrap(L::LIMIT as i128)));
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
        let geometry = self.rows.geometry;
        let mut traced = Vec::new();
        let mut tile = checkpoints.len() - 1;
        self.rows.carries.clone_from(&checkpoints[tile]);
        loop {
            if column / geometry.tile != tile {
                tile = column / geometry.tile;
                self.rows.carries.clone_from(&checkpoints[tile]);
                self.fill(tile * geometry.tile, state, meter)?;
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
            traced
                .push(before + column - geometry.leeway..state.covered + column - geometry.leeway);
            // A key holds its count, so only that of no windows is 0.
            let is_first = geometry.looping.is_some() && value == L::zero();
            let Some(source) = self.rows.source(state.layer, before).filter(|_| !is_first) else {
                debug_assert!(before <= geometry.leeway);
                debug_assert_eq!(
                    traced.iter().map(Range::len).sum::<usize>(),
                    geometry.total - before
                );
                return Ok(traced);
            };
            state = source;
            column -= geometry.gaps.lag;
        }
    }

    /// The slots covered and the value before the shortest window that gives `value` at `cell`.
    fn shortest_window(&mut self, state: State, cell: usize, value: L) -> (usize, L) {
        let geometry = self.rows.geometry;
        let task = &geometry.layers[state.layer].task;
        let least = state.covered.saturating_sub(task.max);
        let most = state.covered - task.min;
        let (enter, leave) = self.edge_terms.terms(
            task,
            least + self.rows.first_column,
            most - least + geometry.tile,
            &mut self.terms,
        );
        let needed = value.minus(self.charge).minus(leave[most - least + cell].minus(enter[0]));
        let before = (least..=most).rev().find(|before| {
            let term = Term { prefix: &enter[before - least..], base: enter[0] };
            self.rows.open(state.layer, *before, term, &mut self.discard);
            self.discard[cell] == needed
        });
        let before = before.expect("the table reached this value");
        (before, needed.plus(enter[before - least + cell].minus(enter[0])))
    }
}
