//! The recurrence with a total: a layer of rows for each window.
//!
//! A state is (window, slots covered, slots left free), and its position is the sum of the last
//! two. A gap moves along a row and a window moves down a column, so tiles of columns depend on
//! each other only through the gap step's small carries. Those are the checkpoints, and a tile is
//! computed again when the trace reaches it.
//!
//! If the count cannot bind, one layer feeds itself, and its cells hold the count as well.
//!
//! A range of totals is the greatest total on a longer series. It has as many empty slots in front as
//! the range has leeway, and any number of those count as covered before the first window. So row `c`
//! holds the best schedules of `c - leeway` to `c` slots, and one row has all finishes.

mod geometry;
mod run;
mod tile;

pub(in crate::windows) use geometry::rows_for_total;
pub(super) use run::run;
