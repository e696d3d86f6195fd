//! The way from input to answer: check it, put it on a scale, run an engine, and restore the value.

use super::attempts::{Attempt, Fit, until_precise};
use super::earnings::Best;
use super::engine::{Algorithm, Engine};
use super::error::Error;
use super::input::Input;
use super::layout::Layout;
use super::outline::Wanted;
use super::units::{Numbers, Units};
use super::{diagnose, recurrence};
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
    let numbers = Numbers::survey(input).map_err(Error::Invalid)?;
    let layout = Layout::new(input.outline(), Wanted::Schedule)?;
    let engine = Engine::choose(&layout, algorithm).map_err(Error::Invalid)?;
    let units = |bits: u32| Units::new(input, &numbers, &layout, bits);
    let restarts = Restarts::default();
    let control = restarts.join(control);

    // The bits and the optimum of the last attempt that ran.
    let mut last: Option<(u32, Best)> = None;
    let mut run = |Attempt { engine, bits, fit }| {
        let scaled = units(bits);
        // Wider sums would keep more digits. So a narrow attempt is accepted only if its whole error is small.
        let is_precise =
            |value| scaled.is_precise(value) || (fit != Fit::Narrow && scaled.is_always_precise());
        if let Some((coarser, best)) = last.as_ref().filter(|_| fit == Fit::Finer)
            && !is_precise(units(*coarser).at_most_in(best.value, &scaled))
        {
            // The optimum is known to be too small for this scale, so a solve would be wasted.
            return Ok(false);
        }
        let earnings = scaled.earnings()?;
        let best = engine.solve_as(algorithm, &layout, &earnings, &control)?;
        last = best.map(|best| {
            let value = earnings.without_bonus(best.value) + scaled.waived_cost();
            (bits, Best { value, ..best })
        });
        Ok(last.as_ref().is_none_or(|(_, best)| is_precise(best.value)))
    };
    let mut planned = precisions::<T>(engine.headroom(&layout));
    until_precise(engine, algorithm, &layout, &mut planned, &mut run)?;

    let Some((bits, best)) = last else {
        return Err(Error::Infeasible(diagnose::explain(&input.outline(), &layout)));
    };
    let mut windows = untrace(best.traced, layout.slots, layout.mirrored);
    layout.past.restore(&mut windows);
    let value = if is_float::<T>() {
        units(bits.max(widest_term_bits(recurrence::headroom(&layout)))).score(&windows)?
    } else {
        units(bits).restore(best.value)?
    };
    Ok(Schedule { value, windows })
}

pub(super) fn values_by_count<T: Number>(
    input: &Input<'_, T>,
    control: &Control<'_>,
) -> Result<Vec<Option<T::Sum>>, Error> {
    let numbers = Numbers::survey(input).map_err(Error::Invalid)?;
    let layout = Layout::new(input.outline(), Wanted::EveryCount)?;
    let units = |bits: u32| Units::new(input, &numbers, &layout, bits);
    let restarts = Restarts::default();
    let control = restarts.join(control);

    let engine = Engine::for_every_count(&layout);
    let mut bits = widest_term_bits(engine.headroom(&layout));
    let mut values = Vec::new();
    let mut planned = core::iter::once(bits);
    until_precise(engine, Algorithm::Recurrence, &layout, &mut planned, &mut |attempt| {
        let scaled = units(attempt.bits);
        let earnings = scaled.earnings()?;
        values = attempt.engine.values_by_count(&layout, &earnings, &control)?;
        for value in values.iter_mut().flatten() {
            *value = earnings.without_bonus(*value) + scaled.waived_cost();
        }
        bits = attempt.bits;
        // No windows are worth exactly 0 on any scale.
        let mut rounded = values.iter().skip(1).flatten();
        Ok(scaled.is_always_precise() || rounded.all(|value| scaled.is_precise(*value)))
    })?;

    let scaled = units(bits);
    let mut restored = Vec::with_capacity(values.len());
    for value in values {
        restored.push(value.map(|value| scaled.restore(value)).transpose()?);
    }
    Ok(restored)
}
