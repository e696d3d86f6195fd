//! A band of rows: a summary of each column, and the widest windows that keep the rules.
//!
//! **Idea.** Any part of a window that keeps the rules keeps them too. So two pointers find all the
//! widest ones: the right takes in a column, and the left follows until the rules hold again.
//!
//! Only windows of some least width can beat the incumbent, so most columns need not be read, as in
//! Boyer and Moore's string search. The scan starts at the far end of the first such window and
//! grows leftwards. If a rule soon breaks, no wide window starts up to there, and it jumps on. If
//! not, it slides, until the window is narrow again.
//!
//! **Invariant.** The window is the widest that ends at its right pointer and keeps the rules, and
//! every promising window that starts further left has been kept. Both ends of those ascend.
//!
//! **Example.** With two heights allowed, the columns {1}, {1, 2}, {2}, {3} give `0..3` and `2..4`.
//! If ten columns are needed, and 8 and 9 have three heights between them, 0 to 7 are never read.

use super::bound::Bound;
use super::dictionary::BLOCKED;
use super::queue::{Queue, Union};
use super::sets::Sets;
use super::spread::Extremes;
use super::terrain::Terrain;
use alloc::vec::Vec;
use core::ops::Range;
use fearless_simd::{Level, dispatch};

/// A scan jumps when its window is under the least width divided by this. A jump may push that
/// window's columns again, but passes twice as many new ones.
const JUMP_BELOW: usize = 3;

/// Only the columns within its windows are sure to be filled in.
#[derive(Default)]
pub(super) struct Band<C> {
    pub columns: C,
    /// Of each column, if there is a `max_range`.
    extremes: Vec<Extremes>,
    /// Left to right; they may overlap.
    pub windows: Vec<Range<usize>>,
}

impl<C> Band<C> {
    /// Out of line, or each kind of set and each instruction set would compile it twice more.
    #[inline(never)]
    pub fn keep(&mut self, cols: Range<usize>, least_width: usize, bound: &Bound<'_>) {
        if cols.len() >= least_width && bound.is_promising(cols.clone()) {
            self.windows.push(cols);
        }
    }
}

/// A way to find the windows of a band.
pub(super) trait Scan<'a> {
    /// What a band holds of its columns.
    type Columns: Default + Send;

    fn new(terrain: &'a Terrain<'a>, level: Level) -> Self;

    /// Makes `band` the `parent` with `rows` added, within the columns of `spans`, and keeps the
    /// windows that `bound` finds promising.
    fn grow(
        &mut self,
        band: &mut Band<Self::Columns>,
        parent: Option<&Band<Self::Columns>>,
        rows: Range<usize>,
        spans: &[Range<usize>],
        bound: &Bound<'_>,
    );

    /// Drops the windows that a tighter bound rules out.
    fn tighten(&mut self, band: &mut Band<Self::Columns>, bound: &Bound<'_>);

    /// Leaves only windows that keep the rules, for a `bound` that is of this band alone.
    fn settle(&mut self, band: &mut Band<Self::Columns>, bound: &Bound<'_>);

    /// The columns and ids looked at since the last call.
    fn take_steps(&mut self) -> u64;
}

/// The scan with two pointers, which takes every rule.
pub(super) struct Scanner<'a, S> {
    terrain: &'a Terrain<'a>,
    level: Level,
    sets: S,
    extremes: Queue<Extremes>,
    steps: usize,
}

impl<'a, S: Sets> Scan<'a> for Scanner<'a, S> {
    type Columns = S::Columns;

    fn new(terrain: &'a Terrain<'a>, level: Level) -> Self {
        let extremes = Queue::new(terrain.spread.as_ref().map_or(0, |_| terrain.cols));
        Self { terrain, level, sets: S::new(terrain), extremes, steps: 0 }
    }

    #[inline(always)]
    fn grow(
        &mut self,
        band: &mut Band<S::Columns>,
        parent: Option<&Band<S::Columns>>,
        rows: Range<usize>,
        spans: &[Range<usize>],
        bound: &Bound<'_>,
    ) {
        dispatch!(self.level, _ => self.slide(band, parent, rows, spans, bound));
    }

    fn tighten(&mut self, band: &mut Band<S::Columns>, bound: &Bound<'_>) {
        let (least_width, mut kept) = (bound.least_width(), 0);
        // Widths alone settle most, and a branch on them would be hard to predict.
        for index in 0..band.windows.len() {
            let cols = band.windows[index].clone();
            band.windows[kept] = cols.clone();
            kept += usize::from(cols.end - cols.start >= least_width);
        }
        band.windows.truncate(kept);
        band.windows.retain(|cols| bound.is_promising(cols.clone()));
    }

    /// Its windows always keep the rules.
    fn settle(&mut self, _: &mut Band<S::Columns>, _: &Bound<'_>) {}

    fn take_steps(&mut self) -> u64 {
        (core::mem::take(&mut self.steps) + self.sets.take_steps()) as u64
    }
}

impl<S: Sets> Scanner<'_, S> {
    #[inline(always)]
    fn slide(
        &mut self,
        band: &mut Band<S::Columns>,
        parent: Option<&Band<S::Columns>>,
        rows: Range<usize>,
        spans: &[Range<usize>],
        bound: &Bound<'_>,
    ) {
        S::reset(&mut band.columns, self.terrain.cols);
        if self.terrain.spread.is_some() {
            band.extremes.resize(self.terrain.cols, Extremes::EMPTY);
        }
        band.windows.clear();
        let least = bound.least_width();
        for span in spans {
            // The columns of `left..right` are summarised.
            let (mut left, mut right) = (span.start, span.start);
            while (left..span.end).len() >= least && bound.is_promising(left..span.end) {
                let known = left..right;
                right = left + least;
                left = right;
                self.begin(right);
                while left > known.start
                    && (left <= known.end || self.extend(band, parent, left - 1, rows.clone()))
                {
                    self.push_left(band, left - 1);
                    if self.breaks_a_rule() {
                        self.pop(band, left - 1..right);
                        break;
                    }
                    left -= 1;
                }
                let mut is_barred = false;
                while JUMP_BELOW * (right - left) >= least && left + least <= span.end {
                    is_barred =
                        right == span.end || !self.extend(band, parent, right, rows.clone());
                    if is_barred {
                        band.keep(left..right, least, bound);
                        break;
                    }
                    self.push_right(band, right);
                    let widest = left..right;
                    right += 1;
                    while self.breaks_a_rule() {
                        self.pop(band, left..right);
                        left += 1;
                    }
                    debug_assert!(left < right, "a column keeps the rules on its own");
                    if left > widest.start {
                        band.keep(widest, least, bound);
                    }
                }
                self.sets.clear(&band.columns, left..right);
                if is_barred {
                    (left, right) = (right + 1, right + 1);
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
        let terrain = self.terrain;
        let reads_all = terrain.spread.is_some() || terrain.has_blocked;
        self.steps += 1 + if reads_all { rows.len() } else { 0 };
        if let Some(spread) = &terrain.spread {
            let Some(added) = terrain.extremes(col, rows.clone()) else { return false };
            band.extremes[col] = parent.map_or(added, |parent| added.union(&parent.extremes[col]));
            if !spread.allows(band.extremes[col]) {
                return false;
            }
        } else if terrain.has_blocked && terrain.column(col, rows.clone()).contains(&BLOCKED) {
            return false;
        }
        self.sets.extend(
            &mut band.columns,
            parent.map(|parent| &parent.columns),
            terrain,
            col,
            rows,
        )
    }

    #[inline(always)]
    fn begin(&mut self, at: usize) {
        self.sets.begin(at);
        if self.terrain.spread.is_some() {
            self.extremes.begin(at);
        }
    }

    #[inline(always)]
    fn push_left(&mut self, band: &Band<S::Columns>, col: usize) {
        self.sets.push_left(&band.columns, col);
        if self.terrain.spread.is_some() {
            self.extremes.push_left(&band.extremes, col);
        }
    }

    #[inline(always)]
    fn push_right(&mut self, band: &Band<S::Columns>, col: usize) {
        self.sets.push_right(&band.columns, col);
        if self.terrain.spread.is_some() {
            self.extremes.push_right(&band.extremes, col);
        }
    }

    #[inline(always)]
    fn pop(&mut self, band: &Band<S::Columns>, window: Range<usize>) {
        self.sets.pop(&band.columns, window.clone());
        if self.terrain.spread.is_some() {
            self.extremes.pop(&band.extremes, window);
        }
    }

    /// For a window that is not empty.
    #[inline(always)]
    fn breaks_a_rule(&self) -> bool {
        self.sets.has_too_many()
            || matches!(&self.terrain.spread, Some(spread) if !spread.allows(self.extremes.all()))
    }
}
