//! One column of one or more files as a series, and a part of it as equal slots.
//!
//! A row is an interval with a value. Stated ends, mixed lengths, holes and joined files are all just
//! intervals, until a question cuts them into the longest equal slots that fit all of its times.

pub(crate) mod part;
pub(crate) mod periods;
pub(crate) mod ruler;

mod axis;
mod column;
mod cut;
mod given;
mod join;
mod read;
mod rows;
mod slots;
mod summary;

pub use read::Series;
pub use slots::Slots;
pub use summary::Summary;
