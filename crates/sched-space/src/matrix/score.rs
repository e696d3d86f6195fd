//! What a rectangle is worth, and the best one so far.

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
    pub best: Option<Rank>,
}

impl Incumbent<'_> {
    /// The rank of a rectangle that is large enough and beats the best so far.
    #[inline(always)]
    pub fn challenge(&self, rows: Range<usize>, cols: Range<usize>) -> Option<Rank> {
        let (height, width) = (rows.end - rows.start, cols.end - cols.start);
        let value = match self.objective {
            Objective::Area => (height * width) as i128,
            Objective::NarrowSum(sums, _) => sums.sum(rows.clone(), cols.clone())?.into(),
            Objective::WideSum(sums, _) => sums.sum(rows.clone(), cols.clone())?,
            Objective::HoldsMarked(marks) => (marks.sum(rows.clone(), cols.clone())? > 0).into(),
        };
        if self.best.as_ref().is_some_and(|best| value < best.value)
            || height < self.min_rows
            || width < self.min_cols
        {
            return None;
        }
        let rank = Rank {
            value,
            area: height * width,
            place: Reverse([rows.start, cols.start, rows.end, cols.end]),
        };
        Some(rank).filter(|_| Some(rank) > self.best)
    }

    #[inline(always)]
    pub fn offer(&mut self, rows: Range<usize>, cols: Range<usize>) {
        if let Some(rank) = self.challenge(rows, cols) {
            self.best = Some(rank);
        }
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
        let mut incumbent =
            Incumbent { objective: &Objective::Area, min_rows: 1, min_cols: 1, best: None };
        assert_eq!(incumbent.least_area(), 1);
        incumbent.offer(1..3, 0..3);
        assert_eq!(incumbent.least_area(), 6);
        let challenges = [0..2, 1..3, 2..4].map(|rows| incumbent.challenge(rows, 0..3).is_some());
        assert_eq!(challenges, [true, false, false]);
    }
}
