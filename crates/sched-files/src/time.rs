//! Clocks, zones and durations, from [`sched_plan::time`].

pub use sched_plan::Zone;
pub use sched_plan::time::{Clock, format_duration, parse_duration};
