//! A ring of points, and its measure.

use super::{hull, plane};
use crate::note::Note;
use sched_json::Decimal;

/// An open ring, as the file has it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outline {
    /// Each vertex's x and y, or longitude and latitude.
    pub points: Vec<[Decimal; 2]>,
    /// Whether the points are longitudes and latitudes.
    pub is_degrees: bool,
    /// Whether the file's polygon has holes, which the ring leaves out.
    pub has_holes: bool,
    /// GeoJSON's old `crs` member, to be passed on.
    pub crs: Option<serde_json::Value>,
}

impl Outline {
    /// The points, with longitudes that do not jump at the date line.
    pub fn unwrapped(&self) -> Vec<[Decimal; 2]> {
        let unwrap = |&[x, y]: &[Decimal; 2]| {
            [if self.is_degrees { plane::unwrap(x, self.points[0][0]) } else { x }, y]
        };
        self.points.iter().map(unwrap).collect()
    }

    /// The points in a unit of length: metres, if the file has degrees.
    pub fn measured(&self, notes: &mut Vec<Note>) -> Vec<[Decimal; 2]> {
        if self.is_degrees { plane::in_metres(&self.unwrapped(), notes) } else { self.unwrapped() }
    }

    /// The indices of the corners of the points' convex hull, in the order of the ring.
    pub fn hull(&self) -> Vec<usize> {
        hull::corners(&self.unwrapped())
    }
}
