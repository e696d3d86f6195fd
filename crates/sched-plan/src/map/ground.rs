//! Lengths on the WGS 84 ellipsoid, which every other ellipsoid of the Earth matches to 0.02%.

use super::unit::Unit;

const EQUATOR_RADIUS: f64 = 6_378_137.0;
const ECCENTRICITY_SQUARED: f64 = 0.006_694_379_990_14;

/// Whether a globe whose radius is so many metres is the Earth.
pub fn is_earth(radius: f64) -> bool {
    (radius / EQUATOR_RADIUS - 1.0).abs() < 0.01
}

/// The metres in a radian of longitude and in one of latitude, at a latitude in radians.
fn radii(latitude: f64) -> [f64; 2] {
    let flattening = 1.0 - ECCENTRICITY_SQUARED * latitude.sin().powi(2);
    [latitude.cos() / flattening.sqrt(), (1.0 - ECCENTRICITY_SQUARED) / flattening.powf(1.5)]
        .map(|share| share * EQUATOR_RADIUS)
}

/// The metres in one unit of x and in one of y, around a position with this `y`.
pub fn scale(unit: Unit, y: f64) -> Option<[f64; 2]> {
    match unit {
        Unit::Unknown => None,
        Unit::Length(metres) => Some([metres; 2]),
        Unit::Angle(degrees) => ((y * degrees).abs() <= 90.0)
            .then(|| radii((y * degrees).to_radians()).map(|radius| radius * degrees.to_radians())),
        Unit::WebMercator => {
            let latitude = (y / EQUATOR_RADIUS).sinh().atan();
            let [east, north] = radii(latitude).map(|radius| radius / EQUATOR_RADIUS);
            Some([east, north * latitude.cos()])
        }
    }
}

/// Whether a position can be a longitude and a latitude in degrees.
pub fn is_on_globe([x, y]: [f64; 2]) -> bool {
    x.abs() <= 360.0 && y.abs() <= 90.0
}

/// Positive if the ring runs counter-clockwise.
pub fn signed_area(ring: &[[f64; 2]]) -> f64 {
    // Offsets from one vertex keep the digits that large coordinates would cancel.
    let triangle = |pair: &[[f64; 2]]| {
        let [a, b] = [pair[0], pair[1]].map(|[x, y]| [x - ring[0][0], y - ring[0][1]]);
        a[0] * b[1] - a[1] * b[0]
    };
    ring.windows(2).map(triangle).sum::<f64>() / 2.0
}

/// The least and the greatest of each coordinate.
pub fn extent(points: &[[f64; 2]]) -> [[f64; 2]; 2] {
    [f64::min, f64::max].map(|pick: fn(f64, f64) -> f64| {
        [0, 1].map(|axis| points.iter().map(|point| point[axis]).fold(f64::NAN, pick))
    })
}
