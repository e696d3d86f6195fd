//! Turns a problem's values, weights and costs into integers to maximise, and totals back again.

use super::earnings::Earnings;
use crate::Number;
use crate::margins::Magnitudes;
use crate::padded::Padded;
use crate::series::{self, Series};
use crate::windows::cover::Cover;
use crate::windows::error::Invalid;
use crate::windows::problem::input::Input;
use crate::windows::problem::rules::Rules;
use alloc::vec::Vec;
use core::ops::Range;
use num_traits::float::FloatCore;
use sched_core::support::{Halt, Scale, Survey, bit_length, is_precise};

/// The sizes of a problem's numbers.
pub(in crate::windows) struct NumberSizes {
    values: Survey,
    weights: Survey,
    cost: Survey,
    /// For floats, whether no two terms of a schedule can cancel.
    has_one_sign: bool,
}

impl NumberSizes {
    pub fn survey<T: Number>(problem: &Input<'_, T>) -> Result<Self, Invalid> {
        let slots = problem.values.len();
        if let Some(flags) = problem.blocked.map(<[bool]>::len).filter(|flags| *flags != slots) {
            return Err(Invalid::BlockedLength { flags, slots });
        }
        let values = series::survey(&problem.values, problem.blocked)
            .map_err(|slot| Invalid::NotFinite { slot })?;
        let cost = Survey::of(&[problem.start_cost], None)
            .ok()
            .filter(|_| problem.start_cost >= T::zero());
        let mut weights =
            Survey::of(&[problem.base_weight], None).map_err(|_| Invalid::BaseWeight)?;
        for (activity, profile) in problem.profiles().enumerate() {
            let Some(profile) = profile else { continue };
            let survey = Survey::of(profile, None)
                .map_err(|offset| Invalid::ProfileNotFinite { activity, offset })?;
            weights = weights.merge(survey);
        }
        let has_one_sign = if problem.start_cost.is_zero() {
            !values.may_cancel() && !weights.may_cancel()
        } else {
            problem.minimize && !values.merge(weights).has_negative_float()
        };
        Ok(Self { values, weights, cost: cost.ok_or(Invalid::StartCost)?, has_one_sign })
    }
}

/// A problem with its numbers on integer scales.
pub(in crate::windows) struct Scaled<'p, 'a, T> {
    problem: &'p Input<'a, T>,
    rules: &'p Rules,
    series: Padded<Series<'p, T>>,
    weights: Scale,
    /// The scale of a value times a weight, and of the start cost.
    terms: Scale,
    has_one_sign: bool,
}

impl<'p, 'a, T: Number> Scaled<'p, 'a, T> {
    /// Scales on which a term of a sum has at most `bits` bits.
    pub fn new(
        problem: &'p Input<'a, T>,
        numbers: &NumberSizes,
        rules: &'p Rules,
        bits: u32,
    ) -> Self {
        let weights = numbers.weights.scale(bits / 2);
        let weight_bits = bit_length(weights.largest);
        // The start cost is a term too. It needs the room of a value that the largest weight would
        // turn into that cost.
        let cost = numbers.cost.shifted(weights.exponent + weight_bits.saturating_sub(1) as i32);
        let scale = numbers.values.merge(cost).scale(bits.saturating_sub(weight_bits));
        let skipped = rules.past.skipped;
        let lead = rules.past.lead.unwrap_or(0);
        let values = &problem.values[skipped..];
        let blocked = problem.blocked.map(|flags| &flags[skipped..]);
        let series =
            Series { values, blocked, scale, negated: problem.minimize, mirrored: rules.mirrored };
        Self {
            problem,
            rules,
            series: Padded {
                inner: series,
                before: if rules.mirrored { 0 } else { lead },
                slots: values.len(),
            },
            weights,
            terms: scale.times(weights),
            has_one_sign: numbers.has_one_sign,
        }
    }

    pub fn earnings(&self) -> Result<Earnings<'_>, Halt> {
        let fix_profile = |profile: Option<&[T]>| {
            let mut weights: Vec<i128> =
                profile.unwrap_or(&[]).iter().map(|weight| self.weights.fix(*weight)).collect();
            if self.rules.mirrored {
                weights.reverse();
            }
            weights
        };
        let has_profiles = self.problem.profiles().any(|profile| profile.is_some());
        let start_cost = self.terms.fix(self.problem.start_cost);
        let Rules { most, blocked_slots, .. } = *self.rules;
        let covered = self.rules.most_covered();
        let cost = start_cost.unsigned_abs();
        let magnitudes = |per_slot: u128| {
            Magnitudes::new(per_slot, covered, cost, most, blocked_slots).ok_or(Halt::Overflow)
        };
        let bonus = match self.rules.cover {
            Cover::Best => 0,
            Cover::Most => magnitudes(self.terms.largest)?.penalty(),
        };
        Ok(Earnings {
            source: &self.series,
            base_weight: self.weights.fix(self.problem.base_weight),
            profiles: if has_profiles {
                self.problem.profiles().map(fix_profile).collect()
            } else {
                Vec::new()
            },
            start_cost,
            bonus,
            magnitudes: magnitudes(self.terms.largest.saturating_add(bonus as u128))?,
        })
    }

    /// The start cost that the methods charge a running window, which owes none.
    pub fn waived_cost(&self) -> i128 {
        self.problem.running.map_or(0, |_| self.terms.fix(self.problem.start_cost))
    }

    /// The most units by which rounding may move the value of a schedule.
    fn error(&self) -> f64 {
        let terms = self.rules.most_covered() as f64 * self.terms.error;
        terms + self.rules.most as f64 * self.series.inner.scale.error
    }

    /// Whether an optimum of `value` is large enough beside the rounding to keep the promise.
    pub fn is_precise(&self, value: i128) -> bool {
        is_precise(value, self.error(), self.terms.smallest)
    }

    /// Whether all terms have one sign and keep enough digits, so that any optimum is precise.
    pub fn is_always_precise(&self) -> bool {
        self.has_one_sign
            && self.series.inner.scale.is_precise_without_cancelling()
            && self.weights.is_precise_without_cancelling()
    }

    /// The largest magnitude that an optimum of `value` here can have on the scale of `finer`.
    pub fn at_most_in(&self, value: i128, finer: &Self) -> i128 {
        let units = value.unsigned_abs() as f64 + self.error();
        (units * FloatCore::powi(2.0, self.terms.exponent - finer.terms.exponent) + finer.error())
            as i128
    }

    /// A solver's total in the caller's sign and units.
    pub fn restore(&self, value: i128) -> Result<T::Sum, Halt> {
        self.terms.restore(if self.problem.minimize { -value } else { value })
    }

    /// The value of the caller's `windows`.
    pub fn score(&self, windows: &[Range<usize>]) -> Result<T::Sum, Halt> {
        let problem = self.problem;
        let mut profiles = problem.profiles();
        let cost = self.terms.fix(problem.start_cost);
        let costs = windows.len() as i128 * cost - self.waived_cost();
        let mut total = if problem.minimize { costs } else { -costs };
        let mut done = problem.running;
        for window in windows {
            let profile = profiles.next().flatten();
            let done = done.take().unwrap_or(0);
            for (offset, value) in problem.values[window.clone()].iter().enumerate() {
                let weight = profile.map_or(problem.base_weight, |weights| weights[done + offset]);
                total += self.series.inner.scale.fix(*value) * self.weights.fix(weight);
            }
        }
        self.terms.restore(total)
    }
}
