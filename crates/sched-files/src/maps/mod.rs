//! Rasters and outlines, and the names of the coordinate systems that both are in.

pub mod outline;
pub mod raster;

mod crs;
mod epsg;
mod names;
mod prj;

pub use crs::crs_from_code;
pub use names::{crs_from_member, parse_crs};
pub use sched_plan::support::maps::{Crs, FOOT, US_FOOT, Unit, collection, ground};
