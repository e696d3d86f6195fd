//! Clocks, zones, durations, and the times that questions name.
//!
//! Instants and durations are in milliseconds. Instants count from 1970 in UTC. Where a series has no
//! zone they count from 1970 on its wall clock, with an hour added after each repeated one. A *wall*
//! is what a clock shows, counted from 1970 in the same way.

pub(crate) mod clock;
pub(crate) mod day;
pub(crate) mod duration;
pub(crate) mod hours;
pub(crate) mod instants;
pub(crate) mod now;
pub(crate) mod order;
pub(crate) mod stamp;
pub(crate) mod units;
pub(crate) mod weekly;
pub(crate) mod when;
pub(crate) mod zones;

mod cursor;
mod labels;
mod showing;

pub use clock::Clock;
pub use duration::{format_duration, parse_duration};
