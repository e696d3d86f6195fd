//! Entries kept in the machine type that they came in, so that a large raster takes no more room
//! than its cells. A float stands for the shortest decimal that gives it.

use super::decimal::Decimal;
use sched_time::Number;

#[derive(Clone, Debug)]
pub(crate) enum Natives {
    U8(Vec<u8>),
    I16(Vec<i16>),
    U16(Vec<u16>),
    I32(Vec<i32>),
    F32(Vec<f32>),
    F64(Vec<f64>),
}

/// Evaluates `$body` with the vector inside `$natives`, whatever its type.
macro_rules! with_natives {
    ($natives:expr, $entries:ident => $body:expr) => {
        match $natives {
            $crate::number::Natives::U8($entries) => $body,
            $crate::number::Natives::I16($entries) => $body,
            $crate::number::Natives::U16($entries) => $body,
            $crate::number::Natives::I32($entries) => $body,
            $crate::number::Natives::F32($entries) => $body,
            $crate::number::Natives::F64($entries) => $body,
        }
    };
}

pub(crate) use with_natives;

/// Entries are finite, and have the order of their decimals. Integers count units of 10^-`places`,
/// and floats ignore the places.
pub(crate) trait Native: Number + Default + Into<f64> {
    /// Twice the most by which an entry is off its decimal, relative to its size.
    const EPSILON: f64;

    fn decimal(self, places: u32) -> Decimal;
    /// What stands for a `max_range`, if the type has something close enough.
    fn range(range: Decimal, places: u32) -> Option<Self>;
    /// The decimal of an entry that was widened to an `f64`.
    fn decimal_of_widened(entry: f64) -> Decimal;
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Native for $integer {
            const EPSILON: f64 = 0.0;

            fn decimal(self, places: u32) -> Decimal {
                Decimal::new(self.into(), -(places as i32))
            }

            fn range(range: Decimal, places: u32) -> Option<Self> {
                let unit = Decimal::new(1, -(places as i32));
                range.floor_to(unit)?.units_at(places)?.try_into().ok()
            }

            fn decimal_of_widened(entry: f64) -> Decimal {
                (entry as i128).into()
            }
        }
    )*};
}

integers!(u8 i16 u16 i32);

macro_rules! float {
    ($float:ty, $shortest:path) => {
        impl Native for $float {
            const EPSILON: f64 = <$float>::EPSILON as f64;

            fn decimal(self, _: u32) -> Decimal {
                // Small whole numbers are common, and are their own shortest decimals.
                let whole = self as i32;
                if whole as Self == self && whole.unsigned_abs() < 1 << 24 {
                    return i128::from(whole).into();
                }
                $shortest(self).unwrap_or_default()
            }

            fn range(range: Decimal, _: u32) -> Option<Self> {
                // `Decimal::spans` needs a range of few digits.
                let is_short = Decimal::from_f64(range.to_f64()) == Some(range);
                let near = range.to_f64() as Self;
                (is_short && near.is_normal() || range == Decimal::default()).then_some(near)
            }

            fn decimal_of_widened(entry: f64) -> Decimal {
                (entry as Self).decimal(0)
            }
        }
    };
}

float!(f32, Decimal::from_f32);
float!(f64, Decimal::from_f64);

/// Each entry rounded down to a multiple of `step`, in units of the step's last place. `None` if one
/// does not fit.
///
/// The quotient in floats tells the band, unless it is so near a whole number that rounding could
/// have crossed that. Only then is the entry made a decimal.
pub(super) fn floored<T: Native>(entries: &[T], places: u32, step: Decimal) -> Option<Vec<i32>> {
    let step_units = i32::try_from(step.units_at(step.places())?).ok()?;
    let bands_per_unit = 1.0 / step.checked_mul(Decimal::new(1, places as i32))?.to_f64();
    let epsilon = T::EPSILON + 4.0 * f64::EPSILON;
    // Covers subnormal entries, whose error is not relative.
    let least_doubt = 1e-44 * bands_per_unit;
    let mut last_exact = (T::default(), 0);
    let mut floors = Vec::with_capacity(entries.len());
    for &entry in entries {
        let quotient = entry.into() * bands_per_unit;
        let band = (quotient as i32).saturating_sub(i32::from(quotient < 0.0));
        let (past, doubt) = (quotient - f64::from(band), quotient.abs() * epsilon + least_doubt);
        floors.push(if past > doubt && past < 1.0 - doubt {
            band.checked_mul(step_units)?
        } else {
            if entry != last_exact.0 {
                let units = entry.decimal(places).floor_to(step)?.units_at(step.places())?;
                last_exact = (entry, units.try_into().ok()?);
            }
            last_exact.1
        });
    }
    Some(floors)
}
