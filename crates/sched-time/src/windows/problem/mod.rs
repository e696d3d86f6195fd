//! From the builder's options to a checked problem, and the cause if it has no schedule.
//!
//! - [`input`]: the options as the caller gave them.
//! - [`unchecked`]: the same without the numbers.
//! - [`rules`]: those once they are checked, cut to the series and maybe mirrored. The methods read these.
//! - [`past`]: `running` and `idle` as bounds on the first window.
//! - [`counts`]: the numbers of windows that can fit.
//! - [`diagnose`]: a simple cause for there being no schedule.

pub(super) mod counts;
pub(super) mod diagnose;
pub(super) mod input;
pub(super) mod past;
pub(super) mod rules;
pub(super) mod unchecked;
