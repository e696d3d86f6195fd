//! A sliding maximum whose values are whole sets of [`Sizes`].
//!
//! **Idea.** A union cannot be undone, so the edges in reach are a queue of two stacks. New edges
//! join one union. When the oldest of them falls out of reach, they all move to the other stack, each
//! as the union of itself and the later ones. Whatever the edges lead to has a floor as high as each
//! of theirs, so a union may take the highest floor of its parts.
//!
//! **Invariant.** The top of `older` and `union` together hold just the edges in reach.
//!
//! **Example.** With a, b and c in `union`, a falls out of reach. Then `older` is c, and b with c.

use super::sizes::{Sizes, Unit};
use super::spending::{Spending, Stop};
use alloc::vec::Vec;
use core::mem::{replace, take};
use core::ops::Range;

/// The sizes at each position that has any, in order.
pub(super) type Edges = Vec<(usize, Sizes)>;

pub(super) struct SizeQueue {
    unit: Unit,
    /// How far behind a position an edge may lie.
    nearest: usize,
    farthest: usize,
    older: Edges,
    /// The indices of the edges in `union`.
    newer: Range<usize>,
    union: Sizes,
}

impl SizeQueue {
    pub fn new(unit: Unit, nearest: usize, farthest: usize) -> Self {
        Self { unit, nearest, farthest, older: Vec::new(), newer: 0..0, union: Sizes::default() }
    }

    /// Two parts that hold the edges in reach of `position`, which never falls.
    pub fn at(
        &mut self,
        position: usize,
        edges: &Edges,
        spending: &mut Spending<'_>,
    ) -> Result<[Option<&Sizes>; 2], Stop> {
        let farthest = self.farthest;
        let is_past = |edge: usize| position - edge > farthest;
        let arrived = edges[self.newer.end..]
            .iter()
            .take_while(|(edge, _)| edge + self.nearest <= position)
            .count();
        let joined = self.newer.end;
        self.newer.end += arrived;
        while let Some((_, sizes)) = self.older.pop_if(|(edge, _)| is_past(*edge)) {
            sizes.discard(spending);
        }
        let newer = &edges[self.newer.clone()];
        if newer.first().is_some_and(|(edge, _)| is_past(*edge)) {
            debug_assert!(self.older.is_empty());
            take(&mut self.union).discard(spending);
            for (edge, sizes) in newer.iter().rev().take_while(|(edge, _)| !is_past(*edge)) {
                let union = self.join(self.older.last().map(|(_, held)| held), sizes, spending)?;
                self.older.push((*edge, union));
            }
            self.newer.start = self.newer.end;
        } else {
            for (_, sizes) in &edges[joined..self.newer.end] {
                let union = self.join(Some(&self.union), sizes, spending)?;
                replace(&mut self.union, union).discard(spending);
            }
        }
        Ok([self.older.last().map(|(_, held)| held), Some(&self.union)])
    }

    fn join(
        &self,
        held: Option<&Sizes>,
        new: &Sizes,
        spending: &mut Spending<'_>,
    ) -> Result<Sizes, Stop> {
        let held = held.filter(|held| !held.is_empty());
        let floor = held.map_or(new.floor, |held| held.floor.max(new.floor));
        let any_slots = isize::MIN..isize::MAX;
        Sizes::union(&[held, Some(new)], floor, self.unit, usize::MAX, any_slots, spending)
    }
}
