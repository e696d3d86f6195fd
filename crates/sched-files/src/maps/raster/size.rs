//! The size and the proportions of a site, as people write them.

use sched_json::Decimal;
use sched_plan::Error;
use sched_plan::support::{Result, ensure, error};
use std::fmt;
use std::str::FromStr;

/// A quotient this near a whole number, relative to its size, is that number: files state a cell's
/// size with rounding, and so do degrees and feet.
pub(super) const SLACK: f64 = 1e-9;

/// The length of a site's side. It parses from cells such as `12`, or from `300m` or `1.5km`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Side {
    /// So many rows or columns.
    Cells(usize),
    /// So many metres, at least 0.
    Metres(Decimal),
}

impl FromStr for Side {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let metres = || {
            let digits = text.trim().strip_suffix('m')?;
            let (digits, exponent) = digits.strip_suffix('k').map_or((digits, 0), |km| (km, 3));
            let metres = Decimal::parse(digits.trim()).ok()?.checked_mul(Decimal::new(1, exponent));
            metres.filter(|metres| !metres.negated().is_positive()).map(Self::Metres)
        };
        text.parse().ok().map(Self::Cells).or_else(metres).ok_or_else(|| {
            error!(Invalid, "expected a whole number of cells, or a length such as 300m or 1.5km")
        })
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cells(cells) => write!(f, "{cells}"),
            Self::Metres(metres) => write!(f, "{metres}m"),
        }
    }
}

/// Bounds on a site's columns divided by its rows, each as `[cols, rows]`. It parses from `16:9`,
/// `1:1-2:1`, `1:1-` or `-2:1`. The default has neither end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Aspect {
    /// The least.
    pub min: Option<[usize; 2]>,
    /// The greatest.
    pub max: Option<[usize; 2]>,
}

impl FromStr for Aspect {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (min, max) = text.split_once('-').unwrap_or((text, text));
        let end =
            |text: &str| if text.trim().is_empty() { Some(None) } else { ratio(text).map(Some) };
        let (min, max) =
            end(min).zip(end(max)).filter(|ends| *ends != (None, None)).ok_or_else(|| {
                error!(
                    Invalid,
                    "expected columns to rows, both above 0, such as 16:9, or a range such as \
                     1:1-2:1"
                )
            })?;
        ensure!(
            min.zip(max).is_none_or(|(min, max)| !is_wider(min, max)),
            Invalid,
            "the first aspect is wider than the second; put the narrower first"
        );
        Ok(Self { min, max })
    }
}

/// `1.5:1` is 15 to 10.
fn ratio(text: &str) -> Option<[usize; 2]> {
    let (cols, rows) = text.split_once(':')?;
    let (cols, rows) = (Decimal::parse(cols.trim()).ok()?, Decimal::parse(rows.trim()).ok()?);
    let whole = |number: Decimal| {
        let units = number.units_at(cols.places().max(rows.places()))?;
        usize::try_from(units).ok().filter(|units| *units > 0)
    };
    Some([whole(cols)?, whole(rows)?])
}

/// Of two pairs of columns and rows.
pub(super) fn is_wider(a: [usize; 2], b: [usize; 2]) -> bool {
    a[0] as u128 * b[1] as u128 > b[0] as u128 * a[1] as u128
}
