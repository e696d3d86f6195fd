//! Sorts activities by anchor.
//!
//! **Idea.** A radix sort from the most significant digit. The activities must be copied anyway, so
//! the copy deals them into buckets that fit the cache. A comparison sort takes over wherever the
//! anchors are too few or too close for dealing to help.
//!
//! **Invariant.** After a deal, items are in order of that digit, and otherwise keep their order.
//!
//! **Example.** With decimal digits, `52 17 58 11` is dealt into `17 11` and `52 58`, and each of
//! those is then sorted alone.

use crate::lane::Lane;
use crate::tuning::Tuning;
use alloc::{vec, vec::Vec};
use sched_core::support::{Halt, Meter, bit_length};

const DIGIT_BITS: u32 = Tuning::DEFAULT.digit_bits;
const BUCKETS: usize = 1 << DIGIT_BITS;
const FEWEST_TO_DEAL: usize = Tuning::DEFAULT.fewest_to_deal;

/// An activity, with its anchor as a distance from the first.
#[derive(Clone, Copy)]
pub(super) struct Item<L> {
    pub anchor: L,
    pub length: L,
    pub activity: usize,
}

/// The `count` items in order. No anchor is above `extent`.
///
/// `read` fills a slice with the items from an index on. It hides the caller's number type, so that
/// the sort is compiled once for each lane.
#[inline(never)]
pub(super) fn by_anchor<L: Lane>(
    count: usize,
    read: &dyn Fn(usize, &mut [Item<L>]),
    extent: u128,
    meter: &Meter<'_>,
) -> Result<Vec<Item<L>>, Halt> {
    let blank = Item { anchor: L::zero(), length: L::zero(), activity: 0 };
    let mut sorted = vec![blank; count];
    if count < FEWEST_TO_DEAL {
        read(0, &mut sorted);
        sort_by_comparing(&mut sorted);
        return Ok(sorted);
    }
    let each_batch = |visit: &mut dyn FnMut(&[Item<L>])| {
        let mut batch = [blank; FEWEST_TO_DEAL];
        for first in (0..count).step_by(FEWEST_TO_DEAL) {
            let batch = &mut batch[..FEWEST_TO_DEAL.min(count - first)];
            read(first, batch);
            visit(batch);
        }
    };
    let shift = bit_length(extent).saturating_sub(DIGIT_BITS) as usize;
    deal(&each_batch, &mut sorted, L::zero(), shift);
    let same_bucket = |a: &Item<L>, b: &Item<L>| a.anchor >> shift == b.anchor >> shift;
    let finish = |spare: &mut Vec<Item<L>>, bucket: &mut [Item<L>]| {
        sort_bucket(bucket, spare);
        debug_assert!(bucket.is_sorted_by_key(|item| item.anchor));
        meter.advance(bucket.len() as u64)
    };
    #[cfg(feature = "parallel")]
    if sorted.len() >= BUCKETS * FEWEST_TO_DEAL && rayon::current_num_threads() > 1 {
        use rayon::prelude::*;
        return sorted
            .par_chunk_by_mut(same_bucket)
            .try_for_each_init(Vec::new, finish)
            .map(|()| sorted);
    }
    let mut spare = Vec::new();
    sorted
        .chunk_by_mut(same_bucket)
        .try_for_each(|bucket| finish(&mut spare, bucket))
        .map(|()| sorted)
}

/// Two stable passes over the leading digits of the bucket's own range.
fn sort_bucket<L: Lane>(bucket: &mut [Item<L>], spare: &mut Vec<Item<L>>) {
    if bucket.len() < FEWEST_TO_DEAL {
        return sort_by_comparing(bucket);
    }
    let anchors = || bucket.iter().map(|item| item.anchor);
    let (low, high) = (anchors().fold(L::max_value(), L::min), anchors().fold(L::zero(), L::max));
    let shift = bit_length((high - low).widen() as u128).saturating_sub(2 * DIGIT_BITS) as usize;
    let leading = |item: &Item<L>| (item.anchor - low) >> shift;
    spare.resize(bucket.len(), bucket[0]);
    deal(&|visit| visit(bucket), spare, low, shift);
    deal(&|visit| visit(spare), bucket, low, shift + DIGIT_BITS as usize);
    if shift > 0 {
        for run in bucket.chunk_by_mut(|a, b| leading(a) == leading(b)) {
            sort_by_comparing(run);
        }
    }
}

#[inline(never)]
fn sort_by_comparing<L: Lane>(items: &mut [Item<L>]) {
    items.sort_unstable_by_key(|item| item.anchor);
}

/// Shows the same items to a visitor each time it is called, a slice at a time.
type Batches<'a, L> = &'a dyn Fn(&mut dyn FnMut(&[Item<L>]));

/// A counting sort by the digit at bit `shift` of each anchor's distance from `low`.
#[inline(never)]
fn deal<L: Lane>(each_batch: Batches<'_, L>, out: &mut [Item<L>], low: L, shift: usize) {
    let digit = move |item: &Item<L>| ((item.anchor - low) >> shift).widen() as usize % BUCKETS;
    let mut next = [0; BUCKETS];
    each_batch(&mut |items| {
        let (digit, next) = (digit, &mut next);
        items.iter().for_each(|item| next[digit(item)] += 1);
    });
    let mut start = 0;
    for slot in &mut next {
        start += core::mem::replace(slot, start);
    }
    each_batch(&mut |items| {
        let (digit, next, out) = (digit, &mut next, &mut *out);
        for item in items {
            let slot = &mut next[digit(item)];
            out[*slot] = *item;
            *slot += 1;
        }
    });
    debug_assert!(out.is_sorted_by_key(digit));
}
