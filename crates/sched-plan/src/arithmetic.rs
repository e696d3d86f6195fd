//! Sums and products of prices, which are exact for as long as the digits allow.

use crate::error::Result;
use sched_json::Decimal;
use std::cell::Cell;

/// Measured floats have 17 digits each, and a product of three does not fit a decimal. Such a result is
/// rounded to a float, and this remembers that.
#[derive(Default)]
pub struct Arithmetic {
    is_rounded: Cell<bool>,
}

impl Arithmetic {
    pub fn plus(&self, a: Decimal, b: Decimal) -> Result<Decimal> {
        self.or_rounded(a.checked_add(b), || a.to_f64() + b.to_f64())
    }

    pub fn minus(&self, a: Decimal, b: Decimal) -> Result<Decimal> {
        self.plus(a, b.negated())
    }

    pub fn times(&self, a: Decimal, b: Decimal) -> Result<Decimal> {
        self.or_rounded(a.checked_mul(b), || a.to_f64() * b.to_f64())
    }

    pub fn sum(&self, mut amounts: impl Iterator<Item = Result<Decimal>>) -> Result<Decimal> {
        amounts.try_fold(Decimal::default(), |sum, amount| self.plus(sum, amount?))
    }

    pub fn is_rounded(&self) -> bool {
        self.is_rounded.get()
    }

    fn or_rounded(&self, exact: Option<Decimal>, float: impl FnOnce() -> f64) -> Result<Decimal> {
        let rounded = || {
            self.is_rounded.set(true);
            Decimal::from_f64(float())
        };
        within_floats(exact.or_else(rounded))
    }
}

/// The result of a sum or a product, which like any value must fit a float.
pub fn within_floats(number: Option<Decimal>) -> Result<Decimal> {
    let fits = |number: &Decimal| {
        number.places() > 0 || number.units_at(0).is_some() || number.to_f64().is_finite()
    };
    Ok(number.filter(fits).ok_or(sched_json::Error::Overflow)?)
}

/// A float to so many places after the point.
pub fn rounded(number: f64, places: u32) -> Option<Decimal> {
    Decimal::from_f64(format!("{number:.*}", places as usize).parse().ok()?)
}

pub fn whole(count: usize) -> Decimal {
    (count as i128).into()
}
