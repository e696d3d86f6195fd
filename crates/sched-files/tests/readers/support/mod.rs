//! What the tests share: files to read, settings to read them with, and checks of the outcome.

pub mod files;

mod outcome;
mod series;
mod settings;

pub use outcome::Outcome;
pub use series::{join, series};
pub use settings::options;
