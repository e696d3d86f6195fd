//! A sliding maximum whose values are whole sets of [`Sizes`], in [`TwoStacks`].
//!
//! Whatever some edges lead to has a floor as high as each of theirs, so their union may take the
//! highest floor of its parts.

use super::sizes::{Sizes, Unit};
use super::spending::{Spending, Stop};
use crate::windows::kernels::two_stacks::{Entries, Reach, TwoStacks};
use alloc::vec::Vec;
use core::mem::replace;

/// The sizes at each position that has any, in order.
pub(super) type Edges = Vec<(usize, Sizes)>;

pub(super) struct SizeQueue {
    unit: Unit,
    /// The edges that the stacks are done with.
    passed: usize,
    stacks: TwoStacks<Sizes>,
}

impl SizeQueue {
    pub fn new(unit: Unit, reach: Reach) -> Self {
        Self { unit, passed: 0, stacks: TwoStacks::new(reach) }
    }

    /// Two parts that hold the edges in reach of `position`, which never falls.
    pub fn at(
        &mut self,
        position: usize,
        edges: &Edges,
        spending: &mut Spending<'_>,
    ) -> Result<[Option<&Sizes>; 2], Stop> {
        let mut entries = Unions { edges, passed: &mut self.passed, unit: self.unit, spending };
        self.stacks.at(position, &mut entries)
    }
}

/// The edges after those `passed`, whose unions are paid for as they are made.
struct Unions<'a, 'report> {
    edges: &'a Edges,
    passed: &'a mut usize,
    unit: Unit,
    spending: &'a mut Spending<'report>,
}

impl Entries for Unions<'_, '_> {
    type Best = Sizes;
    type Error = Stop;

    fn position(&self, index: usize) -> Option<usize> {
        self.edges.get(*self.passed + index).map(|(position, _)| *position)
    }

    fn merge_into(&mut self, best: &mut Sizes, index: usize) -> Result<(), Stop> {
        let union = self.merge_with(index, Some(best))?;
        self.discard(replace(best, union));
        Ok(())
    }

    fn merge_with(&mut self, index: usize, held: Option<&Sizes>) -> Result<Sizes, Stop> {
        let (_, new) = &self.edges[*self.passed + index];
        let held = held.filter(|held| !held.is_empty());
        let floor = held.map_or(new.floor, |held| held.floor.max(new.floor));
        let any_slots = isize::MIN..isize::MAX;
        Sizes::union(&[held, Some(new)], floor, self.unit, usize::MAX, any_slots, self.spending)
    }

    fn forget_first(&mut self, count: usize) {
        *self.passed += count;
    }

    fn discard(&mut self, sizes: Sizes) {
        sizes.discard(self.spending);
    }
}
