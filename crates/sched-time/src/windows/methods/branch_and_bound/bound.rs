//! The best schedule of any size before each position, at one pair of multipliers.
//!
//! **Idea.** With the count and the total free, the recurrence is that of [`AnyCount`]. A
//! schedule earns its net value plus what it was charged, so the best net value plus the largest
//! charge of an allowed size bounds every allowed schedule.
//! With own bounds each window has its own part of the row, which the window before it feeds.
//!
//! **Invariant.** `ends[e]` is the best net value of a schedule whose last window ends at `e`.
//! `starts[s]` is that of a schedule after which a window may start at `s`, less `net_prefix(s)`.
//!
//! **Example.** On `5 -1 4 3` at 1 for a window and 3 for a slot, the net prefix sums are
//! `0 2 -2 -1 -1`. Then `starts` begins `0 -1 3 2`, and `ends`, from position 1, is `1 -3 1 1`.

use super::bands::Band;
use super::problem::{Multipliers, Problem, Size};
use crate::lane::Lane;
use crate::trailing::{Bounded, Trailing};
use crate::windows::kernels::any_count::AnyCount;
use alloc::{vec, vec::Vec};
use core::convert::Infallible;
use core::ops::Range;

pub(super) struct Bound {
    pub multipliers: Multipliers,
    pub starts: Vec<i128>,
    pub ends: Vec<i128>,
}

impl Bound {
    pub fn new(problem: &Problem<'_>) -> Self {
        let row = || vec![i128::UNREACHABLE; problem.cells()];
        Self { multipliers: Multipliers::default(), starts: row(), ends: row() }
    }

    pub fn at(problem: &Problem<'_>, multipliers: Multipliers) -> Self {
        let mut bound = Self::new(problem);
        bound.compute(problem, multipliers);
        bound
    }

    pub fn bytes(cells: usize) -> u128 {
        2 * cells as u128 * size_of::<i128>() as u128
    }

    /// The best net value of the windows before an edge of `band`.
    #[inline(always)]
    pub fn before(
        &self,
        problem: &Problem<'_>,
        band: &Band,
        position: usize,
        is_start: bool,
    ) -> i128 {
        if is_start {
            self.starts[band.cell(position)] + self.net_prefix(problem, position)
        } else {
            self.ends[band.cell(position)]
        }
    }

    /// The earnings of the slots before `position`, less their multipliers.
    #[inline(always)]
    pub fn net_prefix(&self, problem: &Problem<'_>, position: usize) -> i128 {
        problem.prefix[position] - self.multipliers.slot * position as i128
    }

    pub fn compute(&mut self, problem: &Problem<'_>, multipliers: Multipliers) {
        self.multipliers = multipliers;
        if !problem.shares_bounds {
            let mut previous = None;
            for band in problem.bands() {
                self.open(problem, band, previous);
                self.close(problem, band);
                previous = Some(band);
            }
            return;
        }
        let net_prefix = |positions: Range<usize>| {
            let sums = problem.prefix[positions.clone()].iter().zip(positions);
            sums.map(|(sum, position)| sum - multipliers.slot * position as i128)
        };
        let rows = AnyCount {
            rules: problem.rules,
            prefix: net_prefix,
            charge: problem.cost + multipliers.window,
            starts: &mut self.starts,
            ends: &mut self.ends,
        };
        let Ok(_) = rows.fill(|_| Ok::<(), Infallible>(()));
    }

    /// Fills the starts of one window with own bounds, from the ends of the `previous`.
    fn open(&mut self, problem: &Problem<'_>, band: &Band, previous: Option<&Band>) {
        let rules = problem.rules;
        let starts = band.positions.start..band.positions.end.min(rules.last_start() + 1);
        let Some(previous) = previous else {
            for start in starts.take_while(|start| *start <= rules.latest_first_start()) {
                self.starts[band.cell(start)] = -self.net_prefix(problem, start);
            }
            return;
        };
        let reached = previous.positions.start + rules.min_gap..starts.end;
        let width = rules.max_gap.map_or(usize::MAX, |max| max - rules.min_gap);
        let mut gaps = Bounded::new(width.min(reached.len()) + 1);
        let mut ends = self.ends[previous.cells_until(rules.slots)].iter().copied();
        for start in reached {
            let before = gaps.push(ends.next().unwrap_or(i128::UNREACHABLE));
            if start >= starts.start {
                self.starts[band.cell(start)] = before - self.net_prefix(problem, start);
            }
        }
    }

    /// Fills the ends of one window with own bounds, from its starts.
    fn close(&mut self, problem: &Problem<'_>, band: &Band) {
        let Band { task, positions, .. } = band;
        let charge = problem.cost + self.multipliers.window;
        let mut lengths = Bounded::new((task.max - task.min).min(positions.len()) + 1);
        for end in positions.start + task.min..positions.end {
            let opened = lengths.push(self.starts[band.cell(end - task.min)]);
            if end >= problem.rules.borders.first_end {
                self.ends[band.cell(end)] = opened + self.net_prefix(problem, end) - charge;
            }
        }
    }

    /// The best net value of a whole schedule, and the size of one that has it. `None` if no
    /// schedule of any size keeps the lengths and gaps.
    pub fn best(&self, problem: &Problem<'_>) -> Option<(i128, Size)> {
        let rules = problem.rules;
        let charge = problem.cost + self.multipliers.window;
        let mut may_be_first = problem.shares_bounds && rules.borders.are_open();
        let with_none = if may_be_first { 0 } else { i128::UNREACHABLE };
        let last = problem.band(0);
        let too_early = rules.earliest_finish().saturating_sub(last.positions.start);
        let finishes = self.ends[last.cells_until(rules.slots)].iter().skip(too_early);
        let best = finishes.copied().fold(with_none, i128::max).reached()?;

        let mut net = best;
        let mut size = Size::default();
        let mut until = rules.slots;
        while !(may_be_first && net == 0) {
            let band = problem.band(size.windows);
            let latest = |row: &[i128], last: usize, value: i128| {
                let offset =
                    row[band.cells_until(last)].iter().rposition(|other| *other == value)?;
                Some(band.positions.start + offset)
            };
            let end = latest(&self.ends, until, net)?;
            let opened = net + charge - self.net_prefix(problem, end);
            let start = latest(&self.starts, end - band.task.min, opened)?;
            debug_assert!(end - start <= band.task.max);
            size = size + Size { windows: 1, slots: end - start };
            net = opened + self.net_prefix(problem, start);
            until = start.saturating_sub(rules.min_gap);
            may_be_first = start <= rules.latest_first_start()
                && (problem.shares_bounds || size.windows == rules.most);
        }
        Some((best, size))
    }
}
