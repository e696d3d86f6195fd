//! How a problem in decimals reaches its solver: in the narrowest number type that is exact.

use crate::error::{Error, Result};
use crate::number::Scalar;
use sched_time::Control;

/// A problem that can be put to its solver in any number type.
pub(crate) trait InAnyType {
    type Answer;

    /// Fails with [`Error::Overflow`] if a number or a sum does not fit `T`.
    fn solve_in<T: Scalar>(&self, control: Control<'_>) -> Result<Self::Answer>;

    /// Tries `i64`, then `i128`, and floats only if neither holds the numbers.
    fn solve_in_narrowest(&self, control: Control<'_>) -> Result<Self::Answer> {
        let mut result = self.solve_in::<i64>(control);
        if matches!(result, Err(Error::Overflow)) {
            result = self.solve_in::<i128>(control);
        }
        if matches!(result, Err(Error::Overflow)) {
            result = self.solve_in::<f64>(control);
        }
        result
    }
}
