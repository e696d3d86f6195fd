//! The recurrence on blocks, forwards or on the mirror image.
//!
//! **Idea.** For one tile of blocks, first make a table with the best window of each piece that ends in each
//! block. A window's row is then the best, over its pieces, of that table plus the row before at the piece's
//! distance. So a cell stands for a whole block, and costs a few sums and one running maximum.
//!
//! **Invariant.** A cell of row `j` is at least what the first `j` windows earn, with their deposits, in any
//! schedule in which they end in that cell's block or earlier.
//!
//! **Example.** With blocks of 2, windows of one slot on `5 1 0 7` end in the blocks 0, 1, 1 and 2. The
//! first row is `5 5 7`. The second is `10 10 12`, where the 10 has the 5 twice.

use super::pieces::Pieces;
use super::terms::{CoarseTerms, TILE};
use crate::lane::Lane;
use crate::windows::kernels::blocks::double;
use crate::windows::problem::rules::Rules;
use alloc::{vec, vec::Vec};
use fearless_simd::{Level, Simd, SimdBase, dispatch};
use sched_core::support::{Aligned, Halt, Meter};

/// The blocks before a tile that its windows may start in. No distance is greater.
pub(super) const HEAD: usize = 32;
/// The vectors that stay in registers while their terms are added.
const HELD_VECTORS: usize = 8;

/// One cell for each block of a tile.
type Cells = [i32; TILE];
const ZEROS: Cells = [0; TILE];

pub(super) struct CoarsePass<'a> {
    pub rules: &'a Rules,
    pub terms: &'a CoarseTerms,
    pub pieces: &'a Pieces,
    /// The rows are kept where a multiple of so many windows come before, in the solver's direction.
    pub spacing: usize,
    pub level: Level,
    pub meter: &'a Meter<'a>,
    pub steps_per_tile: u64,
}

/// What a pass holds for one tile.
struct Tile {
    is_mirrored: bool,
    /// For each position within a block, its term in each block. Those of starts are negated, and
    /// begin with the head.
    enter: Aligned<i32>,
    leave: Aligned<i32>,
    /// Negated.
    deposits: Aligned<i32>,
    /// The best window of each offset at one distance, and of each piece.
    by_offset: Aligned<i32>,
    by_piece: Aligned<i32>,
    /// After a head: what the next window can follow if it starts in each block.
    followed: Aligned<i32>,
    /// After a head, of which only the last cell is used.
    row: Aligned<i32>,
    carries: Vec<Carry>,
}

/// What a row takes from one tile to the next.
#[derive(Clone)]
struct Carry {
    /// Of `followed`.
    head: [i32; HEAD],
    last_cell: i32,
}

impl CoarsePass<'_> {
    pub fn kept_rows(windows: usize, spacing: usize) -> usize {
        (windows - 1) / spacing
    }

    /// The memory of one pass whose table has so many pieces.
    pub fn bytes(rules: &Rules, spacing: usize, pieces: usize) -> u128 {
        let kept =
            Self::kept_rows(rules.most, spacing) as u128 * CoarseTerms::blocks(rules) as u128;
        let tile = (4 * rules.tuning.coarse_block + pieces + 8) as u128 * (HEAD + TILE) as u128;
        let carried = rules.most as u128 * (HEAD as u128 + 1);
        (kept + tile + carried) * size_of::<i32>() as u128
    }

    /// Returns the kept rows end to end, each in the direction of the pass.
    pub fn run(&self, is_mirrored: bool) -> Result<Vec<i32>, Halt> {
        let block = self.rules.tuning.coarse_block;
        let windows = self.rules.most;
        let blocks = self.terms.deposits.len();
        let zeros = |len: usize| Aligned::new(len, 0);
        let mut tile = Tile {
            is_mirrored,
            enter: zeros(block * (HEAD + TILE)),
            leave: zeros(block * TILE),
            deposits: zeros(TILE),
            by_offset: zeros((2 * block - 1) * TILE),
            by_piece: zeros(self.pieces.distinct.len() * TILE),
            followed: zeros(HEAD + TILE),
            row: zeros(HEAD + TILE),
            carries: vec![
                Carry { head: [i32::UNREACHABLE; HEAD], last_cell: i32::UNREACHABLE };
                windows
            ],
        };
        let mut kept = vec![0; Self::kept_rows(windows, self.spacing) * blocks];
        for first in (0..blocks).step_by(TILE) {
            self.read_terms(&mut tile, first);
            dispatch!(self.level, simd => {
                self.make_table(simd, &mut tile);
                self.run_rows(simd, &mut tile, first, &mut kept);
            });
            self.meter.advance(self.steps_per_tile)?;
        }
        Ok(kept)
    }

    /// Turns the terms of the tile that begins with block `first`, so that vectors run along the blocks.
    fn read_terms(&self, tile: &mut Tile, first: usize) {
        let CoarseTerms { enter, leave, deposits, .. } = self.terms;
        let block = self.rules.tuning.coarse_block;
        for terms in tile.enter.chunks_exact_mut(HEAD + TILE) {
            terms.copy_within(TILE.., 0);
        }
        for index in 0..TILE {
            let source =
                if tile.is_mirrored { deposits.len() - 1 - (first + index) } else { first + index };
            tile.deposits[index] = -deposits[source];
            let pairs = enter[source * block..][..block].iter().zip(&leave[source * block..]);
            for (position, (enter, leave)) in pairs.enumerate() {
                let (position, opening, closing) = if tile.is_mirrored {
                    (block - 1 - position, *leave, enter.wrapping_neg())
                } else {
                    (position, enter.wrapping_neg(), *leave)
                };
                tile.enter[position * (HEAD + TILE) + HEAD + index] = opening;
                tile.leave[position * TILE + index] = closing;
            }
        }
        if first == 0 {
            // No schedule starts before the series, but the sums must stay in range.
            for terms in tile.enter.chunks_exact_mut(HEAD + TILE) {
                let first_term = terms[HEAD];
                terms[..HEAD].fill(first_term);
            }
        }
    }

    #[inline(always)]
    fn make_table<S: Simd>(&self, simd: S, tile: &mut Tile) {
        let block = self.rules.tuning.coarse_block;
        let distinct = &self.pieces.distinct;
        let enter = &tile.enter[..];
        let (leave, _) = tile.leave.as_chunks::<TILE>();
        let (by_offset, _) = tile.by_offset.as_chunks_mut::<TILE>();
        let (by_piece, _) = tile.by_piece.as_chunks_mut::<TILE>();
        for (index, piece) in distinct.iter().enumerate() {
            let previous = index.checked_sub(1).map(|index| &distinct[index]);
            let previous = previous.filter(|previous| previous.distance == piece.distance);
            if previous.is_none() {
                for (offset, best) in by_offset.iter_mut().enumerate() {
                    let ends = (offset + 1).saturating_sub(block)..block.min(offset + 1);
                    let terms = ends.map(|end| {
                        let start = end + block - 1 - offset;
                        (&leave[end], cells(enter, start * (HEAD + TILE) + HEAD - piece.distance))
                    });
                    best_sums(
                        simd,
                        terms,
                        best,
                        #[inline(always)]
                        |best| best,
                    );
                }
            }
            // Only the offsets that the piece before lacks need a look, if this one holds it.
            let offsets = &piece.offsets;
            let held = previous
                .map(|previous| previous.offsets.clone())
                .filter(|held| offsets.start <= held.start && held.end <= offsets.end);
            let (made, rest) = by_piece.split_at_mut(index);
            let known = held.as_ref().and(made.last());
            let held = held.unwrap_or(offsets.end..offsets.end);
            let lacking = (offsets.start..held.start).chain(held.end..offsets.end);
            let parts = lacking.map(|offset| &by_offset[offset]).chain(known);
            best_sums(
                simd,
                parts.map(|part| (part, &ZEROS)),
                &mut rest[0],
                #[inline(always)]
                |best| best,
            );
        }
    }

    #[inline(always)]
    fn run_rows<S: Simd>(&self, simd: S, tile: &mut Tile, first: usize, kept: &mut [i32]) {
        let windows = self.rules.most;
        let (by_piece, _) = tile.by_piece.as_chunks::<TILE>();
        let deposits = cells(&tile.deposits, 0);
        let mut followed = &mut tile.followed[..HEAD + TILE];
        let mut row = &mut tile.row[..HEAD + TILE];
        followed.fill(0);
        if first == 0 {
            followed[..HEAD].fill(i32::UNREACHABLE);
        }
        // The bound for all windows together is not needed.
        for (done, carry) in (1..windows).zip(&mut tile.carries) {
            let (window, before) =
                if tile.is_mirrored { (windows - done, windows - done) } else { (done - 1, done) };
            let uses = self.pieces.of_window(window).iter();
            let terms =
                uses.map(|used| (cells(followed, HEAD - used.distance), &by_piece[used.piece]));
            let last_cell = carry.last_cell;
            let mut best = S::i32s::splat(simd, last_cell);
            let mut levels = [best; 4];
            best_sums(
                simd,
                terms,
                cells_mut(row, HEAD),
                #[inline(always)]
                |ends| {
                    best = best.max(double(ends, &mut levels, S::i32s::LEN));
                    best
                },
            );
            carry.last_cell = row[HEAD + TILE - 1];
            if before % self.spacing == 0 {
                let place = (before / self.spacing - 1) * self.terms.deposits.len() + first;
                kept[place..][..TILE].copy_from_slice(&row[HEAD..]);
            }

            if self.terms.has_deposits {
                row[HEAD - 1] = last_cell;
                let after_earlier_block = (cells(row, HEAD - 1), &ZEROS);
                let in_shared_block = (cells(row, HEAD), deposits);
                let terms = [after_earlier_block, in_shared_block].into_iter();
                best_sums(
                    simd,
                    terms,
                    cells_mut(followed, HEAD),
                    #[inline(always)]
                    |best| best,
                );
            } else {
                core::mem::swap(&mut followed, &mut row);
            }
            followed[..HEAD].copy_from_slice(&carry.head);
            carry.head.copy_from_slice(&followed[TILE..]);
        }
    }
}

/// The tile of cells that begins at `first`.
#[inline(always)]
fn cells(all: &[i32], first: usize) -> &Cells {
    all[first..].first_chunk().expect("there is room for a tile")
}

#[inline(always)]
fn cells_mut(all: &mut [i32], first: usize) -> &mut Cells {
    all[first..].first_chunk_mut().expect("there is room for a tile")
}

/// Finds the best sum of any pair of `terms` in each cell, and nothing below "unreachable". Each vector of
/// those goes through `finish`, in order, on its way to `out`.
#[inline(always)]
fn best_sums<'a, S: Simd>(
    simd: S,
    terms: impl Iterator<Item = (&'a Cells, &'a Cells)> + Clone,
    out: &mut Cells,
    mut finish: impl FnMut(S::i32s) -> S::i32s,
) {
    let lanes = S::i32s::LEN;
    let len = HELD_VECTORS * lanes;
    for first in (0..TILE).step_by(len) {
        let mut best = [S::i32s::splat(simd, i32::UNREACHABLE); HELD_VECTORS];
        for (left, right) in terms.clone() {
            let left = &left[first..first + len];
            let right = &right[first..first + len];
            for (index, best) in best.iter_mut().enumerate() {
                let cells = index * lanes..(index + 1) * lanes;
                let sum = S::i32s::from_slice(simd, &left[cells.clone()])
                    + S::i32s::from_slice(simd, &right[cells]);
                *best = best.max(sum);
            }
        }
        for (best, out) in best.iter().zip(out[first..first + len].chunks_exact_mut(lanes)) {
            finish(*best).store_slice(out);
        }
    }
}
