//! The recurrence without a total: one row for each window.
//!
//! Cell `x` of a row is the window that ends `x` slots later than it would if all windows so far
//! were as short and early as can be. So a row has only the N - Σmin + 1 cells that can be reached,
//! and the least length and the least gap drop out of the sliding maxima.

mod sweep;
mod trace;

use super::ledger::{Ledger, profile_steps};
use super::steps::{Reach, Scratch};
use super::{Finishes, bookkeeping_bytes};
use crate::Control;
use crate::lane::{Lane, with_lane};
use crate::saturating::sum;
use crate::windows::layout::{Layout, Task};
use alloc::vec::Vec;
use core::ops::Range;
use fearless_simd::Level;
use sched_core::support::{Aligned, Halt, Meter, level};
use trace::Cursor;

/// Cells a tile, so that all buffers of one pass fit the first-level cache.
const TILE: usize = 1024;
/// The memory for the rows kept by the first sweep, and by each later one.
const FIRST_CHECKPOINT_BYTES: usize = 48 << 20;
const LATER_CHECKPOINT_BYTES: usize = 8 << 20;
/// The rows that a sweep keeps however long they are.
const FEWEST_CHECKPOINTS: usize = 3;

/// A window's task, and where cell 0 of its row starts.
#[derive(Clone, Copy)]
struct Row {
    task: Task,
    offset: usize,
    last_start: usize,
}

impl Row {
    /// Where the window of cell 0 ends.
    fn first_end(&self) -> usize {
        self.offset + self.task.min
    }

    /// The work in each cell.
    fn steps(&self) -> usize {
        1 + profile_steps(&self.task)
    }

    fn lengths(&self, cells: usize) -> Reach {
        Reach::new(0, Some(self.task.max - self.task.min), cells)
    }
}

/// The extent of the rows.
struct Shape {
    rows: Vec<Row>,
    cells: usize,
    /// The ledger's positions that any cell stands for.
    positions: usize,
    tile: usize,
    /// The longest carry of any step, and all of them together.
    overlap: usize,
    carried: usize,
}

/// What all sweeps of one solve share.
struct Sweeper<'a, L> {
    layout: &'a Layout,
    ledger: Ledger<'a, L>,
    tile: usize,
    /// The longest carry of any step.
    overlap: usize,
    level: Level,
    meter: Meter<'a>,
}

pub(super) fn run(
    finishes: &mut Finishes<'_>,
    control: &Control<'_>,
) -> Result<Vec<Range<usize>>, Halt> {
    let (layout, earnings) = (finishes.layout, finishes.earnings);

    let shape = Shape::new(layout);
    let nearby = earnings.over((shape.tile + shape.overlap).min(layout.slots));
    let bound = sum([earnings.over(layout.most_covered()), nearby, nearby]);
    with_lane!(bound, L => run_in::<L>(&shape, finishes, control))
}

fn run_in<L: Lane>(
    shape: &Shape,
    finishes: &mut Finishes<'_>,
    control: &Control<'_>,
) -> Result<Vec<Range<usize>>, Halt> {
    let (layout, earnings) = (finishes.layout, finishes.earnings);
    let Shape { ref rows, cells, positions, tile, overlap, carried } = *shape;
    let steps: u128 = rows.iter().map(|row| row.steps() as u128).sum();
    let held = sum([
        Ledger::<L>::cells_per_position(earnings) * positions as u128,
        2 * cells as u128,
        (Scratch::<L>::BUFFERS + 1) * (tile + overlap) as u128,
        if tile < cells { carried as u128 } else { 0 },
        if finishes.wants_windows { checkpoint_cells::<L>(layout, cells) } else { 0 },
    ]);
    let bytes = sum([held * size_of::<L>() as u128, bookkeeping_bytes(layout)]);
    let meter = Meter::start(control, steps * cells as u128, bytes)?;
    let ledger = Ledger::<L>::new(earnings, layout.slots, positions, 1);
    Sweeper { layout, ledger, tile, overlap, level: level(control), meter }
        .solve(rows, cells, finishes)
}

impl Shape {
    fn new(layout: &Layout) -> Self {
        let mut offset = 0;
        let rows: Vec<Row> = (0..layout.most)
            .map(|index| {
                let last_start = layout.max_gap.filter(|_| index == 0).unwrap_or(usize::MAX);
                let row = Row { task: layout.task(index), offset, last_start };
                offset += row.task.min + layout.min_gap;
                row
            })
            .collect();
        let cells = layout.slots - rows[layout.fewest.max(1) - 1].first_end() + 1;
        let positions = rows[layout.most - 1].first_end() + cells;

        let carries = || {
            rows.iter()
                .flat_map(|row| [row.lengths(cells).carry_len(), gaps(layout, cells).carry_len()])
        };
        let overlap = carries().max().unwrap_or(0);
        let carried = carries().fold(0, usize::saturating_add);
        // Carries that would add up to a table are not worth it: one tile needs none.
        let carries_are_small = carried <= (4 * cells).max(1 << 20);
        let usual_tile =
            if carries_are_small { TILE.max(4 * overlap).next_multiple_of(64) } else { cells };
        let tile = layout.tile.unwrap_or(usual_tile).min(cells);
        Self { rows, cells, positions, tile, overlap, carried }
    }
}

fn gaps(layout: &Layout, cells: usize) -> Reach {
    Reach::new(0, layout.max_gap.map(|max| max - layout.min_gap), cells)
}

/// How many rows a sweep runs between two that it keeps.
fn spacing<L>(layout: &Layout, rows: usize, cells: usize, bytes: usize) -> usize {
    let affordable = if layout.tile.is_some() { 0 } else { bytes / size_of::<L>() / cells };
    rows.div_ceil(affordable.max(FEWEST_CHECKPOINTS))
}

/// The most cells that the sweeps of a trace hold at one time.
fn checkpoint_cells<L>(layout: &Layout, cells: usize) -> u128 {
    let (mut rows, mut bytes, mut held) = (layout.most, FIRST_CHECKPOINT_BYTES, 0);
    while rows > 1 {
        let spacing = spacing::<L>(layout, rows, cells, bytes);
        held += rows.div_ceil(spacing) as u128 * cells as u128;
        (rows, bytes) = (spacing, LATER_CHECKPOINT_BYTES);
    }
    held + cells as u128
}

impl<L: Lane> Sweeper<'_, L> {
    fn solve(
        &self,
        rows: &[Row],
        cells: usize,
        finishes: &mut Finishes<'_>,
    ) -> Result<Vec<Range<usize>>, Halt> {
        let spacing = spacing::<L>(self.layout, rows.len(), cells, FIRST_CHECKPOINT_BYTES);
        let plan = sweep::Plan {
            first_cell: 0,
            spacing,
            keeps_rows: finishes.wants_windows,
            first_finish: self.layout.fewest.max(1) - 1,
        };
        let mut workspace = self.workspace();
        // Before the first window, nothing has been earned anywhere.
        let sweep = self.sweep(rows, &mut Aligned::new(cells, L::zero()), plan, &mut workspace)?;
        for (index, finish) in sweep.finishes.into_iter().enumerate() {
            if let Some((column, earned)) = finish {
                finishes.offer(index + 1, earned, earned, column);
            }
        }
        let Some((count, finish)) = finishes.to_trace() else { return Ok(Vec::new()) };
        let mut cursor = Cursor {
            cell: finish.column,
            value: L::wrap(finish.cell),
            traced: Vec::with_capacity(count),
        };
        self.trace(&rows[..count], plan, sweep.kept, &mut cursor, &mut workspace)?;
        Ok(cursor.traced)
    }
}
