//! The types in which edges are added up.

use core::ops::{Add, Sub};

pub(super) trait Total: Copy + PartialOrd + Add<Output = Self> + Sub<Output = Self> {
    const ZERO: Self;
    /// Stays below every real total when one is added to it: see [`crate::margins::polygon_bits`].
    const UNREACHABLE: Self;
    /// Whether vector instructions help. If not, a copy for each instruction set only slows the
    /// build.
    const HAS_LANES: bool = size_of::<Self>() <= 8;

    fn is_reached(self) -> bool;

    #[inline(always)]
    fn raise(&mut self, offer: Self) {
        *self = if offer > *self { offer } else { *self };
    }
}

macro_rules! total {
    ($($total:ty: $zero:expr, $unreachable:expr, $floor:expr;)*) => {$(
        impl Total for $total {
            const ZERO: Self = $zero;
            const UNREACHABLE: Self = $unreachable;

            #[inline(always)]
            fn is_reached(self) -> bool {
                self > $floor
            }
        }
    )*};
}

total! {
    i64: 0, i64::MIN / 2, i64::MIN / 4;
    i128: 0, i128::MIN / 2, i128::MIN / 4;
    f64: 0.0, f64::NEG_INFINITY, f64::NEG_INFINITY;
}
