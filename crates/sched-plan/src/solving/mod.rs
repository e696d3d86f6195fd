//! Takes a question for windows to a problem in slots, and its answer back to a plan.

pub(crate) mod explain;
pub(crate) mod offer;
pub(crate) mod quotas;
pub(crate) mod tariff;

mod activities;
mod in_slots;
mod seams;
mod windows;
