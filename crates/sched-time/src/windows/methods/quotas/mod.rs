//! The recurrence with quotas, for windows that share their bounds.
//!
//! The quotas cut the series into *spans*: one for each quota, and one for the slots between two.
//! The [`sweep`] goes through the slots once. At each position it has a row with a cell for each
//! *tally*: the slots covered and the windows started so far in that span. At the end of a span it
//! keeps the tallies that the quota allows, and counts from 0 again. So the work is N times the
//! tallies of one span, however many spans there are. A bound on the whole series adds the sums
//! over the earlier spans to each [`tally`].
//!
//! On `4 -3 | 5 -9`, ask for one slot in each half, and windows of 2 slots. The windows `0..2` and
//! `2..4` have the tally 2 when their span ends, so they are dropped. That leaves `1..3`.

mod run;
mod segments;
mod sweep;
mod tally;
mod trace;

pub(in crate::windows) use run::{headroom, solve, values_by_count};
