//! Decimals as integers of any size, for the few cases that floats cannot decide.

use num_bigint::BigInt;
use sched_json::Decimal;

/// The numbers, all multiplied by the least power of ten that makes them whole.
pub(super) fn on_one_scale<const N: usize>(numbers: [Decimal; N]) -> [BigInt; N] {
    let places = numbers.iter().map(|number| number.places()).max().unwrap_or(0);
    numbers.map(|number| {
        number.units_at(places).map(BigInt::from).unwrap_or_else(|| {
            let (units, exponent) = number.units_and_exponent();
            units * BigInt::from(10).pow(places.saturating_add_signed(exponent))
        })
    })
}
