//! The recurrence on links, for one limit after another.
//!
//! **Idea.** A range begins with a part. That part fills the range, or a span follows it.
//!
//! **Invariant.** Once `start` is added, every range that starts there or later has its spans: one
//! for each number of parts with which it loses at most the limit.
//!
//! **Example.** Two triangles over `1..7` are the part 1, 2, 3 and the span `4..7`. They lose what
//! that span does, and the quadrilateral 0, 1, 3, 7.

use super::chains::{Chains, most_states};
use super::effort::{Effort, Stop};
use super::outline::{Area, Outline};
use super::spans::{Span, Spans};
use crate::polygon::{division::Part, problem::Problem};
use alloc::{boxed::Box, vec, vec::Vec};
use core::ops::Range;

/// The memory of a search, apart from its spans.
pub(in crate::polygon) fn bytes<A>(problem: &Problem) -> u128 {
    let (rows, parts) = (problem.n as u128 + 3, problem.parts as u128);
    // For each vertex: its point, its least gap, and a row each of chains and of offers.
    let areas = 3 + most_states(problem) + parts + 1;
    // And its list of spans, its link and its slot. In the answer it may be a part of its own.
    let others = size_of::<Box<[Span<A>]>>() + 2 * size_of::<usize>() + size_of::<Part>();
    rows.saturating_mul(areas.saturating_mul(size_of::<A>() as u128).saturating_add(others as u128))
}

/// The best parts, in order. Some division must have an area above 0.
pub(in crate::polygon) fn solve<A: Area>(
    problem: Problem,
    outline: &Outline<A>,
    effort: &mut Effort<'_>,
) -> Result<Vec<Part>, Stop> {
    let mut search = Search {
        problem,
        outline,
        limit: outline.first_limit(problem.parts, problem.min_vertices),
        spans: Spans::new(problem.n),
        chains: Chains::new(problem),
        links: Vec::with_capacity(problem.n + 1),
        slots: vec![0; problem.n + 1],
        closed: Vec::with_capacity(problem.parts),
        offers: Vec::with_capacity(problem.n * (problem.parts + 1)),
    };
    loop {
        let loss = search.pass(effort)?;
        if loss <= search.limit {
            return search.trace(loss, effort);
        }
        // A division beyond the limit may not be the best, but the best loses no more.
        search.limit = loss.lesser(search.limit + search.limit);
    }
}

struct Search<'a, A> {
    problem: Problem,
    outline: &'a Outline<A>,
    limit: A,
    spans: Spans<A>,
    chains: Chains<A>,
    /// The edges that the current start is linked to, ascending.
    links: Vec<usize>,
    /// By edge, its place in `links`. Those of other edges are stale.
    slots: Vec<usize>,
    /// By the parts beneath it, the least loss of the part at hand.
    closed: Vec<A>,
    /// By link and number of parts, the least loss so far.
    offers: Vec<A>,
}

impl<A: Area> Search<'_, A> {
    /// The least loss of a division that it finds.
    fn pass(&mut self, effort: &mut Effort<'_>) -> Result<A, Stop> {
        let Problem { n, parts, .. } = self.problem;
        self.spans.clear();
        effort.release();
        for start in (1..n).rev() {
            effort.spend(self.find_links(start, n))?;
            if !self.links.is_empty() {
                self.add_start(start, effort)?;
            }
        }
        let mut least = A::unreached();
        self.visit_first_parts(0..n, parts, effort, |_, loss| least = least.lesser(loss))?;
        Ok(least)
    }

    /// Finds the links up to `end`, and the chains for the parts over them. Returns the steps taken.
    fn find_links(&mut self, start: usize, end: usize) -> usize {
        let steps =
            self.outline.links(start, self.problem.min_vertices, self.limit, &mut self.links);
        if start == 0 {
            // One part may hold both ends of the range, and then edge 0 borders on no gap.
            self.links.push(self.problem.n);
        }
        self.links.truncate(self.links.partition_point(|link| *link <= end));
        let reach = self.links.last();
        steps + reach.map_or(0, |reach| self.chains.grow(&self.spans, start..*reach, self.limit))
    }

    fn add_start(&mut self, start: usize, effort: &mut Effort<'_>) -> Result<(), Stop> {
        let Self { problem, outline, limit, ref links, .. } = *self;
        let longest = links[links.len() - 1] - start;
        let counts = problem.parts.min(longest / problem.min_vertices + 1);
        self.offers.clear();
        self.offers.resize(links.len() * counts, A::unreached());
        for (slot, link) in links.iter().enumerate() {
            self.slots[*link] = slot;
        }
        for (own_slot, &next) in links.iter().enumerate() {
            self.chains.close(&self.spans, next - 1, &mut self.closed);
            let useful = self.closed.iter().rposition(|loss| *loss <= limit).map_or(0, |at| at + 1);
            let mut offer = |slot: usize, beside: A, parts_after: usize, loss_after: A| {
                let offers =
                    self.offers[slot * counts..][..counts].iter_mut().skip(parts_after + 1);
                for (least, &part) in offers.zip(&self.closed[..useful]) {
                    if part <= limit {
                        *least = least.lesser(part + beside + loss_after);
                    }
                }
            };
            offer(own_slot, outline.beside_part(start, next, next), 0, A::zero());
            let following = self.spans.starting_at(next);
            for spans in following.chunk_by(|a, b| a.end == b.end) {
                let (end, slot) = (spans[0].end, self.slots[spans[0].end]);
                if links.get(slot) == Some(&end) {
                    let beside = outline.beside_part(start, next, end);
                    spans.iter().for_each(|span| offer(slot, beside, span.parts, span.loss));
                }
            }
            effort.spend(counts + following.len() * useful)?;
        }
        self.keep_offers(start, counts, effort)
    }

    /// Keeps those within the limit that leave enough vertices for the other parts.
    fn keep_offers(
        &mut self,
        start: usize,
        counts: usize,
        effort: &mut Effort<'_>,
    ) -> Result<(), Stop> {
        let Problem { n, parts: all_parts, min_vertices, .. } = self.problem;
        let rows = self.links.iter().zip(self.offers.chunks_exact(counts));
        let offers = rows.flat_map(|(&end, losses)| {
            losses.iter().enumerate().map(move |(parts, &loss)| Span { end, parts, loss })
        });
        let kept = offers.filter(|span| {
            span.loss <= self.limit
                && (all_parts - span.parts) * min_vertices <= n - (span.end - start)
        });
        let count = kept.clone().count();
        effort.hold(count * size_of::<Span<A>>())?;
        let mut spans = Vec::with_capacity(count);
        kept.for_each(|span| spans.push(span));
        self.spans.set(start, spans);
        Ok(())
    }

    /// Visits each way to begin a range of so many parts, in the order of the tie rule. It gives the
    /// first part's last vertex, parts beneath and loss, and the loss of the whole range.
    fn visit_first_parts(
        &mut self,
        Range { start, end }: Range<usize>,
        parts: usize,
        effort: &mut Effort<'_>,
        mut visit: impl FnMut((usize, usize, A), A),
    ) -> Result<(), Stop> {
        effort.spend(self.find_links(start, end) + self.links.len() * parts)?;
        for &next in &self.links {
            self.chains.close(&self.spans, next - 1, &mut self.closed);
            let beside = self.outline.beside_part(start, next, end);
            for (beneath, &part) in self.closed.iter().enumerate().take(parts) {
                let parts_after = parts - 1 - beneath;
                let fills_range = next == end && parts_after == 0;
                let after = if fills_range {
                    Some(A::zero())
                } else {
                    self.spans.loss(next..end, parts_after)
                };
                if let Some(after) = after.filter(|_| part < A::unreached()) {
                    visit((next - 1, beneath, part), part + beside + after);
                }
            }
        }
        Ok(())
    }

    /// Finds again, by the same arithmetic, the choices that gave each loss.
    fn trace(&mut self, loss: A, effort: &mut Effort<'_>) -> Result<Vec<Part>, Stop> {
        let mut found = Vec::with_capacity(self.problem.parts);
        let mut open = vec![(0..self.problem.n, self.problem.parts)];
        while let Some((range, parts)) = open.pop() {
            let wanted =
                if range.start == 0 { Some(loss) } else { self.spans.loss(range.clone(), parts) };
            let mut first = None;
            self.visit_first_parts(range.clone(), parts, effort, |part, loss| {
                first = first.or(Some(part).filter(|_| Some(loss) == wanted));
            })?;
            let part @ (last, beneath, _) = first.expect("the recurrence reached this loss");
            if last + 1 < range.end {
                open.push((last + 1..range.end, parts - 1 - beneath));
            }
            found.push(self.chains.trace(&self.spans, part, &mut open));
        }
        found.sort_unstable();
        Ok(found)
    }
}
