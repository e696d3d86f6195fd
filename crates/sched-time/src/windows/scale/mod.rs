//! The caller's numbers as integers to maximise. Each method then picks the lane that its sums need.
//!
//! - [`scaled`]: values, weights and costs on a scale, and totals back from it.
//! - [`earnings`]: the same without their type. The methods read these.
//! - [`count_key`]: a sum and a count in one integer.

pub(super) mod count_key;
pub(super) mod earnings;
pub(super) mod scaled;
