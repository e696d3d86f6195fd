//! Lagrangian relaxation of the count, for windows that share their bounds.
//!
//! Drop the constraint on the count, and charge each window a *multiplier* instead. The best
//! schedule of any count then takes one O(N) [`pass`]. The optimum is concave in the count, so for
//! each count there is a whole multiplier at which a schedule of that count is among the best.
//! [`search`] finds it by narrowing a [`bracket`], or directly if nothing is bounded ([`unbounded`]).
//!
//! On `4 -3 5 -9 2`, the best 0, 1, 2 and 3 windows earn 0, 6, 9 and 11. At multiplier 2 they net
//! 0, 4, 5 and 5, so two windows are among the best, and earn 5 + 2 x 2.

mod bracket;
mod pass;
mod sample;
mod search;
mod unbounded;

pub(in crate::windows) use search::{applies, headroom, solve};
