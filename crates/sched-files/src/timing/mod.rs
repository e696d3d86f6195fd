//! When each row of a table is: which columns say so, and which interval they mean.
//!
//! `columns` finds where the times are written, and `edges` checks those columns against each other
//! to tell starts from ends. `timeline` then reads every row, with `jitter` to mend small errors,
//! `instants` to pass clock changes, and `ends` to measure the rows that state their ends.

mod columns;
mod counters;
mod edges;
mod ends;
mod instants;
mod jitter;
mod labels;
mod reading;
mod spelling;
mod steps;
mod timeline;
mod words;

pub use columns::TimeColumns;
pub use edges::doubt_about_order;
pub use steps::lengths_from_steps;
pub use timeline::{Timeline, points};
