//! The two passes that need shuffles, and the choice of instruction set for all others.
//!
//! Each pass picks its instructions itself and has one copy. So it is compiled once for each
//! lane and instruction set, and the code round it only once for each lane.
//!
//! **Idea.** Doubling. The maximum of a vector and itself shifted by 1, then 2, 4 and 8 lanes gives
//! a running maximum if the shifts go right, and the maxima of runs if they go left.
//!
//! **Invariant.** After the shift by `s`, each lane holds the maximum of `2s` neighbouring values.
//! A scan returns the maximum of all that it has seen.
//!
//! **Example.** `3 1 4 1` becomes `3 3 4 4` after the shift right by 1, and stays so after that by 2.

use crate::lane::Lane;
use fearless_simd::{Level, Simd, SimdBase, SimdMask, dispatch};

/// Evaluates `$body` with the instructions of `$level`, if `$lane` has vectors.
macro_rules! vectorised {
    ($lane:ty, $level:expr, $body:expr) => {
        if <$lane>::HAS_VECTORS { fearless_simd::dispatch!($level, _ => $body) } else { $body }
    };
}
pub(super) use vectorised;

/// A lane with the passes of the recurrence. The defaults work an element at a time.
pub(super) trait RowLane: Lane {
    const HAS_VECTORS: bool = false;

    /// Writes `max(best, input[..=i]) + (prefix[i] - base)` to `out[i]`, or minus that bracket if
    /// `SUBTRACT`, and returns the maximum so far.
    #[inline(never)]
    fn running_max<const SUBTRACT: bool>(_: Level, scan: &mut Scan<'_, Self>) -> Self {
        scan.by_element::<SUBTRACT>(0)
    }

    /// If a vector is no wider than `width`, writes the maximum of each run of that many values to
    /// `out`, at the run's start, and returns their number.
    fn run_maxima(_: Level, _input: &[Self], _width: usize, _out: &mut [Self]) -> Option<usize> {
        None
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
            fn run_maxima(level: Level, input: &[Self], width: usize, out: &mut [Self]) -> Option<usize> {
                #[inline(always)]
                fn on<S: Simd>(simd: S, input: &[$lane], width: usize, out: &mut [$lane]) -> Option<usize> {
                    run_maxima::<S, $lane, S::$vector>(simd, input, width, out)
                }
                dispatch!(level, simd => on(simd, input, width, out))
            }
        }
    };
}

vector_lane!(i32, i32s);
vector_lane!(i64, i64s);
impl RowLane for i128 {}

/// The arguments of [`RowLane::running_max`]. `out` sets the length.
pub(super) struct Scan<'a, L> {
    pub best: L,
    pub input: &'a [L],
    pub prefix: &'a [L],
    pub base: L,
    pub out: &'a mut [L],
}

impl<L: Lane> Scan<'_, L> {
    #[inline(always)]
    fn by_element<const SUBTRACT: bool>(&mut self, from: usize) -> L {
        let (mut best, base) = (self.best, self.base);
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
        let (mut best, base) = (V::splat(simd, self.best), V::splat(simd, self.base));
        let inputs = self.input.chunks_exact(V::LEN).zip(self.prefix.chunks_exact(V::LEN));
        for (out, (values, prefix)) in self.out.chunks_exact_mut(V::LEN).zip(inputs) {
            let mut values = V::from_slice(simd, values);
            // New records are rare in most series, and a vector without one needs no shuffles.
            if values.simd_gt(best).any_true() {
                values = prefix_maxima(values, V::splat(simd, L::UNREACHABLE));
                // Indexing a lane would send the vector through memory.
                self.best = values.reduce_max();
                (values, best) = (values.max(best), V::splat(simd, self.best));
            } else {
                values = best;
            }
            let change = V::from_slice(simd, prefix) - base;
            (if SUBTRACT { values - change } else { values + change }).store_slice(out);
        }

        let done = self.out.len() - self.out.len() % V::LEN;
        self.by_element::<SUBTRACT>(done)
    }
}

/// The running maximum within one vector, with `floor` before its first lane.
#[inline(always)]
fn prefix_maxima<S: Simd, V: SimdBase<S>>(mut values: V, floor: V) -> V {
    // Sliding from `floor` by `LEN - s` shifts right by `s`. The library's `shift_elements_right`
    // does the same, but compiles a slide for every distance up to 64.
    macro_rules! slide_by {
        ($len:literal: $($distance:literal)*) => {
            if const { V::LEN == $len } {
                $(values = values.max(floor.slide::<$distance>(values));)*
            }
        };
    }
    const { assert!(matches!(V::LEN, 2 | 4 | 8 | 16)) };
    slide_by!(2: 1);
    slide_by!(4: 3 2);
    slide_by!(8: 7 6 4);
    slide_by!(16: 15 14 12 8);
    values
}

/// Doubles the runs within registers, where overlapping loads would straddle cache lines.
#[inline(always)]
fn run_maxima<S: Simd, L: Lane, V: SimdBase<S, Element = L>>(
    simd: S,
    input: &[L],
    width: usize,
    out: &mut [L],
) -> Option<usize> {
    if const { V::LEN < 8 } {
        return None;
    }
    if V::LEN > width {
        return None;
    }
    // Each level needs the same level of the vector after it, so the pass runs backwards.
    let mut after = [V::splat(simd, L::UNREACHABLE); 4];

    // No whole run starts in the last, partial vector, so it only feeds the one before.
    let (whole, rest) = (input.chunks_exact(V::LEN), input.len() % V::LEN);
    let mut padded = [L::UNREACHABLE; 16];
    padded[..rest].copy_from_slice(whole.remainder());
    double(V::from_slice(simd, &padded[..V::LEN]), &mut after);
    for (values, out) in whole.zip(out.chunks_exact_mut(V::LEN)).rev() {
        double(V::from_slice(simd, values), &mut after).store_slice(out);
    }
    Some(V::LEN)
}

#[inline(always)]
fn double<S: Simd, V: SimdBase<S>>(ones: V, after: &mut [V; 4]) -> V {
    let twos = ones.max(ones.slide::<1>(after[0]));
    let fours = twos.max(twos.slide::<2>(after[1]));
    let eights = fours.max(fours.slide::<4>(after[2]));
    let widest = if V::LEN > 8 { eights.max(eights.slide::<8>(after[3])) } else { eights };
    *after = [ones, twos, fours, eights];
    widest
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::vec::Vec;
    use sched_core::{Control, InstructionSet, support::level};

    fn check<L: RowLane>(level: Level, lanes: usize) {
        let input: Vec<L> = (0..70).map(|at| L::wrap(at * at % 31)).collect();
        let mut out = input.clone();
        assert_eq!(L::run_maxima(level, &input, lanes - 1, &mut out), None);
        let span = L::run_maxima(level, &input, lanes, &mut out);
        assert_eq!(span, Some(lanes).filter(|lanes| *lanes >= 8));
        let maxima = input.windows(span.unwrap_or(1)).filter_map(|run| run.iter().max());
        assert!(maxima.zip(&out).all(|(expected, found)| expected == found));
    }

    fn check_each_lane<S: Simd>(simd: S) {
        check::<i32>(simd.level(), S::i32s::LEN);
        check::<i64>(simd.level(), S::i64s::LEN);
    }

    #[test]
    fn vectors_of_eight_lanes_or_more_make_the_first_maxima() {
        for set in InstructionSet::available() {
            dispatch!(level(&Control::new().instruction_set(set)), simd => check_each_lane(simd));
        }
    }
}
