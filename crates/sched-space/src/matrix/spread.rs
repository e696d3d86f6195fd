//! The rule of `max_range`, as a test on the ids of two heights.
//!
//! **Idea.** Only `max_distinct` needs dense ids. Without it, an id is any 32 or 64 bits that ascend with
//! the height, and most heights are such bits already. That saves hashing and sorting them.
//!
//! **Invariant.** Ids ascend with height, and none has all its bits set, which marks a blocked cell.

use super::queue::Union;
use crate::Number;
use alloc::vec::Vec;
use core::fmt;
use core::panic::RefUnwindSafe;
use sched_core::support::{Widen, is_float};

/// Says whether a low and a high float are within range, where rounding leaves that in doubt.
#[derive(Clone, Copy)]
pub(super) struct Judge<'a>(pub &'a (dyn Fn(f64, f64) -> bool + Sync + RefUnwindSafe));

impl fmt::Debug for Judge<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Judge")
    }
}

/// A `max_range` on floats.
#[derive(Clone, Copy)]
pub(super) struct FloatRange<'a> {
    range: f64,
    /// Twice the most by which a float is off the number that it stands for, relative to its size.
    epsilon: f64,
    judge: Option<Judge<'a>>,
}

impl<'a> FloatRange<'a> {
    pub fn new<H: Number>(range: H, judge: Option<Judge<'a>>) -> Self {
        // The two subtractions in `allows` round as much as an `f64` itself does.
        let epsilon = if size_of::<H>() == 4 { f32::EPSILON.into() } else { 4.0 * f64::EPSILON };
        Self { range: range.widen_float(), epsilon, judge }
    }

    /// How far rounding may have moved the difference.
    #[inline(always)]
    fn doubt(&self, low: f64, high: f64) -> f64 {
        // The last term covers subnormal numbers, whose error is not relative.
        (low.abs() + high.abs() + self.range) * self.epsilon + 1e-44
    }

    /// True wherever [`allows`](Self::allows) is, and without a branch.
    #[inline(always)]
    pub fn may_allow(&self, low: f64, high: f64) -> bool {
        high - low - self.range <= self.doubt(low, high)
    }

    #[inline(always)]
    pub fn allows(&self, low: f64, high: f64) -> bool {
        let excess = high - low - self.range;
        match self.judge {
            Some(judge) if excess.abs() <= self.doubt(low, high) => judge.0(low, high),
            _ => excess <= 0.0,
        }
    }
}

/// The lowest and the highest of some ids.
#[derive(Clone, Copy)]
pub(super) struct Extremes {
    pub low: u64,
    pub high: u64,
}

impl Union for Extremes {
    const EMPTY: Self = Self { low: u64::MAX, high: 0 };

    #[inline(always)]
    fn union(&self, other: &Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }
}

pub(super) enum Spread<'a> {
    /// Ids are ranks, and this is the highest id allowed with each.
    Ceilings(Vec<u32>),
    /// Ids count up from the lowest integer, and may differ by this much.
    Whole(u64),
    /// Ids come from [`id_of_single`].
    Singles(FloatRange<'a>),
    /// Ids come from [`id_of_double`].
    Doubles(FloatRange<'a>),
}

impl Spread<'_> {
    #[inline(always)]
    pub fn allows(&self, Extremes { low, high }: Extremes) -> bool {
        debug_assert!(low <= high);
        match self {
            Self::Ceilings(ceilings) => high <= ceilings[low as usize].into(),
            Self::Whole(range) => high - low <= *range,
            Self::Singles(range) => {
                range.allows(single_of_id(low as u32), single_of_id(high as u32))
            }
            Self::Doubles(range) => range.allows(double_of_id(low), double_of_id(high)),
        }
    }
}

const SIGN: u32 = 1 << 31;
const DOUBLE_SIGN: u64 = 1 << 63;

/// Negative floats descend with their bits, so those are flipped. Only a NaN gets all bits set.
#[inline(always)]
pub(super) fn id_of_single(height: f32) -> u32 {
    let bits = height.to_bits();
    if bits & SIGN == 0 { bits | SIGN } else { !bits }
}

#[inline(always)]
pub(super) fn single_of_id(id: u32) -> f64 {
    f32::from_bits(if id & SIGN == 0 { !id } else { id ^ SIGN }).into()
}

#[inline(always)]
pub(super) fn id_of_double(height: f64) -> u64 {
    let bits = height.to_bits();
    if bits & DOUBLE_SIGN == 0 { bits | DOUBLE_SIGN } else { !bits }
}

#[inline(always)]
pub(super) fn double_of_id(id: u64) -> f64 {
    f64::from_bits(if id & DOUBLE_SIGN == 0 { !id } else { id ^ DOUBLE_SIGN })
}

/// The lowest of `heights` and its distance from the highest, if they are integers.
pub(super) fn span_of_whole<H: Number>(heights: &[H]) -> Option<(i128, u128)> {
    let first = *heights.first().filter(|_| !is_float::<H>())?;
    let (low, high) = heights.iter().fold((first, first), |(low, high), &height| {
        (if height < low { height } else { low }, if height > high { height } else { high })
    });
    Some((low.widen_int(), high.widen_int().abs_diff(low.widen_int())))
}
