//! Parts that the project's other crates share. Not public API: it may change in any release.

mod fixed;
mod meter;
#[cfg(feature = "serde")]
pub mod stored;
pub(crate) mod widen;

pub use crate::order::find_unordered;
pub use crate::slider::{Aligned, Slider};
pub use crate::sliding::slide;
pub use fixed::{NARROW_BITS, Scale, Survey, WIDE_BITS, bit_length, is_precise, precisions};
pub use meter::{Halt, Meter, Restarts};
pub use widen::Widen;

use crate::{Control, Number};
use fearless_simd::Level;
use num_traits::Signed;

/// The vector level that `control` asks for.
pub fn level(control: &Control<'_>) -> Level {
    control.instruction_set.0
}

/// `control` for a part of a solve that runs while so many `bytes` are held.
pub fn holding<'a>(control: &Control<'a>, bytes: u128) -> Control<'a> {
    control.max_memory(control.max_memory.saturating_sub(bytes.try_into().unwrap_or(u64::MAX)))
}

/// The greatest common divisor, which is never negative.
pub fn gcd<T: Signed + Copy>(mut a: T, mut b: T) -> T {
    while !b.is_zero() {
        (a, b) = (b, a % b);
    }
    a.abs()
}

/// Whether `T` is `f32` or `f64`.
pub const fn is_float<T: Number>() -> bool {
    T::IS_FLOAT
}
