//! What each edge adds, and the best totals found so far within each interval of vertices.

use super::{problem::Problem, total::Total};
use alloc::{vec, vec::Vec};

pub(super) struct Intervals<W> {
    pub problem: Problem,
    edges: Vec<W>,
    pub totals: Vec<W>,
}

impl<W: Total> Intervals<W> {
    /// No parts are worth 0, and all else is unreachable as yet.
    pub fn new(problem: Problem, edge: &dyn Fn(usize, usize) -> W) -> Self {
        let n = problem.n;
        let edges = (0..n)
            .flat_map(|a| (0..n).map(move |b| if a < b { edge(a, b) } else { W::ZERO }))
            .collect();
        let mut totals = vec![W::UNREACHABLE; (problem.parts + 1) * (n + 1) * (n + 1)];
        totals[..(n + 1) * (n + 1)].fill(W::ZERO);
        Self { problem, edges, totals }
    }

    /// The edges from `vertex`, by their other end.
    #[inline(always)]
    pub fn edges(&self, vertex: usize) -> &[W] {
        &self.edges[vertex * self.problem.n..][..self.problem.n]
    }

    /// The best total of `parts` parts within `start..end`, by `end`.
    #[inline(always)]
    pub fn totals(&self, parts: usize, start: usize) -> &[W] {
        &self.totals[self.offset(parts, start)..][..=self.problem.n]
    }

    #[inline(always)]
    pub fn offset(&self, parts: usize, start: usize) -> usize {
        (parts * (self.problem.n + 1) + start) * (self.problem.n + 1)
    }
}
