//! Longitude and latitude as metres on a local plane.
//!
//! The plane scales each axis by the length of a degree on the WGS 84 ellipsoid at the middle of the
//! ring. That map is linear, so a ring is convex in metres exactly if it is convex in degrees.

use crate::maps::{Unit, ground};
use sched_json::Decimal;
use sched_plan::Note;
use sched_plan::support::messages::note;

/// Up to this extent in latitude, lengths are good to about 1% outside the polar regions.
const LOCAL_DEGREES: f64 = 1.0;

/// `longitude`, moved by a whole turn if that brings it nearer to `reference`. Both are in units of so
/// many `degrees`.
pub(super) fn unwrap(longitude: Decimal, reference: Decimal, degrees: f64) -> Decimal {
    let turns = ((reference.to_f64() - longitude.to_f64()) * degrees / 360.0).round();
    let shift = Decimal::from_f64(turns * (360.0 / degrees)).unwrap_or_default();
    let places = longitude.places().max(shift.places());
    let moved = longitude
        .units_at(places)
        .zip(shift.units_at(places))
        .and_then(|(units, shift)| units.checked_add(shift));
    moved.map_or(longitude, |units| Decimal::new(units, -(places as i32)))
}

/// Metres east and north of the south-western corner of points in units of so many `degrees`.
pub(super) fn in_metres(
    points: &[[f64; 2]],
    degrees: f64,
    notes: &mut Vec<Note>,
) -> Vec<[Decimal; 2]> {
    let [lowest, [_, north]] = ground::extent(points);
    if (north - lowest[1]) * degrees > LOCAL_DEGREES {
        notes.push(note!(
            Inexact,
            "the polygon spans more than a degree of latitude, so a local plane measures it \
             only roughly"
        ));
    }
    let scale = ground::scale(Unit::Angle(degrees), lowest[1].midpoint(north)).unwrap_or_default();
    // Nanometres are finer than a float holds a position on the globe, and keep the sums exact.
    let exact = |metres: f64| Decimal::new((metres * 1e9).round() as i128, -9);
    let metres =
        |point: &[f64; 2]| [0, 1].map(|axis| exact((point[axis] - lowest[axis]) * scale[axis]));
    points.iter().map(metres).collect()
}
