//! The areas between a polygon's rim edges, all doubled.
//!
//! Edge `e` runs from vertex `e - 1` to vertex `e`, so it lies just before a range that starts at
//! `e`, and just after one that ends there. Edge `n` is edge 0 again, as is vertex `n`.

use alloc::vec::Vec;
use core::cmp::Ordering;
use num_traits::{Bounded, Signed};

/// A type for doubled areas: see [`crate::margins::losses_fit_i64`].
pub(in crate::polygon) trait Area: Copy + PartialOrd + Signed + Bounded {
    /// The loss of what cannot be done. Nothing is ever added to it.
    #[inline(always)]
    fn unreached() -> Self {
        Self::max_value()
    }

    #[inline(always)]
    fn lesser(self, other: Self) -> Self {
        if other < self { other } else { self }
    }
}

impl<A: Copy + PartialOrd + Signed + Bounded> Area for A {}

pub(in crate::polygon) struct Outline<A> {
    /// The vertices from -1 to n, so edge `e` runs from `points[e]` to `points[e + 1]`.
    points: Vec<[A; 2]>,
    /// An area above 0 that is too small to matter, from which a limit can double.
    grain: A,
}

impl<A: Area> Outline<A> {
    pub fn new(n: usize, vertex: &dyn Fn(usize) -> [A; 2], grain: A) -> Self {
        let indices = [n - 1].into_iter().chain(0..n).chain([0]);
        Self { points: indices.map(vertex).collect(), grain }
    }

    fn vertices(&self) -> usize {
        self.points.len() - 2
    }

    /// By the cross product of its diagonals. Corners may coincide.
    #[inline(always)]
    fn quadrilateral(&self, corners: [usize; 4]) -> A {
        let [a, b, c, d] = corners.map(|corner| self.points[corner]);
        ((c[0] - a[0]) * (d[1] - b[1]) - (c[1] - a[1]) * (d[0] - b[0])).abs()
    }

    #[inline(always)]
    fn triangle(&self, edge: usize, vertex: usize) -> A {
        self.quadrilateral([edge, edge + 1, vertex + 1, edge])
    }

    /// What a part over `start..next` adds to a gap that goes on to `end`: the quadrilateral of
    /// the vertices `start - 1`, `start`, `next - 1` and `end`.
    #[inline(always)]
    pub fn beside_part(&self, start: usize, next: usize, end: usize) -> A {
        self.quadrilateral([start, start + 1, next, end + 1])
    }

    /// Lists the later edges that `edge` is linked to, with room for a part on both sides. Returns
    /// how many it looked at.
    pub fn links(
        &self,
        edge: usize,
        min_vertices: usize,
        limit: A,
        ends: &mut Vec<usize>,
    ) -> usize {
        let n = self.vertices();
        let (nearest, furthest) = (edge + min_vertices, n.min(edge + n - min_vertices));
        // The distance from an edge's line rises and then falls, so a walk from each side will do.
        let is_close = |vertex: &usize| self.triangle(edge, *vertex) <= limit;
        let rising = (nearest..furthest + 1).take_while(is_close).count();
        let falling = (nearest + rising..furthest + 1).rev().take_while(is_close).count();
        let close = (nearest..nearest + rising).chain(furthest + 1 - falling..furthest + 1);
        ends.clear();
        ends.extend(close.filter(|end| self.beside_part(edge, *end, *end) <= limit));
        rising + falling + 2
    }

    /// No division loses less, unless by the grain. At least `parts` rim edges border on gaps, and
    /// the gap at an edge reaches past the nearest part on each side.
    pub fn first_limit(&self, parts: usize, min_vertices: usize) -> A {
        let n = self.vertices();
        let least_gap = |edge: usize| {
            let ahead = self.triangle(edge, (edge + min_vertices) % n);
            ahead.lesser(self.triangle(edge, (edge + n - 1 - min_vertices) % n))
        };
        let mut gaps: Vec<A> = (0..n).map(least_gap).collect();
        let ascending = |a: &A, b: &A| a.partial_cmp(b).unwrap_or(Ordering::Equal);
        let (_, gap, _) = gaps.select_nth_unstable_by(parts - 1, ascending);
        num_traits::clamp_min(*gap, self.grain)
    }
}
