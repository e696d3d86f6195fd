//! The inner loops that methods are made of.
//!
//! - [`steps`]: the passes along a row.
//! - [`vectors`]: those that need shuffles, and the choice of instruction set.
//! - [`blocks`]: a sliding maximum along a row.
//! - [`column_max`]: one down the columns of many rows.
//! - [`two_stacks`]: one of values that are costly to merge.
//! - [`row_queue`]: that for whole rows.
//! - [`key_row`]: such a row.
//! - [`any_count`]: the pass in which the count is free and each window pays a charge.

pub(super) mod any_count;
pub(super) mod blocks;
pub(super) mod column_max;
pub(super) mod key_row;
pub(super) mod row_queue;
pub(super) mod steps;
pub(super) mod two_stacks;
pub(super) mod vectors;
