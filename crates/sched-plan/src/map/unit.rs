//! The units that coordinates come in.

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
