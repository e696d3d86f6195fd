//! The types in which edges are added up.

use core::ops::{Add, Sub};

pub(super) trait Worth: Copy + PartialOrd + Add<Output = Self> + Sub<Output = Self> {
    const ZERO: Self;
    /// Stays below every real total when one is added to it: callers keep those under a quarter of
    /// the type's range.
    const UNREACHABLE: Self;

    fn is_reached(self) -> bool;

    #[inline(always)]
    fn raise(&mut self, offer: Self) {
        *self = if offer > *self { offer } else { *self };
    }
}

macro_rules! worth {
    ($($worth:ty: $zero:expr, $unreachable:expr, $floor:expr;)*) => {$(
        impl Worth for $worth {
            const ZERO: Self = $zero;
            const UNREACHABLE: Self = $unreachable;

            #[inline(always)]
            fn is_reached(self) -> bool {
                self > $floor
            }
        }
    )*};
}

worth! {
    i64: 0, i64::MIN / 2, i64::MIN / 4;
    i128: 0, i128::MIN / 2, i128::MIN / 4;
    f64: 0.0, f64::NEG_INFINITY, f64::NEG_INFINITY;
}
