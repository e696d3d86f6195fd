//! A band of rows: a summary of each column, and the widest windows that keep the rules.
//!
//! **Idea.** Any part of a window that keeps the rules keeps them too. So two pointers find all the
//! widest ones: the right takes in a column, and the left follows until the rules hold again.
//!
//! **Invariant.** After each move of the right pointer, the window is the widest that ends there
//! and keeps the rules. Both ends of the windows kept therefore ascend.
//!
//! **Example.** With two heights allowed, the columns {1}, {1, 2}, {2}, {3} give `0..3` and `2..4`.

use super::dictionary::BLOCKED;
use super::score::Incumbent;
use super::sets::Sets;
use super::spread::Spread;
use super::terrain::Terrain;
use alloc::vec::Vec;
use core::ops::Range;
use sched_core::{MaxDeque, MinDeque};

/// Only the columns within the parent's promising windows are filled in.
#[derive(Default)]
pub(super) struct Band<C> {
    sets: C,
    /// The lowest and highest id of each column, if there is a `max_range`.
    extremes: Vec<(u32, u32)>,
    /// Left to right; they may overlap.
    pub windows: Vec<Range<usize>>,
}

/// The rows that any band of a node has.
pub(super) struct Bound<'a> {
    pub terrain: &'a Terrain<'a>,
    pub incumbent: &'a Incumbent<'a>,
    pub rows: Range<usize>,
}

impl Bound<'_> {
    /// Whether some band of the node might beat the best so far within `cols`.
    #[inline(always)]
    pub fn is_promising(&self, cols: Range<usize>) -> bool {
        let (rows, cols) = self.terrain.as_given(self.rows.clone(), cols);
        self.incumbent.challenge(rows, cols).is_some()
    }
}

pub(super) struct Scanner<'a, S> {
    terrain: &'a Terrain<'a>,
    sets: S,
    lowest: MinDeque<u32>,
    highest: MaxDeque<u32>,
    steps: usize,
}

impl<'a, S: Sets> Scanner<'a, S> {
    pub fn new(terrain: &'a Terrain<'a>) -> Self {
        let sets = S::new(terrain.cols, terrain.distinct, terrain.max_distinct.unwrap_or(0));
        Self { terrain, sets, lowest: MinDeque::new(), highest: MaxDeque::new(), steps: 0 }
    }

    /// The columns and ids looked at since the last call.
    pub fn take_steps(&mut self) -> u64 {
        (core::mem::take(&mut self.steps) + self.sets.take_steps()) as u64
    }

    /// Makes `band` the `parent` with `rows` added, within the columns of `spans`, and keeps the
    /// windows that `bound` finds promising.
    #[inline(always)]
    pub fn grow(
        &mut self,
        band: &mut Band<S::Columns>,
        parent: Option<&Band<S::Columns>>,
        rows: Range<usize>,
        spans: &[Range<usize>],
        bound: &Bound<'_>,
    ) {
        S::reset(&mut band.sets, self.terrain.cols);
        band.extremes.resize(self.terrain.spread.as_ref().map_or(0, |_| self.terrain.cols), (0, 0));
        band.windows.clear();
        for span in spans {
            let mut start = span.start;
            for col in span.start..=span.end {
                if col < span.end && self.extend(band, parent, col, rows.clone()) {
                    continue;
                }
                if start < col && bound.is_promising(start..col) {
                    self.scan(band, start..col, bound);
                }
                start = col + 1;
                if start >= span.end || !bound.is_promising(start..span.end) {
                    break;
                }
            }
        }
        debug_assert!(band.windows.is_sorted_by(|a, b| a.start < b.start && a.end < b.end));
    }

    /// Summarises one column, and returns whether it keeps the rules on its own.
    #[inline(always)]
    fn extend(
        &mut self,
        band: &mut Band<S::Columns>,
        parent: Option<&Band<S::Columns>>,
        col: usize,
        rows: Range<usize>,
    ) -> bool {
        let ids = self.terrain.column(col, rows);
        let reads_all = self.terrain.spread.is_some() || self.terrain.has_blocked;
        self.steps += 1 + if reads_all { ids.len() } else { 0 };
        if let Some(spread) = &self.terrain.spread {
            let known = parent.map_or((BLOCKED, 0), |parent| parent.extremes[col]);
            let (low, high) =
                ids.iter().fold(known, |(low, high), id| (low.min(*id), high.max(*id)));
            band.extremes[col] = (low, high);
            if high == BLOCKED || !spread.allows(low, high) {
                return false;
            }
        } else if self.terrain.has_blocked && ids.contains(&BLOCKED) {
            return false;
        }
        self.sets.extend(&mut band.sets, parent.map(|parent| &parent.sets), col, ids)
    }

    /// Slides two pointers over `run`, whose columns each keep the rules on their own.
    #[inline(always)]
    fn scan(&mut self, band: &mut Band<S::Columns>, run: Range<usize>, bound: &Bound<'_>) {
        let spread = self.terrain.spread.as_ref();
        self.lowest.clear();
        self.highest.clear();
        let mut left = run.start;
        for right in run.clone() {
            self.sets.push(&band.sets, right);
            if spread.is_some() {
                self.lowest.push(band.extremes[right].0);
                self.highest.push(band.extremes[right].1);
            }
            let widest = left..right;
            while self.sets.has_too_many()
                || spread.is_some_and(|spread| self.is_too_steep(spread, left - run.start))
            {
                self.sets.pop(&band.sets, left..right + 1);
                left += 1;
            }
            debug_assert!(left <= right, "a column keeps the rules on its own");
            if left > widest.start && bound.is_promising(widest.clone()) {
                band.windows.push(widest);
            }
        }
        self.sets.clear(&band.sets, left..run.end);
        if bound.is_promising(left..run.end) {
            band.windows.push(left..run.end);
        }
    }

    /// Whether the window from the run's column number `first` on spans too great a range.
    #[inline(always)]
    fn is_too_steep(&mut self, spread: &Spread<'_>, first: usize) -> bool {
        self.lowest.expire_before(first);
        self.highest.expire_before(first);
        self.lowest
            .best()
            .zip(self.highest.best())
            .is_some_and(|((_, low), (_, high))| !spread.allows(*low, *high))
    }
}
