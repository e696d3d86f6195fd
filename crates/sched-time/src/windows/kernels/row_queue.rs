//! A sliding maximum whose values are whole rows, in [two stacks](super::two_stacks).

use super::key_row::KeyRow;
use super::two_stacks::{Entries, Reach, TwoStacks};
use super::vectors::RowLane;
use alloc::collections::VecDeque;
use core::convert::Infallible;
use core::mem::take;
use core::ops::Range;
use fearless_simd::Level;

#[derive(Clone)]
pub(in crate::windows) struct RowQueue<L> {
    /// Each row is held with its position.
    rows: VecDeque<(usize, KeyRow<L>)>,
    stacks: TwoStacks<KeyRow<L>>,
}

impl<L: RowLane> RowQueue<L> {
    /// The memory for a row apart from its cells. There are two lists, and each may be half empty.
    pub const BYTES_PER_ROW: u128 = 4 * size_of::<(usize, KeyRow<L>)>() as u128;

    pub fn new(reach: Reach) -> Self {
        Self { rows: VecDeque::new(), stacks: TwoStacks::new(reach) }
    }

    pub fn push(&mut self, position: usize, row: KeyRow<L>) {
        if !row.is_empty() {
            self.rows.push_back((position, row));
        }
    }

    pub fn clear(&mut self) {
        *self = Self::new(self.stacks.reach);
    }

    /// The best of the rows in reach of `position`, plus `gain`, in the `live` cells. The position
    /// never falls, and a cell that has stopped being live is not needed again.
    pub fn best(&mut self, position: usize, live: Range<i64>, gain: L, level: Level) -> KeyRow<L> {
        let mut entries = LiveRows { rows: &mut self.rows, live: &live, level };
        let Ok([older, newer]) = self.stacks.at(position, &mut entries);
        let mut best = KeyRow::unreachable(live);
        for part in older.into_iter().chain(newer) {
            best.improve(part, gain, level);
        }
        best
    }

    /// Applies `change` to every row that is not empty. Changing the best of some rows must give the
    /// best of the changed rows.
    pub fn change_rows(&mut self, change: impl Fn(&mut KeyRow<L>)) {
        let rows = self.rows.iter_mut().map(|(_, row)| row).chain(self.stacks.maxima_mut());
        rows.filter(|row| !row.is_empty()).for_each(change);
    }
}

/// Rows of which only the `live` cells matter.
struct LiveRows<'a, L> {
    rows: &'a mut VecDeque<(usize, KeyRow<L>)>,
    live: &'a Range<i64>,
    level: Level,
}

impl<L: RowLane> Entries for LiveRows<'_, L> {
    type Best = KeyRow<L>;
    type Error = Infallible;

    fn position(&self, index: usize) -> Option<usize> {
        self.rows.get(index).map(|(position, _)| *position)
    }

    fn merge_into(&mut self, best: &mut KeyRow<L>, index: usize) -> Result<(), Infallible> {
        best.merge(&self.rows[index].1, self.live, self.level);
        Ok(())
    }

    fn merge_with(
        &mut self,
        index: usize,
        later: Option<&KeyRow<L>>,
    ) -> Result<KeyRow<L>, Infallible> {
        let mut row = take(&mut self.rows[index].1);
        if let Some(later) = later {
            row.merge(later, self.live, self.level);
        }
        Ok(row)
    }

    fn forget_first(&mut self, count: usize) {
        for _ in 0..count {
            self.rows.pop_front();
        }
    }
}
