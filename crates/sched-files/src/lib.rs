#![doc = include_str!("../README.md")]

pub mod activities;
pub mod problems;
pub mod series;
pub mod time;

mod capacity;
mod choices;
mod compat;
mod foreign;
mod maps;
mod options;
mod source;
mod tables;
mod text;
mod unpack;

pub use compat::plan;
pub use maps::outline;
pub use options::{Coordinates, DateOrder, DecimalMark, Edge, Encoding, Fill, Options, Separator};
pub use sched_json::{self, Bounds, Control, Decimal, NumberGrid, Numbers, Ties};
pub use sched_plan::{self, Error, ErrorKind, Limits, Message, Note, NoteKind, Setting};
pub use source::Source;

/// Grids of numbers: ESRI ASCII, GeoTIFF, PNG, PGM and tables; and the best sites on them.
pub mod raster {
    pub use crate::compat::siting::Siting;
    pub use crate::maps::raster::*;
}
