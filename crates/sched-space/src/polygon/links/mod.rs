//! The most area as the least that is lost between the parts, found over cheap links only.
//!
//! **Idea.** A best division uses every vertex, so all that it loses are the convex *gaps* between
//! its parts. A gap holds the quadrilateral of any two of its rim edges. So a division that loses at
//! most some *limit* needs only the *links*: pairs of rim edges whose quadrilateral is within the
//! limit. A small limit leaves few. The recurrence runs on those, and the limit doubles until it
//! finds a division.
//!
//! **Invariant.** A pass finds every division that loses at most its limit. So the first pass that
//! finds one has all the best, and picks among them by the tie rule.
//!
//! **Example.** The parts 0, 1, 2 and 3, 4, 5 of a hexagon lose the quadrilateral 5, 0, 2, 3. The
//! only link that they need joins the edge before vertex 0 to the edge before vertex 3.

// Imports run one way: search, chains, then spans, outline and effort.
mod chains;
mod effort;
mod outline;
mod search;
mod spans;

pub(super) use effort::{Effort, Stop};
pub(super) use outline::{Area, Outline};
pub(super) use search::{bytes, solve};
