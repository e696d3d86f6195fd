//! One column of a file as a series, and a part of it as equal slots.

mod arrange;
mod cut;
mod read;
mod slots;

pub use read::Series;
pub use slots::Slots;
