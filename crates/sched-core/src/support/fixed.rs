//! Numbers as integers on a common binary scale, so that solvers add them up exactly.

use super::meter::Halt;
use super::widen::Widen;
use crate::{InstructionSet, Number};
use fearless_simd::dispatch;
use num_traits::{NumCast, float::FloatCore};

/// The magnitude bits of a 64-bit sum; the rest is room for "unreachable" below it.
pub const NARROW_BITS: u32 = 61;
/// The same for a 128-bit sum.
pub const WIDE_BITS: u32 = 125;
/// With fewer bits for each value, a 64-bit attempt would seldom pass [`is_precise`].
const FEWEST_USEFUL_BITS: u32 = 36;
/// The relative error that [`Number`] promises.
const TOLERANCE: f64 = 1e-9;

/// The least `b` with `n < 2^b`.
pub fn bit_length(n: u128) -> u32 {
    u128::BITS - n.leading_zeros()
}

/// The bits for each value to try in turn, when a sum may be `headroom` times a value.
pub fn precisions<T: Number>(headroom: u128) -> impl Iterator<Item = u32> {
    let left_of = |bits: u32| bits.saturating_sub(bit_length(headroom));
    let narrow =
        Some(left_of(NARROW_BITS)).filter(|bits| T::IS_FLOAT && *bits >= FEWEST_USEFUL_BITS);
    narrow.into_iter().chain([left_of(WIDE_BITS)])
}

/// Whether an optimum `value` keeps the promise of [`Number`], when rounding may have moved the sum
/// of any answer by `error`. All three are in units of the scale.
pub fn is_precise(value: i128, error: f64, smallest: f64) -> bool {
    // Twice: the answer may have been rounded up and the true optimum down.
    2.0 * error <= TOLERANCE * smallest.max(value.unsigned_abs() as f64)
}

/// The sizes found in some numbers. Zeros leave no trace.
#[derive(Clone, Copy, Debug)]
pub struct Survey {
    /// For integers, the largest magnitude.
    largest: u128,
    floats: Option<Floats>,
}

#[derive(Clone, Copy, Debug)]
struct Floats {
    /// Every magnitude is below 2 to this.
    top: i32,
    /// Every magnitude is at least 2 to this.
    bottom: i32,
    /// Every value is a multiple of 2 to this.
    finest: i32,
    has_negative: bool,
    has_positive: bool,
}

impl Survey {
    /// Looks at the values that `skipped`, if given, does not mark.
    ///
    /// # Errors
    ///
    /// The index of the first that is NaN or infinite.
    pub fn of<T: Number>(values: &[T], skipped: Option<&[bool]>) -> Result<Self, usize> {
        match skipped {
            None => Self::of_iter(values.iter().copied()),
            Some(skipped) => Self::of_iter(
                values
                    .iter()
                    .zip(skipped)
                    .map(|(&value, &skip)| if skip { T::zero() } else { value }),
            ),
        }
    }

    /// As [`of`](Self::of), for numbers that are not in a slice.
    ///
    /// # Errors
    ///
    /// The index of the first that is NaN or infinite.
    pub fn of_iter<T: Number>(values: impl Iterator<Item = T>) -> Result<Self, usize> {
        let mut survey = Self { largest: 0, floats: None };
        if !T::IS_FLOAT {
            let (mut low, mut high) = (T::zero(), T::zero());
            dispatch!(InstructionSet::default().0, _ => for value in values {
                low = if value < low { value } else { low };
                high = if value > high { value } else { high };
            });
            survey.largest = low.widen_int().unsigned_abs().max(high.widen_int().unsigned_abs());
            return Ok(survey);
        }
        for (index, value) in
            values.map(T::widen_float).enumerate().filter(|(_, value)| *value != 0.0)
        {
            if !value.is_finite() {
                return Err(index);
            }
            let (mantissa, exponent, _) = FloatCore::integer_decode(value);
            let top = exponent as i32 + bit_length(mantissa.into()) as i32;
            let finest = exponent as i32 + mantissa.trailing_zeros() as i32;
            survey = survey.merge(Self {
                largest: 0,
                floats: Some(Floats {
                    top,
                    bottom: top - 1,
                    finest,
                    has_negative: value < 0.0,
                    has_positive: value > 0.0,
                }),
            });
        }
        Ok(survey)
    }

    /// The survey of both sets of numbers.
    #[inline]
    pub fn merge(self, other: Self) -> Self {
        let floats = match (self.floats, other.floats) {
            (Some(a), Some(b)) => Some(Floats {
                top: a.top.max(b.top),
                bottom: a.bottom.min(b.bottom),
                finest: a.finest.min(b.finest),
                has_negative: a.has_negative | b.has_negative,
                has_positive: a.has_positive | b.has_positive,
            }),
            (a, b) => a.or(b),
        };
        Self { largest: self.largest.max(other.largest), floats }
    }

    /// The survey of the same floats divided by 2 to the `exponent`.
    pub fn shifted(self, exponent: i32) -> Self {
        let floats = self.floats.map(|floats| Floats {
            top: floats.top - exponent,
            bottom: floats.bottom - exponent,
            finest: floats.finest - exponent,
            ..floats
        });
        Self { floats, ..self }
    }

    /// Whether there is a float below 0.
    pub fn has_negative_float(self) -> bool {
        self.floats.is_some_and(|floats| floats.has_negative)
    }

    /// Whether there are floats on both sides of 0, so that a sum may be far smaller than its terms.
    pub fn may_cancel(self) -> bool {
        self.floats.is_some_and(|floats| floats.has_negative && floats.has_positive)
    }

    /// The coarsest scale that keeps as many digits as fit `bits`. Integers stay as they are.
    pub fn scale(self, bits: u32) -> Scale {
        let Some(Floats { top, bottom, finest, .. }) = self.floats else {
            return Scale { exponent: 0, largest: self.largest, smallest: 1.0, error: 0.0 };
        };
        let exponent = finest.max(top - bits as i32);
        Scale {
            exponent,
            largest: (1 << (top - exponent)) - 1,
            smallest: times_power_of_two(1.0, bottom - exponent),
            error: if exponent == finest { 0.0 } else { 1.0 },
        }
    }
}

/// A unit to count numbers in.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    /// The unit is 2 to this.
    pub exponent: i32,
    /// No number has more units than this.
    pub largest: u128,
    /// No number but 0 has fewer units than this, before rounding.
    pub smallest: f64,
    /// The most units that [`fix`](Self::fix) may drop from a number.
    pub error: f64,
}

impl Scale {
    /// The unit of a product of numbers from the two scales. `largest` saturates.
    pub fn times(self, other: Self) -> Self {
        let spread = |a: Self, b: Self| a.error * (b.largest as f64 + b.error);
        Self {
            exponent: self.exponent + other.exponent,
            largest: self.largest.saturating_mul(other.largest),
            smallest: self.smallest * other.smallest,
            error: spread(self, other) + spread(other, self),
        }
    }

    /// Whether sums that cannot cancel keep the promise of [`Number`], however many terms they have.
    ///
    /// Rounding takes at most `error / smallest` of each number, and so at most that share of a sum
    /// of one sign. A term may be a product of two rounded numbers, so each gets half the tolerance.
    pub fn is_precise_without_cancelling(&self) -> bool {
        is_precise(0, 2.0 * self.error, self.smallest)
    }

    /// A surveyed number in whole units, rounded towards 0.
    #[inline(always)]
    pub fn fix<T: Number>(&self, value: T) -> i128 {
        if !T::IS_FLOAT {
            return value.widen_int();
        }
        let units = times_power_of_two(value.widen_float(), -self.exponent);
        // The narrow conversion is one instruction; the wide one is a call.
        if units.abs() < i64::MAX as f64 { (units as i64).into() } else { units as i128 }
    }

    /// The number that has so many units, rounded to the nearest if it is a float.
    ///
    /// # Errors
    ///
    /// If it does not fit `T`.
    #[inline(always)]
    pub fn restore<T: Number>(&self, units: i128) -> Result<T, Halt> {
        let number: Option<T> = if T::IS_FLOAT {
            NumCast::from(times_power_of_two(units as f64, self.exponent))
        } else {
            NumCast::from(units)
        };
        number
            .filter(|number| !T::IS_FLOAT || number.widen_float().is_finite())
            .ok_or(Halt::Overflow)
    }
}

/// In steps, since the power itself may be out of a float's range while the product is not.
#[inline(always)]
fn times_power_of_two(mut value: f64, mut exponent: i32) -> f64 {
    while exponent != 0 {
        let step = exponent.clamp(-1000, 1000);
        value *= f64::from_bits(((1023 + step) as u64) << 52);
        exponent -= step;
    }
    value
}
