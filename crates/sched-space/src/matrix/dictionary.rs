//! Gives each height an id, in order of first sight: 7, 3, 7, 9 become 0, 1, 0, 2.
//!
//! Equal heights get equal ids, and the ids are dense, so the search can index arrays by them.

use crate::Number;
use alloc::{vec, vec::Vec};
use core::hash::{BuildHasher, Hash};
use hashbrown::{DefaultHashBuilder, HashTable};
use sched_core::support::{Halt, Widen, is_float};

/// The id of a blocked cell. It is above every other, so a maximum finds it.
pub(super) const BLOCKED: u32 = u32::MAX;

/// A height or a label.
pub(super) trait Key: Copy + PartialEq {
    fn hash(self, hasher: &DefaultHashBuilder) -> u64;

    /// A number that is quick to get, and tends to tell neighbouring keys apart.
    fn hint(self) -> usize;
}

impl<H: Number> Key for H {
    #[inline(always)]
    fn hash(self, hasher: &DefaultHashBuilder) -> u64 {
        // Adding 0 turns -0 into 0, which it equals.
        if is_float::<H>() {
            hasher.hash_one((self.widen_float() + 0.0).to_bits())
        } else {
            hasher.hash_one(self.widen_int())
        }
    }

    #[inline(always)]
    fn hint(self) -> usize {
        if is_float::<H>() { self.widen_float() as i64 as usize } else { self.widen_int() as usize }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Label<R>(pub R);

impl<L: Eq + Hash> Key for Label<&L> {
    fn hash(self, hasher: &DefaultHashBuilder) -> u64 {
        hasher.hash_one(self.0)
    }

    /// So only the label before is remembered.
    fn hint(self) -> usize {
        0
    }
}

/// A bucket takes 5 bytes, and while the table doubles there are three for each height. A rank and a
/// ceiling, which come later, take less.
const BYTES_BESIDE_A_HEIGHT: u128 = 15;

/// The table holds ids only, to stay small.
pub(super) struct Dictionary<H> {
    heights: Vec<H>,
    table: HashTable<u32>,
    /// The id last seen for each value of a hint's low bits. On terrain it nearly always
    /// holds.
    recent: Vec<u32>,
    hasher: DefaultHashBuilder,
}

impl<H: Key> Dictionary<H> {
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

    /// `admit` may refuse the bytes that more heights would take.
    #[inline(always)]
    pub fn id(&mut self, height: H, admit: &dyn Fn(u128) -> Result<(), Halt>) -> Result<u32, Halt> {
        let slot = height.hint() & (self.recent.len() - 1);
        if self.heights.get(self.recent[slot] as usize) != Some(&height) {
            let hash = height.hash(&self.hasher);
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
            // Room for twice as many.
            admit(2 * count as u128 * (size_of::<H>() as u128 + BYTES_BESIDE_A_HEIGHT))?;
        }
        let id = u32::try_from(count).ok().filter(|id| *id != BLOCKED).ok_or(Halt::Overflow)?;
        self.heights.push(height);
        self.table.insert_unique(hash, id, |id| self.heights[*id as usize].hash(&self.hasher));
        Ok(id)
    }
}
