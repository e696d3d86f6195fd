//! A bound for each residue of the size at each edge: Gomory's group relaxation.
//!
//! **Idea.** On a series that repeats, the schedules that reach the [`Bound`] all have one residue of a
//! [`Lattice`], and the size that is asked for has another. So repeat the bound's pass with a cell for
//! each residue. It then knows what it costs to get from the one to the other. A schedule may fall
//! short of the size that its multipliers refund, and so the pass begins with each such shortfall.
//!
//! **Invariant.** A cell of an edge holds the best net value of the windows before it, less the charge for
//! a shortfall, where the two sizes together have that cell's residue.
//!
//! **Example.** On `5 5 0 5 5 0 5 5` at 0 for a window and 4 for a slot, with windows of 2 slots or more,
//! the best net value is 6. For an odd total it is 2, since one of the zeros must be covered.

use super::bound::Bound;
use super::lattice::Lattice;
use super::problem::{Multipliers, Problem, Size};
use crate::lane::Lane;
use crate::saturating::{product, sum};
use crate::windows::kernels::key_row::KeyRow;
use crate::windows::kernels::row_queue::RowQueue;
use crate::windows::kernels::two_stacks::Reach;
use crate::windows::kernels::vectors::RowLane;
use alloc::vec::Vec;
use fearless_simd::Level;
use sched_core::support::Halt;

pub(super) struct Residues {
    lattice: Lattice,
    multipliers: Multipliers,
    /// The size that the multipliers refund.
    refunded: Size,
    cells: Cells,
}

/// For each position, the row of its ends and then the row of its starts.
enum Cells {
    Narrow(Vec<i64>),
    Wide(Vec<i128>),
}

/// A table that is not yet made.
pub(super) struct ResiduePlan<'a> {
    problem: &'a Problem<'a>,
    bound: &'a Bound,
    lattice: Lattice,
    fits_64_bits: bool,
}

impl<'a> ResiduePlan<'a> {
    /// The table has the multipliers of `bound`.
    pub fn new(problem: &'a Problem<'a>, bound: &'a Bound, lattice: Lattice) -> Self {
        let Multipliers { window, slot } = bound.multipliers;
        let slots = problem.rules.slots;
        let earned = |end: usize| problem.prefix[end].abs_diff(problem.prefix[end - 1]);
        let charges = sum([problem.cost, window, slot].map(i128::unsigned_abs));
        // A cell holds a schedule, a prefix sum and a shortfall, and none is above this.
        let part = sum([(1..=slots).map(earned).sum(), product([charges, slots as u128 + 1])]);
        Self { problem, bound, lattice, fits_64_bits: product([3, part]) < i64::LIMIT }
    }

    pub fn cells(&self) -> u128 {
        product([2 * (self.problem.rules.slots as u128 + 1), self.lattice.residues()])
    }

    pub fn bytes(&self) -> u128 {
        let cell = if self.fits_64_bits { size_of::<i64>() } else { size_of::<i128>() } as u128;
        let row = sum([product([self.lattice.residues(), cell]), RowQueue::<i128>::BYTES_PER_ROW]);
        let rules = self.problem.rules;
        let queued =
            Reach::of_lengths(rules).most_rows(rules) + Reach::of_gaps(rules).most_rows(rules);
        sum([product([self.cells(), cell]), product([queued + 3, row])])
    }

    /// `report` is called now and then, and may stop the work.
    pub fn make(
        &self,
        level: Level,
        report: &dyn Fn() -> Result<(), Halt>,
    ) -> Result<Residues, Halt> {
        let multipliers = self.bound.multipliers;
        let cells = if self.fits_64_bits {
            Cells::Narrow(self.fill(level, report)?)
        } else {
            Cells::Wide(self.fill(level, report)?)
        };
        let refunded = self.problem.sizes().most_charged(multipliers);
        Ok(Residues { lattice: self.lattice, multipliers, refunded, cells })
    }

    /// The row before the first window, which holds the cheapest shortfall of each residue.
    fn shortfalls<L: RowLane>(&self) -> KeyRow<L> {
        let Self { problem, lattice, bound, .. } = self;
        let multipliers = bound.multipliers;
        let sizes = problem.sizes();
        let residues = lattice.residues() as usize;
        let mut row = KeyRow::unreachable(0..residues as i64);
        let sign = |multiplier: i128| if multiplier > 0 { 1 } else { -1 };
        for windows in 0..=sizes.most.windows.saturating_sub(sizes.least.windows).min(residues) {
            for slots in
                0..=sizes.most.slots.saturating_sub(sizes.least.slots).min(lattice.period())
            {
                let windows = sign(multipliers.window) * windows as i64;
                let slots = sign(multipliers.slot) * slots as i64;
                let charge =
                    multipliers.window * windows as i128 + multipliers.slot * slots as i128;
                let cell = &mut row.keys_mut()[lattice.residue(windows, slots)];
                *cell = L::wrap(-charge).max(*cell);
            }
        }
        row
    }

    fn fill<L: RowLane>(
        &self,
        level: Level,
        report: &dyn Fn() -> Result<(), Halt>,
    ) -> Result<Vec<L>, Halt> {
        let Self { problem, lattice, bound, .. } = self;
        let rules = problem.rules;
        let all = 0..lattice.residues() as i64;
        let charge = problem.cost + bound.multipliers.window;
        let no_windows = self.shortfalls::<L>();
        let mut starts = RowQueue::new(Reach::of_lengths(rules));
        let mut ends = RowQueue::new(Reach::of_gaps(rules));
        let mut cells = Vec::with_capacity(self.cells() as usize);
        for position in 0..=rules.slots {
            let earned = bound.net_prefix(problem, position);
            let mut row = starts.best(position, all.clone(), L::wrap(earned - charge), level);
            if position < rules.borders.first_end {
                row = KeyRow::unreachable(all.clone());
            }
            lattice.add_window(row.keys_mut());
            lattice.add_slots(row.keys_mut(), position as i64);
            cells.extend_from_slice(row.keys_mut());
            ends.push(position, row);

            // An open window has the residue and the value that it would have if it ended at position 0.
            let mut row = ends.best(position, all.clone(), L::wrap(-earned), level);
            if position <= rules.latest_first_start() {
                row.improve(&no_windows, L::wrap(-earned), level);
            }
            if position > rules.last_start() {
                row = KeyRow::unreachable(all.clone());
            }
            cells.extend(row.keys_mut().iter().map(|key| key.plus(L::wrap(earned))));
            lattice.add_slots(row.keys_mut(), -(position as i64));
            starts.push(position, row);
            if position % rules.tuning.streamed_slots == 0 {
                report()?;
            }
        }
        Ok(cells)
    }
}

impl Residues {
    /// The most that the windows before an edge can earn, if those after it have the size `used`.
    pub fn before(&self, position: usize, is_start: bool, used: Size) -> i128 {
        let windows = self.refunded.windows as i64 - used.windows as i64;
        let slots = self.refunded.slots as i64 - used.slots as i64;
        let row = 2 * position + usize::from(is_start);
        let cell = row * self.lattice.residues() as usize + self.lattice.residue(windows, slots);
        let net = match &self.cells {
            Cells::Narrow(cells) => cells[cell].reached(),
            Cells::Wide(cells) => cells[cell].reached(),
        };
        let refund =
            self.multipliers.window * windows as i128 + self.multipliers.slot * slots as i128;
        net.map_or(i128::UNREACHABLE, |net| net + refund)
    }

    /// No schedule that has a window is worth more.
    pub fn ceiling(&self, problem: &Problem<'_>) -> i128 {
        let last_ends = problem.rules.earliest_finish()..=problem.rules.slots;
        let bounds = last_ends.map(|end| self.before(end, false, Size::default()));
        bounds.fold(i128::UNREACHABLE, i128::max)
    }
}
