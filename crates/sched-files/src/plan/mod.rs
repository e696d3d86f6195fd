//! Questions about a series in durations and clock times, and their answers.
//!
//! A time is text such as `2026-01-31`, `22:00` or `2026-01-31 22:00`, on the file's clock unless it
//! has an offset. In a file without times it is a slot number.

mod activity;
mod anchored;
mod answer;
mod explain;
mod extent;
mod lexmin;
mod windows;

pub use activity::Activity;
pub use anchored::Anchored;
pub use answer::Plan;
pub use extent::{Between, Extent};
pub use lexmin::Lexmin;
pub use windows::Windows;
