//! An amount that is added to the values.

use crate::error::{Error, Result, error};
use crate::time::hours::Hours;
use sched_json::Decimal;
use std::str::FromStr;

/// An amount that is added to each value, or to those in some hours. It parses from `2.5`, or from
/// that and [`Hours`] as in `2.5@mon-fri 07:00-22:00`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fee {
    /// In the unit of the values. It may be below 0.
    pub amount: Decimal,
    /// When it is due; `None` for always.
    pub hours: Option<Hours>,
}

impl Fee {
    /// A fee that is always due.
    pub fn new(amount: impl Into<Decimal>) -> Self {
        Self { amount: amount.into(), hours: None }
    }

    /// The same fee in these hours only.
    #[must_use]
    pub fn during(self, hours: Hours) -> Self {
        Self { hours: Some(hours), ..self }
    }
}

impl FromStr for Fee {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (amount, hours) = text.split_once('@').map_or((text, None), |(a, b)| (a, Some(b)));
        let amount = amount.trim().parse().map_err(|_| {
            error!(Invalid, "expected a number, or a number and hours as in 2.5@07:00-22:00")
        })?;
        Ok(Self { amount, hours: hours.map(|hours| hours.trim().parse()).transpose()? })
    }
}
