//! The recurrence for windows that are each confined to a few starts and ends. It solves `anchored`,
//! and `windows` where releases and deadlines are close together. Start at [`Programme`].

mod programme;

mod step;

mod edges;

pub(crate) use edges::EdgeRanges;
pub(crate) use programme::{Programme, Terms};
