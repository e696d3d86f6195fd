//! The integer types that solvers compute in.

use crate::series::{Rates, Source};
use alloc::vec::Vec;
use core::{fmt::Debug, ops::Range};
use fearless_simd::{Simd, SimdBase, SimdMask};
use num_traits::{PrimInt, WrappingAdd, WrappingMul, WrappingSub};

/// `i32`, `i64` or `i128`: the narrowest that holds a problem's sums fills vectors best.
pub(crate) trait Lane:
    PrimInt + WrappingAdd + WrappingSub + WrappingMul + Debug + Send + Sync
{
    /// A lane may be used only if no sum along any schedule reaches this magnitude.
    const LIMIT: u128;
    /// Twice the limit below 0, so it stays below every real sum whatever schedule is added to it.
    const UNREACHABLE: Self;

    /// The low bits. Prefix sums may wrap, since only their differences are used.
    fn wrap(wide: i128) -> Self;

    fn widen(self) -> i128;

    /// Fills `out` with the prefix sums of the earnings of `slots`, from 0.
    fn accumulate(source: &dyn Source, slots: Range<usize>, rates: Rates, out: &mut Vec<Self>);

    /// Writes `max(best, input[..=i]) + (prefix[i] - base)` to `out[i]`, or minus that bracket if
    /// `SUBTRACT`, and returns the maximum so far.
    #[inline(always)]
    fn running_max<S: Simd, const SUBTRACT: bool>(_: S, scan: Scan<'_, Self>) -> Self {
        scan.by_element::<SUBTRACT>(0)
    }

    /// If a vector is no wider than `width`, writes the maximum of each run of that many values to
    /// `out`, at the run's start, and returns their number.
    #[inline(always)]
    fn run_maxima<S: Simd>(
        _: S,
        _input: &[Self],
        _width: usize,
        _out: &mut [Self],
    ) -> Option<usize> {
        None
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self.wrapping_add(&other)
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        self.wrapping_sub(&other)
    }

    /// The sum, unless it descends from [`UNREACHABLE`](Self::UNREACHABLE).
    fn reached(self) -> Option<i128> {
        Some(self.widen()).filter(|sum| *sum > -(Self::LIMIT as i128))
    }
}

/// The arguments of [`Lane::running_max`]. `out` sets the length.
pub(crate) struct Scan<'a, L> {
    pub best: L,
    pub input: &'a [L],
    pub prefix: &'a [L],
    pub base: L,
    pub out: &'a mut [L],
}

impl<L: Lane> Scan<'_, L> {
    #[inline(always)]
    fn by_element<const SUBTRACT: bool>(mut self, from: usize) -> L {
        for ((out, value), prefix) in
            self.out[from..].iter_mut().zip(&self.input[from..]).zip(&self.prefix[from..])
        {
            self.best = self.best.max(*value);
            let change = prefix.minus(self.base);
            *out = if SUBTRACT { self.best.minus(change) } else { self.best.plus(change) };
        }
        self.best
    }

    #[inline(always)]
    fn by_vector<S: Simd, V: SimdBase<S, Element = L>, const SUBTRACT: bool>(
        mut self,
        simd: S,
    ) -> L {
        let (mut best, base) = (V::splat(simd, self.best), V::splat(simd, self.base));
        let inputs = self.input.chunks_exact(V::LEN).zip(self.prefix.chunks_exact(V::LEN));
        for (out, (values, prefix)) in self.out.chunks_exact_mut(V::LEN).zip(inputs) {
            let mut values = V::from_slice(simd, values);
            // New records are rare in most series, and a vector without one needs no shuffles.
            if values.simd_gt(best).any_true() {
                values = values.max(values.shift_elements_right::<1>(L::UNREACHABLE));
                values = values.max(values.shift_elements_right::<2>(L::UNREACHABLE));
                values = values.max(values.shift_elements_right::<4>(L::UNREACHABLE));
                values = values.max(values.shift_elements_right::<8>(L::UNREACHABLE));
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

/// Doubles the runs within registers, where overlapping loads would straddle cache lines.
#[inline(always)]
fn run_maxima<S: Simd, L: Lane, V: SimdBase<S, Element = L>>(
    simd: S,
    input: &[L],
    width: usize,
    out: &mut [L],
) -> Option<usize> {
    if V::LEN > width || V::LEN < 8 {
        return None;
    }
    // Each level needs the same level of the vector after it, so the pass runs backwards.
    let mut after = [V::splat(simd, L::UNREACHABLE); 4];

    // No whole run starts in the last, partial vector, so it only feeds the one before.
    let (whole, rest) = (input.chunks_exact(V::LEN), input.len() % V::LEN);
    let mut padded = [L::UNREACHABLE; 16];
    padded[..rest].copy_from_slice(whole.remainder());
    widen(V::from_slice(simd, &padded[..V::LEN]), &mut after);
    for (values, out) in whole.zip(out.chunks_exact_mut(V::LEN)).rev() {
        widen(V::from_slice(simd, values), &mut after).store_slice(out);
    }
    Some(V::LEN)
}

#[inline(always)]
fn widen<S: Simd, V: SimdBase<S>>(ones: V, after: &mut [V; 4]) -> V {
    let twos = ones.max(ones.slide::<1>(after[0]));
    let fours = twos.max(twos.slide::<2>(after[1]));
    let eights = fours.max(fours.slide::<4>(after[2]));
    let widest = if V::LEN > 8 { eights.max(eights.slide::<8>(after[3])) } else { eights };
    *after = [ones, twos, fours, eights];
    widest
}

macro_rules! lane {
    ($lane:ty, $accumulate:ident $(, $vector:ident)?) => {
        impl Lane for $lane {
            const LIMIT: u128 = 1 << (Self::BITS - 3);
            const UNREACHABLE: Self = Self::MIN / 2;

            #[inline(always)]
            fn wrap(wide: i128) -> Self {
                wide as Self
            }

            #[inline(always)]
            fn widen(self) -> i128 {
                self as i128
            }

            fn accumulate(source: &dyn Source, slots: Range<usize>, rates: Rates, out: &mut Vec<Self>) {
                source.$accumulate(slots, rates, out);
            }

            $(
                #[inline(always)]
                fn running_max<S: Simd, const SUBTRACT: bool>(simd: S, scan: Scan<'_, Self>) -> Self {
                    scan.by_vector::<S, S::$vector, SUBTRACT>(simd)
                }

                #[inline(always)]
                fn run_maxima<S: Simd>(
                    simd: S,
                    input: &[Self],
                    width: usize,
                    out: &mut [Self],
                ) -> Option<usize> {
                    run_maxima::<S, Self, S::$vector>(simd, input, width, out)
                }
            )?
        }
    };
}

lane!(i32, accumulate_32, i32s);
lane!(i64, accumulate_64, i64s);
lane!(i128, accumulate_128);

/// Evaluates `$body` with `$lane` as the narrowest lane for sums below `$bound`, or gives
/// `Err(Halt::Overflow)`.
macro_rules! with_lane {
    ($bound:expr, $lane:ident => $body:expr) => {{
        let bound: u128 = $bound;
        if bound < <i32 as $crate::lane::Lane>::LIMIT {
            type $lane = i32;
            $body
        } else if bound < <i64 as $crate::lane::Lane>::LIMIT {
            type $lane = i64;
            $body
        } else if bound < <i128 as $crate::lane::Lane>::LIMIT {
            type $lane = i128;
            $body
        } else {
            Err(sched_core::support::Halt::Overflow)
        }
    }};
}
pub(crate) use with_lane;

#[cfg(test)]
mod tests {
    use super::*;
    use fearless_simd::dispatch;
    use sched_core::{Control, InstructionSet, support::level};

    fn check<S: Simd, L: Lane>(simd: S, lanes: usize) {
        let input: Vec<L> = (0..70).map(|at| L::wrap(at * at % 31)).collect();
        let mut out = input.clone();
        assert_eq!(L::run_maxima(simd, &input, lanes - 1, &mut out), None);
        let span = L::run_maxima(simd, &input, lanes, &mut out);
        assert_eq!(span, Some(lanes).filter(|lanes| *lanes >= 8));
        let maxima = input.windows(span.unwrap_or(1)).filter_map(|run| run.iter().max());
        assert!(maxima.zip(&out).all(|(expected, found)| expected == found));
    }

    fn check_each_lane<S: Simd>(simd: S) {
        check::<S, i32>(simd, S::i32s::LEN);
        check::<S, i64>(simd, S::i64s::LEN);
    }

    #[test]
    fn vectors_of_eight_lanes_or_more_make_the_first_maxima() {
        for set in InstructionSet::available() {
            dispatch!(level(&Control::new().instruction_set(set)), simd => check_each_lane(simd));
        }
    }
}
