//! The recurrence without a total: one row for each window.
//!
//! Cell `x` of a row is the window that ends `x` slots later than it would if all windows so far
//! were as short and early as can be. So a row has only the N - Σmin + 1 cells that can be reached,
//! and the least length and the least gap drop out of the sliding maxima. Releases, deadlines and
//! the greatest gap narrow each row further.

mod geometry;
mod run;
mod squeeze;
mod step;
mod sums;
mod sweep;
mod trace;

pub(super) use run::run;
