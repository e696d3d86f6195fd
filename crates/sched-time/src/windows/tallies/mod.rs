//! The recurrence's sliding maxima, where each position has a [`row`] of cells in place of one value.
//!
//! A cell stands for a *tally*: what a schedule has used so far, as far as its caller tells that apart.

mod queue;
mod row;

pub(super) use queue::{Reach, RowQueue};
pub(super) use row::TallyRow;
