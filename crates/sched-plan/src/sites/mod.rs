//! The best rectangles on a grid, with sizes in metres and rules on which cells to use.
//!
//! Start at [`Siting`], the question. Its rules only block cells; `sched_json::matrix` then finds the
//! site.

pub(crate) mod layer;

mod advice;
mod blocking;
mod boundary;
mod bounds;
mod found;
mod question;
mod runners_up;
mod size;
mod slope;
mod solve;
mod stages;
mod within;

pub use crate::map::HeightUnit;
pub use crate::map::place::Place;
pub use boundary::Boundary;
pub use found::Sites;
pub use layer::Layer;
pub use question::Siting;
pub use size::{Aspect, CellSize, Side};
pub use slope::Slope;
