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

use super::likeness::{Likeness, WORD};
use super::score::{Incumbent, Rank};
use super::shape::Size;
use alloc::{vec, vec::Vec};
use core::array;
use fearless_simd::{
    Bytes, Level, Select, Simd, SimdBase, SimdInt, SimdMask, dispatch, f32x16, i32x16, mask32x16,
};
use sched_core::support::{Halt, Meter};

/// Bars are measured in `i32`, which puts twice as many in a vector as `usize`.
pub(super) const LONGEST_SIDE: u128 = i32::MAX as u128 - 2 * BATCH as u128;

const BATCH: usize = 16;

pub(super) fn bytes(cols: u128) -> u128 {
    // Each column has two bits, and a flag that says it is not blocked.
    let flags = 2 * size_of::<u16>() + size_of::<[bool; BATCH]>();
    (cols / BATCH as u128 + 2) * (size_of::<Batch>() + flags) as u128
}

pub(super) fn best(
    likeness: &dyn Likeness,
    blocked: Option<&[bool]>,
    (rows, cols): Size,
    mut incumbent: Incumbent<'_>,
    level: Level,
    meter: &Meter<'_>,
) -> Result<Option<Rank>, Halt> {
    let (mut scan, none_blocked) = (Scan::new(cols), vec![false; cols]);
    let mut blocked_above = &none_blocked[..];
    for row in 0..rows {
        let first = row * cols;
        likeness.mark(first..first + cols - 1, 1, &mut scan.like_right);
        if row > 0 {
            likeness.mark(first - cols..first, cols, &mut scan.like_above);
        }
        scan.add_row(row, blocked_above, &mut incumbent, level);
        blocked_above = blocked.map_or(blocked_above, |blocked| &blocked[first..first + cols]);
        meter.advance(1)?;
    }
    for (batch, blocked) in scan.batches.iter().zip(blocked_above.chunks(BATCH)) {
        batch.offer(rows, blocked, &mut incumbent);
    }
    Ok(incumbent.best)
}

/// The current row. The columns that fill up the last batch are like no other.
struct Scan {
    /// A cell that is unlike the one to its right ends its run.
    like_right: Vec<u64>,
    /// A cell that is unlike the one above starts its bar again, as all do in the first row.
    like_above: Vec<u64>,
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
}

impl Scan {
    fn new(cols: usize) -> Self {
        let right = cols as i32;
        let batch = Batch {
            tops: [0; BATCH],
            lefts: [0; BATCH],
            rights: [right; BATCH],
            reach: (0, right),
        };
        let [like_right, like_above] = [(); 2].map(|()| vec![0; cols.div_ceil(WORD)]);
        Self { like_right, like_above, batches: vec![batch; cols.div_ceil(BATCH)] }
    }

    fn add_row(
        &mut self,
        row: usize,
        blocked_above: &[bool],
        best: &mut Incumbent<'_>,
        level: Level,
    ) {
        let Self { like_right, like_above, batches } = self;
        // The start of the run that crosses into the batch, and the end of the one that crosses out.
        let (mut run_start, mut run_end) = (0, 0);
        let mut least_area = best.least_area() as f32;
        dispatch!(level, simd => {
            for (index, batch) in batches.iter_mut().enumerate() {
                let (ends, restarts) = (unlike(like_right, index), unlike(like_above, index));
                let next_batch = (index + 1) * BATCH;
                if run_end as usize <= next_batch {
                    run_end = end_of_run(like_right, next_batch);
                }
                let is_within_run = run_start <= batch.reach.0 && batch.reach.1 <= run_end;
                if ends | restarts == 0 && is_within_run {
                    continue;
                }
                if batch.may_reach(simd, row, least_area) {
                    batch.offer(row, &blocked_above[index * BATCH..], best);
                    least_area = best.least_area() as f32;
                }
                let runs = runs(simd, ends, index * BATCH, &mut run_start, run_end);
                batch.advance(simd, row, restarts, runs);
            }
        });
    }
}

/// The columns of one batch whose bits in `alike` are clear.
#[inline(always)]
fn unlike(alike: &[u64], batch: usize) -> u16 {
    let first = batch * BATCH;
    !(alike[first / WORD] >> (first % WORD)) as u16
}

/// The column after the run that holds `col`. Beyond the row it means nothing.
#[inline(always)]
fn end_of_run(like_right: &[u64], col: usize) -> i32 {
    let mut from_col = u64::MAX << (col % WORD);
    for (index, word) in like_right.iter().enumerate().skip(col / WORD) {
        let ends = !word & from_col;
        if ends != 0 {
            return (index * WORD) as i32 + ends.trailing_zeros() as i32 + 1;
        }
        from_col = u64::MAX;
    }
    0
}

/// Where the run of each column starts and ends, in a batch that begins at column `first`. `start`
/// and `end` are those of runs that cross the batch's sides. `start` moves on to the next batch.
#[inline(always)]
fn runs<S: Simd>(simd: S, ends: u16, first: usize, start: &mut i32, end: i32) -> [i32x16<S>; 2] {
    let crossing = [i32x16::splat(simd, *start), i32x16::splat(simd, end)];
    let Some(last_end) = ends.checked_ilog2() else { return crossing };
    *start = first as i32 + last_end as i32 + 1;
    let ends = i32x16::splat(simd, ends.into());
    let to_the_left =
        ends & i32x16::from_slice(simd, &array::from_fn::<_, BATCH, _>(|at| (1 << at) - 1));
    let from_here = ends ^ to_the_left;
    let after_the_end = first as i32 + 1;
    let lefts = highest_bit(to_the_left) + after_the_end;
    let rights = highest_bit(from_here & -from_here) + after_the_end;
    [
        to_the_left.simd_gt(0).select(lefts, crossing[0]),
        from_here.simd_gt(0).select(rights, crossing[1]),
    ]
}

/// For lanes from 1 to 2^24. It is the exponent of the lane as a float, which all instruction sets give.
#[inline(always)]
fn highest_bit<S: Simd>(lanes: i32x16<S>) -> i32x16<S> {
    let floats: f32x16<S> = lanes.to_float();
    (floats.bitcast::<i32x16<S>>() >> (f32::MANTISSA_DIGITS - 1)) - (f32::MAX_EXP - 1)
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
        restarts: u16,
        [run_lefts, run_rights]: [i32x16<S>; 2],
    ) {
        let load = |lanes: [i32; BATCH]| i32x16::from_slice(simd, &lanes);
        let restarts = mask32x16::from_bitmask(simd, restarts.into());
        let lefts = restarts.select(run_lefts, load(self.lefts).max(run_lefts));
        let rights = restarts.select(run_rights, load(self.rights).min(run_rights));
        self.tops = restarts.select(load([row as i32; BATCH]), load(self.tops)).into();
        (self.lefts, self.rights) = (lefts.into(), rights.into());
        self.reach = (lefts.reduce_min(), rights.reduce_max());
    }
}
