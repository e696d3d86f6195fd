//! Files as people download and save them.

pub mod activities;
pub mod outline;
pub mod problems;
pub mod raster;
pub mod series;
pub mod source;
pub mod spelling;
pub mod table;
pub mod time;
