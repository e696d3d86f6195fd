//! Named columns of text, from delimited files or JSON.

mod body;
mod cells;
mod choice;
mod column_numbers;
mod columns;
mod parse;
mod records;
mod separator;

pub use cells::Kind;
pub use columns::{Layout, Table};
