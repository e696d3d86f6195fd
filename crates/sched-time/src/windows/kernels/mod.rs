//! The inner loops that methods are made of.
//!
//! - [`steps`]: the passes along a row.
//! - [`vectors`]: those that need shuffles, and the choice of instruction set.
//! - [`blocks`]: a sliding maximum along a row.
//! - [`column_max`]: one down the columns of many rows.
//! - [`row_queue`]: one whose values are whole rows.
//! - [`key_row`]: such a row.

pub(super) mod blocks;
pub(super) mod column_max;
pub(super) mod key_row;
pub(super) mod row_queue;
pub(super) mod steps;
pub(super) mod vectors;
