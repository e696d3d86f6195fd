//! When each row of a table is: which columns say so, and which instants they mean.

mod columns;
mod numeric;
mod timeline;

pub use columns::TimeColumns;
pub use timeline::Timeline;
