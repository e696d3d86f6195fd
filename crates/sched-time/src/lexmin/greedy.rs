//! Chooses the values to keep, from the first to the last.
//!
//! **Idea.** The next value kept comes after a whole number of runs, so it stands in every
//! `length`th slot from the first that is not yet settled. The earliest smallest of those is best,
//! since it leaves the most runs to use. Each residue modulo `length` has a queue of its candidates.
//!
//! **Invariant.** The slots before `next` are kept or covered by whole runs, and `last - next` is
//! what the remaining runs cover.
//!
//! **Example.** With two runs of 2 on `timetable`, the first letter is one of `t`, `m` and `t`. The `m`
//! uses one run. The second is `e` or `a`, and the `a` uses the other, which leaves `mable`.

use super::cover::Cover;
use crate::Control;
use crate::tuning::Tuning;
use alloc::{vec, vec::Vec};
use sched_core::support::{Halt, Meter};

const BATCH: usize = Tuning::DEFAULT.items_per_report;

/// The best cover by `count` runs of `length`, which must fit `values`.
pub(super) fn cover<T: Clone + PartialOrd>(
    values: &[T],
    count: usize,
    length: usize,
    control: &Control<'_>,
) -> Result<Cover<T>, Halt> {
    let covered = count * length;
    let kept = values.len() - covered;
    let queue_count = if count == 0 { 0 } else { length.min(kept) };
    let bytes = kept as u128 * size_of::<T>() as u128
        + 16 * (count + 1) as u128 * (queue_count + 1) as u128
        + 48 * queue_count as u128;
    let meter = Meter::start(control, values.len() as u128, bytes)?.for_method("lexmin greedy");

    let mut cover = Cover { value: Vec::with_capacity(kept), windows: Vec::with_capacity(count) };
    let mut queues = vec![Queue { older: Vec::new(), best_newer: 0 }; queue_count];
    let (mut next, mut residue) = (0, 0);
    for last in covered..values.len() {
        debug_assert_eq!(last - next, (count - cover.windows.len()) * length);
        if next == last {
            break;
        }
        if last % BATCH == 0 {
            meter.advance(BATCH as u64)?;
        }
        let chosen = queues[residue].smallest(values, next, last, length);
        cover.skip(next..chosen, length);
        cover.value.push(values[chosen].clone());
        next = chosen + 1;
        residue = if residue + 1 == length { 0 } else { residue + 1 };
    }
    if cover.windows.len() == count {
        cover.value.extend_from_slice(&values[next..]);
    } else {
        cover.skip(next..values.len(), length);
    }
    Ok(cover)
}

/// The candidates of one residue, as a queue of two stacks. Unlike a monotone deque, it compares
/// each value with a running minimum only, which the processor predicts well.
#[derive(Clone)]
struct Queue {
    /// The slots whose value is at most all later ones up to some point, the earliest on top.
    older: Vec<usize>,
    /// The earliest smallest slot from that point on.
    best_newer: usize,
}

impl Queue {
    /// The earliest smallest of every `step`th slot from `first` to `last`. Between calls, `first`
    /// passes the last result and `last` grows by one step.
    #[inline]
    fn smallest<T: PartialOrd>(
        &mut self,
        values: &[T],
        first: usize,
        last: usize,
        step: usize,
    ) -> usize {
        while self.older.pop_if(|slot| *slot < first).is_some() {}
        let Some(&best_older) = self.older.last() else {
            let mut best = last;
            self.best_newer = last;
            self.older.push(last);
            for slot in (first..last).step_by(step).rev() {
                if values[slot] <= values[best] {
                    best = slot;
                    self.older.push(slot);
                }
            }
            return best;
        };
        if values[last] < values[self.best_newer] {
            self.best_newer = last;
        }
        if values[self.best_newer] < values[best_older] { self.best_newer } else { best_older }
    }
}
