//! Turns a problem's values, weights and costs into integers to maximise, and totals back again.

use super::earnings::Earnings;
use super::layout::Layout;
use super::{Activities, Activity, Error, Invalid, Windows};
use crate::Number;
use crate::lane::Lane;
use crate::saturating::{product, sum};
use crate::series::Series;
use alloc::vec::Vec;
use core::ops::Range;
use sched_core::support::{Halt, Scale, Survey, WIDE_BITS, bit_length, is_precise};

/// The sizes of a problem's numbers.
pub(super) struct Numbers {
    values: Survey,
    weights: Survey,
    cost: Survey,
}

impl Numbers {
    pub fn survey<T: Number>(problem: &Windows<'_, T>) -> Result<Self, Error> {
        Self::try_survey(problem).map_err(Error::Invalid)
    }

    fn try_survey<T: Number>(problem: &Windows<'_, T>) -> Result<Self, Invalid> {
        let slots = problem.values.len();
        if let Some(flags) = problem.blocked.map(<[bool]>::len).filter(|flags| *flags != slots) {
            return Err(Invalid::BlockedLength { flags, slots });
        }
        let values = Survey::of(problem.values, problem.blocked)
            .map_err(|slot| Invalid::NotFinite { slot })?;
        let cost = Survey::of(&[problem.start_cost], None)
            .ok()
            .filter(|_| problem.start_cost >= T::zero());
        let mut weights =
            Survey::of(&[problem.base_weight], None).map_err(|_| Invalid::BaseWeight)?;
        for (activity, profile) in profiles(problem).enumerate() {
            let Some(profile) = profile else { continue };
            let survey = Survey::of(profile, None)
                .map_err(|offset| Invalid::ProfileNotFinite { activity, offset })?;
            weights = weights.merge(survey);
        }
        Ok(Self { values, weights, cost: cost.ok_or(Invalid::StartCost)? })
    }
}

/// The profile of each listed activity.
fn profiles<'a, T>(problem: &Windows<'a, T>) -> impl Iterator<Item = Option<&'a [T]>> + use<'a, T> {
    let list: &[Activity<T>] = match problem.activities {
        Activities::List(list) => list,
        Activities::Identical { .. } => &[],
    };
    list.iter().map(|activity| activity.profile.as_deref())
}

/// A problem with its numbers on integer scales.
pub(super) struct Units<'p, 'a, T> {
    problem: &'p Windows<'a, T>,
    layout: &'p Layout,
    series: Series<'a, T>,
    weights: Scale,
    /// The scale of a value times a weight, and of the start cost.
    terms: Scale,
}

impl<'p, 'a, T: Number> Units<'p, 'a, T> {
    /// Scales on which a term of a sum has at most `bits` bits.
    pub fn new(
        problem: &'p Windows<'a, T>,
        numbers: &Numbers,
        layout: &'p Layout,
        bits: u32,
    ) -> Self {
        let weights = numbers.weights.scale(bits / 2);
        let values = numbers.values.merge(numbers.cost.shifted(weights.exponent));
        let scale = values.scale(bits.saturating_sub(bit_length(weights.largest)));
        let (values, blocked) = (problem.values, problem.blocked);
        let series =
            Series { values, blocked, scale, negated: problem.minimize, mirrored: layout.mirrored };
        Self { problem, layout, series, weights, terms: scale.times(weights) }
    }

    /// The finest scales on which the recurrence can run.
    pub fn finest(problem: &'p Windows<'a, T>, numbers: &Numbers, layout: &'p Layout) -> Self {
        let headroom = super::recurrence::headroom(layout);
        Self::new(problem, numbers, layout, WIDE_BITS.saturating_sub(bit_length(headroom)))
    }

    pub fn earnings(&self) -> Result<Earnings<'_>, Halt> {
        let fix_profile = |profile: Option<&[T]>| {
            let mut weights: Vec<i128> =
                profile.unwrap_or(&[]).iter().map(|weight| self.weights.fix(*weight)).collect();
            if self.layout.mirrored {
                weights.reverse();
            }
            weights
        };
        let has_profiles = profiles(self.problem).any(|profile| profile.is_some());
        let start_cost = self.terms.fix(self.problem.start_cost);
        let per_slot = self.terms.largest;
        let costs = product([start_cost.unsigned_abs(), self.layout.most as u128]);
        let per_schedule = sum([product([per_slot, self.layout.most_covered() as u128]), costs]);
        if per_schedule >= i128::LIMIT {
            return Err(Halt::Overflow);
        }
        Ok(Earnings {
            source: &self.series,
            base_weight: self.weights.fix(self.problem.base_weight),
            profiles: if has_profiles {
                profiles(self.problem).map(fix_profile).collect()
            } else {
                Vec::new()
            },
            start_cost,
            per_slot,
            per_schedule,
            blocked_slots: self.layout.blocked_slots as u128,
        })
    }

    pub fn is_precise(&self, value: i128) -> bool {
        let terms = self.layout.most_covered() as f64 * self.terms.error;
        is_precise(
            value,
            terms + self.layout.most as f64 * self.series.scale.error,
            self.terms.smallest,
        )
    }

    /// A solver's total in the caller's sign and units.
    pub fn restore(&self, value: i128) -> Result<T::Sum, Halt> {
        self.terms.restore(if self.problem.minimize { -value } else { value })
    }

    /// The value of the caller's `windows`.
    pub fn score(&self, windows: &[Range<usize>]) -> Result<T::Sum, Halt> {
        let problem = self.problem;
        let mut profiles = profiles(problem);
        let cost = self.terms.fix(problem.start_cost);
        let mut total = windows.len() as i128 * if problem.minimize { cost } else { -cost };
        for window in windows {
            let profile = profiles.next().flatten();
            for (offset, value) in problem.values[window.clone()].iter().enumerate() {
                let weight = profile.map_or(problem.base_weight, |weights| weights[offset]);
                total += self.series.scale.fix(*value) * self.weights.fix(weight);
            }
        }
        self.terms.restore(total)
    }
}
