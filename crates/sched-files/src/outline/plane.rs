//! Longitude and latitude as metres on a local plane.
//!
//! The plane scales each axis by the length of a degree on the WGS 84 ellipsoid at the middle of the
//! ring. That map is linear, so a ring is convex in metres exactly if it is convex in degrees.

use crate::note::{Note, note};
use sched_json::Decimal;

const EQUATOR_RADIUS: f64 = 6_378_137.0;
const ECCENTRICITY_SQUARED: f64 = 0.006_694_379_990_14;
/// Up to this extent in latitude, lengths are good to about 1% outside the polar regions.
const LOCAL_DEGREES: f64 = 1.0;

/// `longitude`, moved by a whole turn if that brings it nearer to `reference`.
pub(super) fn unwrap(longitude: Decimal, reference: Decimal) -> Decimal {
    let turns = ((reference.to_f64() - longitude.to_f64()) / 360.0).round() as i128;
    let places = longitude.places();
    let moved = longitude
        .units_at(places)
        .zip(Decimal::from(360 * turns).units_at(places))
        .and_then(|(units, turn)| units.checked_add(turn));
    moved.map_or(longitude, |units| Decimal::new(units, -(places as i32)))
}

/// Metres east and north of the ring's south-western corner.
pub(super) fn in_metres(degrees: &[[Decimal; 2]], notes: &mut Vec<Note>) -> Vec<[Decimal; 2]> {
    let along = |axis: usize| degrees.iter().map(move |point| point[axis].to_f64());
    let lowest = [0, 1].map(|axis| along(axis).fold(f64::INFINITY, f64::min));
    let north = along(1).fold(f64::NEG_INFINITY, f64::max);
    if north - lowest[1] > LOCAL_DEGREES {
        notes.push(note!(
            Inexact,
            "the polygon spans more than a degree of latitude, so a local plane measures it \
         only roughly"
        ));
    }
    let latitude = lowest[1].midpoint(north).to_radians();
    let flattening = 1.0 - ECCENTRICITY_SQUARED * latitude.sin().powi(2);
    let radii =
        [latitude.cos() / flattening.sqrt(), (1.0 - ECCENTRICITY_SQUARED) / flattening.powf(1.5)];
    let metres = |point: &[Decimal; 2], axis: usize| {
        (point[axis].to_f64() - lowest[axis]).to_radians() * EQUATOR_RADIUS * radii[axis]
    };
    // Nanometres are finer than a float holds a position on the globe, and keep the sums exact.
    let exact = |metres: f64| Decimal::new((metres * 1e9).round() as i128, -9);
    degrees.iter().map(|point| [0, 1].map(|axis| exact(metres(point, axis)))).collect()
}
