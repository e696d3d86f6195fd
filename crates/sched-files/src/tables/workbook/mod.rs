//! The sheets of xlsx and ods workbooks, as cells.

mod read;
mod sheet;
mod survey;
mod times;

pub(super) use read::read;
