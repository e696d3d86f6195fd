//! The way from input to answer: check it, put it on a scale, run a method, and restore the value.

use super::algorithm::Algorithm;
use super::attempts::{Attempt, Fit, until_precise};
use super::choose::Method;
use super::error::Error;
use super::methods::dynamic_programme;
use super::problem::diagnose;
use super::problem::input::Input;
use super::problem::rules::Rules;
use super::problem::unchecked::Wanted;
use super::scale::earnings::Best;
use super::scale::scaled::{NumberSizes, Scaled};
use crate::margins::widest_term_bits;
use crate::schedule::untrace;
use crate::{Control, Number, Schedule};
use alloc::vec::Vec;
use sched_core::support::{Restarts, is_float, precisions};

pub(super) fn best_schedule<T: Number>(
    input: &Input<'_, T>,
    algorithm: Algorithm,
    control: &Control<'_>,
) -> Result<Schedule<T::Sum>, Error> {
    let numbers = NumberSizes::survey(input).map_err(Error::Invalid)?;
    let rules = Rules::new(input.rules(), Wanted::Schedule)?;
    let method = Method::choose(&rules, algorithm).map_err(Error::Invalid)?;
    let on_scale = |bits: u32| Scaled::new(input, &numbers, &rules, bits);
    let restarts = Restarts::default();
    let control = restarts.join(control);

    // The bits and the optimum of the last attempt that ran.
    let mut last: Option<(u32, Best)> = None;
    let mut run = |Attempt { method, bits, fit }| {
        let scaled = on_scale(bits);
        // Wider sums would keep more digits. So a narrow attempt is accepted only if its whole error is small.
        let is_precise =
            |value| scaled.is_precise(value) || (fit != Fit::Narrow && scaled.is_always_precise());
        if let Some((coarser, best)) = last.as_ref().filter(|_| fit == Fit::Finer)
            && !is_precise(on_scale(*coarser).at_most_in(best.value, &scaled))
        {
            // The optimum is known to be too small for this scale, so a solve would be wasted.
            return Ok(false);
        }
        let earnings = scaled.earnings()?;
        let best = method.solve_as(algorithm, &rules, &earnings, &control)?;
        last = best.map(|best| {
            let value = earnings.without_bonus(best.value) + scaled.waived_cost();
            (bits, Best { value, ..best })
        });
        Ok(last.as_ref().is_none_or(|(_, best)| is_precise(best.value)))
    };
    let mut planned = precisions::<T>(method.headroom(&rules));
    until_precise(method, algorithm, &rules, &mut planned, &mut run)?;

    let Some((bits, best)) = last else {
        return Err(Error::Infeasible(diagnose::explain(&input.rules(), &rules)));
    };
    let mut windows = untrace(best.traced, rules.slots, rules.mirrored);
    rules.past.restore(&mut windows);
    let value = if is_float::<T>() {
        on_scale(bits.max(widest_term_bits(dynamic_programme::headroom(&rules)))).score(&windows)?
    } else {
        on_scale(bits).restore(best.value)?
    };
    Ok(Schedule { value, windows })
}

pub(super) fn values_by_count<T: Number>(
    input: &Input<'_, T>,
    control: &Control<'_>,
) -> Result<Vec<Option<T::Sum>>, Error> {
    let numbers = NumberSizes::survey(input).map_err(Error::Invalid)?;
    let rules = Rules::new(input.rules(), Wanted::EveryCount)?;
    let on_scale = |bits: u32| Scaled::new(input, &numbers, &rules, bits);
    let restarts = Restarts::default();
    let control = restarts.join(control);

    let method = Method::for_every_count(&rules);
    let mut bits = widest_term_bits(method.headroom(&rules));
    let mut values = Vec::new();
    let mut planned = core::iter::once(bits);
    until_precise(method, Algorithm::Recurrence, &rules, &mut planned, &mut |attempt| {
        let scaled = on_scale(attempt.bits);
        let earnings = scaled.earnings()?;
        values = attempt.method.values_by_count(&rules, &earnings, &control)?;
        for value in values.iter_mut().flatten() {
            *value = earnings.without_bonus(*value) + scaled.waived_cost();
        }
        bits = attempt.bits;
        // No windows are worth exactly 0 on any scale.
        let mut rounded = values.iter().skip(1).flatten();
        Ok(scaled.is_always_precise() || rounded.all(|value| scaled.is_precise(*value)))
    })?;

    let scaled = on_scale(bits);
    let mut restored = Vec::with_capacity(values.len());
    for value in values {
        restored.push(value.map(|value| scaled.restore(value)).transpose()?);
    }
    Ok(restored)
}
