//! The caller's weights with their type hidden, so that the solver is compiled once for all types.

use crate::Number;
use sched_core::support::{Widen, is_float};

pub(super) trait Numbers {
    fn are_floats(&self) -> bool;
    /// Exact for integers.
    fn integer(&self, index: usize) -> i128;
    /// Exact for floats.
    fn float(&self, index: usize) -> f64;
}

impl<T: Number> Numbers for &[T] {
    fn are_floats(&self) -> bool {
        is_float::<T>()
    }

    fn integer(&self, index: usize) -> i128 {
        self[index].widen_int()
    }

    fn float(&self, index: usize) -> f64 {
        self[index].widen_float()
    }
}
