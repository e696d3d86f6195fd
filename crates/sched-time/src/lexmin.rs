//! Covers runs of a sequence so that what is left is lexicographically smallest. Start at [`Lexmin`].

use crate::Control;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use sched_core::support::{Meter, find_unordered};
use thiserror::Error;

/// Kept values between two calls to the watcher.
const BATCH: usize = 1 << 16;

/// The cover that leaves the lexicographically smallest sequence.
///
/// Values may be of any type with a total order; NaN is refused. If several covers leave the same
/// values, the answer is the one that keeps each value from the earliest slot it can.
///
/// # Time and memory
///
/// O(N) comparisons and memory for N values. A step of [`Control::max_work`] is one value.
///
/// # Example
///
/// Strike two pairs of neighbouring letters from a word so that it sorts first.
///
/// ```
/// use sched_time::lexmin::Lexmin;
///
/// let letters: Vec<char> = "timetable".chars().collect();
/// let cover = Lexmin::new(&letters, 2, 2).solve()?;
/// assert_eq!(String::from_iter(cover.value), "mable");
/// assert_eq!(cover.windows, [0..2, 3..5]);
/// # Ok::<(), sched_time::lexmin::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Lexmin<'a, T> {
    values: &'a [T],
    count: usize,
    length: usize,
    control: Control<'a>,
}

/// The covered runs and what they leave.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Cover<T> {
    /// The values left over, in order.
    pub value: Vec<T>,
    /// The covered runs, in order.
    pub windows: Vec<Range<usize>>,
}

/// Why [`Lexmin`] gave no answer.
pub type Error = crate::SolveError<Invalid, Infeasible>;

/// Input that breaks a rule of the problem.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Invalid {
    /// The length is 0.
    #[error("length must be at least 1")]
    ZeroLength,
    /// A value is not ordered even with itself, such as NaN.
    #[error("values[{slot}] cannot be compared")]
    Unordered {
        /// Its index.
        slot: usize,
    },
}

/// Why no cover exists.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum Infeasible {
    /// The runs need more slots than there are.
    #[error("the windows need {windows} x {length} slots, but the series has {slots}")]
    TooFewSlots {
        /// The number of runs.
        windows: usize,
        /// The slots in each.
        length: usize,
        /// The slots in the sequence.
        slots: usize,
    },
}

impl<'a, T: Clone + PartialOrd> Lexmin<'a, T> {
    /// Covers `count` disjoint runs of exactly `length` values.
    pub fn new(values: &'a [T], count: usize, length: usize) -> Self {
        Self { values, count, length, control: Control::new() }
    }

    /// Sets limits and a watcher.
    pub fn control(self, control: Control<'a>) -> Self {
        Self { control, ..self }
    }

    /// Finds the best cover.
    ///
    /// # Errors
    ///
    /// [`Invalid`] input, an [`Infeasible`] problem, a limit, or cancellation.
    pub fn solve(&self) -> Result<Cover<T>, Error> {
        let Self { values, count, length, .. } = *self;
        if length == 0 {
            return Err(Error::Invalid(Invalid::ZeroLength));
        }
        if let Some(slot) = find_unordered(values) {
            return Err(Error::Invalid(Invalid::Unordered { slot }));
        }
        let too_few = Infeasible::TooFewSlots { windows: count, length, slots: values.len() };
        let covered = count
            .checked_mul(length)
            .filter(|covered| *covered <= values.len())
            .ok_or(Error::Infeasible(too_few))?;
        let kept = values.len() - covered;
        let queue_count = if count == 0 { 0 } else { length.min(kept) };
        let bytes = kept as u128 * size_of::<T>() as u128
            + 16 * (count + 1) as u128 * (queue_count + 1) as u128
            + 48 * queue_count as u128;
        let meter = Meter::start(&self.control, values.len() as u128, bytes)?;

        let mut cover =
            Cover { value: Vec::with_capacity(kept), windows: Vec::with_capacity(count) };
        let mut queues = vec![Queue { older: Vec::new(), best_newer: 0 }; queue_count];
        let (mut next, mut residue) = (0, 0);
        // The next value kept comes after a whole number of runs, so it is one of every `length`th
        // slot from `next` to `last`. The earliest smallest is best: it leaves the most runs to use.
        for last in covered..values.len() {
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
}

impl<T> Cover<T> {
    #[inline]
    fn skip(&mut self, slots: Range<usize>, length: usize) {
        if !slots.is_empty() {
            let starts = (0..slots.len() / length).map(|run| slots.start + run * length);
            self.windows.extend(starts.map(|start| start..start + length));
        }
    }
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
