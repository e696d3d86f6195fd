//! What can be asked of a series. Flags, keywords and JSON fields all fill these structs.

pub(crate) mod activity;
pub(crate) mod anchored;
pub(crate) mod extent;
pub(crate) mod fee;
pub(crate) mod lexmin;
pub(crate) mod quota;
pub(crate) mod setters;
pub(crate) mod switch;
pub(crate) mod units;
pub(crate) mod windows;
