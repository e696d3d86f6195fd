//! Whether a device should be on now.
//!
//! The caller keeps the runs that took place, and asks the same question at each poll. `history` checks
//! the runs, `horizon` lays the periods ahead out in polls, and `handover` works out what the past leaves
//! of them. `rules` solves that, bending as little as it can where there is no schedule. `decide` joins
//! these steps.
//!
//! Invariant: the rest of a best plan is a best plan for the state that it leads to. So a device that
//! follows each answer pays what the first plan promised, for as long as nothing new is learnt.

pub(crate) mod question;

mod decide;
mod device;
mod handover;
mod history;
mod horizon;
mod notes;
mod polls;
mod rules;
