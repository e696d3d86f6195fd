//! Clocks, zones and durations.
//!
//! Instants and durations are in milliseconds. Instants count from 1970 in UTC. Where a file has no
//! zone they count from 1970 on its wall clock, with an hour added after each repeated one.

pub(crate) mod clock;
pub(crate) mod day;
pub(crate) mod duration;
pub(crate) mod now;
pub(crate) mod order;
pub(crate) mod stamp;
pub(crate) mod units;
pub(crate) mod zones;

mod cursor;
mod labels;

pub use clock::Clock;
pub use duration::{format_duration, parse_duration};
pub use zones::Zone;
