//! The lengths of each window, as pieces of the table that a coarse pass makes.
//!
//! A window that ends `distance` blocks after the block of its start has the length `distance * block`,
//! give or take less than a block. Its *offset* numbers those lengths from 0, the shortest first. A
//! *piece* is a run of offsets at one distance, and the table holds the best window of each piece.
//! Windows share pieces, so the table is far smaller than the rows.

use crate::windows::problem::rules::Rules;
use alloc::vec::Vec;
use core::ops::Range;

/// A run that has neither the first offset nor the last is covered by pieces of this length, since there
/// are too many such runs to give each a piece of its own.
const INNER_PIECE: usize = 4;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Piece {
    pub distance: usize,
    pub offsets: Range<usize>,
}

/// One piece of one window.
#[derive(Clone, Copy)]
pub(super) struct PieceUse {
    pub distance: usize,
    /// Its index in [`Pieces::distinct`].
    pub piece: usize,
}

pub(super) struct Pieces {
    /// By distance, and then so that most pieces hold the one before.
    pub distinct: Vec<Piece>,
    uses: Vec<PieceUse>,
    /// For each window, its part of `uses`.
    windows: Vec<Range<usize>>,
}

impl Pieces {
    /// The most memory for each piece of each window.
    pub const BYTES_PER_USE: u128 =
        (2 * size_of::<Piece>() + size_of::<PieceUse>() + size_of::<Range<usize>>()) as u128;

    pub fn new(rules: &Rules) -> Self {
        let last_offset = 2 * rules.tuning.coarse_block - 2;
        let mut used = Vec::with_capacity(count(rules));
        let mut windows = Vec::with_capacity(rules.most);
        for index in 0..rules.most {
            let first = used.len();
            used.extend(pieces_of(rules, index));
            windows.push(first..used.len());
        }
        let order = |Piece { distance, offsets }: &Piece| {
            let has_last = offsets.contains(&last_offset);
            (*distance, has_last, if has_last { 0 } else { offsets.start }, offsets.len())
        };
        let mut distinct = used.clone();
        distinct.sort_unstable_by_key(order);
        distinct.dedup();
        let find = |piece: &Piece| PieceUse {
            distance: piece.distance,
            piece: distinct.partition_point(|other| order(other) < order(piece)),
        };
        Self { uses: used.iter().map(find).collect(), distinct, windows }
    }

    pub fn of_window(&self, index: usize) -> &[PieceUse] {
        &self.uses[self.windows[index].clone()]
    }
}

/// The greatest distance of any window.
pub(super) fn greatest_distance(rules: &Rules) -> usize {
    let longest = rules.tasks.iter().map(|task| task.max).max().unwrap_or(0);
    (longest + rules.min_gap).div_ceil(rules.tuning.coarse_block)
}

/// The pieces of all windows together.
pub(super) fn count(rules: &Rules) -> usize {
    (0..rules.most).map(|index| pieces_of(rules, index).count()).sum()
}

/// The least gap counts as a part of the window before it.
fn pieces_of(rules: &Rules, index: usize) -> impl Iterator<Item = Piece> {
    let block = rules.tuning.coarse_block;
    let task = rules.task(index);
    let min = task.min + rules.min_gap;
    let max = task.max + rules.min_gap;
    (min / block..=max.div_ceil(block)).flat_map(move |distance| {
        let first = (min + block - 1).saturating_sub(distance * block);
        let end = (max + block - distance * block).min(2 * block - 1);
        let is_inner = first > 0 && end < 2 * block - 1;
        let len = if is_inner { INNER_PIECE.min(end - first) } else { end - first };
        (first..end).step_by(len).map(move |start| {
            let start = start.min(end - len);
            Piece { distance, offsets: start..start + len }
        })
    })
}
