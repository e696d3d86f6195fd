//! A question for windows, checked and sorted by what its settings are about.
//!
//! `windows` and `switch` both start from [`Rules`](resolved::Rules). They differ in the [`Grain`](grain::Grain) that
//! lengths round to, which is slots for the one and polls for the other.

pub(crate) mod device;
pub(crate) mod grain;
pub(crate) mod pricing;
pub(crate) mod resolved;
pub(crate) mod timing;

mod headers;
