//! Takes a question to a problem in slots, and its answer back to a plan.

pub(crate) mod bill;
pub(crate) mod explain;
pub(crate) mod offer;
pub(crate) mod powers;
pub(crate) mod tariff;

mod activities;
mod anchored;
mod in_slots;
mod lexmin;
mod on_off;
mod quotas;
mod seams;
mod windows;
