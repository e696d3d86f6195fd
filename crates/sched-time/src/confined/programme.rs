//! Picks the lane, checks the limits, and takes the windows through their steps in batches.

use super::edges::EdgeRanges;
use super::step::{MARGIN, Rows, Steps};
use crate::cells::CellLane;
use crate::lane::with_lane;
use crate::padded::Padded;
use crate::saturating::product;
use crate::series::{Rates, Source};
use crate::tuning::Tuning;
use crate::{Control, margins};
use alloc::{vec, vec::Vec};
use core::mem::take;
use core::ops::Range;
use sched_core::support::{Halt, Meter, bit_length, level};

const TUNING: Tuning = Tuning::DEFAULT;
const BYTES_PER_WINDOW: usize = size_of::<EdgeRanges>() + size_of::<Range<usize>>();

/// The best value and the latest windows that earn it, the last one first.
type Traced = (i128, Vec<Range<usize>>);

/// What the slots earn.
pub(crate) struct Terms<'a> {
    pub source: &'a dyn Source,
    pub rates: Rates,
    /// The most that a slot earns or loses, which picks the lane.
    pub largest: u128,
    /// If that is only a guess, this measures it for the slots of each batch.
    pub measure: Option<&'a dyn Fn(Range<usize>) -> u128>,
}

/// Windows in order, with at least `min_gap` slots between them.
pub(crate) struct Programme {
    ranges: Vec<EdgeRanges>,
    min_gap: usize,
    sizes: Sizes,
}

#[derive(Default)]
struct Sizes {
    /// The most of any one window.
    starts: usize,
    ends: usize,
    slots: usize,
    /// The most ends between two traces.
    untraced_ends: usize,
    steps: u128,
}

impl Programme {
    pub fn new(ranges: Vec<EdgeRanges>, min_gap: usize) -> Self {
        debug_assert!(ranges.iter().all(EdgeRanges::are_exact));
        let mut sizes = Sizes { starts: 1, ends: 1, ..Sizes::default() };
        let mut untraced = 0_usize;
        for (index, edges) in ranges.iter().enumerate() {
            untraced = untraced.saturating_add(edges.ends());
            sizes.starts = sizes.starts.max(edges.starts());
            sizes.ends = sizes.ends.max(edges.ends());
            sizes.slots = sizes.slots.max(edges.slots());
            sizes.untraced_ends = sizes.untraced_ends.max(untraced);
            sizes.steps += edges.steps() as u128;
            if is_time_to_trace(&ranges[index..], untraced, min_gap) {
                untraced = 0;
            }
        }
        Self { ranges, min_gap, sizes }
    }

    /// The last end of all.
    pub fn extent(&self) -> usize {
        self.ranges.last().map_or(0, |edges| edges.last_end)
    }

    /// The bits that the offset of any start needs, and that of any end.
    pub fn start_and_end_bits(&self) -> [u32; 2] {
        [self.sizes.starts, self.sizes.ends].map(|places| bit_length(places as u128 - 1))
    }

    /// # Errors
    ///
    /// [`Halt::Overflow`] also if a guess of the largest term picked a lane that is too narrow.
    pub fn run(&self, terms: &Terms<'_>, control: &Control<'_>) -> Result<Traced, Halt> {
        with_lane!(self.bound(terms.largest), L => self.run_in::<L>(terms, control))
    }

    fn offset_bits(&self) -> u32 {
        let [start_bits, end_bits] = self.start_and_end_bits();
        start_bits.max(end_bits)
    }

    /// No key is larger than this, if no term is larger than `largest`.
    pub fn bound(&self, largest: u128) -> u128 {
        let Sizes { ends, slots, .. } = self.sizes;
        let headroom = margins::confined_headroom(
            self.extent(),
            self.min_gap,
            ends,
            slots,
            self.offset_bits(),
        );
        product([largest.max(1), headroom])
    }

    /// The margins and the sums of a batch are small, and are not counted.
    fn bytes<L>(&self) -> u128 {
        let Sizes { starts, ends, slots, untraced_ends, .. } = self.sizes;
        let cells = slots as u128 + 2 * starts as u128 + ends as u128 + untraced_ends as u128;
        cells * size_of::<L>() as u128 + self.ranges.len() as u128 * BYTES_PER_WINDOW as u128
    }

    fn run_in<L: CellLane>(
        &self,
        terms: &Terms<'_>,
        control: &Control<'_>,
    ) -> Result<Traced, Halt> {
        let Sizes { starts, ends, slots, untraced_ends, steps } = self.sizes;
        let meter = Meter::start(control, steps, self.bytes::<L>())?.for_method("confined windows");
        let source: &dyn Source =
            &Padded { inner: terms.source, before: MARGIN, slots: self.extent() };
        let rates = terms.rates.times(1 << self.offset_bits());
        let mut rows = Rows::new(self.offset_bits(), self.min_gap, starts, ends, untraced_ends);
        let longest_batch = slots.max(TUNING.slots_per_batch).min(self.extent());
        let mut sums = Vec::with_capacity(longest_batch + 2 * MARGIN + 1);
        let mut windows = vec![0..0; self.ranges.len()];

        let (mut done, mut traced, mut unreported) = (0, 0, 0);
        while done < self.ranges.len() {
            let batch = self.batch(done, rows.untraced_ends());
            let read = batch[0].first_start..batch[batch.len() - 1].last_end;
            source.accumulate(read.start..read.end + 2 * MARGIN, rates, &mut sums);
            // The values are in the cache by now.
            if terms.measure.is_some_and(|largest_in| self.bound(largest_in(read)) >= L::LIMIT) {
                return Err(Halt::Overflow);
            }
            L::run(level(control), Steps { rows: &mut rows, windows: batch, sums: &sums });
            done += batch.len();
            if is_time_to_trace(&self.ranges[done - 1..], rows.untraced_ends(), self.min_gap) {
                rows.trace(&self.ranges[traced..done], &mut windows[traced..done]);
                traced = done;
            }
            unreported += batch.iter().map(EdgeRanges::steps).sum::<usize>();
            if unreported >= TUNING.confined_steps_per_report || done == self.ranges.len() {
                meter.advance(take(&mut unreported) as u64)?;
            }
        }
        windows.reverse();
        Ok((rows.value(), windows))
    }

    /// The windows from `first` on that share one read of the series. They stop at a trace.
    fn batch(&self, first: usize, mut untraced_ends: usize) -> &[EdgeRanges] {
        let ranges = &self.ranges[first..];
        let mut count = 1;
        while let Some(next) = ranges.get(count) {
            let last = &ranges[count - 1];
            untraced_ends += last.ends();
            let is_far = next.first_start > last.last_end + 2 * MARGIN;
            let is_full = next.last_end - ranges[0].first_start > TUNING.slots_per_batch;
            if is_far
                || is_full
                || is_time_to_trace(&ranges[count - 1..], untraced_ends, self.min_gap)
            {
                break;
            }
            count += 1;
        }
        &ranges[..count]
    }
}

/// Whether to trace after the first of `ranges`. That is possible if it cannot get in the way of the
/// next, and it keeps the choices in the cache.
#[inline(always)]
fn is_time_to_trace(ranges: &[EdgeRanges], untraced_ends: usize, min_gap: usize) -> bool {
    ranges.get(1).is_none_or(|next| {
        untraced_ends >= TUNING.ends_per_trace && ranges[0].last_end + min_gap <= next.first_start
    })
}
