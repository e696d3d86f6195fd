//! Questions about a series in durations and clock times, and their answers.
//!
//! A time is text such as `2026-01-31`, `22:00` or `2026-01-31 22:00`, on the file's clock unless it
//! has an offset. It may also be `now`, the current minute, or `+8h`, which counts from now. Those
//! two are exact, while other times round to the file's slots. In a file without times, a time is a
//! slot number.

mod activity;
mod anchored;
mod answer;
mod block;
mod explain;
mod extent;
mod in_slots;
mod lexmin;
mod solving;
mod windows;

pub use crate::series::periods::Every;
pub use activity::Activity;
pub use anchored::Anchored;
pub use answer::{Period, Plan};
pub use block::Block;
pub use extent::{Between, Extent};
pub use lexmin::Lexmin;
pub use windows::Windows;
