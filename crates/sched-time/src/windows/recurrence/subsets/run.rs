//! Checks the limits, picks the lane, then fills and traces.

use super::geometry::{Layer, SetGeometry, kinds};
use super::table::SetTable;
use crate::Control;
use crate::lane::with_lane;
use crate::padded::Padded;
use crate::saturating::{product, sum};
use crate::windows::earnings::Earnings;
use crate::windows::recurrence::finishes::{Finishes, bookkeeping_bytes};
use crate::windows::recurrence::ledger::{Ledger, profile_steps};
use crate::windows::recurrence::steps::Scratch;
use crate::windows::recurrence::vectors::RowLane;
use alloc::vec::Vec;
use core::ops::Range;
use sched_core::support::{Halt, Meter, level};

pub(in crate::windows::recurrence) fn run(
    finishes: &mut Finishes<'_>,
    control: &Control<'_>,
) -> Result<Vec<Range<usize>>, Halt> {
    let layout = finishes.layout;
    let bound = finishes.earnings.magnitudes.recurrence_bound(layout.most_covered(), layout.slots);
    with_lane!(bound, L => run_in::<L>(finishes, control))
}

fn run_in<L: RowLane>(
    finishes: &mut Finishes<'_>,
    control: &Control<'_>,
) -> Result<Vec<Range<usize>>, Halt> {
    let (layout, earnings) = (finishes.layout, finishes.earnings);
    let (kinds, sets) = kinds(layout);
    let columns = SetGeometry::columns(layout) as u128;
    // A kind of n tasks can follow n sets in n + 1.
    let steps = kinds.iter().map(|kind| {
        let members = kind.members.len() as u128;
        product([sets / (members + 1), members, 1 + profile_steps(&kind.task) as u128])
    });
    let steps = product([steps.fold(0, u128::saturating_add), columns]);
    let bytes = |cells: u128| {
        let layers = product([sets, size_of::<Layer>() as u128]);
        sum([product([cells, size_of::<L>() as u128]), layers, bookkeeping_bytes(layout)])
    };
    // The rows can be counted only once the sets are known to be few enough.
    Meter::admit(control, steps, bytes(product([sets, columns])))?;
    let geometry = SetGeometry::new(layout, kinds, sets.try_into().map_err(|_| Halt::Overflow)?);

    let (rows, positions) = (geometry.rows as u128, geometry.origins + geometry.columns);
    let held = sum([
        product([rows + (geometry.tallest + geometry.longest_span()) as u128 + 5, columns]),
        Ledger::<L>::cells_per_position(earnings) * (positions + layout.slots) as u128,
        (Scratch::<L>::BUFFERS + 1) * 3 * columns,
    ]);
    let meter = Meter::start(control, product([steps, rows.div_ceil(sets)]), bytes(held))?;
    let (before, slots) = (geometry.slack, layout.slots);
    let padded = Padded { inner: earnings.source, before, slots };
    let padded = Earnings { source: &padded, ..earnings.clone() };
    let ledger = Ledger::<L>::new(&padded, before + slots, positions, 1, level(control));
    SetTable::new(layout, &geometry, &ledger, level(control)).solve(finishes, &meter)
}
