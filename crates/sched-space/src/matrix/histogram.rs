//! The best rectangle of a single height, or of any heights: the largest rectangle in a histogram.
//!
//! **Idea.** Each cell takes the tallest column of like cells that ends at it, and widens that as
//! far as it goes. This is its *bar*. Every rectangle that cannot grow arises so, from a column that
//! stops it at the top. Every site lies in one of those. Blocked cells are alike, but no sites.
//!
//! From one row to the next, a bar starts again, or is trimmed to the *run* of like cells around its
//! new cell, or just grows down. Most just grow, which takes no work since only their top is stored.
//! So bars are kept in batches, and a batch is touched only when one of its bars may change. Its bars
//! are then offered first, as they were in the row above.
//!
//! **Invariant.** After a row, the bar of each cell is that rectangle. Every earlier bar of a free
//! cell lies in a current one, or in one that was offered or was too small to win.
//!
//! **Example.** Under the row `a a b`, the row `a a a` has the bars 2 x 2, 2 x 2 and 1 x 3.

use super::problem::Problem;
use super::score::{Incumbent, Rank};
use crate::Number;
use alloc::{vec, vec::Vec};
use core::hint::select_unpredictable as select;
use fearless_simd::{Level, Select, Simd, SimdBase, SimdInt, SimdMask, dispatch, f32x16, i32x16};
use sched_core::support::{Halt, Meter, level};

/// Bars are measured in `i32`, which puts twice as many in a vector as `usize`.
pub(super) const LONGEST_SIDE: u128 = i32::MAX as u128 - BATCH as u128;

const BATCH: usize = 16;

pub(super) fn bytes(cols: u128) -> u128 {
    let flags = 3 * size_of::<[bool; BATCH]>();
    (cols / BATCH as u128 + 2) * (size_of::<Batch>() + flags) as u128
}

pub(super) fn best<H: Number>(
    problem: &Problem<'_, H>,
    mut incumbent: Incumbent<'_>,
    meter: &Meter<'_>,
) -> Result<Option<Rank>, Halt> {
    let (cols, level) = (problem.heights.cols, level(&problem.control));
    let (mut scan, none_blocked) = (Scan::new(cols), vec![false; cols]);
    let mut above = (&problem.heights.cells[..cols], &none_blocked[..]);
    for (row, heights) in problem.heights.cells.chunks_exact(cols).enumerate() {
        let blocked = problem.blocked.and_then(|blocked| blocked.row(row)).unwrap_or(&none_blocked);
        let mark = |marks: &mut [bool], (other_heights, other_blocked): (&[H], &[bool])| {
            for (mark, (this, other)) in marks.iter_mut().zip(blocked.iter().zip(other_blocked)) {
                *mark = this != other;
            }
            if problem.needs_one_height() {
                for (mark, (this, other)) in marks.iter_mut().zip(heights.iter().zip(other_heights))
                {
                    *mark |= this != other;
                }
            }
        };
        mark(&mut scan.ends, (&heights[1..], &blocked[1..]));
        mark(&mut scan.restarts, above);
        scan.add_row(row, above.1, &mut incumbent, level);
        above = (heights, blocked);
        meter.advance(1)?;
    }
    for (batch, blocked) in scan.batches.iter().zip(above.1.chunks(BATCH)) {
        batch.offer(problem.heights.rows, blocked, &mut incumbent);
    }
    Ok(incumbent.best)
}

/// The current row. It is not generic, so its vector code is compiled only once.
struct Scan {
    /// Whether a cell is unlike the one to its right, so that its run ends.
    ends: Vec<bool>,
    /// Whether a cell is unlike the one above, so that its bar starts again.
    restarts: Vec<bool>,
    batches: Vec<Batch>,
}

/// The bars of neighbouring columns: their first rows, first columns, and the columns after their last.
#[derive(Clone)]
struct Batch {
    tops: [i32; BATCH],
    lefts: [i32; BATCH],
    rights: [i32; BATCH],
    /// The least of `lefts` and the greatest of `rights`.
    reach: (i32, i32),
    /// Where a run ends if it goes on past this batch in the current row.
    run_end: i32,
}

impl Scan {
    fn new(cols: usize) -> Self {
        let (len, right) = (cols.next_multiple_of(BATCH), cols as i32);
        let batch = Batch {
            tops: [0; BATCH],
            lefts: [0; BATCH],
            rights: [right; BATCH],
            reach: (0, right),
            run_end: right,
        };
        // The columns that fill up the last batch are runs of their own, and always start again.
        Self {
            ends: (0..len).map(|col| col + 1 >= cols).collect(),
            restarts: (0..len).map(|col| col >= cols).collect(),
            batches: vec![batch; len / BATCH],
        }
    }

    fn add_row(
        &mut self,
        row: usize,
        blocked_above: &[bool],
        best: &mut Incumbent<'_>,
        level: Level,
    ) {
        let (ends, restarts) = (self.ends.as_chunks().0, self.restarts.as_chunks().0);
        let mut run_end = 0;
        for (index, (batch, ends)) in self.batches.iter_mut().zip(ends).enumerate().rev() {
            batch.run_end = run_end;
            if bits(ends) != 0 {
                run_end = (index * BATCH) as i32 + bits(ends).trailing_zeros() as i32 / 8 + 1;
            }
        }
        let (mut run_start, mut least_area) = (0, best.least_area() as f32);
        let batches = self.batches.iter_mut().zip(ends.iter().zip(restarts));
        dispatch!(level, simd => {
            for (index, (batch, (ends, restarts))) in batches.enumerate() {
                let is_within_run = run_start <= batch.reach.0 && batch.reach.1 <= batch.run_end;
                if bits(ends) | bits(restarts) == 0 && is_within_run {
                    continue;
                }
                if batch.may_reach(simd, row, least_area) {
                    batch.offer(row, &blocked_above[index * BATCH..], best);
                    least_area = best.least_area() as f32;
                }
                let runs = runs(ends, index * BATCH, &mut run_start, batch.run_end);
                batch.advance(simd, row, restarts, runs);
            }
        });
    }
}

/// The flags, each in a byte of its own.
#[inline(always)]
fn bits(flags: &[bool; BATCH]) -> u128 {
    u128::from_le_bytes(flags.map(u8::from))
}

/// Where the run of each column starts and ends, in a batch that begins at column `first`. `start`
/// and `end` are those of runs that cross the batch's sides. `start` moves on to the next batch.
#[inline(always)]
fn runs(ends: &[bool; BATCH], first: usize, start: &mut i32, mut end: i32) -> [[i32; BATCH]; 2] {
    let (mut lefts, mut rights) = ([*start; BATCH], [end; BATCH]);
    if bits(ends) != 0 {
        for (at, back) in (0..BATCH).zip((0..BATCH).rev()) {
            lefts[at] = *start;
            *start = select(ends[at], (first + at + 1) as i32, *start);
            end = select(ends[back], (first + back + 1) as i32, end);
            rights[back] = end;
        }
    }
    [lefts, rights]
}

impl Batch {
    /// Whether a bar that ends above `row` may have `area`.
    #[inline(always)]
    fn may_reach<S: Simd>(&self, simd: S, row: usize, area: f32) -> bool {
        let [tops, lefts, rights] =
            [self.tops, self.lefts, self.rights].map(|side| i32x16::from_slice(simd, &side));
        let rows: f32x16<S> = (i32x16::splat(simd, row as i32) - tops).to_float();
        let cols: f32x16<S> = (rights - lefts).to_float();
        // Each rounding to `f32` is off by less than a part in 10^7.
        (rows * cols).simd_ge(area * 0.999_99).any_true()
    }

    /// Offers the bars of free cells, which end above `row`.
    #[inline(never)]
    fn offer(&self, row: usize, blocked: &[bool], best: &mut Incumbent<'_>) {
        let least_area = best.least_area();
        for (at, blocked) in (0..BATCH).zip(blocked) {
            let [top, left, right] =
                [self.tops[at], self.lefts[at], self.rights[at]].map(|edge| edge as usize);
            if (row - top) * (right - left) >= least_area && !blocked {
                best.offer(top..row, left..right);
            }
        }
    }

    /// Moves the bars down into `row`.
    #[inline(always)]
    fn advance<S: Simd>(
        &mut self,
        simd: S,
        row: usize,
        restarts: &[bool; BATCH],
        runs: [[i32; BATCH]; 2],
    ) {
        let load = |lanes: [i32; BATCH]| i32x16::from_slice(simd, &lanes);
        let (restarts, [run_lefts, run_rights]) =
            (load(restarts.map(i32::from)).simd_gt(0), runs.map(load));
        let lefts = restarts.select(run_lefts, load(self.lefts).max(run_lefts));
        let rights = restarts.select(run_rights, load(self.rights).min(run_rights));
        self.tops = restarts.select(load([row as i32; BATCH]), load(self.tops)).into();
        (self.lefts, self.rights) = (lefts.into(), rights.into());
        self.reach = (lefts.reduce_min(), rights.reduce_max());
    }
}
