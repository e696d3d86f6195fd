//! JSON as a table.

mod data;
mod frames;
mod holders;
mod lay_out;
mod python;
mod read;
mod search;

pub(super) use data::{MAX_DEPTH, items, json_string, members};
pub(super) use python::has_single_quotes;
pub(super) use read::{is_json, read};
