//! Clocks, zones, durations, and the times that questions name.
//!
//! The public functions here count instants and durations in milliseconds. Instants count from 1970 in
//! UTC. Where a series has no zone they count from 1970 on its wall clock, with an hour added after each
//! repeated one.

pub(crate) mod cells;
pub(crate) mod clock;
pub(crate) mod day;
pub(crate) mod duration;
pub(crate) mod hours;
pub(crate) mod now;
pub(crate) mod polls;
pub(crate) mod quantities;
pub(crate) mod weekly;
pub(crate) mod when;
pub(crate) mod written;
pub(crate) mod zones;

mod cursor;
mod grammar;
mod names;

pub use clock::Clock;
pub use duration::{format_duration, parse_duration};
