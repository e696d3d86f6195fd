//! Picks the lane, checks the limits, then fills and traces.

use super::geometry::LayerGeometry;
use super::tile::LayerTile;
use crate::Control;
use crate::lane::with_lane;
use crate::padded::Padded;
use crate::saturating::{product, sum};
use crate::windows::kernels::steps::Scratch;
use crate::windows::kernels::vectors::RowLane;
use crate::windows::methods::dynamic_programme::edge_terms::{EdgeTerms, profile_steps};
use crate::windows::methods::dynamic_programme::finishes::{Finishes, bookkeeping_bytes};
use crate::windows::problem::unchecked::Total;
use crate::windows::scale::earnings::Earnings;
use alloc::vec::Vec;
use core::ops::Range;
use sched_core::support::{Halt, Meter, level};

pub(in crate::windows::methods::dynamic_programme) fn run(
    range: Total,
    finishes: &mut Finishes<'_>,
    control: &Control<'_>,
) -> Result<Vec<Range<usize>>, Halt> {
    let rules = finishes.rules;
    let earnings = finishes.earnings;

    let geometry = LayerGeometry::new(rules, range);
    let total = geometry.total;
    let nearby = (geometry.tile + total).min(rules.slots);
    let bound = match geometry.looping {
        None => earnings.magnitudes.recurrence_bound(total, nearby),
        Some(key) => {
            // An unreachable cell may go on taking a window for each row.
            let windows = rules.most as u128 + total as u128;
            earnings.magnitudes.looping_bound(total, nearby, windows, key.factor())
        }
    };
    with_lane!(bound, L => run_in::<L>(&geometry, finishes, control))
}

fn run_in<L: RowLane>(
    geometry: &LayerGeometry,
    finishes: &mut Finishes<'_>,
    control: &Control<'_>,
) -> Result<Vec<Range<usize>>, Halt> {
    let rules = finishes.rules;
    let earnings = finishes.earnings;
    let [rows, tile, carry] =
        [geometry.rows, geometry.tile, geometry.gaps.carry_len()].map(|n| n as u128);
    let tiles = geometry.columns.div_ceil(geometry.tile);
    let positions = geometry.total + tiles * geometry.tile + 1;
    let profiles: u128 =
        geometry.layers.iter().map(|layer| profile_steps(&layer.task) as u128).sum();
    let work = product([rows + profiles + geometry.leeway as u128, geometry.columns as u128]);
    let held = sum([
        EdgeTerms::<L>::cells_per_position(earnings) * positions as u128,
        product([rows + geometry.longest_span() as u128 + 3, tile]),
        product([rows, carry, if finishes.wants_windows { tiles as u128 + 1 } else { 1 }]),
        Scratch::<L>::BUFFERS * (tile + carry),
    ]);
    let bytes = sum([product([held, size_of::<L>() as u128]), bookkeeping_bytes(rules)]);
    let meter = Meter::start(control, work, bytes)?.for_method("recurrence by layers");
    let before = geometry.leeway;
    let slots = rules.slots;
    let padded = Padded { inner: earnings.source, before, slots };
    let padded = Earnings { source: &padded, ..earnings.clone() };
    let edge_terms =
        EdgeTerms::<L>::new(&padded, before + slots, positions, geometry.factor(), level(control));
    let charge = geometry.looping.map_or(0, |count_key| count_key.pack(-earnings.start_cost, 1));
    LayerTile::new(rules, geometry, &edge_terms, charge, level(control)).solve(finishes, &meter)
}
