//! Divides a convex polygon into disjoint convex parts with the most area or perimeter. Start at
//! [`Polygon`].

// Imports run one way: builder, engine, then handover and links, or recurrence, chains, intervals.
// All may read problem and total.
mod builder;
mod chains;
mod division;
mod engine;
mod error;
mod handover;
mod intervals;
mod links;
mod numbers;
#[cfg(feature = "oracle")]
mod oracle;
mod problem;
mod recurrence;
mod ring;
mod total;

pub use builder::Polygon;
pub use division::{Division, Part};
pub use error::{Error, Infeasible, Invalid};
pub use problem::Algorithm;
