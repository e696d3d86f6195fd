//! The branch-free sliding maximum, shared by `sliding_max` and the windows kernel.
//!
//! **Idea.** Taking a value twice does not change a maximum, so four overlapping runs of `span`
//! values cover any run of up to `4 * span`. Each pass quadruples the span, as in a sparse table of
//! which only the last level is kept. Very wide runs use van Herk's block maxima instead.
//!
//! **Invariant.** After each pass, cell `i` holds the best of `input[i..i + span]`, and `span` is at
//! most the width.
//!
//! **Example.** For width 6 on `3 1 4 1 5 9 2`, the runs of 4 give `4 5 9 9`. A run of 6 is those at
//! `i` and `i + 2`, which gives `9 9`.

use crate::{Order, order::better};
use alloc::{vec, vec::Vec};
use core::ops::{Deref, DerefMut};

const CACHE_LINE: usize = 64;

/// Past this width, block maxima take fewer passes than quadrupling, and keep the whole O(N).
const MAX_QUADRUPLED_WIDTH: usize = 1 << 14;

/// A buffer that starts on a cache line, so that whole-vector stores do not straddle two.
#[derive(Debug)]
pub struct Aligned<T> {
    storage: Vec<T>,
    start: usize,
}

impl<T: Copy> Aligned<T> {
    /// So many copies of `fill`.
    pub fn new(len: usize, fill: T) -> Self {
        let spare = CACHE_LINE / size_of::<T>().max(1);
        let mut storage = vec![fill; len + spare];
        let start = storage.as_ptr().align_offset(CACHE_LINE).min(spare);
        storage.truncate(start + len);
        Self { storage, start }
    }
}

impl<T> Deref for Aligned<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.storage[self.start..]
    }
}

impl<T> DerefMut for Aligned<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.storage[self.start..]
    }
}

/// Working memory for sliding maxima over inputs up to a given length.
#[derive(Debug)]
pub struct Slider<T> {
    front: Aligned<T>,
    back: Aligned<T>,
}

impl<T: Copy + PartialOrd> Slider<T> {
    /// Room for inputs of up to `capacity` items.
    pub fn new(capacity: usize, fill: T) -> Self {
        Self { front: Aligned::new(capacity, fill), back: Aligned::new(capacity, fill) }
    }

    /// Four slices whose best at `i` is the best of `input[i..i + width]`. The caller does that
    /// last step, so that it can add its own work to the same pass.
    ///
    /// Inline this under a dispatch: the loops take the caller's instruction set.
    #[inline(always)]
    pub fn quarters<'a, O: Order>(&'a mut self, input: &'a [T], width: usize) -> [&'a [T]; 4] {
        self.quarters_after::<O>(
            input,
            width,
            #[inline(always)]
            |_| None,
        )
    }

    /// As [`quarters`](Self::quarters), for a caller that has a quicker first pass. `head_start` may
    /// write the best of each run of some span, at most `width`, and then returns that span.
    #[inline(always)]
    pub fn quarters_after<'a, O: Order>(
        &'a mut self,
        input: &'a [T],
        width: usize,
        head_start: impl FnOnce(&mut [T]) -> Option<usize>,
    ) -> [&'a [T]; 4] {
        let (mut done, mut spare) = (&mut self.front[..input.len()], &mut self.back[..input.len()]);
        if width <= 4 {
            return cover(input, 1, width);
        }
        if width > MAX_QUADRUPLED_WIDTH {
            block_bests::<O, T>(input, width, done, spare);
            let (to_block_end, from_block_start) =
                (&done[..=input.len() - width], &spare[width - 1..]);
            return [to_block_end, from_block_start, to_block_end, from_block_start];
        }
        let mut span = match head_start(done) {
            Some(span) => span,
            None => {
                combine::<O, T>(cover(input, 1, 4), done);
                4
            }
        };
        while 4 * span < width {
            combine::<O, T>(cover(&done[..=input.len() - span], span, 4 * span), spare);
            core::mem::swap(&mut done, &mut spare);
            span *= 4;
        }
        cover(&done[..=input.len() - span], span, width)
    }
}

/// Given the best of each run of `span`, the four runs that cover each run of `width`.
#[inline(always)]
fn cover<T>(bests: &[T], span: usize, width: usize) -> [&[T]; 4] {
    debug_assert!(span <= width && width <= 4 * span, "four runs cover the width");
    let last = width - span;
    let len = bests.len() - last;
    [
        &bests[..len],
        &bests[span.min(last)..][..len],
        &bests[(2 * span).min(last)..][..len],
        &bests[last..],
    ]
}

#[inline(always)]
fn combine<O: Order, T: Copy + PartialOrd>([a, b, c, d]: [&[T]; 4], out: &mut [T]) {
    for ((((best, a), b), c), d) in out.iter_mut().zip(a).zip(b).zip(c).zip(d) {
        *best = better::<O, T>(better::<O, T>(*a, *b), better::<O, T>(*c, *d));
    }
}

/// Van Herk's method: every window is the end of one block of `width` and the start of the next.
fn block_bests<O: Order, T: Copy + PartialOrd>(
    input: &[T],
    width: usize,
    to_block_end: &mut [T],
    from_block_start: &mut [T],
) {
    let outputs = to_block_end.chunks_mut(width).zip(from_block_start.chunks_mut(width));
    for (block, (to_end, from_start)) in input.chunks(width).zip(outputs) {
        running_best::<O, T>(block.iter().zip(from_start), block[0]);
        running_best::<O, T>(block.iter().zip(to_end).rev(), block[block.len() - 1]);
    }
}

fn running_best<'a, O: Order, T: Copy + PartialOrd + 'a>(
    cells: impl Iterator<Item = (&'a T, &'a mut T)>,
    mut best: T,
) {
    for (value, out) in cells {
        best = better::<O, T>(best, *value);
        *out = best;
    }
}
