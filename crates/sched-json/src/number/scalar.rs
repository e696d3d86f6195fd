//! The number types in which a problem can be handed to a solver.

use super::decimal::Decimal;
use super::grid::NumberGrid;
use super::numbers::{Numbers, Store};
use crate::error::{Error, Result, bad_field};
use sched_space::Grid;
use sched_time::Number;
use std::borrow::Cow;

/// Integers count units of 10^-`places`; floats ignore the places. What does not fit is an
/// [`Error::Overflow`].
pub(crate) trait Scalar: Number {
    const IS_EXACT: bool;

    fn from_decimal(number: Decimal, places: u32) -> Result<Self>;
    fn decimal(self, places: u32) -> Decimal;
    fn total(sum: Self::Sum, places: u32) -> Decimal;
    /// The entries, if they are stored as this type.
    fn stored(numbers: &Numbers) -> Option<&[Self]>;

    fn list(numbers: &Numbers, places: u32) -> Result<Cow<'_, [Self]>> {
        match Self::stored(numbers) {
            Some(entries) if numbers.places() == places => Ok(entries.into()),
            // Digits were lost already, so an integer type would only look exact.
            None if matches!(numbers.store, Store::Float(_)) => Err(Error::Overflow),
            _ => (0..numbers.len())
                .map(|index| Self::from_decimal(numbers.number(index), places))
                .collect(),
        }
    }

    fn grid(grid: &NumberGrid, places: u32) -> Result<Grid<Self>> {
        let cells = Self::list(grid.cells(), places)?.into_owned();
        Grid::from_vec(grid.rows(), grid.cols(), cells).map_err(|why| bad_field(why.to_string()))
    }
}

macro_rules! integer {
    ($integer:ty, $store:path) => {
        impl Scalar for $integer {
            const IS_EXACT: bool = true;

            fn from_decimal(number: Decimal, places: u32) -> Result<Self> {
                number
                    .units_at(places)
                    .and_then(|units| units.try_into().ok())
                    .ok_or(Error::Overflow)
            }

            fn decimal(self, places: u32) -> Decimal {
                Self::total(self.into(), places)
            }

            fn total(sum: i128, places: u32) -> Decimal {
                Decimal::new(sum, -(places as i32))
            }

            fn stored(numbers: &Numbers) -> Option<&[Self]> {
                if let $store(entries) = &numbers.store { Some(entries) } else { None }
            }
        }
    };
}

integer!(i64, Store::Narrow);
integer!(i128, Store::Wide);

impl Scalar for f64 {
    const IS_EXACT: bool = false;

    fn from_decimal(number: Decimal, _: u32) -> Result<Self> {
        Ok(number.to_f64())
    }

    fn decimal(self, places: u32) -> Decimal {
        Self::total(self, places)
    }

    /// Solvers return finite numbers only.
    fn total(sum: f64, _: u32) -> Decimal {
        Decimal::from_f64(sum).unwrap_or_default()
    }

    fn stored(numbers: &Numbers) -> Option<&[Self]> {
        if let Store::Float(entries) = &numbers.store { Some(entries) } else { None }
    }
}
