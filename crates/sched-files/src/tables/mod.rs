//! Named columns of text, whatever the format of the file.

mod across;
mod body;
mod cells;
mod choice;
mod column_numbers;
mod columns;
mod entsoe;
mod filter;
mod parse;
mod records;
mod separator;
mod workbook;
mod yaml;

pub use cells::Kind;
pub use columns::{Layout, Origin, Table, Tables, words_of};
