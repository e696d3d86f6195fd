//! JSON as a table.

mod data;
mod lay_out;
mod read;
mod search;

pub(super) use read::{is_json, read};
