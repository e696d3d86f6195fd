//! Whether a device should be on now.
//!
//! The caller keeps the runs that took place, and asks the same question at each poll. `history` turns
//! the runs into a state, `horizon` lays the periods ahead out in polls, and `rules` solves that,
//! bending as little as it can where the past leaves no schedule. `decide` joins the three.
//!
//! Invariant: the rest of a best plan is a best plan for the state that it leads to. So a device that
//! follows each answer pays what the first plan promised, for as long as nothing new is learnt.

pub(crate) mod question;

mod decide;
mod device;
mod history;
mod horizon;
mod notes;
mod polls;
mod rules;
