//! Named columns of text, whatever the format of the file.

mod across;
mod body;
mod cells;
mod choice;
mod column_numbers;
mod entsoe;
mod filter;
pub mod numerals;
mod parse;
mod records;
mod separator;
mod table;
mod workbook;
mod yaml;

pub use cells::CellKind;
pub use table::{Origin, Shape, Table, Tables, words_of};
