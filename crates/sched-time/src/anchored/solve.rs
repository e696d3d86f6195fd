//! The way from checked options to the answer: put the values on a scale, and run the confined programme.

use super::builder::Anchored;
use super::error::{Error, Invalid};
use super::ranges;
use crate::confined::{Programme, Terms};
use crate::margins::{anchored_headroom, widest_term_bits};
use crate::schedule::untrace;
use crate::series::{self, Rates, Series};
use crate::tuning::Tuning;
use crate::{Control, Number, Schedule};
use core::ops::Range;
use sched_core::support::{
    Halt, Restarts, Scale, Survey, WIDE_BITS, is_float, is_precise, precisions,
};

impl<T: Number> Anchored<'_, T> {
    /// Finds the best schedule.
    ///
    /// # Errors
    ///
    /// [`Invalid`] input, an [`Infeasible`](super::Infeasible) problem, or one of the shared
    /// causes in [`Error`].
    pub fn solve(&self) -> Result<Schedule<T::Sum>, Error> {
        self.validate().map_err(Error::Invalid)?;
        let restarts = Restarts::default();
        let control = restarts.join(&self.control);
        if is_float::<T>() { in_floats(self, &control) } else { in_integers(self, &control) }
    }
}

/// A pass over a long series just to find its largest value would wait for memory. So the lane
/// is first guessed, and the programme checks the values as it reads them.
fn in_integers<T: Number>(
    problem: &Anchored<'_, T>,
    control: &Control<'_>,
) -> Result<Schedule<T::Sum>, Error> {
    let programme = programme(problem)?;
    let slots = problem.values.len();
    let sampled = slots.min(Tuning::DEFAULT.slots_to_guess_from);
    let scale = survey(problem, 0..sampled)?.scale(WIDE_BITS);
    let series = series(problem, scale);
    let largest_in = |read: Range<usize>| {
        let read = if series.mirrored { slots - read.end..slots - read.start } else { read };
        survey(problem, read).map_or(u128::MAX, |survey| survey.scale(WIDE_BITS).largest)
    };
    let run = |largest, measure| {
        programme.run(&Terms { source: &series, rates: Rates::PLAIN, largest, measure }, control)
    };
    let (best, traced) = if sampled == slots {
        run(scale.largest, None)?
    } else {
        match run(scale.largest, Some(&largest_in)) {
            // A refusal should name the memory of the true lane.
            Err(Halt::Overflow | Halt::Limit(_)) => run(largest_in(0..slots), None)?,
            guessed => guessed?,
        }
    };
    let value = scale.restore(if problem.minimize { -best } else { best })?;
    Ok(Schedule { value, windows: untrace(traced, slots, series.mirrored) })
}

/// Tries ever finer scales, until the rounding cannot matter.
fn in_floats<T: Number>(
    problem: &Anchored<'_, T>,
    control: &Control<'_>,
) -> Result<Schedule<T::Sum>, Error> {
    let slots = problem.values.len();
    let survey = survey(problem, 0..slots)?;
    let programme = programme(problem)?;
    let headroom =
        anchored_headroom(programme.extent(), programme.start_and_end_bits().iter().sum());
    for bits in precisions::<T>(headroom) {
        let scale = survey.scale(bits);
        let series = series(problem, scale);
        let terms =
            Terms { source: &series, rates: Rates::PLAIN, largest: scale.largest, measure: None };
        let (best, traced) = programme.run(&terms, control)?;
        let is_last = bits == widest_term_bits(headroom);
        if is_precise(best, slots as f64 * scale.error, scale.smallest)
            || (is_last && !survey.may_cancel() && scale.is_precise_without_cancelling())
        {
            let windows = untrace(traced, slots, series.mirrored);
            let finest = survey.scale(widest_term_bits(slots as u128));
            let covered = windows.iter().flat_map(|window| &problem.values[window.clone()]);
            let value = finest.restore(covered.map(|value| finest.fix(*value)).sum())?;
            return Ok(Schedule { value, windows });
        }
    }
    Err(Halt::Precision.into())
}

fn programme<T>(problem: &Anchored<'_, T>) -> Result<Programme, Error> {
    let slots = problem.values.len();
    let ranges = ranges::find(problem.activities, slots, problem.blocked, problem.ties.mirrors());
    Ok(Programme::new(ranges.map_err(Error::Infeasible)?, 0))
}

fn survey<T: Number>(problem: &Anchored<'_, T>, slots: Range<usize>) -> Result<Survey, Error> {
    let blocked = problem.blocked.map(|flags| &flags[slots.clone()]);
    series::survey(&problem.values[slots.clone()], blocked)
        .map_err(|offset| Error::Invalid(Invalid::NotFinite { slot: slots.start + offset }))
}

fn series<'p, T>(problem: &'p Anchored<'_, T>, scale: Scale) -> Series<'p, T> {
    Series {
        values: &problem.values,
        blocked: problem.blocked,
        scale,
        negated: problem.minimize,
        mirrored: problem.ties.mirrors(),
    }
}
