//! Sorts activities by anchor. They must be copied anyway, so the copy deals them into buckets that
//! fit the cache; a comparison sort takes over wherever the anchors are too close for that to help.

use crate::lane::Lane;
use alloc::{vec, vec::Vec};
use sched_core::support::{Halt, Meter, bit_length};

const DIGIT_BITS: u32 = 10;
const BUCKETS: usize = 1 << DIGIT_BITS;
/// Fewer items do not repay the counting.
const FEWEST_TO_DEAL: usize = 512;

/// An activity, with its anchor as a distance from the first.
#[derive(Clone, Copy)]
pub(super) struct Item<L> {
    pub anchor: L,
    pub length: L,
    pub activity: usize,
}

/// No anchor is above `extent`.
pub(super) fn by_anchor<L: Lane>(
    items: impl ExactSizeIterator<Item = Item<L>> + Clone,
    extent: u128,
    meter: &Meter<'_>,
) -> Result<Vec<Item<L>>, Halt> {
    if items.len() < FEWEST_TO_DEAL {
        let mut sorted: Vec<Item<L>> = items.collect();
        sorted.sort_unstable_by_key(|item| item.anchor);
        return Ok(sorted);
    }
    let mut sorted = vec![Item { anchor: L::zero(), length: L::zero(), activity: 0 }; items.len()];
    let shift = bit_length(extent).saturating_sub(DIGIT_BITS) as usize;
    deal(items, &mut sorted, |item| item.anchor >> shift);
    let same_bucket = |a: &Item<L>, b: &Item<L>| a.anchor >> shift == b.anchor >> shift;
    let finish = |spare: &mut Vec<Item<L>>, bucket: &mut [Item<L>]| {
        sort_bucket(bucket, spare);
        meter.advance(bucket.len() as u64)
    };
    #[cfg(feature = "parallel")]
    if sorted.len() >= BUCKETS * FEWEST_TO_DEAL {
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
        return bucket.sort_unstable_by_key(|item| item.anchor);
    }
    let anchors = || bucket.iter().map(|item| item.anchor);
    let (low, high) = (anchors().fold(L::max_value(), L::min), anchors().fold(L::zero(), L::max));
    let shift = bit_length((high - low).widen() as u128).saturating_sub(2 * DIGIT_BITS) as usize;
    let leading = |item: &Item<L>| (item.anchor - low) >> shift;
    spare.resize(bucket.len(), bucket[0]);
    deal(bucket.iter().copied(), spare, leading);
    deal(spare.iter().copied(), bucket, |item| leading(item) >> DIGIT_BITS as usize);
    if shift > 0 {
        for run in bucket.chunk_by_mut(|a, b| leading(a) == leading(b)) {
            run.sort_unstable_by_key(|item| item.anchor);
        }
    }
}

/// A counting sort by the low digit of `key`.
fn deal<L: Lane>(
    items: impl Iterator<Item = Item<L>> + Clone,
    out: &mut [Item<L>],
    key: impl Fn(&Item<L>) -> L,
) {
    let digit = |item: &Item<L>| key(item).widen() as usize % BUCKETS;
    let mut next = [0; BUCKETS];
    for item in items.clone() {
        next[digit(&item)] += 1;
    }
    let mut start = 0;
    for slot in &mut next {
        start += core::mem::replace(slot, start);
    }
    for item in items {
        let slot = &mut next[digit(&item)];
        out[*slot] = item;
        *slot += 1;
    }
}
