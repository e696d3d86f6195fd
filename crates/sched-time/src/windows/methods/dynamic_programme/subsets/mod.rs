//! The recurrence for activities in any order: a layer of rows for each set of them.
//!
//! What the next window can earn depends on which activities are done and where the last ended, but
//! not on their order. So 2ᴷ sets stand for the K! orders, as in Held and Karp's method. Equal
//! activities keep their order, so a set only counts how many of each kind it has.
//!
//! With a total, a layer has the rows and the leeway of [`layers`](super::layers).

mod geometry;
mod run;
mod table;

pub(super) use run::run;
