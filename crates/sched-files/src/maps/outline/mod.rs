//! A polygon's ring, from CSV, GeoJSON or WKT.

mod choice;
mod features;
mod hull;
mod measure;
mod plane;
mod read;
mod ring;
mod wkt;

pub use ring::Outline;
