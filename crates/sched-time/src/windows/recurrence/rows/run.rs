//! Picks the lane, checks the limits, then sweeps and traces.

use super::geometry::{RowGeometry, checkpoint_cells, spacing};
use super::sweep::{SweepPlan, Sweeper};
use super::trace::TracePoint;
use crate::Control;
use crate::lane::with_lane;
use crate::saturating::sum;
use crate::windows::recurrence::finishes::{Finishes, bookkeeping_bytes};
use crate::windows::recurrence::ledger::Ledger;
use crate::windows::recurrence::steps::Scratch;
use crate::windows::recurrence::vectors::RowLane;
use alloc::vec::Vec;
use core::ops::Range;
use sched_core::support::{Aligned, Halt, Meter, level};

pub(in crate::windows::recurrence) fn run(
    finishes: &mut Finishes<'_>,
    control: &Control<'_>,
) -> Result<Vec<Range<usize>>, Halt> {
    let (layout, earnings) = (finishes.layout, finishes.earnings);

    let geometry = RowGeometry::new(layout);
    let nearby = (geometry.tile + geometry.overlap).min(layout.slots);
    let bound = earnings.magnitudes.recurrence_bound(layout.most_covered(), nearby);
    with_lane!(bound, L => run_in::<L>(&geometry, finishes, control))
}

fn run_in<L: RowLane>(
    geometry: &RowGeometry,
    finishes: &mut Finishes<'_>,
    control: &Control<'_>,
) -> Result<Vec<Range<usize>>, Halt> {
    let (layout, earnings) = (finishes.layout, finishes.earnings);
    let RowGeometry { ref rows, cells, positions, tile, overlap, carried } = *geometry;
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
    let ledger = Ledger::<L>::new(earnings, layout.slots, positions, 1, level(control));
    let sweeper = Sweeper { layout, ledger, tile, overlap, level: level(control), meter };

    let spacing = spacing::<L>(layout, rows.len(), cells, layout.tuning.first_checkpoint_bytes);
    let plan = SweepPlan {
        first_cell: 0,
        spacing,
        keeps_rows: finishes.wants_windows,
        first_finish: layout.fewest.max(1) - 1,
    };
    let mut workspace = sweeper.workspace();
    // Before the first window, nothing has been earned anywhere.
    let swept = sweeper.sweep(rows, &mut Aligned::new(cells, L::zero()), plan, &mut workspace)?;
    for (index, finish) in swept.finishes.into_iter().enumerate() {
        if let Some((column, earned)) = finish {
            finishes.offer(index + 1, earned, earned, column);
        }
    }
    let Some((count, finish)) = finishes.to_trace() else { return Ok(Vec::new()) };
    let mut point = TracePoint {
        cell: finish.column,
        value: L::wrap(finish.cell),
        traced: Vec::with_capacity(count),
    };
    sweeper.trace(&rows[..count], plan, swept.kept, &mut point, &mut workspace)?;
    Ok(point.traced)
}
