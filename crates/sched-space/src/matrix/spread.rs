//! The rule of `max_range`, as a test on the ids of two heights.
//!
//! **Idea.** Only `max_distinct` needs dense ids. Without it, an id is any 32 bits that ascend with
//! the height, and most heights are such bits already. That saves hashing and sorting them.
//!
//! **Invariant.** Ids ascend with height, and none is [`BLOCKED`].

use super::dictionary::BLOCKED;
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

    #[inline(always)]
    pub fn allows(&self, low: f64, high: f64) -> bool {
        let excess = high - low - self.range;
        // The last term covers subnormal numbers, whose error is not relative.
        let doubt = (low.abs() + high.abs() + self.range) * self.epsilon + 1e-44;
        match self.judge {
            Some(judge) if excess.abs() <= doubt => judge.0(low, high),
            _ => excess <= 0.0,
        }
    }
}

pub(super) enum Spread<'a> {
    /// Ids are ranks, and this is the highest id allowed with each.
    Ceilings(Vec<u32>),
    /// Ids count up from the lowest integer, and may differ by this much.
    Whole(u32),
    /// Ids come from [`id_of_single`].
    Singles(FloatRange<'a>),
}

impl Spread<'_> {
    #[inline(always)]
    pub fn allows(&self, low: u32, high: u32) -> bool {
        debug_assert!(low <= high && high != BLOCKED);
        match self {
            Self::Ceilings(ceilings) => high <= ceilings[low as usize],
            Self::Whole(range) => high - low <= *range,
            Self::Singles(range) => range.allows(single_of_id(low), single_of_id(high)),
        }
    }
}

const SIGN: u32 = 1 << 31;

/// Negative floats descend with their bits, so those are flipped. Only a NaN becomes [`BLOCKED`].
#[inline(always)]
pub(super) fn id_of_single(height: f32) -> u32 {
    let bits = height.to_bits();
    if bits & SIGN == 0 { bits | SIGN } else { !bits }
}

#[inline(always)]
fn single_of_id(id: u32) -> f64 {
    f32::from_bits(if id & SIGN == 0 { !id } else { id ^ SIGN }).into()
}

/// The lowest of `heights`, if they are integers so close that their distances from it can be ids.
pub(super) fn base_of_whole<H: Number>(heights: &[H]) -> Option<i128> {
    let first = *heights.first().filter(|_| !is_float::<H>())?;
    let (low, high) = heights.iter().fold((first, first), |(low, high), &height| {
        (if height < low { height } else { low }, if height > high { height } else { high })
    });
    (high.widen_int().abs_diff(low.widen_int()) < BLOCKED.into()).then(|| low.widen_int())
}
