//! The dynamic programme, one activity at a time, with no branch that depends on the values.
//!
//! **Idea.** This is the windows recurrence on only the starts and ends that each anchor allows, and
//! those add up to O(N). A key holds a value, then the offset of an end, then that of a start. So a
//! plain maximum finds the best value, breaks ties towards the latest, and remembers the window.
//!
//! **Invariant.** After an activity, `best[i]` is the best key of the windows so far when the last
//! ends at or before its end `i`. Its *records*, the different keys among those, strictly rise.
//!
//! **Example.** On `-2 3 8 -1`, a window of 1 or 2 slots over slot 2 can end at 3 or 4. At 3 the best
//! is `1..3` with 11, and at 4 it is `2..4` with 7. So 11 holds for both, and is the only record.

use super::ranges::EdgeRanges;
use crate::lane::{Lane, with_lane};
use crate::saturating::product;
use crate::series::{Rates, Source};
use crate::trailing::{Trailing, Unbounded};
use crate::tuning::Tuning;
use crate::{Control, margins};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use sched_core::support::{Halt, Meter, bit_length};

const BATCH: usize = Tuning::DEFAULT.windows_per_report;
/// Its ranges, its count of records and its window.
const BYTES_PER_ACTIVITY: u128 = 72;

pub(super) struct Programme {
    ranges: Vec<EdgeRanges>,
    most_starts: usize,
    most_ends: usize,
    all_starts: usize,
    all_ends: usize,
    start_bits: u32,
    offset_bits: u32,
}

/// The keys of one activity's starts, as maxima within blocks as wide as its choice of lengths.
struct Starts<L> {
    from_block_start: Vec<L>,
    to_block_end: Vec<L>,
}

impl EdgeRanges {
    fn starts(&self) -> usize {
        self.last_start - self.first_start + 1
    }

    fn ends(&self) -> usize {
        self.last_end - self.first_end + 1
    }
}

impl Programme {
    pub fn new(ranges: Vec<EdgeRanges>) -> Self {
        let tally = |count: fn(&EdgeRanges) -> usize| {
            ranges.iter().map(count).fold((1, 0), |(most, all), n| (n.max(most), all + n))
        };
        let ((most_starts, all_starts), (most_ends, all_ends)) =
            (tally(EdgeRanges::starts), tally(EdgeRanges::ends));
        let start_bits = bit_length(most_starts as u128 - 1);
        let offset_bits = start_bits + bit_length(most_ends as u128 - 1);
        Self { ranges, most_starts, most_ends, all_starts, all_ends, start_bits, offset_bits }
    }

    /// How many times the largest value a key may be.
    pub fn headroom(&self) -> u128 {
        let extent = self.ranges.last().map_or(0, |edges| edges.last_end);
        margins::anchored_headroom(extent, self.offset_bits)
    }

    /// The best value and its windows, the last one first. No value is larger than `largest`.
    pub fn run(
        &self,
        source: &dyn Source,
        largest: u128,
        control: &Control<'_>,
    ) -> Result<(i128, Vec<Range<usize>>), Halt> {
        with_lane!(product([largest.max(1), self.headroom()]), L => self.run_in::<L>(source, control))
    }

    fn bytes<L>(&self) -> u128 {
        let longest = self.ranges.iter().map(|edges| edges.last_end - edges.first_start).max();
        let cells = longest.unwrap_or(0) + 2 * (self.most_starts + self.most_ends) + self.all_ends;
        cells as u128 * size_of::<L>() as u128 + BYTES_PER_ACTIVITY * self.ranges.len() as u128
    }

    fn run_in<L: Lane>(
        &self,
        source: &dyn Source,
        control: &Control<'_>,
    ) -> Result<(i128, Vec<Range<usize>>), Halt> {
        let meter =
            Meter::start(control, (self.all_starts + self.all_ends) as u128, self.bytes::<L>())?
                .for_method("anchored recurrence");
        let rates = Rates { weight: 1 << self.offset_bits, bonus: 0, penalty: 0 };
        let row = |len: usize| vec![L::zero(); len];
        let mut starts =
            Starts { from_block_start: row(self.most_starts), to_block_end: row(self.most_starts) };
        let (mut prefix, mut best, mut fresh) =
            (Vec::new(), row(self.most_ends), row(self.most_ends));
        // Only the ends that beat all earlier ones can be part of an answer.
        let mut records: Vec<L> = Vec::with_capacity(self.all_ends);
        let mut record_counts = Vec::with_capacity(self.ranges.len());
        let mut best_ends = 0..1;
        for batch in self.ranges.chunks(BATCH) {
            meter
                .advance(batch.iter().map(|edges| (edges.starts() + edges.ends()) as u64).sum())?;
            for edges in batch {
                source.accumulate(edges.first_start..edges.last_end, rates, &mut prefix);
                let earlier = &best[(edges.first_start - best_ends.start).min(best_ends.len() - 1)
                    ..best_ends.len()];
                self.open(edges, earlier, &prefix, &mut starts);
                let count = self.close(edges, &starts, &prefix, &mut best, &mut fresh);
                debug_assert!(count > 0 && fresh[..count].is_sorted_by(|a, b| a < b));
                debug_assert_eq!(fresh[count - 1], best[edges.ends() - 1]);
                records.extend_from_slice(&fresh[..count]);
                record_counts.push(records.len());
                best_ends = edges.first_end..edges.last_end + 1;
            }
        }
        Ok((
            best[best_ends.len() - 1].widen() >> self.offset_bits,
            self.trace(&records, &record_counts),
        ))
    }

    /// `earlier[i]` is the best key before start `i`; its last entry holds for the rest.
    fn open<L: Lane>(
        &self,
        edges: &EdgeRanges,
        earlier: &[L],
        prefix: &[L],
        starts: &mut Starts<L>,
    ) {
        let value_only = L::wrap(-1 << self.offset_bits);
        let keys = &mut starts.to_block_end[..edges.starts()];
        for (offset, (key, prefix)) in keys.iter_mut().zip(prefix).enumerate() {
            let before = earlier[offset.min(earlier.len() - 1)] & value_only;
            *key = before.minus(*prefix).plus(L::wrap(offset as i128));
        }
        let width = edges.max - edges.min + 1;
        for (block, from_start) in
            keys.chunks_mut(width).zip(starts.from_block_start.chunks_mut(width))
        {
            let (mut forwards, mut backwards) = (Unbounded::new(), Unbounded::new());
            for (key, best) in block.iter().zip(from_start) {
                *best = forwards.push(*key);
            }
            for key in block.iter_mut().rev() {
                *key = backwards.push(*key);
            }
        }
    }

    /// Fills `best` with the best key up to each end, and `records` with the different ones, whose
    /// number it returns.
    fn close<L: Lane>(
        &self,
        edges: &EdgeRanges,
        starts: &Starts<L>,
        prefix: &[L],
        best: &mut [L],
        records: &mut [L],
    ) -> usize {
        let (last, width) = (edges.starts() - 1, edges.max - edges.min + 1);
        let last_block = last - last % width;
        let (mut so_far, mut count) = (L::UNREACHABLE, 0);
        let first = edges.first_end - edges.first_start;
        for (offset, (best, prefix)) in best.iter_mut().zip(&prefix[first..]).enumerate() {
            let (end, newest) = (first + offset, (first + offset - edges.min).min(last));
            let start = match end.checked_sub(edges.max) {
                None => starts.from_block_start[newest],
                Some(oldest) if oldest >= last_block => starts.to_block_end[oldest],
                Some(oldest) => starts.to_block_end[oldest].max(starts.from_block_start[newest]),
            };
            let key = start.plus(*prefix).plus(L::wrap((offset as i128) << self.start_bits));
            records[count] = key;
            count += usize::from(key > so_far);
            so_far = so_far.max(key);
            *best = so_far;
        }
        count
    }

    fn trace<L: Lane>(&self, records: &[L], record_counts: &[usize]) -> Vec<Range<usize>> {
        let low_bits = |key: &L, bits: u32| (key.widen() & ((1 << bits) - 1)) as u128;
        let mut until = usize::MAX;
        let windows = self.ranges.iter().zip(record_counts).rev().map(|(edges, count)| {
            let mut windows = records[..*count].iter().rev().map(|key| {
                let start = edges.first_start + low_bits(key, self.start_bits) as usize;
                start
                    ..edges.first_end
                        + (low_bits(key, self.offset_bits) >> self.start_bits) as usize
            });
            let window =
                windows.find(|window| window.end <= until).expect("the first end is a record");
            until = window.start;
            window
        });
        windows.collect()
    }
}
