//! One window's step: a pass backwards over its starts, and one forwards over its ends.
//!
//! **Idea.** A key is a value with the offset of a start or an end in its low bits. So a plain maximum
//! finds the best value, breaks ties towards the latest, and remembers the place. Values count from the
//! best of the window before, and sums from the first start, so keys are small whatever N is.
//!
//! An end needs the best of `width` starts. Doubling gives each start the best of the *run* that begins
//! there, a vector long. Those of an end are then some whole vectors of runs, which van Herk's blocks
//! combine, and the one run that stops at the last of them.
//!
//! **Invariant.** After a step, `best` has for each end the best key of the windows so far, when the
//! last ends there or earlier. `choices` has that key's end, and the best start for each end.
//!
//! **Example.** On `-2 3 8 -1`, a window of 1 or 2 slots over slot 2 can end at 3 or 4. At 3 the best
//! is `1..3` with 11, and at 4 it is `2..4` with 7. So 11 and the end 3 hold for both.

use super::edges::EdgeRanges;
use crate::cells::{Cells, DOUBLINGS, MOST_CELLS, Pass};
use crate::lane::Lane;
use alloc::{vec, vec::Vec};
use core::hint::select_unpredictable;
use core::mem::replace;
use core::ops::Range;

/// The cells before and after a row that vectors may touch.
pub(super) const MARGIN: usize = 2 * MOST_CELLS;

/// Takes some windows through their steps. `sums` has the prefix sums, shifted past the offsets, from a
/// margin before the first start to a margin after the last end.
pub(super) struct Steps<'a, L> {
    pub rows: &'a mut Rows<L>,
    pub windows: &'a [EdgeRanges],
    pub sums: &'a [L],
}

impl<L: Lane> Pass<L> for Steps<'_, L> {
    #[inline(always)]
    fn run<C: Cells<L>>(self, cells: C) {
        let origin = self.windows[0].first_start;
        for edges in self.windows {
            self.rows.step(cells, edges, &self.sums[edges.first_start - origin..]);
        }
    }
}

pub(super) struct Rows<L> {
    offset_bits: u32,
    min_gap: usize,
    /// The best key of the run from each start.
    runs: Vec<L>,
    /// The same over that run and those whole vectors later, to the end of the block.
    to_block_end: Vec<L>,
    /// After a margin, a key for each end. The last is repeated for a vector.
    best: Vec<L>,
    /// The starts that follow the ends of `best` as closely as they may.
    next_starts: Range<usize>,
    /// For each end of the windows that are not yet traced, two offsets.
    choices: Vec<L>,
    untraced_ends: usize,
    /// The best value of the windows so far.
    value: i128,
}

/// How the starts of one window lie in vectors. Those begin at the first end less the greatest length,
/// so that the oldest starts of a vector of ends are one vector.
struct Blocks {
    /// The cells of a run, and from an end's oldest start to its last run.
    run: usize,
    to_last_run: usize,
    vectors_per_block: usize,
    /// The vectors of the first block whose runs hold no start. They are not stored.
    skipped: usize,
    /// The stored vectors, and their cells before the first start.
    stored: usize,
    before: usize,
}

impl Blocks {
    #[inline(always)]
    fn new(edges: &EdgeRanges, len: usize) -> Self {
        let max = edges.max.min(edges.slots());
        let width = max - edges.min + 1;
        let run = len.min(1 << width.ilog2());
        let empty = edges.first_start + max - edges.first_end;
        let skipped = empty.saturating_sub(len - 1) / len;
        let before = empty - skipped * len;
        Self {
            run,
            to_last_run: width - run,
            vectors_per_block: (width / len).max(1),
            skipped,
            stored: (before + edges.starts()).div_ceil(len),
            before,
        }
    }
}

impl<L: Lane> Rows<L> {
    /// A choice has a start in its lower half and an end in its upper half. They fit, since a key has
    /// room for an offset and for a sum over as many slots.
    const HALF: u32 = 4 * size_of::<L>() as u32;

    /// For windows with up to so many starts and ends, and so many ends between two traces.
    pub fn new(
        offset_bits: u32,
        min_gap: usize,
        starts: usize,
        ends: usize,
        untraced: usize,
    ) -> Self {
        let row = |cells: usize| vec![L::zero(); cells + 2 * MARGIN];
        Self {
            offset_bits,
            min_gap,
            runs: row(starts),
            to_block_end: row(starts),
            best: row(ends),
            next_starts: 0..1,
            choices: row(untraced),
            untraced_ends: 0,
            value: 0,
        }
    }

    pub fn value(&self) -> i128 {
        self.value
    }

    pub fn untraced_ends(&self) -> usize {
        self.untraced_ends
    }

    /// `sums` begins a margin before the first start.
    #[inline(always)]
    fn step<C: Cells<L>>(&mut self, cells: C, edges: &EdgeRanges, sums: &[L]) {
        let blocks = Blocks::new(edges, C::LEN);
        if blocks.run == C::LEN {
            // With a constant here, the usual case has no branch in its doubling.
            self.open(cells, edges, &Blocks { run: C::LEN, ..blocks }, sums);
        } else {
            self.open(cells, edges, &blocks, sums);
        }
        self.close(cells, edges, &blocks, sums);

        let top = self.best[MARGIN + edges.ends() - 1];
        cells.all(top).store(&mut self.best, MARGIN + edges.ends());
        self.value += (top >> self.offset_bits as usize).widen();
        self.next_starts = edges.first_end + self.min_gap..edges.last_end + self.min_gap + 1;
        self.untraced_ends += edges.ends();
    }

    #[inline(always)]
    fn open<C: Cells<L>>(&mut self, cells: C, edges: &EdgeRanges, blocks: &Blocks, sums: &[L]) {
        let number = |count: usize| cells.all(L::wrap(count as i128));
        let unreachable = cells.all(L::UNREACHABLE);
        let value_mask = !L::zero() << self.offset_bits as usize;
        let last_end = MARGIN + self.next_starts.len() - 1;
        let base = cells.all(sums[MARGIN].minus(self.best[last_end] & value_mask));
        let first_sum = MARGIN - blocks.before;
        let first_earlier = first_sum + edges.first_start - self.next_starts.start;
        let last_offset = number(edges.starts() - 1);
        let (best, runs) = (&self.best[..], &mut self.runs[..]);
        let to_block_end = &mut self.to_block_end[..];

        unreachable.store(runs, blocks.stored * C::LEN);
        let mut offsets =
            cells.counting().plus(number(blocks.stored * C::LEN)).minus(number(blocks.before));
        let mut later = [unreachable; DOUBLINGS];
        let mut in_block = unreachable;
        let mut place = (blocks.skipped + blocks.stored - 1) % blocks.vectors_per_block;
        for vector in (0..blocks.stored).rev() {
            let at = vector * C::LEN;
            offsets = offsets.minus(number(C::LEN));
            let earlier = cells.load(best, last_end.min(first_earlier + at));
            let value = earlier.and(cells.all(value_mask)).minus(cells.load(sums, first_sum + at));
            let mut keys =
                value.plus(base).plus(offsets).where_within(offsets, last_offset, unreachable);
            for (doubling, later) in later.iter_mut().enumerate() {
                if 1 << doubling < blocks.run.min(C::LEN) {
                    keys = keys.max(keys.ahead(replace(later, keys), 1 << doubling));
                }
            }
            keys.store(runs, at);
            in_block = in_block.max(keys);
            in_block.store(to_block_end, at);
            in_block = cleared_if(place == 0, in_block);
            place = select_unpredictable(place == 0, blocks.vectors_per_block, place) - 1;
        }
    }

    #[inline(always)]
    fn close<C: Cells<L>>(&mut self, cells: C, edges: &EdgeRanges, blocks: &Blocks, sums: &[L]) {
        let unreachable = cells.all(L::UNREACHABLE);
        let value_mask = cells.all(!L::zero() << self.offset_bits as usize);
        let base = cells.all(sums[MARGIN]);
        let first_sum = MARGIN + edges.first_end - edges.first_start;
        let (skipped, past_runs) = (blocks.skipped * C::LEN, blocks.stored * C::LEN);
        let last_run = blocks.to_last_run - skipped;
        let next_block = blocks.vectors_per_block * C::LEN - skipped;
        let (runs, to_block_end) = (&self.runs[..], &self.to_block_end[..]);
        let (best, choices) = (&mut self.best[MARGIN..], &mut self.choices[self.untraced_ends..]);

        let mut offsets = cells.counting();
        let mut earlier = [unreachable; DOUBLINGS];
        let mut so_far = unreachable;
        let mut in_next_block = unreachable;
        let mut left = blocks.vectors_per_block;
        for vector in 0..edges.ends().div_ceil(C::LEN) {
            let at = vector * C::LEN;
            let mut start = cells.load(to_block_end, at.saturating_sub(skipped)).max(in_next_block);
            if C::LEN > 1 {
                start = start.max(cells.load(runs, past_runs.min(last_run + at)));
            }
            let value = start.and(value_mask);
            let keys = value.plus(cells.load(sums, first_sum + at).minus(base).plus(offsets));
            so_far = so_far.max(keys.with_those_before(&mut earlier, C::max));
            so_far.store(best, at);
            so_far.shifted_left(Self::HALF).plus(start.minus(value)).store(choices, at);

            offsets = offsets.plus(cells.all(L::wrap(C::LEN as i128)));
            in_next_block = in_next_block.max(cells.load(runs, past_runs.min(next_block + at)));
            in_next_block = cleared_if(left == 1, in_next_block);
            left = select_unpredictable(left == 1, blocks.vectors_per_block, left - 1);
        }
    }

    /// Writes the best windows for `ranges`, which are all those since the last trace, and frees their
    /// choices. The last of them must be free to take any of its ends.
    pub fn trace(&mut self, ranges: &[EdgeRanges], windows: &mut [Range<usize>]) {
        let offset_mask = (1 << self.offset_bits) - 1;
        let start_of = |choice: L| choice.widen() as usize & offset_mask;
        let end_of = |choice: L| start_of(choice >> Self::HALF as usize);
        let mut until = usize::MAX;
        for (edges, window) in ranges.iter().zip(windows).rev() {
            self.untraced_ends -= edges.ends();
            let choices = &self.choices[self.untraced_ends..];
            let end = end_of(choices[until.min(edges.last_end) - edges.first_end]);
            *window = edges.first_start + start_of(choices[end])..edges.first_end + end;
            until = window.start.saturating_sub(self.min_gap);
        }
    }
}

/// Unreachable cells if a block ends here, without a branch: blocks change with every window.
#[inline(always)]
fn cleared_if<L: Lane, C: Cells<L>>(block_ends: bool, keys: C) -> C {
    if C::LEN == 1 {
        return if block_ends { keys.all(L::UNREACHABLE) } else { keys };
    }
    keys.min(keys.all(select_unpredictable(block_ends, L::UNREACHABLE, L::max_value())))
}
