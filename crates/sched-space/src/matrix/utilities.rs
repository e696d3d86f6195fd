//! Turns utilities into objectives that the search can bound: their sum, or their maximum.

use super::error::Invalid;
use super::problem::View;
use super::score::{Objective, Rank};
use crate::Number;
use crate::margins::utilities_fit_i64;
use alloc::vec::Vec;
use core::cmp::Ordering;
use sched_core::PrefixSums2d;
use sched_core::support::{Halt, Survey, WIDE_BITS, bit_length, is_precise, precisions};

/// Finds the best rectangle by an objective.
type Search<'a> = &'a mut dyn FnMut(&Objective) -> Result<Option<Rank>, Halt>;

/// The most that the utilities ask of the engine.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    pub bytes_per_cell: u128,
    pub searches: u128,
    /// Whether rectangles of one size may differ in worth.
    pub has_utilities: bool,
}

impl Demand {
    pub const NONE: Self = Self { bytes_per_cell: 0, searches: 1, has_utilities: false };
}

/// Utilities that are finite and at least 0 in every free cell.
pub(super) struct Utilities<'a, U> {
    grid: View<'a, U>,
    blocked: Option<&'a [bool]>,
    survey: Survey,
}

impl<'a, U: Number> Utilities<'a, U> {
    pub fn new(grid: View<'a, U>, blocked: Option<View<'a, bool>>) -> Result<Self, Invalid> {
        let (blocked, cols) = (blocked.map(|blocked| blocked.cells), grid.cols);
        let negative = grid.cells.iter().enumerate().position(|(index, utility)| {
            *utility < U::zero() && blocked.is_none_or(|blocked| !blocked[index])
        });
        let survey = negative
            .map_or_else(|| Survey::of(grid.cells, blocked), Err)
            .map_err(|index| Invalid::Utility { row: index / cols, col: index % cols })?;
        Ok(Self { grid, blocked, survey })
    }

    pub fn demand(&self, aggregate_max: bool, has_least_size: bool) -> Demand {
        let cells = self.grid.cells.len();
        let searches = match (aggregate_max, has_least_size) {
            (true, true) => 1 + bit_length(cells as u128) as usize,
            (true, false) => 1,
            (false, _) => precisions::<U>(cells as u128).count(),
        };
        // Float sums may need a second, wider table; and a maximum, a sorted copy.
        let is_narrow = utilities_fit_i64(self.survey.scale(WIDE_BITS).largest, cells);
        Demand {
            bytes_per_cell: if is_narrow && !aggregate_max { 8 } else { 24 },
            searches: searches as u128,
            has_utilities: true,
        }
    }

    fn is_free(&self, index: usize) -> bool {
        self.blocked.is_none_or(|blocked| !blocked[index])
    }

    /// The prefix sums of `term` of each free cell's utility.
    fn sums<S: Number>(&self, term: impl Fn(U) -> S) -> Result<PrefixSums2d<S>, Halt> {
        let cell = |index: usize| {
            if self.is_free(index) { term(self.grid.cells[index]) } else { S::zero() }
        };
        let cols = self.grid.cols;
        PrefixSums2d::from_fn(self.grid.rows, cols, |row, col| cell(row * cols + col))
            .map_err(|_| Halt::Overflow)
    }

    pub(super) fn by_sum(&self, search: Search<'_>) -> Result<Option<(Rank, U::Sum)>, Halt> {
        let cells = self.grid.cells.len() as u128;
        for bits in precisions::<U>(cells) {
            let scale = self.survey.scale(bits);
            let richest = scale.largest.max(1);
            let objective = if utilities_fit_i64(scale.largest, self.grid.cells.len()) {
                Objective::NarrowSum(self.sums(|utility| scale.fix(utility) as i64)?, richest)
            } else {
                Objective::WideSum(self.sums(|utility| scale.fix(utility))?, richest)
            };
            let Some(rank) = search(&objective)? else { return Ok(None) };
            if is_precise(rank.value, cells as f64 * scale.error, scale.smallest) {
                let finest = self.survey.scale(WIDE_BITS - bit_length(cells));
                let inside = rank
                    .rows()
                    .flat_map(|row| &self.grid.cells[row * self.grid.cols..][rank.cols()]);
                return Ok(Some((
                    rank,
                    finest.restore(inside.map(|utility| finest.fix(*utility)).sum())?,
                )));
            }
        }
        Err(Halt::Precision)
    }

    /// The largest rectangle round the best utility that any rectangle can contain.
    pub(super) fn by_max(&self, search: Search<'_>) -> Result<Option<(Rank, U)>, Halt> {
        let mut around = |least: U| {
            search(&Objective::HoldsMarked(self.sums(|utility| i64::from(utility >= least))?))
        };
        let free = || {
            self.grid
                .cells
                .iter()
                .enumerate()
                .filter(|(index, _)| self.is_free(*index))
                .map(|(_, utility)| *utility)
        };
        let Some(peak) = free().reduce(num_traits::clamp_min) else { return Ok(None) };
        match around(peak)? {
            Some(rank) if rank.value == 0 => {}
            // Only a least size, which an aspect may imply, keeps a free cell out of every site.
            found => return Ok(found.map(|rank| (rank, peak))),
        }
        let mut levels: Vec<U> = free().filter(|utility| *utility != peak).collect();
        levels.sort_unstable_by(|a, b| a.partial_cmp(b).unwrap_or(Ordering::Equal));
        levels.dedup();
        let (mut undecided, mut best) = (&levels[..], None);
        while let Some(&level) = undecided.get(undecided.len() / 2) {
            let (lower, rest) = undecided.split_at(undecided.len() / 2);
            undecided = match around(level)?.filter(|rank| rank.value > 0) {
                Some(rank) => {
                    best = Some((rank, level));
                    &rest[1..]
                }
                None => lower,
            };
        }
        Ok(best)
    }
}
