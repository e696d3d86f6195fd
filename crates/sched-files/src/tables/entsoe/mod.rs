//! ENTSO-E's market documents as a table, with a row for each step of each period.
//!
//! A document has time series, each with periods. A period has a start, an end and a resolution, and
//! its points are numbered from 1. With curve type A01 a point is one step, so a step without a point
//! is a hole. With A03 a point holds until the next one, or until the period ends.

mod document;
mod identity;
mod steps;

pub(super) use document::read;
pub use identity::conditions_for_one_series;
