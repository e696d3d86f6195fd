//! The recurrence that every option is a case of.
//!
//! With `E[t]` the best value of the windows so far when the last ends at `t`, the next window takes
//! two sliding maxima:
//!
//! ```text
//! open:   B[s]  = max of E[s - max_gap ..= s - min_gap] - enter[s]
//! close:  E'[e] = max of B[e - max ..= e - min]         + leave[e]
//! ```
//!
//! `enter` and `leave` are the prefix sums, or a profile's earnings. Releases and deadlines mask
//! the rows. [`rows`] runs this with one row for each window. With a total, [`layers`] runs it with
//! one row for each window and number of covered slots. In any order, [`subsets`] runs it for each
//! set of activities. For many windows, a [`coarse`] bound first narrows down where each can be.
//!
//! A *carry* is what a row must remember from one tile to the next. The *leeway* is by how much a range of
//! totals lets a schedule fall short of its upper end.

mod coarse;
mod edge_terms;
mod finishes;
mod layers;
mod rows;
mod subsets;
mod tables;

pub(in crate::windows) use layers::rows_for_total;
pub(in crate::windows) use tables::{headroom, solve, values_by_count};
