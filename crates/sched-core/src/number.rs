//! The numbers that solvers accept.

use core::fmt::{Debug, Display};
use num_traits::{Num, NumCast};

/// A primitive number: `i8` to `i128`, `u8` to `u64`, `isize`, `usize`, `f32` or `f64`.
///
/// Generic code gets arithmetic and conversions from the [`num_traits`] bounds.
///
/// # Integers
///
/// Answers are exact. Totals are `i128`, and input whose sums might not fit is refused with
/// [`SolveError::Overflow`](crate::SolveError::Overflow). For money and other decimals, pass whole
/// cents: `0.1 + 0.2` does not tie with `0.3` as floats.
///
/// # Floats
///
/// NaN and infinity are refused. Solvers that add up a series or a grid turn the floats into
/// integers on one binary scale and solve that problem exactly, so sums do not depend on their
/// order. The scale may drop the last digits, and the solver bounds what those could change. The
/// promise is a value within 10⁻⁹ of the true optimum, relative to that value or to the smallest
/// non-zero input, whichever is larger. Sums of 64 bits are tried first, and sums of 128 bits only
/// if those cannot keep the promise; if neither can, the solver refuses with
/// [`SolveError::Precision`](crate::SolveError::Precision). Among answers that close to the
/// optimum, the tie rules apply to the rounded numbers. Every answer meets its constraints exactly.
///
/// # Other types
///
/// The compiler refuses them, with a message that lists the types above.
///
/// ```compile_fail,E0277
/// sched_core::PrefixSums::new([1_u128, 2]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a number type that sched can solve with",
    label = "expected a primitive integer or float",
    note = "use `i8` to `i128`, `u8` to `u64`, `isize`, `usize`, `f32` or `f64`",
    note = "pass money and other decimals as whole units, such as cents in an `i64`",
    note = "for references, copy the numbers first; for `Option`, mark the gaps with `blocked`"
)]
pub trait Number:
    Num + NumCast + Copy + PartialOrd + Debug + Display + Send + Sync + 'static + sealed::Primitive
{
    /// The type of a total: `i128` for integers and `f64` for floats.
    type Sum: Number;
}

// One blanket impl, so that the total of plain literals such as `[1, 2]` is known to be `i128`.
#[diagnostic::do_not_recommend]
impl<T: sealed::Integer> Number for T {
    type Sum = i128;
}

impl Number for f32 {
    type Sum = f64;
}

impl Number for f64 {
    type Sum = f64;
}

pub(crate) mod sealed {
    use super::{Debug, Display};

    pub trait Integer:
        num_traits::PrimInt + Debug + Display + Send + Sync + 'static + Primitive
    {
    }

    #[doc(hidden)]
    pub trait Primitive: Sized {
        const IS_FLOAT: bool;

        /// `None` on overflow, and for a float that is not finite.
        fn try_add(self, other: Self) -> Option<Self>;
    }
}

macro_rules! numbers {
    ($is_float:expr, $try_add:expr; $($number:ty)*) => {$(
        impl sealed::Primitive for $number {
            const IS_FLOAT: bool = $is_float;

            #[inline(always)]
            fn try_add(self, other: Self) -> Option<Self> {
                $try_add(self, other)
            }
        }
    )*};
}

macro_rules! integers {
    ($($integer:ty)*) => {
        numbers!(false, Self::checked_add; $($integer)*);
        $(impl sealed::Integer for $integer {})*
    };
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 usize);
numbers!(true, |a: Self, b: Self| Some(a + b).filter(|sum| sum.is_finite()); f32 f64);
