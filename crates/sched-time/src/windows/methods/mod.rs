//! The ways to solve a problem. None uses another, and [`choose`](super::choose) says when each is taken.
//!
//! - [`dynamic_programme`]: the recurrence, a window at a time.
//! - [`confined`]: the same for windows that have few places each.
//! - [`lagrangian`]: Lagrangian relaxation of the count.
//! - [`branch_and_bound`]: a search among the states that Lagrangian bounds allow.
//! - [`quotas`]: the recurrence a slot at a time, with what each quota has used.

pub(super) mod branch_and_bound;
pub(super) mod confined;
pub(super) mod dynamic_programme;
pub(super) mod lagrangian;
pub(super) mod quotas;
