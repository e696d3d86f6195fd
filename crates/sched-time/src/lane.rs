//! The integer types that solvers compute in.

use crate::margins;
use alloc::vec::Vec;
use core::fmt::Debug;
use num_traits::{PrimInt, WrappingAdd, WrappingMul, WrappingSub};

/// `i32`, `i64` or `i128`: the narrowest that holds a problem's sums fills vectors best.
pub(crate) trait Lane:
    PrimInt + WrappingAdd + WrappingSub + WrappingMul + Debug + Send + Sync
{
    /// A lane may be used only if no sum along any schedule reaches this magnitude.
    const LIMIT: u128;
    /// Stays below every real sum whatever schedule is added to it.
    const UNREACHABLE: Self;

    /// The low bits. Prefix sums may wrap, since only their differences are used.
    fn wrap(wide: i128) -> Self;

    fn widen(self) -> i128;

    fn any(sums: &mut Vec<Self>) -> AnyLane<'_>;

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self.wrapping_add(&other)
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        self.wrapping_sub(&other)
    }

    /// The maximum by arithmetic, for loops in which the compiler would make it a branch that is hard
    /// to predict. Sums and unreachable marks span less than half a lane, so the difference fits.
    #[inline(always)]
    fn larger(self, other: Self) -> Self {
        let lead = self.minus(other);
        self.minus(lead & (lead >> (8 * size_of::<Self>() - 1)))
    }

    /// The sum, unless it descends from [`UNREACHABLE`](Self::UNREACHABLE).
    fn reached(self) -> Option<i128> {
        Some(self.widen()).filter(|sum| *sum > -(Self::LIMIT as i128))
    }
}

/// A buffer of any lane, for methods that cannot be generic.
pub(crate) enum AnyLane<'a> {
    I32(&'a mut Vec<i32>),
    I64(&'a mut Vec<i64>),
    I128(&'a mut Vec<i128>),
}

macro_rules! lane {
    ($lane:ty, $variant:ident) => {
        impl Lane for $lane {
            const LIMIT: u128 = margins::limit(Self::BITS);
            const UNREACHABLE: Self = margins::unreachable(Self::BITS) as Self;

            #[inline(always)]
            fn wrap(wide: i128) -> Self {
                wide as Self
            }

            #[inline(always)]
            fn widen(self) -> i128 {
                self as i128
            }

            fn any(sums: &mut Vec<Self>) -> AnyLane<'_> {
                AnyLane::$variant(sums)
            }
        }
    };
}

lane!(i32, I32);
lane!(i64, I64);
lane!(i128, I128);

/// Evaluates `$body` with `$lane` as the narrowest lane for sums below `$bound`, or gives
/// `Err(Halt::Overflow)`.
macro_rules! with_lane {
    ($bound:expr, $lane:ident => $body:expr) => {{
        let bound: u128 = $bound;
        if bound < <i32 as $crate::lane::Lane>::LIMIT {
            type $lane = i32;
            $body
        } else if bound < <i64 as $crate::lane::Lane>::LIMIT {
            type $lane = i64;
            $body
        } else if bound < <i128 as $crate::lane::Lane>::LIMIT {
            type $lane = i128;
            $body
        } else {
            Err(sched_core::support::Halt::Overflow)
        }
    }};
}
pub(crate) use with_lane;
