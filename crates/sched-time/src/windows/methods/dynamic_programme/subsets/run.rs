//! Picks the lane, checks the limits, then fills and traces.

use super::geometry::{SetGeometry, SetLayer, kinds};
use super::table::SetTable;
use crate::Control;
use crate::lane::with_lane;
use crate::padded::Padded;
use crate::saturating::{product, sum};
use crate::windows::kernels::steps::Scratch;
use crate::windows::methods::dynamic_programme::edge_terms::{EdgeTerms, profile_steps};
use crate::windows::methods::dynamic_programme::finishes::{Finishes, bookkeeping_bytes};
use crate::windows::problem::rules::Rules;
use crate::windows::scale::earnings::Earnings;
use alloc::vec::Vec;
use core::ops::Range;
use sched_core::support::{Halt, Meter, level};

pub(in crate::windows::methods::dynamic_programme) fn run(
    finishes: &mut Finishes<'_>,
    control: &Control<'_>,
) -> Result<Vec<Range<usize>>, Halt> {
    let rules = finishes.rules;
    let earnings = finishes.earnings;
    let bound = earnings.magnitudes.recurrence_bound(rules.most_covered(), rules.slots);
    with_lane!(bound, L => {
        let (geometry, meter) = admit(rules, earnings, size_of::<L>(), control)?;
        let before = geometry.leeway;
        let slots = rules.slots;
        let level = level(control);
        let padded = Padded { inner: earnings.source, before, slots };
        let padded = Earnings { source: &padded, ..earnings.clone() };
        let edge_terms = EdgeTerms::<L>::new(&padded, before + slots, geometry.positions(), 1, level);
        SetTable::new(rules, &geometry, &edge_terms, level).solve(finishes, &meter)
    })
}

/// The extent of the table, if that is within the limits with cells of `cell_bytes`.
#[inline(never)]
fn admit<'a, 'c>(
    rules: &'a Rules,
    earnings: &Earnings<'_>,
    cell_bytes: usize,
    control: &Control<'c>,
) -> Result<(SetGeometry<'a>, Meter<'c>), Halt> {
    let (kinds, sets) = kinds(rules);
    let columns = SetGeometry::columns(rules) as u128;
    // A kind of n tasks can follow n sets in n + 1.
    let steps = kinds.iter().map(|kind| {
        let members = kind.members.len() as u128;
        product([sets / (members + 1), members, 1 + profile_steps(&kind.task) as u128])
    });
    let steps = product([steps.fold(0, u128::saturating_add), columns]);
    let bytes = |cells: u128| {
        let layers = product([sets, size_of::<SetLayer>() as u128]);
        sum([product([cells, cell_bytes as u128]), layers, bookkeeping_bytes(rules)])
    };
    // The rows can be counted only once the sets are known to be few enough.
    Meter::admit(control, steps, bytes(product([sets, columns])))?;
    let geometry = SetGeometry::new(rules, kinds, sets.try_into().map_err(|_| Halt::Overflow)?);

    let rows = geometry.rows as u128;
    let positions = geometry.positions();
    let held = sum([
        product([rows + (geometry.tallest + geometry.longest_span()) as u128 + 5, columns]),
        EdgeTerms::<i128>::cells_per_position(earnings) * (positions + rules.slots) as u128,
        (Scratch::<i128>::BUFFERS + 1) * 3 * columns,
    ]);
    let meter = Meter::start(control, product([steps, rows.div_ceil(sets)]), bytes(held))?
        .for_method("recurrence over subsets");
    Ok((geometry, meter))
}
