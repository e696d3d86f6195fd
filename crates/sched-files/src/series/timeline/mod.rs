//! When each row of a table is: which columns say so, and which interval they mean.
//!
//! `columns` finds where the times are written, and `edges` checks those columns against each other
//! to tell starts from ends. `timeline` then reads every row, with `ends` to measure the rows that
//! state their ends.

mod columns;
mod corrections;
mod counters;
mod edges;
mod ends;
mod format;
mod read;
mod source;
mod words;

pub use columns::TimeColumns;
pub use edges::doubt_about_order;
pub use read::{Timeline, event_times};
