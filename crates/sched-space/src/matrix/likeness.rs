//! Which cells are like their neighbours, as bits.
//!
//! Two cells are *alike* if both or neither are blocked and, where a site has one height, their
//! heights are equal. Cells are numbered row by row, and bit i of a bitmap is bit i % 64 of word
//! i / 64.

use super::problem::Problem;
use super::shape::Size;
use core::ops::Range;
use fearless_simd::{Level, Simd, SimdBase, SimdMask, dispatch, i8x64};
use sched_core::support::{Halt, Meter, level};

pub(super) const WORD: usize = u64::BITS as usize;

/// Cells that are compared with both neighbours in turn, while they are in the fastest cache.
const STRETCH: usize = 32 * WORD;

/// Words of cells that are enough to tell a rough grid from a smooth one.
const SAMPLES: usize = 61;

/// It hides the type of the cells, so that the kernels are compiled once for all types.
pub(super) trait Likeness {
    /// Writes whether each of `cells` is like the cell `offset` later, which is its neighbour to the
    /// right or below. The rest of `bits` is cleared.
    fn mark(&self, cells: Range<usize>, offset: usize, bits: &mut [u64]);
}

pub(super) struct Compared<'a, H> {
    /// `None` if they do not matter.
    heights: Option<&'a [H]>,
    blocked: Option<&'a [bool]>,
    level: Level,
}

impl<'a, H> Compared<'a, H> {
    pub fn new(problem: &Problem<'a, H>, needs_one_height: bool) -> Self {
        Self {
            heights: needs_one_height.then_some(problem.heights.cells),
            blocked: problem.blocked.map(|blocked| blocked.cells),
            level: level(&problem.control),
        }
    }
}

impl<H: PartialEq> Likeness for Compared<'_, H> {
    fn mark(&self, cells: Range<usize>, offset: usize, bits: &mut [u64]) {
        let others = cells.start + offset..cells.end + offset;
        bits.fill(u64::MAX);
        clear_from(bits, cells.len());
        if let Some(heights) = self.heights {
            keep_equal(&heights[cells.clone()], &heights[others.clone()], bits, self.level);
        }
        if let Some(blocked) = self.blocked {
            keep_equal(&blocked[cells], &blocked[others], bits, self.level);
        }
    }
}

/// Marks the cells that are like the one to their right, which none in the last column is, and
/// those that are like the one below. Both bitmaps start clear.
pub(super) fn mark_grid(
    source: &dyn Likeness,
    (rows, cols): Size,
    [across, down]: [&mut [u64]; 2],
    meter: &Meter<'_>,
) -> Result<(), Halt> {
    let cells = rows * cols;
    for start in (0..cells).step_by(STRETCH) {
        for (bits, offset) in [(&mut *across, 1), (&mut *down, cols)] {
            let stretch = start..(start + STRETCH).min(cells - offset);
            if !stretch.is_empty() {
                let words = start / WORD..stretch.end.div_ceil(WORD);
                source.mark(stretch, offset, &mut bits[words]);
            }
        }
        meter.advance(0)?;
    }
    for last in (cols - 1..cells).step_by(cols) {
        across[last / WORD] &= !(1 << (last % WORD));
    }
    Ok(())
}

/// The share of neighbours that are unlike, in samples from all over the grid.
pub(super) fn roughness(source: &dyn Likeness, (rows, cols): Size) -> f64 {
    let with_one_below = (rows - 1) * cols;
    let (mut pairs, mut alike, mut bits) = (0, 0, [0]);
    // An odd step keeps the samples from lining up in one column as often.
    for start in (0..with_one_below).step_by((with_one_below / SAMPLES).max(4 * WORD) | 1) {
        for offset in [1, cols] {
            let sample = start..with_one_below.min(start + WORD);
            pairs += sample.len();
            source.mark(sample, offset, &mut bits);
            alike += bits[0].count_ones() as usize;
        }
    }
    (pairs - alike) as f64 / pairs.max(1) as f64
}

/// Marks the cells that are not blocked.
pub(super) fn mark_free(cells: usize, blocked: Option<&[bool]>, free: &mut [u64], level: Level) {
    free.fill(u64::MAX);
    clear_from(free, cells);
    let stretches = blocked.unwrap_or_default().chunks(STRETCH);
    for (blocked, bits) in stretches.zip(free.chunks_mut(STRETCH / WORD)) {
        keep_equal(blocked, &[false; STRETCH][..blocked.len()], bits, level);
    }
}

fn clear_from(bits: &mut [u64], first: usize) {
    if let Some((word, later)) = bits[first / WORD..].split_first_mut() {
        *word &= (1 << (first % WORD)) - 1;
        later.fill(0);
    }
}

/// Clears the bit of each place where two slices of one length differ.
fn keep_equal<T: PartialEq>(these: &[T], those: &[T], bits: &mut [u64], level: Level) {
    let ((whole, rest), (others, _)) = (these.as_chunks(), those.as_chunks());
    let (bits, last_word) = bits.split_at_mut(whole.len());
    let Some((these_last, those_last)) = these.last_chunk().zip(those.last_chunk()) else {
        let pairs = these.iter().zip(those).rev();
        let equal = pairs.fold(0, |word, (this, that)| word << 1 | u64::from(this == that));
        return last_word.iter_mut().take(1).for_each(|word| *word &= equal);
    };
    dispatch!(level, simd => {
        for (word, (these, those)) in bits.iter_mut().zip(whole.iter().zip(others)) {
            *word &= equal_bits::<_, T>(simd, these, those);
        }
        if !rest.is_empty() {
            last_word[0] &= equal_bits::<_, T>(simd, these_last, those_last) >> (WORD - rest.len());
        }
    });
}

#[inline(always)]
fn equal_bits<S: Simd, T: PartialEq>(simd: S, these: &[T; WORD], those: &[T; WORD]) -> u64 {
    let mut flags = [0; WORD];
    for (flag, (this, that)) in flags.iter_mut().zip(these.iter().zip(those)) {
        *flag = -i8::from(this == that);
    }
    i8x64::from_slice(simd, &flags).simd_lt(0).to_bitmask()
}
