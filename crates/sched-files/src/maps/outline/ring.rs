//! A ring of points.

use super::choice::Ring;
use super::plane;
use crate::maps::{Crs, Unit};
use sched_json::Decimal;
use sched_plan::Note;
use sched_plan::support::messages::note;

/// An open ring, as the file has it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outline {
    /// Each vertex's x and y, or longitude and latitude. A vertex's number is its index here.
    pub points: Vec<[Decimal; 2]>,
    pub(super) holes: Vec<Ring>,
    pub(super) crs: Crs,
    /// Whether the format says that the points are a ring. A table's may be in any order.
    pub(super) is_ring: bool,
}

impl Outline {
    /// Whether the points are longitudes and latitudes, which are measured in metres.
    pub fn is_angular(&self) -> bool {
        matches!(self.crs.unit, Unit::Angle(_))
    }

    /// Whether the file's polygon has holes, which the ring leaves out.
    pub fn has_holes(&self) -> bool {
        !self.holes.is_empty()
    }

    /// The points, with longitudes that do not jump at the antimeridian.
    pub fn unwrapped(&self) -> Vec<[Decimal; 2]> {
        self.unwrap(&self.points)
    }

    pub(super) fn unwrap(&self, ring: &[[Decimal; 2]]) -> Ring {
        let (Unit::Angle(degrees), Some([start, _])) = (self.crs.unit, self.points.first()) else {
            return ring.to_vec();
        };
        ring.iter().map(|&[x, y]| [plane::unwrap(x, *start, degrees), y]).collect()
    }

    /// The points in a unit of length: metres, if the file has angles.
    pub fn measured(&self, notes: &mut Vec<Note>) -> Vec<[Decimal; 2]> {
        match self.crs.unit {
            Unit::Angle(degrees) => plane::in_metres(&floats(&self.unwrapped()), degrees, notes),
            _ => self.unwrapped(),
        }
    }

    /// The vertices, without those that repeat the one before them.
    pub fn ring(&self, notes: &mut Vec<Note>) -> Vec<usize> {
        let points = self.unwrapped();
        // The ring closes, so copies of the first vertex at its end are repeats too.
        let end = points.iter().rposition(|point| *point != points[0]).map_or(1, |last| last + 1);
        let (kept, dropped): (Vec<usize>, Vec<usize>) =
            (0..points.len()).partition(|&at| at == 0 || at < end && points[at] != points[at - 1]);
        match dropped[..] {
            [] => {}
            [only] => {
                notes.push(note!(LeftOut, "vertex {only} repeats its neighbour, and was dropped"))
            }
            [first, ..] => notes.push(note!(
                LeftOut,
                "{} vertices repeat their neighbours, and were dropped; the first is \
                 vertex {first}",
                dropped.len()
            )),
        }
        kept
    }
}

pub(super) fn floats(points: &[[Decimal; 2]]) -> Vec<[f64; 2]> {
    points.iter().map(|point| point.map(Decimal::to_f64)).collect()
}
