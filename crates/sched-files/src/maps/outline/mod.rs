//! A polygon's ring, or an outline with all its parts, from CSV, GeoJSON or WKT.

mod boundary;
mod choice;
mod features;
mod hull;
mod measure;
mod plane;
mod read;
mod ring;
mod system;
mod wkt;

pub use boundary::read_boundary;
pub use ring::Outline;
