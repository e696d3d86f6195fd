//! A ring of vertices that is known to be strictly convex, and its measurements.

use super::error::{Error, Invalid};
use crate::Number;
use crate::margins::{LARGEST_COORDINATE, SMALLEST_COORDINATE};
use alloc::vec::Vec;
use core::cmp::Ordering;
use num_traits::Float;
use robust::{Coord, orient2d};
use sched_core::support::{Halt, Widen, is_float};

/// What the engine needs of a ring. It hides the type of the coordinates, so that the solver is
/// compiled once for all types.
pub(super) trait Measures {
    fn vertices(&self) -> usize;

    fn has_floats(&self) -> bool;

    /// A bound on every integer determinant, and on the products and differences in it.
    fn cross_bound(&self) -> u128;

    /// Twice the area of the triangle of vertex 0, `a` and `b`: an edge's term in the shoelace sum.
    fn integer_cross(&self, a: usize, b: usize) -> i128;

    /// As [`integer_cross`](Self::integer_cross).
    fn float_cross(&self, a: usize, b: usize) -> f64;

    fn distance(&self, a: usize, b: usize) -> f64;

    /// From vertex 0, so that it is no larger than the polygon.
    fn integer_point(&self, vertex: usize) -> [i128; 2];

    fn float_point(&self, vertex: usize) -> [f64; 2];

    /// The area of the bounding box.
    fn float_box(&self) -> f64;
}

pub(super) struct Ring<'a, T> {
    vertices: &'a [[T; 2]],
}

impl<'a, T: Number> Ring<'a, T> {
    pub fn new(vertices: &'a [[T; 2]]) -> Result<Self, Error> {
        let n = vertices.len();
        if n < 3 {
            return Err(Error::Invalid(Invalid::NotAPolygon { vertices: n }));
        }
        if let Some(index) =
            vertices.as_flattened().iter().position(|x| !x.widen_float().is_finite())
        {
            return Err(Error::Invalid(Invalid::NotFinite { vertex: index / 2 }));
        }
        let ring = Self { vertices };
        ring.check_range()?;
        // A convex ring has no repeats, so the sort that finds them is needed only to name a flaw.
        ring.check_convex().map_err(|flaw| {
            Error::Invalid(first_repeat(n, &|a, b| ring.compare(a, b)).unwrap_or(flaw))
        })?;
        Ok(ring)
    }

    fn check_range(&self) -> Result<(), Halt> {
        let sizes = || self.vertices.as_flattened().iter().map(|x| x.widen_float().abs());
        if !is_float::<T>() {
            i128::try_from(self.cross_bound()).map(drop).map_err(|_| Halt::Overflow)
        } else if sizes().any(|size| size > LARGEST_COORDINATE) {
            Err(Halt::Overflow)
        } else if sizes().any(|size| size != 0.0 && size < SMALLEST_COORDINATE) {
            Err(Halt::Precision)
        } else {
            Ok(())
        }
    }

    /// By x, then by y.
    fn compare(&self, a: usize, b: usize) -> Ordering {
        self.vertices[a].partial_cmp(&self.vertices[b]).unwrap_or(Ordering::Equal)
    }

    fn check_convex(&self) -> Result<(), Invalid> {
        let n = self.vertices.len();
        let compare = |a: usize, b: usize| self.compare(a, b);
        let neighbours = |vertex: usize| ((vertex + n - 1) % n, (vertex + 1) % n);
        let turn = |vertex: usize| self.turn(neighbours(vertex).0, vertex, neighbours(vertex).1);
        if let Some(vertex) = (0..n).find(|vertex| turn(*vertex).is_eq()) {
            return Err(Invalid::Collinear { vertex });
        }
        // The leftmost vertex is on the hull, so the turn there is the ring's own.
        let direction = turn((0..n).min_by(|a, b| compare(*a, *b)).unwrap_or(0));
        if let Some(vertex) = (0..n).find(|vertex| turn(*vertex) != direction) {
            return Err(Invalid::Reflex { vertex });
        }
        // Each winding has one vertex that is left of both its neighbours.
        let is_leftmost = |vertex: usize| {
            compare(vertex, neighbours(vertex).0).is_lt()
                && compare(vertex, neighbours(vertex).1).is_lt()
        };
        (0..n)
            .filter(|vertex| is_leftmost(*vertex))
            .nth(1)
            .map_or(Ok(()), |vertex| Err(Invalid::WindsTwice { vertex }))
    }

    /// Greater for a left turn.
    fn turn(&self, a: usize, b: usize, c: usize) -> Ordering {
        if is_float::<T>() {
            self.float_determinant(a, b, c).partial_cmp(&0.0).unwrap_or(Ordering::Equal)
        } else {
            self.integer_determinant(a, b, c).cmp(&0)
        }
    }

    fn float_determinant(&self, a: usize, b: usize, c: usize) -> f64 {
        let [a, b, c] = [a, b, c]
            .map(|vertex| self.vertices[vertex].map(T::widen_float))
            .map(|[x, y]| Coord { x, y });
        orient2d(a, b, c)
    }

    fn integer_determinant(&self, a: usize, b: usize, c: usize) -> i128 {
        let ([bx, by], [cx, cy]) = (self.integer_offset(a, b), self.integer_offset(a, c));
        bx * cy - by * cx
    }

    fn integer_offset(&self, from: usize, to: usize) -> [i128; 2] {
        let (from, to) =
            (self.vertices[from].map(T::widen_int), self.vertices[to].map(T::widen_int));
        [to[0] - from[0], to[1] - from[1]]
    }
}

impl<T: Number> Measures for Ring<'_, T> {
    fn vertices(&self) -> usize {
        self.vertices.len()
    }

    fn has_floats(&self) -> bool {
        is_float::<T>()
    }

    fn cross_bound(&self) -> u128 {
        let extent = |axis: usize| {
            let coordinates = || self.vertices.iter().map(|point| point[axis].widen_int());
            coordinates()
                .max()
                .zip(coordinates().min())
                .map_or(0, |(high, low)| high.abs_diff(low))
                .max(1)
        };
        extent(0).saturating_mul(extent(1)).saturating_mul(2)
    }

    fn integer_cross(&self, a: usize, b: usize) -> i128 {
        self.integer_determinant(0, a, b).abs()
    }

    fn float_cross(&self, a: usize, b: usize) -> f64 {
        self.float_determinant(a, b, 0).abs()
    }

    fn distance(&self, a: usize, b: usize) -> f64 {
        let [x, y] = if is_float::<T>() {
            [0, 1].map(|axis| {
                self.vertices[b][axis].widen_float() - self.vertices[a][axis].widen_float()
            })
        } else {
            self.integer_offset(a, b).map(|offset| offset as f64)
        };
        Float::sqrt(x * x + y * y)
    }

    fn integer_point(&self, vertex: usize) -> [i128; 2] {
        self.integer_offset(0, vertex)
    }

    fn float_point(&self, vertex: usize) -> [f64; 2] {
        self.vertices[vertex].map(T::widen_float)
    }

    fn float_box(&self) -> f64 {
        let extent = |axis: usize| {
            let coordinates = || self.vertices.iter().map(|point| point[axis].widen_float());
            coordinates().fold(f64::MIN, f64::max) - coordinates().fold(f64::MAX, f64::min)
        };
        extent(0) * extent(1)
    }
}

/// Takes `compare` by reference, so that one copy of the sort serves all number types.
fn first_repeat(n: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Option<Invalid> {
    let mut sorted: Vec<usize> = (0..n).collect();
    sorted.sort_unstable_by(|a, b| compare(*a, *b).then(a.cmp(b)));
    let repeats = sorted.windows(2).filter(|pair| compare(pair[0], pair[1]).is_eq());
    repeats
        .min_by_key(|pair| pair[1])
        .map(|pair| Invalid::Repeated { vertex: pair[1], first: pair[0] })
}
