//! The states that a search has met, and what they leave to do for another.
//!
//! **Idea.** A state offers its value to each position within reach for the next edge. Where that
//! reach has no limit, states of one size differ only in their value and in the latest position that
//! they offer. So a new state need only try the positions past those that were offered as much.
//!
//! **Invariant.** In each list no entry has both a later position and as much value as another.
//!
//! **Example.** After (position 9, value 5), the state (7, 4) has nothing to try, and (12, 4) only
//! what lies past 9.

use super::problem::Size;
use hashbrown::HashMap;
use smallvec::SmallVec;

/// States that lead to the same states.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Class {
    is_start: bool,
    windows: u32,
    slots: u32,
    /// 0 if the reach has no limit.
    position: u32,
}

type Offers = SmallVec<[(i128, usize); 1]>;

#[derive(Default)]
pub(super) struct Seen {
    offers: HashMap<Class, Offers>,
    added: usize,
}

impl Class {
    /// Stands for any number of slots. No real number of slots is this large.
    pub const ANY_SLOTS: usize = u32::MAX as usize;

    pub fn new(is_start: bool, size: Size, position: usize) -> Self {
        Self {
            is_start,
            windows: size.windows as u32,
            slots: size.slots as u32,
            position: position as u32,
        }
    }
}

impl Seen {
    /// A hash table may be half empty, and while it grows the old one is held too.
    pub fn bytes(&self) -> u128 {
        let entry = size_of::<(Class, Offers)>() + 1;
        (4 * self.offers.len() * entry + 2 * self.added * size_of::<(i128, usize)>()) as u128
    }

    /// Records that `value` is offered to the positions before `end`, and returns the position
    /// before which as much was offered already.
    pub fn offer(&mut self, class: Class, value: i128, end: usize) -> usize {
        let offers = self.offers.entry(class).or_default();
        let covered = offers
            .iter()
            .filter(|(other, _)| *other >= value)
            .map(|(_, end)| *end)
            .max()
            .unwrap_or(0);
        if covered < end {
            self.added -= offers.len();
            offers.retain(|(other, other_end)| *other > value || *other_end > end);
            offers.push((value, end));
            self.added += offers.len();
        }
        debug_assert!(
            offers.iter().all(|a| offers.iter().filter(|b| b.0 >= a.0 && b.1 >= a.1).count() == 1)
        );
        covered
    }
}
