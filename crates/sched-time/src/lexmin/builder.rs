//! The options of a cover, and their checks.

use super::cover::Cover;
use super::error::{Error, Infeasible, Invalid};
use super::greedy;
use crate::Control;
use crate::items::Items;
use sched_core::support::find_unordered;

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
    pub(super) values: Items<'a, T>,
    pub(super) count: usize,
    pub(super) length: usize,
    control: Control<'a>,
}

impl<'a, T: Clone + PartialOrd> Lexmin<'a, T> {
    /// Covers `count` disjoint runs of exactly `length` values.
    pub fn new(values: &'a [T], count: usize, length: usize) -> Self {
        Self { values: Items::Borrowed(values), count, length, control: Control::new() }
    }

    /// As [`new`](Self::new), with a value for each of your own `rows`. `value` is called once for each,
    /// and the builder keeps the results.
    pub fn new_by<R>(
        rows: impl IntoIterator<Item = R>,
        value: impl FnMut(R) -> T,
        count: usize,
        length: usize,
    ) -> Self {
        Self { values: Items::by(rows, value), count, length, control: Control::new() }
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
        let Self { ref values, count, length, .. } = *self;
        if length == 0 {
            return Err(Error::Invalid(Invalid::ZeroLength));
        }
        if let Some(slot) = find_unordered(values) {
            return Err(Error::Invalid(Invalid::Unordered { slot }));
        }
        if count.checked_mul(length).is_none_or(|covered| covered > values.len()) {
            let too_few = Infeasible::TooFewSlots { windows: count, length, slots: values.len() };
            return Err(Error::Infeasible(too_few));
        }
        Ok(greedy::cover(values, count, length, &self.control)?)
    }
}
