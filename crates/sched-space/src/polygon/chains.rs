//! Grows a part from its first vertex, one edge at a time.
//!
//! **Idea.** Area, by the shoelace sum, and perimeter both add up edge by edge. So of the chains
//! with the same last vertex, parts beneath and number of chords, only the best matters.
//!
//! **Invariant.** Edges lead to later vertices, so a state is final when its last vertex is
//! reached. A chain that is reached has room under it for its parts beneath.
//!
//! **Example.** The chain 0, 1, 5 is the chain 0, 1 and the chord from 1 to 5, with the best parts
//! within `2..5` beneath. The edge between 0 and 5 closes it to a triangle.

use super::total::Total;
use super::{division::Part, intervals::Intervals, problem::Problem};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use fearless_simd::{Level, dispatch};
use smallvec::smallvec;

pub(super) struct Chains<W> {
    problem: Problem,
    first: usize,
    /// The best chain of two or more edges, by parts beneath, chords and last vertex.
    long: Vec<W>,
    /// The best closed part with all beneath it, by parts beneath and last vertex.
    closed: Vec<W>,
}

#[derive(Clone, Copy)]
struct State {
    last: usize,
    beneath: usize,
    chords: usize,
}

impl<W: Total> Chains<W> {
    pub fn new(problem: &Problem) -> Self {
        let cells = problem.parts * problem.n;
        let (long, closed) =
            (vec![W::UNREACHABLE; cells * problem.chord_counts()], vec![W::UNREACHABLE; cells]);
        Self { problem: *problem, first: 0, long, closed }
    }

    /// The best part with `beneath` others inside its span, by last vertex.
    #[inline(always)]
    pub fn parts(&self, beneath: usize) -> &[W] {
        &self.closed[beneath * self.problem.n..][..self.problem.n]
    }

    #[inline(always)]
    fn index(&self, State { last, beneath, chords }: State) -> usize {
        (beneath * self.problem.chord_counts() + chords) * self.problem.n + last
    }

    /// The chords, if they are counted, that an edge from `from` to `to` adds.
    #[inline(always)]
    fn chords_in(&self, from: usize, to: usize) -> usize {
        usize::from(
            self.problem.max_chords.is_some() && to - from > 1 && to - from < self.problem.n - 1,
        )
    }

    #[inline(always)]
    fn allows(&self, chords: usize) -> bool {
        chords < self.problem.chord_counts()
    }

    /// An edge with the best `beneath` parts under it.
    #[inline(always)]
    fn hop(intervals: &Intervals<W>, from: usize, to: usize, beneath: usize) -> W {
        intervals.edges(from)[to] + intervals.totals(beneath, from + 1)[to]
    }

    /// The chain of a single edge, if `state` describes it.
    #[inline(always)]
    fn short(&self, intervals: &Intervals<W>, state: State) -> W {
        let describes = state.chords == self.chords_in(self.first, state.last);
        if describes {
            Self::hop(intervals, self.first, state.last, state.beneath)
        } else {
            W::UNREACHABLE
        }
    }

    #[inline(always)]
    fn best(&self, intervals: &Intervals<W>, state: State) -> W {
        let mut best = self.short(intervals, state);
        best.raise(self.long[self.index(state)]);
        best
    }

    /// The part that is one edge, counted once.
    #[inline(always)]
    fn segment(&self, intervals: &Intervals<W>, last: usize, beneath: usize) -> W {
        if self.problem.min_vertices > 2 || !self.allows(self.chords_in(self.first, last)) {
            W::UNREACHABLE
        } else if self.problem.is_area {
            intervals.totals(beneath, self.first + 1)[last]
        } else {
            Self::hop(intervals, self.first, last, beneath)
        }
    }

    /// The part that closes a chain of two or more edges.
    #[inline(always)]
    fn polygon(&self, intervals: &Intervals<W>, state: State) -> W {
        if !self.allows(state.chords + self.chords_in(self.first, state.last)) {
            return W::UNREACHABLE;
        }
        self.problem.close(self.long[self.index(state)], intervals.edges(self.first)[state.last])
    }

    /// Finds the best parts that begin at `first` and stay below `end`.
    pub fn grow(&mut self, intervals: &Intervals<W>, first: usize, end: usize, level: Level) {
        self.first = first;
        self.long.fill(W::UNREACHABLE);
        self.closed.fill(W::UNREACHABLE);
        if self.problem.min_vertices == 1 {
            self.closed[first] = W::ZERO;
        }
        if !W::HAS_LANES {
            return (first + 1..end).for_each(|last| self.arrive(intervals, last, end));
        }
        dispatch!(level, _ => for last in first + 1..end {
            self.arrive(intervals, last, end);
        });
    }

    /// Closes the chains that end at `last`, and extends them.
    #[inline(always)]
    fn arrive(&mut self, intervals: &Intervals<W>, last: usize, end: usize) {
        let most_beneath = (last - self.first - 1) / self.problem.min_vertices;
        for beneath in 0..self.problem.parts.min(most_beneath + 1) {
            let mut closed = self.segment(intervals, last, beneath);
            let mut with_fewer_chords = W::UNREACHABLE;
            for chords in 0..self.problem.chord_counts() {
                let state = State { last, beneath, chords };
                closed.raise(self.polygon(intervals, state));
                let chain = self.best(intervals, state);
                if chain.is_reached() && chain > with_fewer_chords && last + 1 < end {
                    with_fewer_chords = chain;
                    self.extend(intervals, state, chain, end);
                }
            }
            self.closed[beneath * self.problem.n + last] = closed;
        }
    }

    /// Offers each next edge after `state`, whose best chain is worth `chain`.
    #[inline(always)]
    fn extend(&mut self, intervals: &Intervals<W>, state: State, chain: W, end: usize) {
        let from = state.last;
        debug_assert!(
            chain.is_reached() && state.beneath * self.problem.min_vertices < from - self.first
        );
        let along_the_rim = self.index(State { last: from + 1, ..state });
        self.long[along_the_rim].raise(chain + Self::hop(intervals, from, from + 1, 0));
        let one_chord = usize::from(self.problem.max_chords.is_some());
        let chords = state.chords + one_chord;
        // Unless the part begins at vertex 0, its closing edge will be a chord too.
        if !self.allows(chords + if self.first > 0 { one_chord } else { 0 }) {
            return;
        }
        for under in 0..self.problem.parts - state.beneath {
            let nearest = from + 1 + (under * self.problem.min_vertices).max(1);
            if nearest >= end {
                break;
            }
            let row = self.index(State { last: 0, beneath: state.beneath + under, chords });
            let hops = intervals.edges(from)[nearest..end]
                .iter()
                .zip(&intervals.totals(under, from + 1)[nearest..]);
            for (best, (edge, total)) in self.long[row + nearest..].iter_mut().zip(hops) {
                best.raise(chain + (*edge + *total));
            }
        }
    }

    /// The vertices of the best part that ends at `last`. The intervals under its edges go to
    /// `open`, each with its number of parts.
    pub fn trace(
        &self,
        intervals: &Intervals<W>,
        last: usize,
        beneath: usize,
        open: &mut Vec<(Range<usize>, usize)>,
    ) -> Part {
        if last == self.first {
            return Part(smallvec![last]);
        }
        let mut vertices = smallvec![last];
        let closed = self.parts(beneath)[last];
        let mut states =
            (0..self.problem.chord_counts()).map(|chords| State { last, beneath, chords });
        let mut state = State { last, beneath, chords: 0 };
        let mut long = states.find(|state| self.polygon(intervals, *state) == closed);
        while let Some(after) = long {
            state = self.before(intervals, after);
            vertices.push(state.last);
            open.push((state.last + 1..after.last, after.beneath - state.beneath));
            long = Some(state)
                .filter(|state| self.short(intervals, *state) != self.best(intervals, *state));
        }
        vertices.push(self.first);
        vertices.reverse();
        open.push((self.first + 1..state.last, state.beneath));
        Part(vertices)
    }

    /// The state one edge before the long chain of `state`.
    fn before(&self, intervals: &Intervals<W>, state: State) -> State {
        let mut states = (self.first + 1..state.last).rev().flat_map(|last| {
            let chords = state.chords.checked_sub(self.chords_in(last, state.last));
            chords.into_iter().flat_map(move |chords| {
                (0..=state.beneath).map(move |beneath| State { last, beneath, chords })
            })
        });
        let leads_here = |before: &State| {
            let chain = self.best(intervals, *before);
            let hop = Self::hop(intervals, before.last, state.last, state.beneath - before.beneath);
            chain.is_reached() && chain + hop == self.long[self.index(state)]
        };
        states.find(leads_here).expect("the chain reached this total")
    }
}
