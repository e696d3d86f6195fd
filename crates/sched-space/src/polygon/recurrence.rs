//! The best total of each number of parts within each interval of vertices: an interval recurrence.
//!
//! **Idea.** Parts that do not cross nest like brackets along 0..n, so intervals need not wrap
//! round. An interval's first vertex is unused, or begins a part; the others lie under that part or
//! after it.
//!
//! **Invariant.** Once `first` is added, the totals of all intervals that start there or later are
//! final. A total never falls as its interval grows, since vertices may stay unused.
//!
//! **Example.** Two triangles within `0..6` are (0, 1, 2) with one after it in `3..6`, or (0, 1, 5)
//! or (0, 4, 5) with one beneath it.

use super::chains::Chains;
use super::total::Total;
use super::{division::Part, intervals::Intervals, problem::Problem};
use alloc::{vec, vec::Vec};
use fearless_simd::{Level, dispatch};
use sched_core::support::{Halt, Meter};

/// The best total and its parts. The caller has made sure that some division exists.
pub(super) fn solve<W: Total>(
    problem: Problem,
    edge: &dyn Fn(usize, usize) -> W,
    level: Level,
    meter: &Meter<'_>,
) -> Result<(W, Vec<Part>), Halt> {
    let n = problem.n;
    let mut intervals = Intervals::new(problem, edge);
    let mut chains = Chains::new(&problem);
    for first in (0..n).rev() {
        chains.grow(&intervals, first, n, level);
        if W::HAS_LANES {
            dispatch!(level, _ => intervals.add_first_vertex(first, &chains));
        } else {
            intervals.add_first_vertex(first, &chains);
        }
        meter.advance(problem.work_with(n - first) as u64)?;
    }
    Ok((intervals.totals(problem.parts, 0)[n], intervals.trace(&mut chains, level, meter)?))
}

impl<W: Total> Intervals<W> {
    /// Either `first` is unused, or it begins a part that ends at some `last`.
    #[inline(always)]
    fn add_first_vertex(&mut self, first: usize, chains: &Chains<W>) {
        let Problem { n, parts: most, min_vertices, .. } = self.problem;
        for parts in 1..=most.min((n - first) / min_vertices) {
            let offset = self.offset(parts, first);
            self.totals.copy_within(offset + n + 1..offset + 2 * (n + 1), offset);
            let (fewer, row) = self.totals.split_at_mut(offset);
            for beneath in 0..parts {
                let after = parts - 1 - beneath;
                let mut best = W::UNREACHABLE;
                for (last, &part) in chains.parts(beneath).iter().enumerate().skip(first) {
                    let nearest_end = last + 1 + after * min_vertices;
                    // A part that ends later and is worth no more leaves less for the rest.
                    if part <= best || !part.is_reached() || nearest_end > n {
                        continue;
                    }
                    best = part;
                    debug_assert!(last + 1 - first >= (beneath + 1) * min_vertices);
                    let rest = &fewer[(after * (n + 1) + last + 1) * (n + 1)..][nearest_end..=n];
                    for (total, rest) in row[nearest_end..].iter_mut().zip(rest) {
                        total.raise(part + *rest);
                    }
                }
            }
            debug_assert!(row[first..=n].is_sorted_by(|a, b| !a.is_reached() || a <= b));
        }
    }

    /// Finds again, by the same arithmetic, the choices that gave each total.
    fn trace(
        &self,
        chains: &mut Chains<W>,
        level: Level,
        meter: &Meter<'_>,
    ) -> Result<Vec<Part>, Halt> {
        let mut found = Vec::with_capacity(self.problem.parts);
        let mut open = vec![(0..self.problem.n, self.problem.parts)];
        while let Some((interval, parts)) = open.pop() {
            if parts == 0 {
                continue;
            }
            meter.advance(0)?;
            let total = |start: usize| self.totals(parts, start)[interval.end];
            let first = interval
                .clone()
                .find(|start| total(*start) != total(start + 1))
                .expect("an empty interval has no parts");
            chains.grow(self, first, interval.end, level);
            let mut choices = (first..interval.end)
                .flat_map(|last| (0..parts).map(move |beneath| (last, beneath)));
            let (last, beneath) = choices
                .find(|&(last, beneath)| {
                    let part = chains.parts(beneath)[last];
                    part.is_reached()
                        && part + self.totals(parts - 1 - beneath, last + 1)[interval.end]
                            == total(first)
                })
                .expect("the recurrence reached this total");
            open.push((last + 1..interval.end, parts - 1 - beneath));
            found.push(chains.trace(self, last, beneath, &mut open));
        }
        found.sort_unstable();
        Ok(found)
    }
}
