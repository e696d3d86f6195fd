//! Branch and bound, for windows that must meet a total.
//!
//! The table over (position, windows, slots covered) is far too large for a long series, but few of
//! its states can be part of a best schedule. Drop the constraints on the count and on the total, and
//! charge a *multiplier* for each window and another for each covered slot. One O(N) pass then
//! gives a [`bound`] on what can still be earned from every state. [`dual`] finds the pair of
//! multipliers with the tightest bound, and [`search`] visits only the states that the bound allows.
//! Where that bound is too loose for the search to end soon, a [`table`] of those states gives a
//! tight one. Where very many schedules tie, as on a fixed tariff, the sizes of those [`ties`] give
//! further bounds, and so do their [`residues`].
//!
//! Windows with their own bounds have a fixed count, and a bound for each of their [`bands`]. They get
//! neither a table nor residues.
//!
//! The *grain* is the least by which two values can differ; multipliers are much finer. The *slack* is how
//! far a goal lies below the bound. A *refund* is the charge for a size, which a bound adds back to a net
//! value. In the table, *spare* is a value's height above the least that is kept.
//!
//! On `5 -1 4 3`, ask for at most one window that covers 2 slots. At 1 for a window and 3 for a slot,
//! the best schedule of any size is `5` alone, which nets 5 - 1 - 3. So no allowed schedule earns
//! more than 1 + 1 + 2 x 3 = 8. None earns 8, and the search finds the 7 of `4 3`.

mod bands;
mod bound;
mod dual;
mod goals;
mod lattice;
mod problem;
mod residues;
mod search;
mod seen;
mod size_queue;
mod sizes;
mod spending;
mod stages;
mod table;
mod ties;

pub(in crate::windows) use stages::{Effort, Verdict, applies, cells_per_pass, headroom, solve};
