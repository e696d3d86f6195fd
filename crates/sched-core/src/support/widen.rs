//! Numbers in the widest type of their kind.

use crate::Number;

/// A number in the widest type of its kind.
pub trait Widen: Number {
    /// Exact for integers.
    #[inline(always)]
    fn widen_int(self) -> i128 {
        self.to_i128().unwrap_or(0)
    }

    /// Exact for floats.
    #[inline(always)]
    fn widen_float(self) -> f64 {
        self.to_f64().unwrap_or(f64::NAN)
    }
}

impl<T: Number> Widen for T {}
