//! The methods and scales to try in turn, until an answer is precise.
//!
//! Integers need one attempt. Floats try 64-bit sums and then 128-bit sums, on scales that leave the
//! method room for its worst case. That case is rare and may cost half the bits. So before a problem
//! is refused, it gets the finest scale on which the method's sums really fit, and then the same
//! with each roomier method.

use super::algorithm::Algorithm;
use super::choose::Method;
use super::problem::rules::Rules;
use crate::margins::widest_term_bits;
use core::iter::successors;
use sched_core::support::{Halt, WIDE_BITS};

#[derive(Clone, Copy)]
pub(super) struct Attempt {
    pub method: Method,
    /// The bits of a term.
    pub bits: u32,
    pub fit: Fit,
}

/// How the sums of an attempt fit their lane.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fit {
    /// Fits 64 bits in the worst case.
    Narrow,
    /// Fits 128 bits in the worst case.
    Wide,
    /// May overflow, which the method sees before it happens.
    Finer,
}

/// Makes the attempts until `run` returns `true`. `planned` are the bits for the worst case.
///
/// # Errors
///
/// Those of `run`, or [`Halt::Precision`] if it never returns `true`.
pub(super) fn until_precise(
    method: Method,
    wanted: Algorithm,
    rules: &Rules,
    planned: &mut dyn Iterator<Item = u32>,
    run: &mut dyn FnMut(Attempt) -> Result<bool, Halt>,
) -> Result<(), Halt> {
    let wide_bits = widest_term_bits(method.headroom(rules));
    let mut too_coarse = 0;
    for bits in planned {
        let fit = if bits == wide_bits { Fit::Wide } else { Fit::Narrow };
        if run(Attempt { method, bits, fit })? {
            return Ok(());
        }
        too_coarse = bits;
    }
    for method in successors(Some(method), |method| method.roomier(rules, wanted)) {
        for bits in (too_coarse + 1..=WIDE_BITS).rev() {
            match run(Attempt { method, bits, fit: Fit::Finer }) {
                Ok(true) => return Ok(()),
                Ok(false) => {
                    too_coarse = bits;
                    break;
                }
                Err(Halt::Overflow) => {}
                Err(halt) => return Err(halt),
            }
        }
    }
    Err(Halt::Precision)
}
