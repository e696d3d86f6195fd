//! A sliding maximum over a stream of tiles, at one cost for any width.
//!
//! **Idea.** Van Herk's block maxima, with whole vectors in place of cells. Write the width as
//! `m * run + rest`, where `run` is a vector's length, or the largest power of two in a narrower
//! width. One load `rest` cells back and a few shifts give each lane the maximum of its last
//! `run + rest` cells. What remains is the maximum of the last `m` such vectors, lane by lane. Cut
//! them into blocks of `m`: the last `m` are the start of one block and the end of the block before.
//!
//! **Invariant.** The first `filled` vectors of the block are those that have arrived, and `best` is
//! their maximum. Each later place holds the maximum of what came after it in the block before.
//!
//! **Example.** Width 5 in vectors of 2 has `m = 2` and `rest = 1`. The last 3 cells of
//! `5 1 | 4 2 | 0 3` have the maxima `5 5 | 5 4 | 4 3`. Each vector with the one before gives
//! `5 5 | 5 5 | 5 4`.

use crate::lane::Lane;
use fearless_simd::{Simd, SimdBase};

/// The cells in the longest vector.
pub(in crate::windows) const VECTOR: usize = 16;
/// The cells before a tile that its first vector may read.
pub(in crate::windows) const HEAD: usize = 2 * VECTOR;

/// The cells that a maximum of `width` carries between tiles: a head, `best`, and the block. They
/// start as unreachable.
pub(in crate::windows) fn carry_len(width: usize) -> usize {
    HEAD + VECTOR + width.next_multiple_of(VECTOR)
}

/// One tile. `out[i]` becomes the maximum of the `width` cells up to cell `i`, plus
/// `prefix[i] - base`, or minus that if `SUBTRACT`.
pub(in crate::windows) struct Blocks<'a, L> {
    pub width: usize,
    pub carry: &'a mut [L],
    pub filled: &'a mut usize,
    /// Room for [`HEAD`] cells, then the tile.
    pub joined: &'a mut [L],
    pub prefix: &'a [L],
    pub base: L,
    pub out: &'a mut [L],
}

impl<L: Lane> Blocks<'_, L> {
    /// With vectors of one cell. All tiles of a stream must go the same way.
    #[inline(never)]
    pub fn by_element<const SUBTRACT: bool>(&mut self) {
        let (best, block) = self.carry[HEAD..].split_at_mut(VECTOR);
        let block = &mut block[..self.width];
        let mut so_far = best[0];
        let mut filled = *self.filled;
        let base = self.base;
        let inputs = self.joined[HEAD..].iter().zip(self.prefix);
        for (out, (value, prefix)) in self.out.iter_mut().zip(inputs) {
            so_far = so_far.max(*value);
            let found = so_far.max(core::mem::replace(&mut block[filled], *value));
            let change = prefix.minus(base);
            *out = if SUBTRACT { found.minus(change) } else { found.plus(change) };
            filled += 1;
            if filled == block.len() {
                let mut after = L::UNREACHABLE;
                for place in block.iter_mut().rev() {
                    after = after.larger(core::mem::replace(place, after));
                }
                debug_assert_eq!(after.reached(), so_far.reached());
                so_far = L::UNREACHABLE;
                filled = 0;
            }
        }
        best[0] = so_far;
        *self.filled = filled;
    }

    /// The tile must be whole vectors.
    #[inline(always)]
    pub fn by_vector<S: Simd, V: SimdBase<S, Element = L>, const SUBTRACT: bool>(
        &mut self,
        simd: S,
    ) {
        let len = self.out.len();
        debug_assert!(len.is_multiple_of(V::LEN));
        let run = V::LEN.min(1 << self.width.ilog2());
        let rest = self.width & (run - 1);
        let (head, carry) = self.carry.split_at_mut(HEAD);
        let (best, block) = carry.split_at_mut(VECTOR);
        let block = &mut block[..(self.width / V::LEN).max(1) * V::LEN];
        self.joined[..HEAD].copy_from_slice(head);
        head.copy_from_slice(&self.joined[len..][..HEAD]);

        let floor = V::splat(simd, L::UNREACHABLE);
        let base = V::splat(simd, self.base);
        let newer = &self.joined[HEAD - V::LEN..];
        let older = &self.joined[HEAD - V::LEN - rest..];
        let mut levels = [floor; 4];
        let before = V::from_slice(simd, &newer[..V::LEN]);
        double(before.max(V::from_slice(simd, &older[..V::LEN])), &mut levels, V::LEN);
        let newer = &newer[V::LEN..][..len];
        let older = &older[V::LEN..][..len];
        let prefix = &self.prefix[..len];
        let out = &mut self.out[..len];
        let vectors = (newer.chunks_exact(V::LEN).zip(older.chunks_exact(V::LEN)))
            .zip(prefix.chunks_exact(V::LEN).zip(out.chunks_exact_mut(V::LEN)));

        if self.width < 2 * V::LEN {
            for ((newer, older), (prefix, out)) in vectors {
                let pairs = V::from_slice(simd, newer).max(V::from_slice(simd, older));
                let prefix = V::from_slice(simd, prefix);
                let change = if SUBTRACT { base - prefix } else { prefix - base };
                (double(pairs, &mut levels, run) + change).store_slice(out);
            }
            return;
        }
        let mut so_far = V::from_slice(simd, &best[..V::LEN]);
        let mut filled = *self.filled;
        // The last vector of a block has none after it, so it needs no place.
        let places = &mut block[V::LEN..];
        for ((newer, older), (prefix, out)) in vectors {
            let pairs = V::from_slice(simd, newer).max(V::from_slice(simd, older));
            let runs = double(pairs, &mut levels, V::LEN);
            let prefix = V::from_slice(simd, prefix);
            let change = if SUBTRACT { base - prefix } else { prefix - base };
            so_far = so_far.max(runs);
            if let Some(place) = places.get_mut(filled..filled + V::LEN) {
                (so_far.max(V::from_slice(simd, place)) + change).store_slice(out);
                runs.store_slice(place);
                filled += V::LEN;
                continue;
            }
            (so_far + change).store_slice(out);
            let mut after = runs;
            for place in places.chunks_exact_mut(V::LEN).rev() {
                let own = V::from_slice(simd, place);
                after.store_slice(place);
                after = after.max(own);
            }
            debug_assert!(reached(after.as_slice()).eq(reached(so_far.as_slice())));
            so_far = floor;
            filled = 0;
        }
        so_far.store_slice(&mut best[..V::LEN]);
        *self.filled = filled;
    }
}

fn reached<L: Lane>(cells: &[L]) -> impl Iterator<Item = Option<i128>> {
    cells.iter().map(|cell| cell.reached())
}

/// The maximum of the last `run` cells at each lane. `levels` holds those of the last 1, 2, 4 and 8
/// for the vector before.
#[inline(always)]
pub(in crate::windows) fn double<S: Simd, V: SimdBase<S>>(
    mut values: V,
    levels: &mut [V; 4],
    run: usize,
) -> V {
    // Sliding from the vector before by `LEN - s` shifts right by `s`.
    macro_rules! slide_by {
        ($len:literal: $($level:literal $distance:literal),*) => {
            if const { V::LEN == $len } {
                $(if run > 1 << $level {
                    let before = core::mem::replace(&mut levels[$level], values);
                    values = values.max(before.slide::<$distance>(values));
                })*
            }
        };
    }
    slide_by!(2: 0 1);
    slide_by!(4: 0 3, 1 2);
    slide_by!(8: 0 7, 1 6, 2 4);
    slide_by!(16: 0 15, 1 14, 2 12, 3 8);
    values
}
