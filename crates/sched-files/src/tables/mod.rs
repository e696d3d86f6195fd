//! Named columns of cells, whatever the format of the file.
//!
//! `parse` tells the format. Text and sheets become `cells`, among which `body` or `across` finds the
//! table. JSON, YAML and plain XML go through `records`.

pub mod numerals;
pub mod xml;

mod across;
mod body;
mod cells;
mod choice;
mod column_numbers;
mod counts;
mod entsoe;
mod fields;
mod filter;
mod group_labels;
mod parse;
mod records;
mod row_roles;
mod separator;
mod table;
mod workbook;
mod yaml;

pub use cells::{CellKind, Size};
pub use entsoe::conditions_for_one_series;
pub use parse::Parser;
pub use table::{Origin, Shape, Table, Tables, words_of};
