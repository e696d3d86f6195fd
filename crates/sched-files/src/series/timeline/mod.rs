//! When each row of a table is: which columns say so, and which interval they mean.
//!
//! `columns` finds where the times are written, and `edges` checks those columns against each other
//! to tell starts from ends. `written` reads every row's time as it stands. `read` turns those into
//! intervals, with `ends` for rows that state their ends, `from_ends` for rows that give nothing else,
//! and `numbered_hours` for the days on which the clocks change.

mod columns;
mod corrections;
mod counters;
mod edges;
mod ends;
mod format;
mod from_ends;
mod numbered_hours;
mod read;
mod source;
mod words;
mod written;

pub use columns::TimeColumns;
pub use edges::doubt_about_order;
pub use read::{Timeline, event_times};
