//! The units that coordinates and heights come in.

use crate::error::{Error, Result, bail};
use std::fmt;
use std::str::FromStr;

pub const FOOT: f64 = 0.3048;
pub const US_FOOT: f64 = 1200.0 / 3937.0;

/// What one step of a coordinate is.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Unit {
    #[default]
    Unknown,
    /// Longitude and latitude, in units of so many degrees.
    Angle(f64),
    /// So many metres.
    Length(f64),
    /// Metres at the equator, and ever less towards the poles.
    WebMercator,
}

impl Unit {
    /// An angle of so many radians. Files round that number, so a degree or a grad is made exact.
    pub fn from_radians(radians: f64) -> Self {
        let degrees = radians.to_degrees();
        let is_near = |exact: &f64| (degrees - exact).abs() < 1e-6;
        Self::Angle([1.0, 0.9].into_iter().find(is_near).unwrap_or(degrees))
    }
}

/// The unit of a grid's heights. It parses from `m`, `ft` or `us-ft`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HeightUnit {
    /// m.
    Metre,
    /// The international foot, 0.3048 m.
    Foot,
    /// The US survey foot, 1200/3937 m.
    UsFoot,
}

impl HeightUnit {
    /// Its length in metres, as a numerator and a denominator.
    pub(crate) fn fraction(self) -> [u32; 2] {
        match self {
            Self::Metre => [1, 1],
            Self::Foot => [3048, 10_000],
            Self::UsFoot => [1200, 3937],
        }
    }

    /// The unit of so many metres. Files round that number, and the two feet differ by 6e-7.
    #[doc(hidden)]
    pub fn from_metres(metres: f64) -> Option<Self> {
        let units = [(Self::Metre, 1.0), (Self::Foot, FOOT), (Self::UsFoot, US_FOOT)];
        units.into_iter().find(|(_, own)| (own - metres).abs() < 3e-7).map(|(unit, _)| unit)
    }
}

impl FromStr for HeightUnit {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(match text.trim().to_ascii_lowercase().as_str() {
            "m" => Self::Metre,
            "ft" => Self::Foot,
            "us-ft" => Self::UsFoot,
            _ => bail!(Invalid, "expected the unit m, ft or us-ft"),
        })
    }
}

impl fmt::Display for HeightUnit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Metre => "m",
            Self::Foot => "ft",
            Self::UsFoot => "us-ft",
        })
    }
}
