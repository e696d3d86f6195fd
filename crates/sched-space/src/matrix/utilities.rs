//! Turns utilities into worths that the search can bound: their sum, or their maximum.

use super::Matrix;
use super::finder::Finder;
use super::score::{Rank, Worth};
use crate::{Grid, Number};
use alloc::vec::Vec;
use core::cmp::Ordering;
use sched_core::PrefixSums2d;
use sched_core::support::{Halt, Scale, Survey, WIDE_BITS, bit_length, is_precise, precisions};

/// Whether sums of so many cells on `scale` fit an `i64`.
fn is_narrow(scale: Scale, cells: usize) -> bool {
    scale.largest.saturating_mul(cells as u128) <= i64::MAX as u128
}

impl<H: Number, U: Number> Matrix<'_, H, U> {
    /// The memory that the utilities take for each cell.
    pub(super) fn table_bytes(&self, survey: Survey) -> u128 {
        let Some(utilities) = self.utilities else { return 0 };
        // Float sums may need a second, wider table; and a maximum, a sorted copy.
        let narrow = is_narrow(survey.scale(WIDE_BITS), utilities.as_slice().len());
        if narrow && !self.aggregate_max { 8 } else { 24 }
    }

    pub(super) fn is_free(&self, index: usize) -> bool {
        self.rules.blocked.is_none_or(|blocked| !blocked.as_slice()[index])
    }

    /// The prefix sums of `term` of each free cell's utility.
    fn sums<S: Number>(
        &self,
        utilities: &Grid<U>,
        term: impl Fn(U) -> S,
    ) -> Result<PrefixSums2d<S>, Halt> {
        let cell = |index: usize| {
            if self.is_free(index) { term(utilities.as_slice()[index]) } else { S::zero() }
        };
        let cols = utilities.cols();
        PrefixSums2d::from_fn(utilities.rows(), cols, |row, col| cell(row * cols + col))
            .map_err(|_| Halt::Overflow)
    }

    pub(super) fn by_sum(
        &self,
        finder: &Finder<'_, H>,
        utilities: &Grid<U>,
        survey: Survey,
    ) -> Result<Option<(Rank, U::Sum)>, Halt> {
        let cells = utilities.as_slice().len() as u128;
        for bits in precisions::<U>(cells) {
            let scale = survey.scale(bits);
            let worth = if is_narrow(scale, utilities.as_slice().len()) {
                Worth::NarrowSum(self.sums(utilities, |utility| scale.fix(utility) as i64)?)
            } else {
                Worth::WideSum(self.sums(utilities, |utility| scale.fix(utility))?)
            };
            let Some(rank) = finder.best(&worth)? else { return Ok(None) };
            if is_precise(rank.value, cells as f64 * scale.error, scale.smallest) {
                let finest = survey.scale(WIDE_BITS - bit_length(cells));
                let inside = rank
                    .rows()
                    .filter_map(|row| utilities.row(row))
                    .flat_map(|row| &row[rank.cols()]);
                return Ok(Some((
                    rank,
                    finest.restore(inside.map(|utility| finest.fix(*utility)).sum())?,
                )));
            }
        }
        Err(Halt::Precision)
    }

    /// The largest rectangle round the best utility that any rectangle can contain.
    pub(super) fn by_max(
        &self,
        finder: &Finder<'_, H>,
        utilities: &Grid<U>,
    ) -> Result<Option<(Rank, U)>, Halt> {
        let around = |least: U| {
            finder.best(&Worth::HoldsMarked(
                self.sums(utilities, |utility| i64::from(utility >= least))?,
            ))
        };
        let free = || {
            utilities
                .as_slice()
                .iter()
                .enumerate()
                .filter(|(index, _)| self.is_free(*index))
                .map(|(_, utility)| *utility)
        };
        let Some(peak) = free().reduce(num_traits::clamp_min) else { return Ok(None) };
        match around(peak)? {
            Some(rank) if rank.value == 0 => {}
            // A single cell is always a site, so only a least size leads further.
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
