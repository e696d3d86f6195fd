//! Values with their times, and a part of them as equal slots.
//!
//! A row is an interval with a value. Stated ends, mixed lengths, holes and joined files are all just
//! intervals, until a question cuts them into the longest equal slots that fit all of its times.

pub(crate) mod axis;
pub(crate) mod builder;
pub(crate) mod days;
pub(crate) mod jitter;
pub(crate) mod part;
pub(crate) mod periods;
pub(crate) mod rows;
pub(crate) mod ruler;
pub(crate) mod runs;
pub(crate) mod slots;
pub(crate) mod steps;
pub(crate) mod times;
pub(crate) mod values;

mod cut;
mod occurrences;
mod repeat;
