//! The size of a cell, and the size and the proportions of a site, as people write them.

use crate::error::{Error, Result, ensure, error};
use sched_json::Decimal;
use std::fmt;
use std::str::FromStr;

/// A quotient this near a whole number, relative to its size, is that number: files state a cell's
/// size with rounding, and so do degrees and feet.
pub(super) const SLACK: f64 = 1e-9;

/// A length of at least 0 with its unit, such as `5cm`.
fn parse_metres(text: &str) -> Option<Decimal> {
    const UNITS: [(&str, i32); 4] = [("mm", -3), ("cm", -2), ("km", 3), ("m", 0)];
    let (digits, exponent) = UNITS
        .into_iter()
        .find_map(|(unit, exponent)| Some((text.trim().strip_suffix(unit)?, exponent)))?;
    let metres = Decimal::parse(digits.trim()).ok()?.checked_mul(Decimal::new(1, exponent))?;
    (metres >= Decimal::default()).then_some(metres)
}

/// The side of a square cell. It parses from `5cm`, `30m` or a bare number of metres.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CellSize(Decimal);

impl CellSize {
    /// A cell of so many metres.
    ///
    /// # Errors
    /// They are not above 0, or are too many or too few for a float.
    pub fn from_metres(metres: Decimal) -> Result<Self> {
        let is_sound = metres.is_positive() && metres.to_f64().is_normal();
        ensure!(is_sound, Invalid, "expected a length above 0, such as 5cm or 30m");
        Ok(Self(metres))
    }

    /// The side in metres.
    pub fn metres(self) -> Decimal {
        self.0
    }
}

impl FromStr for CellSize {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let metres = Decimal::parse(text.trim()).ok().or_else(|| parse_metres(text));
        Self::from_metres(metres.unwrap_or_default())
    }
}

impl fmt::Display for CellSize {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}m", self.0)
    }
}

/// The length of a site's side. It parses from cells such as `12`, or from a length in `mm`, `cm`, `m`
/// or `km`, such as `1.5km`.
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
        let metres = || parse_metres(text).map(Self::Metres);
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
            "the first aspect is wider than the second";
            "put the narrower first"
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
