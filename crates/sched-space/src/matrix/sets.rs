//! The different heights of each column of a band, and of a window that slides across them.
//!
//! **Idea.** With few heights a set is a few words of bits, and a window is their union. With many
//! heights a set is a list, and the window counts the columns that have each id. A height that only
//! one cell has is new to every set that it joins, so it is counted and never listed.
//!
//! **Invariant.** The window's set is the union of the columns pushed and not yet popped, and it is
//! empty between scans. Every column pushed has at most `max_distinct` ids.
//!
//! **Example.** The columns {1, 2}, {2} and {3} make a window of three heights. Popping the first
//! takes the count of 1 to 0 and that of 2 to 1, which leaves two heights.

use super::queue::{Queue, Union};
use super::terrain::Terrain;
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// A way to hold sets of ids. The window gains columns at either end, and loses them on the left.
pub(super) trait Sets {
    /// One set for each column of a band.
    type Columns: Default + Send;

    fn new(terrain: &Terrain<'_>) -> Self;

    /// Makes room for `cols` columns, none of which is known yet.
    fn reset(columns: &mut Self::Columns, cols: usize);

    /// Sets column `col` to the same column of `parent` with `rows` added. Returns whether it has
    /// few enough heights; if not, the set is left incomplete.
    fn extend(
        &mut self,
        columns: &mut Self::Columns,
        parent: Option<&Self::Columns>,
        terrain: &Terrain<'_>,
        col: usize,
        rows: Range<usize>,
    ) -> bool;

    /// Puts the empty window at `at..at`.
    fn begin(&mut self, at: usize);

    /// Only before the window has gained on the right.
    fn push_left(&mut self, columns: &Self::Columns, col: usize);

    fn push_right(&mut self, columns: &Self::Columns, col: usize);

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

    fn new(_: &Terrain<'_>) -> Self {
        Self
    }

    fn reset((): &mut (), _: usize) {}

    fn extend(
        &mut self,
        (): &mut (),
        _: Option<&()>,
        _: &Terrain<'_>,
        _: usize,
        _: Range<usize>,
    ) -> bool {
        true
    }

    fn begin(&mut self, _: usize) {}

    fn push_left(&mut self, (): &(), _: usize) {}

    fn push_right(&mut self, (): &(), _: usize) {}

    fn pop(&mut self, (): &(), _: Range<usize>) {}

    fn clear(&mut self, (): &(), _: Range<usize>) {}

    fn has_too_many(&self) -> bool {
        false
    }

    fn take_steps(&mut self) -> usize {
        0
    }
}

/// Bit sets of up to 64 x `WORDS` ids.
pub(super) struct Bits<const WORDS: usize> {
    max_distinct: u32,
    window: Queue<[u64; WORDS]>,
    steps: usize,
}

impl<const WORDS: usize> Union for [u64; WORDS] {
    const EMPTY: Self = [0; WORDS];

    #[inline(always)]
    fn union(&self, other: &Self) -> Self {
        core::array::from_fn(|word| self[word] | other[word])
    }
}

#[inline(always)]
fn size<const WORDS: usize>(set: &[u64; WORDS]) -> u32 {
    set.iter().map(|word| word.count_ones()).sum()
}

impl<const WORDS: usize> Sets for Bits<WORDS> {
    type Columns = Vec<[u64; WORDS]>;

    fn new(terrain: &Terrain<'_>) -> Self {
        let max_distinct = terrain.max_distinct.unwrap_or(0) as u32;
        Self { max_distinct, window: Queue::new(terrain.cols), steps: 0 }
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
        terrain: &Terrain<'_>,
        col: usize,
        rows: Range<usize>,
    ) -> bool {
        let mut set = parent.map_or([0; WORDS], |parent| parent[col]);
        for ids in terrain.column(col, rows).chunks(32) {
            self.steps += ids.len();
            for id in ids {
                let (at, bit) = (*id as usize / 64 % WORDS, 1 << (id % 64));
                if WORDS <= 4 {
                    // This keeps a small set in registers. To read it whole from memory, right after
                    // a store to one word, would stall.
                    set = core::array::from_fn(|word| set[word] | if word == at { bit } else { 0 });
                } else {
                    set[at] |= bit;
                }
            }
            if size(&set) > self.max_distinct {
                return false;
            }
        }
        columns[col] = set;
        true
    }

    #[inline(always)]
    fn begin(&mut self, at: usize) {
        self.window.begin(at);
    }

    #[inline(always)]
    fn push_left(&mut self, columns: &Self::Columns, col: usize) {
        self.window.push_left(columns, col);
    }

    #[inline(always)]
    fn push_right(&mut self, columns: &Self::Columns, col: usize) {
        debug_assert!(size(&columns[col]) <= self.max_distinct);
        self.window.push_right(columns, col);
    }

    #[inline(always)]
    fn pop(&mut self, columns: &Self::Columns, window: Range<usize>) {
        self.window.pop(columns, window);
    }

    #[inline(always)]
    fn clear(&mut self, _: &Self::Columns, _: Range<usize>) {}

    #[inline(always)]
    fn has_too_many(&self) -> bool {
        size(&self.window.all()) > self.max_distinct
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
    /// For each id, whether the column being extended has it. All are false otherwise.
    marks: Vec<bool>,
    steps: usize,
}

/// One column's set. A grid has fewer than 2^32 heights, so the counts fit.
#[derive(Clone, Copy, Default)]
struct Entry {
    /// Where its list begins in the pool.
    start: usize,
    listed: u32,
    /// Its heights that no other cell has.
    lone: u32,
}

#[derive(Default)]
pub(super) struct ListColumns {
    entries: Vec<Entry>,
    /// The lists, one after another, up to `used`.
    pool: Vec<u32>,
    used: usize,
}

impl ListColumns {
    /// The list, and the number of lone heights.
    #[inline(always)]
    fn set(&self, col: usize) -> (&[u32], usize) {
        let Entry { start, listed, lone } = self.entries[col];
        (&self.pool[start..start + listed as usize], lone as usize)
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

    fn new(terrain: &Terrain<'_>) -> Self {
        let max_distinct = terrain.max_distinct.unwrap_or(0);
        let (counts, marks) = (vec![0; terrain.distinct], vec![false; terrain.distinct]);
        Self { max_distinct, counts, in_window: 0, marks, steps: 0 }
    }

    #[inline(always)]
    fn reset(columns: &mut ListColumns, cols: usize) {
        columns.entries.resize(cols, Entry::default());
        columns.used = 0;
    }

    #[inline(always)]
    fn extend(
        &mut self,
        columns: &mut ListColumns,
        parent: Option<&ListColumns>,
        terrain: &Terrain<'_>,
        col: usize,
        rows: Range<usize>,
    ) -> bool {
        let (ids, most) = (terrain.column(col, rows), self.max_distinct);
        if plainly_exceeds(ids, most) {
            return false;
        }
        let (known, mut lone) = parent.map_or((&[][..], 0), |parent| parent.set(col));
        let (start, room) = (columns.used, (known.len() + ids.len()).min(most + 1));
        if columns.pool.len() < start + room {
            columns.pool.resize(start + room, 0);
        }
        let (list, marks) = (&mut columns.pool[start..start + room], &mut self.marks[..]);
        // To look a few ids up in a list is quicker than to mark all of it and then clear the marks.
        let uses_marks = ids.len() > terrain.tuning.most_to_look_up;
        let mut len = known.len();
        list.iter_mut().zip(known).for_each(|(copy, id)| *copy = *id);
        if uses_marks {
            known.iter().for_each(|id| marks[*id as usize] = true);
        }
        self.steps += len;
        for &id in ids {
            if len + lone > most {
                break;
            }
            self.steps += 1;
            if terrain.is_lone(id) {
                lone += 1;
                continue;
            }
            let is_new = if uses_marks {
                !core::mem::replace(&mut marks[id as usize], true)
            } else {
                list[..len].iter().fold(true, |is_new, listed| is_new & (*listed != id))
            };
            list[len] = id;
            len += usize::from(is_new);
        }
        if uses_marks {
            list[..len].iter().for_each(|id| marks[*id as usize] = false);
        }
        columns.entries[col] = Entry { start, listed: len as u32, lone: lone as u32 };
        columns.used += len;
        len + lone <= most
    }

    #[inline(always)]
    fn begin(&mut self, _: usize) {
        debug_assert!(self.in_window == 0);
    }

    #[inline(always)]
    fn push_left(&mut self, columns: &ListColumns, col: usize) {
        self.push_right(columns, col);
    }

    #[inline(always)]
    fn push_right(&mut self, columns: &ListColumns, col: usize) {
        let counts = &mut self.counts[..];
        let add = |id: &u32| {
            counts[*id as usize] += 1;
            usize::from(counts[*id as usize] == 1)
        };
        let (list, lone) = columns.set(col);
        debug_assert!(list.len() + lone <= self.max_distinct);
        // Each id leaves the window once, so that step is counted here too.
        self.steps += 2 * list.len();
        self.in_window += lone + list.iter().map(add).sum::<usize>();
    }

    #[inline(always)]
    fn pop(&mut self, columns: &ListColumns, window: Range<usize>) {
        let counts = &mut self.counts[..];
        let remove = |id: &u32| {
            counts[*id as usize] -= 1;
            usize::from(counts[*id as usize] == 0)
        };
        let (list, lone) = columns.set(window.start);
        self.in_window -= lone + list.iter().map(remove).sum::<usize>();
    }

    #[inline(always)]
    fn clear(&mut self, columns: &ListColumns, window: Range<usize>) {
        for col in window {
            columns.set(col).0.iter().for_each(|id| self.counts[*id as usize] = 0);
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
