//! A polygon's ring, from CSV or GeoJSON.

mod features;
mod hull;
mod plane;
mod read;
mod ring;

pub use ring::Outline;
