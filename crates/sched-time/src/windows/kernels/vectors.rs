//! The two passes that need shuffles, and the choice of instruction set for all others.
//!
//! Each pass picks its instructions itself and has one copy. So it is compiled once for each
//! lane and instruction set, and the code round it only once for each lane.
//!
//! **Idea.** Doubling. The maximum of a stream and itself shifted by 1, then 2, 4 and 8 cells gives
//! each lane the maximum of the last whole vector's length. A running maximum is that and the same
//! lane of the vector before. New records are rare in most rows, and vectors without one need no
//! shifts.
//!
//! **Invariant.** Each lane of a scan holds the maximum of all cells up to its own.
//!
//! **Example.** In vectors of 2, `3 1 | 2 1 | 4 0` doubles to `3 3 | 2 2 | 4 4`. With the vector
//! before, that is `3 3 | 3 3 | 4 4`.

use super::blocks::{Blocks, double};
use crate::lane::Lane;
use fearless_simd::{Level, Simd, SimdBase, SimdMask, dispatch};

/// A scan looks for a new record in so many vectors at once.
const VECTORS_PER_TEST: usize = 4;

/// Evaluates `$body` with the instructions of `$level`, if `$lane` has vectors.
macro_rules! vectorised {
    ($lane:ty, $level:expr, $body:expr) => {
        if <$lane>::HAS_VECTORS { fearless_simd::dispatch!($level, _ => $body) } else { $body }
    };
}
pub(in crate::windows) use vectorised;

/// A lane with the passes of the recurrence. The defaults work an element at a time.
pub(in crate::windows) trait RowLane: Lane {
    const HAS_VECTORS: bool = false;

    /// Writes `max(best, input[..=i]) + (prefix[i] - base)` to `out[i]`, or minus that bracket if
    /// `SUBTRACT`, and returns the maximum so far.
    #[inline(never)]
    fn running_max<const SUBTRACT: bool>(_: Level, scan: &mut Scan<'_, Self>) -> Self {
        scan.by_element::<SUBTRACT>(0)
    }

    /// Takes one tile of whole vectors through a bounded maximum.
    fn block_max<const SUBTRACT: bool>(_: Level, blocks: &mut Blocks<'_, Self>) {
        blocks.by_element::<SUBTRACT>();
    }
}

macro_rules! vector_lane {
    ($lane:ty, $vector:ident) => {
        impl RowLane for $lane {
            const HAS_VECTORS: bool = true;

            #[inline(never)]
            fn running_max<const SUBTRACT: bool>(level: Level, scan: &mut Scan<'_, Self>) -> Self {
                #[inline(always)]
                fn on<S: Simd, const SUBTRACT: bool>(simd: S, scan: &mut Scan<'_, $lane>) -> $lane {
                    scan.by_vector::<S, S::$vector, SUBTRACT>(simd)
                }
                dispatch!(level, simd => on::<_, SUBTRACT>(simd, scan))
            }

            #[inline(never)]
            fn block_max<const SUBTRACT: bool>(level: Level, blocks: &mut Blocks<'_, Self>) {
                #[inline(always)]
                fn on<S: Simd, const SUBTRACT: bool>(simd: S, blocks: &mut Blocks<'_, $lane>) {
                    blocks.by_vector::<S, S::$vector, SUBTRACT>(simd);
                }
                dispatch!(level, simd => on::<_, SUBTRACT>(simd, blocks))
            }
        }
    };
}

vector_lane!(i32, i32s);
vector_lane!(i64, i64s);
impl RowLane for i128 {}

/// The arguments of [`RowLane::running_max`]. `out` sets the length.
pub(in crate::windows) struct Scan<'a, L> {
    pub best: L,
    pub input: &'a [L],
    pub prefix: &'a [L],
    pub base: L,
    pub out: &'a mut [L],
}

impl<L: Lane> Scan<'_, L> {
    #[inline(always)]
    pub fn by_element<const SUBTRACT: bool>(&mut self, from: usize) -> L {
        let mut best = self.best;
        let base = self.base;
        for ((out, value), prefix) in
            self.out[from..].iter_mut().zip(&self.input[from..]).zip(&self.prefix[from..])
        {
            best = best.max(*value);
            let change = prefix.minus(base);
            *out = if SUBTRACT { best.minus(change) } else { best.plus(change) };
        }
        best
    }

    #[inline(always)]
    fn by_vector<S: Simd, V: SimdBase<S, Element = L>, const SUBTRACT: bool>(
        &mut self,
        simd: S,
    ) -> L {
        let mut best = V::splat(simd, self.best);
        let base = V::splat(simd, self.base);
        let step = VECTORS_PER_TEST * V::LEN;
        let inputs = self.input.chunks_exact(step).zip(self.prefix.chunks_exact(step));
        for (out, (values, prefix)) in self.out.chunks_exact_mut(step).zip(inputs) {
            let mut maxima = [best; VECTORS_PER_TEST];
            let mut top = best;
            for values in values.chunks_exact(V::LEN) {
                top = top.max(V::from_slice(simd, values));
            }
            if top.simd_gt(best).any_true() {
                let mut levels = [best; 4];
                for (maximum, values) in maxima.iter_mut().zip(values.chunks_exact(V::LEN)) {
                    best = best.max(double(V::from_slice(simd, values), &mut levels, V::LEN));
                    *maximum = best;
                }
                self.best = top.reduce_max();
                best = V::splat(simd, self.best);
            }
            let terms = prefix.chunks_exact(V::LEN).zip(out.chunks_exact_mut(V::LEN));
            for (maximum, (prefix, out)) in maxima.into_iter().zip(terms) {
                let prefix = V::from_slice(simd, prefix);
                (if SUBTRACT { maximum + base - prefix } else { maximum - base + prefix })
                    .store_slice(out);
            }
        }
        let done = self.out.len() - self.out.len() % step;
        let mut levels = [best; 4];
        let inputs =
            self.input[done..].chunks_exact(V::LEN).zip(self.prefix[done..].chunks_exact(V::LEN));
        for (out, (values, prefix)) in self.out[done..].chunks_exact_mut(V::LEN).zip(inputs) {
            best = best.max(double(V::from_slice(simd, values), &mut levels, V::LEN));
            let change = V::from_slice(simd, prefix) - base;
            (if SUBTRACT { best - change } else { best + change }).store_slice(out);
        }
        self.best = best.reduce_max();
        let done = self.out.len() - self.out.len() % V::LEN;
        self.by_element::<SUBTRACT>(done)
    }
}
