//! Picks the lane, checks the limits, then sweeps and traces.

use super::geometry::RowGeometry;
use super::squeeze::{self, RoundedSums};
use super::step::Sweeper;
use super::sums::Sums;
use super::sweep::SweepPlan;
use super::trace::TracePoint;
use crate::lane::{Lane, with_lane};
use crate::saturating::sum;
use crate::series::Rates;
use crate::windows::kernels::vectors::RowLane;
use crate::windows::methods::dynamic_programme::edge_terms::EdgeTerms;
use crate::windows::methods::dynamic_programme::finishes::{Finishes, bookkeeping_bytes};
use crate::{Control, margins};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use sched_core::support::{Halt, Meter, level};

type Traced = Vec<Range<usize>>;

pub(in crate::windows::methods::dynamic_programme) fn run(
    finishes: &mut Finishes<'_>,
    control: &Control<'_>,
) -> Result<Traced, Halt> {
    let rules = finishes.rules;
    let earnings = finishes.earnings;

    let geometry = RowGeometry::new(rules);
    if geometry.rows.is_empty() {
        return Ok(Vec::new());
    }
    let Sums { bound, cuts } = Sums::new(rules, earnings, &geometry);
    with_lane!(bound, L => run_in::<L>(&geometry, bound, cuts, finishes, control))
}

fn run_in<L: RowLane>(
    geometry: &RowGeometry,
    bound: u128,
    cuts: bool,
    finishes: &mut Finishes<'_>,
    control: &Control<'_>,
) -> Result<Traced, Halt> {
    let rules = finishes.rules;
    let earnings = finishes.earnings;
    let level = level(control);
    let steps = geometry.steps;
    let dropped = (!L::HAS_VECTORS && squeeze::applies(rules, earnings, steps))
        .then(|| margins::bits_to_drop(bound, geometry.positions.max(rules.slots), rules.most))
        .flatten();
    let squeezing = dropped.map_or(0, |_| squeeze::bookkeeping_bytes(rules));
    let bytes = sum([bytes::<L>(geometry, finishes), squeezing]);
    let meter = &Meter::start(control, steps, bytes)?.for_method("recurrence by rows");
    let blocked = &if cuts { earnings.source.blocked_runs() } else { Vec::new() };

    let mut narrowed = None;
    if let Some(dropped) = dropped {
        let RoundedSums { down, up } =
            squeeze::rounded_sums(rules, earnings, dropped, geometry.positions);
        let edge_terms = EdgeTerms::of_terms(down, up, level);
        let mut coarse = Sweeper { rules, geometry, edge_terms, blocked, level, meter, solves: 2 };
        let late = coarse.latest_of_all_rows()?;
        coarse.edge_terms.swap_terms();
        let Some((early, late)) = coarse.latest_of_all_rows()?.zip(late) else {
            return Ok(Vec::new());
        };
        narrowed = Some(RowGeometry::new(&squeeze::between(rules, &early, &late)));
    }
    let geometry = narrowed.as_ref().unwrap_or(geometry);
    let rates = Rates {
        penalty: if cuts { 0 } else { earnings.magnitudes.penalty() },
        ..earnings.rates(1)
    };
    let edge_terms = EdgeTerms::<L>::at(rates, earnings, rules.slots, geometry.positions, 1, level);
    let sweeper = Sweeper { rules, geometry, edge_terms, blocked, level, meter, solves: 1 };
    let traced = sweeper.solve(finishes.wants_windows, &mut |found| {
        for (count, finish) in (rules.fewest.max(1)..).zip(found) {
            if let Some((column, earned)) = *finish {
                finishes.offer(count, earned, earned, column);
            }
        }
        finishes.to_trace().map(|(count, finish)| (count, (finish.column, finish.cell)))
    })?;
    Ok(traced.unwrap_or_default())
}

fn bytes<L: RowLane>(geometry: &RowGeometry, finishes: &Finishes<'_>) -> u128 {
    let (rules, RowGeometry { cells, positions, .. }) = (finishes.rules, geometry);
    let tuning = &rules.tuning;
    let positions = (rules.slots + 1).max(*positions);
    let held = sum([
        EdgeTerms::<L>::cells_per_position(finishes.earnings) * positions as u128,
        *cells as u128,
        Sweeper::<L>::workspace_cells(rules, geometry) as u128,
        geometry.carry_cells::<L>(tuning),
        if finishes.wants_windows { geometry.checkpoint_cells::<L>(tuning) } else { 0 },
    ]);
    let run_bytes = rules.blocked_runs as u128 * size_of::<Range<usize>>() as u128;
    sum([held * size_of::<L>() as u128, run_bytes, bookkeeping_bytes(rules)])
}

/// Gets the finish of each allowed count but 0, and returns the count and the finish to trace.
type Choose<'a> = dyn FnMut(&[Option<(usize, i128)>]) -> Option<(usize, (usize, i128))> + 'a;

impl<L: RowLane> Sweeper<'_, L> {
    fn solve(&self, keeps_rows: bool, choose: &mut Choose<'_>) -> Result<Option<Traced>, Halt> {
        let RowGeometry { rows, cells, .. } = self.geometry;
        let spacing =
            keeps_rows.then(|| self.geometry.spacing::<L>(&self.rules.tuning, rows.len(), *cells));
        let plan = SweepPlan { cells: 0..*cells, spacing };
        let mut workspace = self.workspace();
        let mut buffer = self.buffer(&plan);
        // Before the first window, nothing has been earned anywhere.
        buffer[rows[0].before.clone()].fill(L::zero());
        let mut found = vec![None; rows.len() + 1 - self.rules.fewest.max(1)];
        let kept = self.sweep(rows, &mut buffer, &plan, &mut found, &mut workspace)?;
        drop(buffer);
        let Some((count, (cell, value))) = choose(&found) else { return Ok(None) };
        let mut point =
            TracePoint { cell, value: Lane::wrap(value), traced: Vec::with_capacity(count) };
        self.trace(&rows[..count], &plan, &kept, &mut point, &mut workspace)?;
        Ok(Some(point.traced))
    }

    fn latest_of_all_rows(&self) -> Result<Option<Traced>, Halt> {
        self.solve(true, &mut |found| Some((self.geometry.rows.len(), (*found.last()?)?)))
    }
}
