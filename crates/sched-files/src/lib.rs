#![doc = include_str!("../README.md")]

pub mod activities;
pub mod plan;
pub mod problems;
pub mod series;
pub mod time;

mod capacity;
mod choices;
mod foreign;
mod maps;
mod options;
mod source;
mod tables;
mod text;
mod unpack;

pub use maps::{outline, raster};
pub use options::{Coordinates, DateOrder, DecimalMark, Edge, Encoding, Fill, Options, Separator};
pub use sched_json::{self, Bounds, Control, Decimal, NumberGrid, Numbers, Ties};
pub use sched_plan::{self, Error, ErrorKind, Limits, Message, Note, NoteKind, Setting};
pub use source::Source;
