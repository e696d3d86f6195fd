//! Grows a part from its first vertex, along the rim or over spans.
//!
//! **Idea.** A rim edge loses nothing, and a chord loses what the span under it does. So of the
//! chains with the same last vertex, parts beneath and number of chords, only the best matters.
//!
//! **Invariant.** Edges lead to later vertices, so a row is final when its vertex is reached.
//!
//! **Example.** The chain 0, 1, 5 loses what the span `2..5` does, and has its parts beneath.

use super::outline::Area;
use super::spans::Spans;
use crate::polygon::{division::Part, problem::Problem};
use alloc::vec::Vec;
use core::ops::Range;
use smallvec::smallvec;

pub(super) struct Chains<A> {
    problem: Problem,
    first: usize,
    /// A *state* is the parts beneath times this, plus the chords.
    chord_counts: usize,
    states: usize,
    /// By last vertex and state, the least loss of a chain that is more than a single chord.
    long: Vec<A>,
    /// By state, the least loss of any chain to the current vertex.
    current: Vec<A>,
    /// Those of them that may take another chord.
    open: Vec<(usize, A)>,
}

/// Each chord has a part of its own behind it.
fn most_chords(problem: &Problem) -> Option<usize> {
    problem.max_chords.map(|chords| chords.min(problem.parts - 1))
}

/// The states of a part that begins at vertex 0, which has the most.
pub(super) fn most_states(problem: &Problem) -> u128 {
    problem.parts as u128 * most_chords(problem).map_or(1, |chords| chords as u128 + 1)
}

impl<A: Area> Chains<A> {
    pub fn new(problem: Problem) -> Self {
        let states = most_states(&problem) as usize;
        Self {
            problem: Problem { max_chords: most_chords(&problem), ..problem },
            first: 0,
            chord_counts: 1,
            states: 1,
            long: Vec::with_capacity(problem.n * states),
            current: Vec::with_capacity(states),
            open: Vec::with_capacity(states),
        }
    }

    /// What a chord adds to the count, which is not kept if it cannot bind.
    #[inline(always)]
    fn one_chord(&self) -> usize {
        usize::from(self.problem.max_chords.is_some())
    }

    /// What a chord over so many parts adds to a state.
    #[inline(always)]
    fn shift(&self, parts: usize) -> usize {
        parts * self.chord_counts + self.one_chord()
    }

    #[inline(always)]
    fn row(&self, last: usize) -> &[A] {
        &self.long[(last - self.first) * self.states..][..self.states]
    }

    /// Finds the best chains that begin and stay within `vertices`. Returns the steps taken.
    pub fn grow(&mut self, spans: &Spans<A>, vertices: Range<usize>, limit: A) -> usize {
        let Range { start: first, end } = vertices;
        // Unless the part begins at vertex 0, its closing edge takes one of its chords.
        let chord_counts = self.problem.max_chords.map_or(1, |most| most + usize::from(first == 0));
        let one_chord = self.one_chord();
        let room = (end - first).saturating_sub(2) / self.problem.min_vertices;
        let most_beneath =
            if one_chord < chord_counts { room.min(self.problem.parts - 1) } else { 0 };
        let states = (most_beneath + 1) * chord_counts;
        (self.first, self.chord_counts, self.states) = (first, chord_counts, states);
        self.long.clear();
        self.long.resize((end - first) * states, A::unreached());
        self.long[0] = A::zero();
        self.current.clear();
        self.current.extend_from_slice(&self.long[..states]);

        let mut steps = self.long.len();
        let mut single_chords = spans.starting_at(first + 1).iter().peekable();
        for last in first + 1..end {
            let row = &mut self.long[(last - first) * states..][..states];
            for (long, current) in row.iter_mut().zip(&mut self.current) {
                *long = long.lesser(*current);
                *current = *long;
            }
            while let Some(span) = single_chords.next_if(|span| span.end == last) {
                let state = self.shift(span.parts);
                if let Some(current) = self.current.get_mut(state) {
                    *current = current.lesser(span.loss);
                }
            }
            if most_beneath > 0 {
                steps += self.extend(spans, last, end, limit);
            }
        }
        steps
    }

    /// Offers each chord from `last` that stays below `end`. Returns the steps taken.
    #[inline(always)]
    fn extend(&mut self, spans: &Spans<A>, last: usize, end: usize, limit: A) -> usize {
        let onward = spans.starting_at(last + 1);
        if onward.first().is_none_or(|span| span.end >= end) {
            return 0;
        }
        let with_a_chord_left = self.chord_counts - self.one_chord();
        self.open.clear();
        for fewest_chords in (0..self.states).step_by(self.chord_counts) {
            let states = fewest_chords..fewest_chords + with_a_chord_left;
            let chains = states.map(|state| (state, self.current[state]));
            self.open.extend(chains.filter(|(_, loss)| *loss <= limit));
        }
        let mut steps = 0;
        for span in onward.iter().take_while(|span| span.end < end) {
            let shift = self.shift(span.parts);
            let row = &mut self.long[(span.end - self.first) * self.states..][..self.states];
            for &(state, loss) in &self.open {
                let Some(long) = row.get_mut(state + shift) else { break };
                *long = long.lesser(loss + span.loss);
            }
            steps += self.open.len();
        }
        steps
    }

    /// The states with `beneath` parts from which an edge back from `last` may close the part.
    #[inline(always)]
    fn closing_states(&self, last: usize, beneath: usize) -> Range<usize> {
        let closes_on_the_rim = last - self.first == self.problem.n - 1;
        let counts =
            self.problem.max_chords.filter(|_| !closes_on_the_rim).unwrap_or(self.chord_counts);
        let fewest_chords = beneath * self.chord_counts;
        fewest_chords..fewest_chords + counts
    }

    /// Lists the least loss of a part that ends at `last`, by the parts beneath it.
    pub fn close(&self, spans: &Spans<A>, last: usize, losses: &mut Vec<A>) {
        let row = self.row(last);
        let least = |beneath: usize| {
            row[self.closing_states(last, beneath)].iter().copied().fold(A::unreached(), A::lesser)
        };
        losses.clear();
        losses.extend((0..self.states / self.chord_counts).map(least));
        // With lone vertices allowed, no best division has a segment.
        if self.problem.min_vertices == 2 {
            for span in spans.over(self.first + 1..last) {
                losses.resize(losses.len().max(span.parts + 1), A::unreached());
                losses[span.parts] = losses[span.parts].lesser(span.loss);
            }
        }
    }

    /// The part that ends at `last` with this `loss`, by the tie rule. The ranges under its chords
    /// go to `open`, each with its number of parts.
    pub fn trace(
        &self,
        spans: &Spans<A>,
        (last, beneath, loss): (usize, usize, A),
        open: &mut Vec<(Range<usize>, usize)>,
    ) -> Part {
        let mut note_edge = |from: usize, to: usize, parts: usize| {
            open.extend((parts > 0).then_some((from + 1..to, parts)));
        };
        let mut vertices = smallvec![last];
        let closing = self
            .closing_states(last, beneath)
            .find(|state| self.row(last).get(*state) == Some(&loss));
        let (mut vertex, mut under_first_edge) = (last, beneath);
        let mut long = closing.filter(|_| last > self.first);
        while let Some(state) = long {
            let (from, before) = self.before(spans, vertex, state);
            under_first_edge = before / self.chord_counts;
            note_edge(from, vertex, state / self.chord_counts - under_first_edge);
            vertices.push(from);
            vertex = from;
            let is_long = from > self.first
                && self.row(from)[before] < self.single_chord(spans, from, before);
            long = is_long.then_some(before);
        }
        if vertex > self.first {
            note_edge(self.first, vertex, under_first_edge);
            vertices.push(self.first);
        }
        vertices.reverse();
        Part(vertices)
    }

    /// The loss of the chord from the first vertex to `last`, if `state` describes it.
    fn single_chord(&self, spans: &Spans<A>, last: usize, state: usize) -> A {
        let chords = spans.over(self.first + 1..last);
        let chord = chords.iter().find(|span| self.shift(span.parts) == state);
        chord.map_or(A::unreached(), |span| span.loss)
    }

    /// The vertex and state one edge before a long chain.
    fn before(&self, spans: &Spans<A>, last: usize, state: usize) -> (usize, usize) {
        let leads_here = |from: usize, before: usize, edge_loss: A| {
            let loss = self.row(from)[before].lesser(self.single_chord(spans, from, before));
            loss < A::unreached() && loss + edge_loss == self.row(last)[state]
        };
        if leads_here(last - 1, state, A::zero()) {
            return (last - 1, state);
        }
        let mut chords = (self.first + 1..last - 1)
            .rev()
            .flat_map(|from| spans.over(from + 1..last).iter().rev().map(move |span| (from, span)));
        let found = chords.find_map(|(from, span)| {
            let before = state.checked_sub(self.shift(span.parts))?;
            leads_here(from, before, span.loss).then_some((from, before))
        });
        found.expect("the chain reached this loss")
    }
}
