//! Grows a part from its first vertex, one edge at a time.
//!
//! A chain's state is its last vertex, the parts beneath its chords, and its number of chords.

use super::Part;
use super::table::{Rules, Table};
use super::worth::Worth;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use fearless_simd::{Level, dispatch};
use smallvec::smallvec;

pub(super) struct Chains<W> {
    rules: Rules,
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

impl<W: Worth> Chains<W> {
    pub fn new(rules: &Rules) -> Self {
        let cells = rules.parts * rules.n;
        let (long, closed) =
            (vec![W::UNREACHABLE; cells * rules.chord_levels()], vec![W::UNREACHABLE; cells]);
        Self { rules: *rules, first: 0, long, closed }
    }

    /// The best part with `beneath` others inside its span, by last vertex.
    #[inline(always)]
    pub fn parts(&self, beneath: usize) -> &[W] {
        &self.closed[beneath * self.rules.n..][..self.rules.n]
    }

    #[inline(always)]
    fn index(&self, State { last, beneath, chords }: State) -> usize {
        (beneath * self.rules.chord_levels() + chords) * self.rules.n + last
    }

    /// The chords, if they are counted, that an edge from `from` to `to` adds.
    #[inline(always)]
    fn chords_in(&self, from: usize, to: usize) -> usize {
        usize::from(
            self.rules.max_chords.is_some() && to - from > 1 && to - from < self.rules.n - 1,
        )
    }

    #[inline(always)]
    fn allows(&self, chords: usize) -> bool {
        chords < self.rules.chord_levels()
    }

    /// An edge with the best `beneath` parts under it.
    #[inline(always)]
    fn hop(table: &Table<W>, from: usize, to: usize, beneath: usize) -> W {
        table.edges(from)[to] + table.totals(beneath, from + 1)[to]
    }

    /// The chain of a single edge, if `state` describes it.
    #[inline(always)]
    fn short(&self, table: &Table<W>, state: State) -> W {
        let describes = state.chords == self.chords_in(self.first, state.last);
        if describes {
            Self::hop(table, self.first, state.last, state.beneath)
        } else {
            W::UNREACHABLE
        }
    }

    #[inline(always)]
    fn best(&self, table: &Table<W>, state: State) -> W {
        let mut best = self.short(table, state);
        best.raise(self.long[self.index(state)]);
        best
    }

    /// The part that is one edge, counted once.
    #[inline(always)]
    fn segment(&self, table: &Table<W>, last: usize, beneath: usize) -> W {
        if self.rules.min_vertices > 2 || !self.allows(self.chords_in(self.first, last)) {
            W::UNREACHABLE
        } else if self.rules.is_area {
            table.totals(beneath, self.first + 1)[last]
        } else {
            Self::hop(table, self.first, last, beneath)
        }
    }

    /// The part that closes a chain of two or more edges.
    #[inline(always)]
    fn polygon(&self, table: &Table<W>, state: State) -> W {
        if !self.allows(state.chords + self.chords_in(self.first, state.last)) {
            return W::UNREACHABLE;
        }
        self.rules.close(self.long[self.index(state)], table.edges(self.first)[state.last])
    }

    /// Finds the best parts that begin at `first` and stay below `end`.
    pub fn grow(&mut self, table: &Table<W>, first: usize, end: usize, level: Level) {
        self.first = first;
        self.long.fill(W::UNREACHABLE);
        self.closed.fill(W::UNREACHABLE);
        if self.rules.min_vertices == 1 {
            self.closed[first] = W::ZERO;
        }
        dispatch!(level, _ => for last in first + 1..end {
            self.arrive(table, last, end);
        });
    }

    /// Closes the chains that end at `last`, and extends them.
    #[inline(always)]
    fn arrive(&mut self, table: &Table<W>, last: usize, end: usize) {
        let most_beneath = (last - self.first - 1) / self.rules.min_vertices;
        for beneath in 0..self.rules.parts.min(most_beneath + 1) {
            let mut closed = self.segment(table, last, beneath);
            let mut with_fewer_chords = W::UNREACHABLE;
            for chords in 0..self.rules.chord_levels() {
                let state = State { last, beneath, chords };
                closed.raise(self.polygon(table, state));
                let chain = self.best(table, state);
                if chain.is_reached() && chain > with_fewer_chords && last + 1 < end {
                    with_fewer_chords = chain;
                    self.extend(table, state, chain, end);
                }
            }
            self.closed[beneath * self.rules.n + last] = closed;
        }
    }

    /// Offers each next edge after `state`, whose best chain is worth `chain`.
    #[inline(always)]
    fn extend(&mut self, table: &Table<W>, state: State, chain: W, end: usize) {
        let from = state.last;
        let along_the_rim = self.index(State { last: from + 1, ..state });
        self.long[along_the_rim].raise(chain + Self::hop(table, from, from + 1, 0));
        let one_chord = usize::from(self.rules.max_chords.is_some());
        let chords = state.chords + one_chord;
        // Unless the part begins at vertex 0, its closing edge will be a chord too.
        if !self.allows(chords + if self.first > 0 { one_chord } else { 0 }) {
            return;
        }
        for under in 0..self.rules.parts - state.beneath {
            let nearest = from + 1 + (under * self.rules.min_vertices).max(1);
            if nearest >= end {
                break;
            }
            let row = self.index(State { last: 0, beneath: state.beneath + under, chords });
            let hops = table.edges(from)[nearest..end]
                .iter()
                .zip(&table.totals(under, from + 1)[nearest..]);
            for (best, (edge, total)) in self.long[row + nearest..].iter_mut().zip(hops) {
                best.raise(chain + (*edge + *total));
            }
        }
    }

    /// The vertices of the best part that ends at `last`. The intervals under its edges go to
    /// `open`, each with its number of parts.
    pub fn trace(
        &self,
        table: &Table<W>,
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
            (0..self.rules.chord_levels()).map(|chords| State { last, beneath, chords });
        let mut state = State { last, beneath, chords: 0 };
        let mut long = states.find(|state| self.polygon(table, *state) == closed);
        while let Some(after) = long {
            state = self.before(table, after);
            vertices.push(state.last);
            open.push((state.last + 1..after.last, after.beneath - state.beneath));
            long =
                Some(state).filter(|state| self.short(table, *state) != self.best(table, *state));
        }
        vertices.push(self.first);
        vertices.reverse();
        open.push((self.first + 1..state.last, state.beneath));
        Part(vertices)
    }

    /// The state one edge before the long chain of `state`.
    fn before(&self, table: &Table<W>, state: State) -> State {
        let mut states = (self.first + 1..state.last).rev().flat_map(|last| {
            let chords = state.chords.checked_sub(self.chords_in(last, state.last));
            chords.into_iter().flat_map(move |chords| {
                (0..=state.beneath).map(move |beneath| State { last, beneath, chords })
            })
        });
        let leads_here = |before: &State| {
            let chain = self.best(table, *before);
            let hop = Self::hop(table, before.last, state.last, state.beneath - before.beneath);
            chain.is_reached() && chain + hop == self.long[self.index(state)]
        };
        states.find(leads_here).expect("the chain reached this worth")
    }
}
