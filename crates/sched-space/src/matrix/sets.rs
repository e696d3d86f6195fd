//! The different heights of each column of a band, and of a window that slides across them.
//!
//! **Idea.** With few heights a set is a few words of bits, and a window is their union. A union
//! cannot be undone, so the window is a queue of two stacks. With many heights a set is a list, and
//! the window counts the columns that have each id.
//!
//! **Invariant.** The window's set is the union of the columns pushed and not yet popped, and it is
//! empty between scans. Every column pushed has at most `max_distinct` ids.
//!
//! **Example.** The columns {1, 2}, {2} and {3} make a window of three heights. Popping the first
//! takes the count of 1 to 0 and that of 2 to 1, which leaves two heights.

use alloc::{vec, vec::Vec};
use core::ops::Range;

/// A way to hold sets of ids. The window gains columns on the right and loses them on the left.
pub(super) trait Sets {
    /// One set for each column of a band.
    type Columns: Default + Send;

    fn new(cols: usize, distinct: usize, max_distinct: usize) -> Self;

    /// Makes room for `cols` columns, none of which is known yet.
    fn reset(columns: &mut Self::Columns, cols: usize);

    /// Sets column `col` to the same column of `parent` with `ids` added. Returns whether it has
    /// few enough heights; if not, the set is left incomplete.
    fn extend(
        &mut self,
        columns: &mut Self::Columns,
        parent: Option<&Self::Columns>,
        col: usize,
        ids: &[u32],
    ) -> bool;

    fn push(&mut self, columns: &Self::Columns, col: usize);

    /// Takes the first column out of `window`.
    fn pop(&mut self, columns: &Self::Columns, window: Range<usize>);

    /// Takes all of `window` out.
    fn clear(&mut self, columns: &Self::Columns, window: Range<usize>);

    fn has_too_many(&self) -> bool;

    /// The ids looked at since the last call.
    fn take_steps(&mut self) -> usize;
}

/// For a search with no bound on the number of heights.
pub(super) struct Uncounted;

impl Sets for Uncounted {
    type Columns = ();

    fn new(_: usize, _: usize, _: usize) -> Self {
        Self
    }

    fn reset((): &mut (), _: usize) {}

    fn extend(&mut self, (): &mut (), _: Option<&()>, _: usize, _: &[u32]) -> bool {
        true
    }

    fn push(&mut self, (): &(), _: usize) {}

    fn pop(&mut self, (): &(), _: Range<usize>) {}

    fn clear(&mut self, (): &(), _: Range<usize>) {}

    fn has_too_many(&self) -> bool {
        false
    }

    fn take_steps(&mut self) -> usize {
        0
    }
}

/// Bit sets of up to 64 x `WORDS` ids. A union cannot be undone, so the window is two stacks.
pub(super) struct Bits<const WORDS: usize> {
    max_distinct: u32,
    /// For each column below `middle`, the union from it up to there.
    to_middle: Vec<[u64; WORDS]>,
    middle: usize,
    older: [u64; WORDS],
    newer: [u64; WORDS],
    steps: usize,
}

#[inline(always)]
fn union<const WORDS: usize>(a: &[u64; WORDS], b: &[u64; WORDS]) -> [u64; WORDS] {
    core::array::from_fn(|word| a[word] | b[word])
}

#[inline(always)]
fn size<const WORDS: usize>(set: &[u64; WORDS]) -> u32 {
    set.iter().map(|word| word.count_ones()).sum()
}

impl<const WORDS: usize> Sets for Bits<WORDS> {
    type Columns = Vec<[u64; WORDS]>;

    fn new(cols: usize, _: usize, max_distinct: usize) -> Self {
        let empty = [0; WORDS];
        Self {
            max_distinct: max_distinct as u32,
            to_middle: vec![empty; cols + 1],
            middle: 0,
            older: empty,
            newer: empty,
            steps: 0,
        }
    }

    #[inline(always)]
    fn reset(columns: &mut Self::Columns, cols: usize) {
        columns.resize(cols, [0; WORDS]);
    }

    #[inline(always)]
    fn extend(
        &mut self,
        columns: &mut Self::Columns,
        parent: Option<&Self::Columns>,
        col: usize,
        ids: &[u32],
    ) -> bool {
        let set = &mut columns[col];
        *set = parent.map_or([0; WORDS], |parent| parent[col]);
        for ids in ids.chunks(32) {
            self.steps += ids.len();
            for id in ids {
                set[*id as usize / 64 % WORDS] |= 1 << (id % 64);
            }
            if size(set) > self.max_distinct {
                return false;
            }
        }
        true
    }

    #[inline(always)]
    fn push(&mut self, columns: &Self::Columns, col: usize) {
        debug_assert!(size(&columns[col]) <= self.max_distinct);
        self.newer = union(&self.newer, &columns[col]);
    }

    #[inline(always)]
    fn pop(&mut self, columns: &Self::Columns, window: Range<usize>) {
        if window.start >= self.middle {
            (self.middle, self.newer) = (window.end, [0; WORDS]);
            let mut set = [0; WORDS];
            self.to_middle[window.end] = set;
            for (to_middle, column) in
                self.to_middle[window.clone()].iter_mut().zip(&columns[window.clone()]).rev()
            {
                set = union(&set, column);
                *to_middle = set;
            }
        }
        self.older = self.to_middle[window.start + 1];
    }

    #[inline(always)]
    fn clear(&mut self, _: &Self::Columns, _: Range<usize>) {
        (self.middle, self.older, self.newer) = (0, [0; WORDS], [0; WORDS]);
    }

    #[inline(always)]
    fn has_too_many(&self) -> bool {
        size(&union(&self.older, &self.newer)) > self.max_distinct
    }

    fn take_steps(&mut self) -> usize {
        core::mem::take(&mut self.steps)
    }
}

/// Lists of at most `max_distinct` ids, for grids with any number of heights.
pub(super) struct Lists {
    max_distinct: usize,
    /// For each id, the columns of the window that have it. All are 0 between scans.
    counts: Vec<u32>,
    in_window: usize,
    steps: usize,
}

#[derive(Default)]
pub(super) struct ListColumns {
    spans: Vec<Range<usize>>,
    /// The lists, one after another, up to `used`.
    pool: Vec<u32>,
    used: usize,
}

impl ListColumns {
    #[inline(always)]
    fn list(&self, col: usize) -> &[u32] {
        &self.pool[self.spans[col].clone()]
    }
}

/// Most tall columns have more than `most` heights, and the low bits of their first ids show that
/// cheaply. False says nothing.
#[inline(always)]
fn plainly_exceeds(ids: &[u32], most: usize) -> bool {
    let low_bits = || ids.iter().take(2 * most + 2).fold(0_u64, |bits, id| bits | 1 << (id % 64));
    most < ids.len().min(32) && low_bits().count_ones() as usize > most
}

impl Sets for Lists {
    type Columns = ListColumns;

    fn new(_: usize, distinct: usize, max_distinct: usize) -> Self {
        Self { max_distinct, counts: vec![0; distinct], in_window: 0, steps: 0 }
    }

    #[inline(always)]
    fn reset(columns: &mut ListColumns, cols: usize) {
        columns.spans.resize(cols, 0..0);
        columns.used = 0;
    }

    #[inline(always)]
    fn extend(
        &mut self,
        columns: &mut ListColumns,
        parent: Option<&ListColumns>,
        col: usize,
        ids: &[u32],
    ) -> bool {
        if plainly_exceeds(ids, self.max_distinct) {
            return false;
        }
        let (known, counts) =
            (parent.map_or(&[][..], |parent| parent.list(col)), &mut self.counts[..]);
        let (start, room) = (columns.used, (known.len() + ids.len()).min(self.max_distinct + 1));
        if columns.pool.len() < start + room {
            columns.pool.resize(start + room, 0);
        }
        let list = &mut columns.pool[start..start + room];
        let (mut len, mut read) = (0, 0);
        for id in known.iter().chain(ids) {
            let Some(next) = list.get_mut(len) else { break };
            *next = *id;
            read += 1;
            len += usize::from(core::mem::replace(&mut counts[*id as usize], 1) == 0);
        }
        for id in &list[..len] {
            counts[*id as usize] = 0;
        }
        columns.spans[col] = start..start + len;
        columns.used += len;
        self.steps += read;
        len <= self.max_distinct
    }

    #[inline(always)]
    fn push(&mut self, columns: &ListColumns, col: usize) {
        let counts = &mut self.counts[..];
        let add = |id: &u32| {
            counts[*id as usize] += 1;
            usize::from(counts[*id as usize] == 1)
        };
        let list = columns.list(col);
        debug_assert!(list.len() <= self.max_distinct);
        // Each id leaves the window once, so that step is counted here too.
        self.steps += 2 * list.len();
        self.in_window += list.iter().map(add).sum::<usize>();
    }

    #[inline(always)]
    fn pop(&mut self, columns: &ListColumns, window: Range<usize>) {
        let counts = &mut self.counts[..];
        let remove = |id: &u32| {
            counts[*id as usize] -= 1;
            usize::from(counts[*id as usize] == 0)
        };
        self.in_window -= columns.list(window.start).iter().map(remove).sum::<usize>();
    }

    #[inline(always)]
    fn clear(&mut self, columns: &ListColumns, window: Range<usize>) {
        for id in window.flat_map(|col| columns.list(col)) {
            self.counts[*id as usize] = 0;
        }
        self.in_window = 0;
    }

    #[inline(always)]
    fn has_too_many(&self) -> bool {
        self.in_window > self.max_distinct
    }

    fn take_steps(&mut self) -> usize {
        core::mem::take(&mut self.steps)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_glance_takes_in_eight_ids_when_three_are_allowed() {
        assert!(plainly_exceeds(&[1, 1, 2, 2, 3, 3, 3, 4], 3));
        assert!(!plainly_exceeds(&[1, 1, 2, 2, 3, 3, 3, 3, 4], 3));
        assert!(!plainly_exceeds(&[1, 2, 3, 65], 3));
        let ids: Vec<u32> = (0..40).collect();
        assert_eq!([31, 32].map(|most| plainly_exceeds(&ids, most)), [true, false]);
    }
}
