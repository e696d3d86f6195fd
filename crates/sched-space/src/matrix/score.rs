//! What a rectangle is worth, and the best one so far.
//!
//! A rectangle that keeps the rules on heights may be too tall or too wide to be a site. Worth only
//! grows with size, so the best site in it has the largest size allowed there, and what is left to
//! choose is its place.

use super::shape::{Caps, Size};
use core::cmp::Reverse;
use core::ops::Range;
use sched_core::PrefixSums2d;

/// Each of these only grows with the rectangle, so a rectangle bounds all inside it.
pub(super) enum Objective {
    Area,
    /// With a number of at least 1 that no cell's utility exceeds.
    NarrowSum(PrefixSums2d<i64>, u128),
    WideSum(PrefixSums2d<i128>, u128),
    /// 1 if it holds a marked cell, else 0.
    HoldsMarked(PrefixSums2d<i64>),
}

/// A rectangle in the order of the tie rule: greater is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    pub value: i128,
    pub area: usize,
    /// The top row, left column, and the ends of the rows and columns.
    place: Reverse<[usize; 4]>,
}

impl Rank {
    pub fn rows(&self) -> Range<usize> {
        self.place.0[0]..self.place.0[2]
    }

    pub fn cols(&self) -> Range<usize> {
        self.place.0[1]..self.place.0[3]
    }
}

#[derive(Clone, Copy)]
pub(super) struct Incumbent<'a> {
    pub objective: &'a Objective,
    pub min_rows: usize,
    pub min_cols: usize,
    /// `None` if any rectangle of the least size is a site.
    pub caps: Option<&'a Caps>,
    pub best: Option<Rank>,
}

impl<'a> Incumbent<'a> {
    /// If a site within a rectangle might beat the best so far, a rank that none of them exceeds.
    #[inline(always)]
    pub fn challenge(&self, rows: Range<usize>, cols: Range<usize>) -> Option<Rank> {
        let whole = (rows.end - rows.start, cols.end - cols.start);
        let size = match self.caps {
            Some(caps) => caps.largest_within(whole)?,
            None if whole.0 < self.min_rows || whole.1 < self.min_cols => return None,
            None => whole,
        };
        self.challenge_at(size, rows, cols)
    }

    /// As `challenge`, for sites of one size. It is the first such site's own rank if that fills the
    /// rectangle, or if only area counts.
    #[inline(always)]
    fn challenge_at(&self, size: Size, rows: Range<usize>, cols: Range<usize>) -> Option<Rank> {
        let (top, left, area) = (rows.start, cols.start, size.0 * size.1);
        let value = match self.objective {
            Objective::Area => area as i128,
            Objective::NarrowSum(sums, _) => sums.sum(rows, cols)?.into(),
            Objective::WideSum(sums, _) => sums.sum(rows, cols)?,
            Objective::HoldsMarked(marks) => (marks.sum(rows, cols)? > 0).into(),
        };
        if self.best.as_ref().is_some_and(|best| value < best.value) {
            return None;
        }
        let value = match self.objective {
            Objective::NarrowSum(_, richest) | Objective::WideSum(_, richest)
                if self.caps.is_some() =>
            {
                (value as u128).min(richest.saturating_mul(area as u128)) as i128
            }
            _ => value,
        };
        let rank = Rank { value, area, place: Reverse([top, left, top + size.0, left + size.1]) };
        Some(rank).filter(|_| Some(rank) > self.best)
    }

    /// The caps, if they leave a choice of places that differ in worth.
    #[inline(always)]
    pub fn caps_with_a_choice(&self) -> Option<&'a Caps> {
        self.caps.filter(|_| !matches!(self.objective, Objective::Area))
    }

    /// Takes the best site within a rectangle that keeps the rules on heights, if it is better.
    /// Returns the steps that its place took to find.
    #[inline(always)]
    pub fn offer(&mut self, rows: Range<usize>, cols: Range<usize>) -> u64 {
        let mut steps = 0;
        if let Some(rank) = self.challenge(rows.clone(), cols.clone()) {
            if self.caps_with_a_choice().is_some() {
                self.place((rank.rows().len(), rank.cols().len()), rows, cols, false, &mut steps);
            } else {
                self.best = Some(rank);
            }
        }
        steps
    }

    /// Whether a site of `size` within a rectangle would be better, if it kept the rules on heights.
    pub fn has_better_place(
        mut self,
        size: Size,
        rows: Range<usize>,
        cols: Range<usize>,
        steps: &mut u64,
    ) -> bool {
        self.place(size, rows, cols, true, steps)
    }

    /// Branch and bound over the places of one size, which halves them along their longer side.
    /// Returns whether it stopped early, at the first better site.
    fn place(
        &mut self,
        size: Size,
        rows: Range<usize>,
        cols: Range<usize>,
        stops_early: bool,
        steps: &mut u64,
    ) -> bool {
        *steps += 1;
        let Some(rank) = self.challenge_at(size, rows.clone(), cols.clone()) else { return false };
        let (spare_rows, spare_cols) = (rows.len() - size.0, cols.len() - size.1);
        let halves = |all: Range<usize>, spare: usize| {
            [all.start..all.end - spare.div_ceil(2), all.start + spare / 2 + 1..all.end]
        };
        let parts = if spare_rows + spare_cols == 0 {
            self.best = Some(rank);
            return stops_early;
        } else if spare_rows > spare_cols {
            halves(rows, spare_rows).map(|rows| (rows, cols.clone()))
        } else {
            halves(cols, spare_cols).map(|cols| (rows.clone(), cols))
        };
        parts.into_iter().any(|(rows, cols)| self.place(size, rows, cols, stops_early, steps))
    }

    /// No smaller rectangle can beat the best so far.
    #[inline(always)]
    pub fn least_area(&self) -> usize {
        match (self.objective, &self.best) {
            (Objective::Area, Some(best)) => best.area,
            (Objective::HoldsMarked(_), Some(best)) if best.value > 0 => best.area,
            (Objective::NarrowSum(_, richest) | Objective::WideSum(_, richest), Some(best)) => {
                ((best.value as u128 / richest) as usize).max(1)
            }
            _ => 1,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_better_rectangle_challenges_the_best() {
        let mut incumbent = Incumbent {
            objective: &Objective::Area,
            min_rows: 1,
            min_cols: 1,
            caps: None,
            best: None,
        };
        assert_eq!(incumbent.least_area(), 1);
        incumbent.offer(1..3, 0..3);
        assert_eq!(incumbent.least_area(), 6);
        let challenges = [0..2, 1..3, 2..4].map(|rows| incumbent.challenge(rows, 0..3).is_some());
        assert_eq!(challenges, [true, false, false]);
    }
}
