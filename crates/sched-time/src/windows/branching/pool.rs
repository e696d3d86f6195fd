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
use alloc::vec::Vec;
use core::ops::Range;

/// The sizes at each position that has any, in order.
pub(super) type Edges = Vec<(usize, Sizes)>;

pub(super) struct Pool {
    unit: Unit,
    /// How far behind a position an edge may lie.
    nearest: usize,
    farthest: usize,
    older: Edges,
    older_bytes: usize,
    /// The indices of the edges in `union`.
    newer: Range<usize>,
    union: Sizes,
}

impl Pool {
    pub fn new(unit: Unit, nearest: usize, farthest: usize) -> Self {
        Self {
            unit,
            nearest,
            farthest,
            older: Vec::new(),
            older_bytes: 0,
            newer: 0..0,
            union: Sizes::default(),
        }
    }

    /// Two parts that hold the edges in reach of `position`, which never falls.
    pub fn at(&mut self, position: usize, edges: &Edges, steps: &mut usize) -> [Option<&Sizes>; 2] {
        let (unit, farthest) = (self.unit, self.farthest);
        let mut join = |held: Option<&Sizes>, new: &Sizes| {
            let held = held.filter(|held| !held.is_empty());
            let floor = held.map_or(new.floor, |held| held.floor.max(new.floor));
            let union =
                Sizes::union(&[held, Some(new)], floor, unit, usize::MAX, isize::MIN..isize::MAX);
            *steps += union.steps();
            union
        };
        let is_past = |edge: usize| position - edge > farthest;
        let arrived = edges[self.newer.end..]
            .iter()
            .take_while(|(edge, _)| edge + self.nearest <= position)
            .count();
        let joined = self.newer.end;
        self.newer.end += arrived;
        while let Some((_, sizes)) = self.older.pop_if(|(edge, _)| is_past(*edge)) {
            self.older_bytes -= sizes.bytes();
        }
        let newer = &edges[self.newer.clone()];
        if newer.first().is_some_and(|(edge, _)| is_past(*edge)) {
            debug_assert!(self.older.is_empty());
            for (edge, sizes) in newer.iter().rev().take_while(|(edge, _)| !is_past(*edge)) {
                let union = join(self.older.last().map(|(_, held)| held), sizes);
                self.older_bytes += union.bytes();
                self.older.push((*edge, union));
            }
            (self.newer.start, self.union) = (self.newer.end, Sizes::default());
        } else {
            for (_, sizes) in &edges[joined..self.newer.end] {
                self.union = join(Some(&self.union), sizes);
            }
        }
        [self.older.last().map(|(_, held)| held), Some(&self.union)]
    }

    /// While a union is made, the one before is held too.
    pub fn bytes(&self) -> usize {
        self.older_bytes + 3 * self.union.bytes()
    }
}
