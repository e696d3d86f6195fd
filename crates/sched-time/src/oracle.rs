//! What the builders' `to_oracle` methods share. They only copy fields, so the oracle still takes no
//! logic from the solvers.

use crate::{Number, Schedule};
use alloc::vec::Vec;
use sched_core::support::Halt;
use sched_oracle::windows::Answer;

/// An integer in the oracle's type.
pub(crate) fn whole<T: Number<Sum = i128>>(number: T) -> Result<i64, Halt> {
    number.to_i64().ok_or(Halt::Overflow)
}

/// The values, with `None` for a blocked slot. `blocked` has a flag for each.
pub(crate) fn series<T: Number<Sum = i128>>(
    values: &[T],
    blocked: Option<&[bool]>,
) -> Result<Vec<Option<i64>>, Halt> {
    let is_free = |slot: usize| blocked.is_none_or(|flags| !flags[slot]);
    let cell = |(slot, value): (usize, &T)| is_free(slot).then(|| whole(*value)).transpose();
    values.iter().enumerate().map(cell).collect()
}

impl From<Schedule<i128>> for Answer {
    fn from(schedule: Schedule<i128>) -> Self {
        Self::new(schedule.value, schedule.windows)
    }
}
