//! One column of one or more files as a series.

pub(crate) mod timeline;

mod column;
mod files;
mod join;
mod read;
mod store;
mod summary;

pub use read::Series;
pub use sched_plan::Slots;
pub use summary::Summary;
