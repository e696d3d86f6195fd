//! Bounds for some hours.

use super::extent::{Between, Extent};
use crate::error::{Error, Result, bail};
use crate::time::hours::Hours;
use std::str::FromStr;

/// Bounds that hold in each occurrence of some hours. It parses from [`Hours`] and a total, as in
/// `18:00-20:00=1h-`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Quota {
    /// When it holds.
    pub hours: Hours,
    /// How much of that time the windows cover.
    pub total: Between<Extent>,
    /// How many windows start in it.
    pub count: Between<usize>,
}

impl Quota {
    /// A quota for these hours, with no bounds yet.
    pub fn new(hours: Hours) -> Self {
        Self { hours, total: Between::default(), count: Between::default() }
    }

    /// How much of the hours the windows cover.
    #[must_use]
    pub fn total(self, total: impl Into<Between<Extent>>) -> Self {
        Self { total: total.into(), ..self }
    }

    /// How many windows start in the hours.
    #[must_use]
    pub fn count(self, count: impl Into<Between<usize>>) -> Self {
        Self { count: count.into(), ..self }
    }
}

impl FromStr for Quota {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let Some((hours, total)) = text.split_once('=') else {
            bail!(Invalid, "expected hours and their total, as in 18:00-20:00=1h-");
        };
        Ok(Self::new(hours.trim().parse()?).total(total.parse::<Between<Extent>>()?))
    }
}
