#![doc = include_str!("../README.md")]

pub mod activities;
pub mod outline;
pub mod plan;
pub mod problems;
pub mod raster;
pub mod series;
pub mod time;

mod error;
mod foreign;
mod limits;
mod map;
mod message;
mod note;
mod options;
mod source;
mod spelling;
mod table;
mod text;
mod timing;
mod unpack;

pub use error::{Error, ErrorKind};
pub use limits::Limits;
pub use message::{Message, Setting};
pub use note::{Note, NoteKind};
pub use options::{Coordinates, DateOrder, DecimalMark, Edge, Encoding, Fill, Options, Separator};
pub use sched_json::{self, Bounds, Control, Decimal, NumberGrid, Numbers, Ties};
pub use source::Source;
