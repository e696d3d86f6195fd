//! When each row of a table is: which columns say so, and which interval they mean.
//!
//! `columns` finds where the times are written, and `edges` checks those columns against each other
//! to tell starts from ends. `timeline` then reads every row, with `ends` to measure the rows that
//! state their ends.

mod columns;
mod counters;
mod edges;
mod ends;
mod labels;
mod reading;
mod spelling;
mod timeline;
mod words;

pub use columns::TimeColumns;
pub use edges::doubt_about_order;
pub use timeline::{Timeline, points};
