//! Gives each height an id, in order of first sight: 7, 3, 7, 9 become 0, 1, 0, 2.
//!
//! Equal heights get equal ids, and the ids are dense, so the search can index arrays by them.

use crate::Number;
use alloc::{vec, vec::Vec};
use core::hash::BuildHasher;
use hashbrown::{DefaultHashBuilder, HashTable};
use sched_core::support::{Halt, Widen, is_float};

/// The id of a blocked cell. It is above every other, so a maximum finds it.
pub(super) const BLOCKED: u32 = u32::MAX;

/// The table holds ids only, to stay small.
pub(super) struct Dictionary<H> {
    heights: Vec<H>,
    table: HashTable<u32>,
    /// The id last seen for each value of a whole height's low bits. On terrain it nearly always
    /// holds.
    recent: Vec<u32>,
    hasher: DefaultHashBuilder,
}

impl<H: Number> Dictionary<H> {
    pub fn new(recent: usize) -> Self {
        debug_assert!(recent.is_power_of_two());
        Self {
            heights: Vec::new(),
            table: HashTable::new(),
            recent: vec![BLOCKED; recent],
            hasher: DefaultHashBuilder::default(),
        }
    }

    /// The height of each id.
    pub fn into_heights(self) -> Vec<H> {
        self.heights
    }

    #[inline(always)]
    fn hash(hasher: &DefaultHashBuilder, height: H) -> u64 {
        // Adding 0 turns -0 into 0, which it equals.
        if is_float::<H>() {
            hasher.hash_one((height.widen_float() + 0.0).to_bits())
        } else {
            hasher.hash_one(height.widen_int())
        }
    }

    /// `admit` may refuse the bytes that more heights would take.
    #[inline(always)]
    pub fn id(&mut self, height: H, admit: &dyn Fn(u128) -> Result<(), Halt>) -> Result<u32, Halt> {
        let slot = if is_float::<H>() {
            height.widen_float() as i64 as usize
        } else {
            height.widen_int() as usize
        } & (self.recent.len() - 1);
        if self.heights.get(self.recent[slot] as usize) != Some(&height) {
            let hash = Self::hash(&self.hasher, height);
            self.recent[slot] =
                match self.table.find(hash, |id| self.heights[*id as usize] == height) {
                    Some(id) => *id,
                    None => self.insert(height, hash, admit)?,
                };
        }
        debug_assert!(self.heights[self.recent[slot] as usize] == height);
        Ok(self.recent[slot])
    }

    #[cold]
    fn insert(
        &mut self,
        height: H,
        hash: u64,
        admit: &dyn Fn(u128) -> Result<(), Halt>,
    ) -> Result<u32, Halt> {
        let count = self.heights.len();
        if count.is_power_of_two() {
            // Room for twice as many, each with its table entry or, later, its rank and ceiling.
            admit(2 * count as u128 * (size_of::<H>() as u128 + 12))?;
        }
        let id = u32::try_from(count).ok().filter(|id| *id != BLOCKED).ok_or(Halt::Overflow)?;
        self.heights.push(height);
        self.table
            .insert_unique(hash, id, |id| Self::hash(&self.hasher, self.heights[*id as usize]));
        Ok(id)
    }
}
