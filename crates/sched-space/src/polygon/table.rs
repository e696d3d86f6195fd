//! The best total of each number of parts within each interval of vertices.
//!
//! Parts that do not cross nest like brackets along 0..n, so intervals need not wrap round.

use super::Part;
use super::chains::Chains;
use super::worth::Worth;
use alloc::{vec, vec::Vec};
use fearless_simd::{Level, dispatch};
use sched_core::support::{Halt, Meter};

#[derive(Clone, Copy)]
pub(super) struct Rules {
    pub n: usize,
    pub parts: usize,
    pub min_vertices: usize,
    /// `None` if it cannot bind.
    pub max_chords: Option<usize>,
    /// Area counts the closing edge against a part, as the shoelace sum does.
    pub is_area: bool,
}

impl Rules {
    /// The different numbers of chords that a chain may have.
    pub fn chord_levels(&self) -> usize {
        self.max_chords.map_or(1, |chords| chords + 1)
    }

    /// The steps for one first vertex that has `left` vertices after it.
    fn work_with(&self, left: usize) -> u128 {
        let factors = [left, left, self.parts, self.parts + 1, self.chord_levels()];
        factors.into_iter().fold(1_u128, |steps, factor| steps.saturating_mul(factor as u128)) / 4
    }

    pub fn work(&self) -> u128 {
        self.work_with(self.n).saturating_mul(self.n as u128) / 3
    }

    pub fn cells(&self) -> u128 {
        let (side, parts) = (self.n as u128 + 1, self.parts as u128);
        side.saturating_mul(side * (parts + 2) + parts * (self.chord_levels() as u128 + 1))
    }

    /// The worth of a part, from that of its open chain and of the edge between the chain's ends.
    #[inline(always)]
    pub fn close<W: Worth>(&self, chain: W, edge: W) -> W {
        if self.is_area { chain - edge } else { chain + edge }
    }
}

pub(super) struct Table<W> {
    pub rules: Rules,
    edges: Vec<W>,
    totals: Vec<W>,
}

impl<W: Worth> Table<W> {
    /// The best total and its parts. The caller has made sure that some division exists.
    pub fn solve(
        rules: Rules,
        edge: &dyn Fn(usize, usize) -> W,
        level: Level,
        meter: &Meter<'_>,
    ) -> Result<(W, Vec<Part>), Halt> {
        let n = rules.n;
        let edges = (0..n)
            .flat_map(|a| (0..n).map(move |b| if a < b { edge(a, b) } else { W::ZERO }))
            .collect();
        let mut totals = vec![W::UNREACHABLE; (rules.parts + 1) * (n + 1) * (n + 1)];
        totals[..(n + 1) * (n + 1)].fill(W::ZERO);
        let mut table = Self { rules, edges, totals };
        let mut chains = Chains::new(&rules);
        for first in (0..n).rev() {
            chains.grow(&table, first, n, level);
            dispatch!(level, _ => table.add_first_vertex(first, &chains));
            meter.advance(rules.work_with(n - first) as u64)?;
        }
        Ok((table.totals(rules.parts, 0)[n], table.trace(&mut chains, level, meter)?))
    }

    /// The edges from `vertex`, by their other end.
    #[inline(always)]
    pub fn edges(&self, vertex: usize) -> &[W] {
        &self.edges[vertex * self.rules.n..][..self.rules.n]
    }

    /// The best total of `parts` parts within `start..end`, by `end`.
    #[inline(always)]
    pub fn totals(&self, parts: usize, start: usize) -> &[W] {
        &self.totals[self.offset(parts, start)..][..=self.rules.n]
    }

    #[inline(always)]
    fn offset(&self, parts: usize, start: usize) -> usize {
        (parts * (self.rules.n + 1) + start) * (self.rules.n + 1)
    }

    /// Either `first` is unused, or it begins a part that ends at some `last`.
    #[inline(always)]
    fn add_first_vertex(&mut self, first: usize, chains: &Chains<W>) {
        let Rules { n, parts: most, min_vertices, .. } = self.rules;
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
                    let rest = &fewer[(after * (n + 1) + last + 1) * (n + 1)..][nearest_end..=n];
                    for (total, rest) in row[nearest_end..].iter_mut().zip(rest) {
                        total.raise(part + *rest);
                    }
                }
            }
        }
    }

    /// Finds again, by the same arithmetic, the choices that gave each total.
    fn trace(
        &self,
        chains: &mut Chains<W>,
        level: Level,
        meter: &Meter<'_>,
    ) -> Result<Vec<Part>, Halt> {
        let mut found = Vec::with_capacity(self.rules.parts);
        let mut open = vec![(0..self.rules.n, self.rules.parts)];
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
                .expect("the table reached this total");
            open.push((last + 1..interval.end, parts - 1 - beneath));
            found.push(chains.trace(self, last, beneath, &mut open));
        }
        found.sort_unstable();
        Ok(found)
    }
}
