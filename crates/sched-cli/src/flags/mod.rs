//! The groups of flags that several commands share.

mod choice;
mod format;
mod limits;
mod output;
mod rules;
mod second_files;
mod series;

pub use choice::choice;
pub use format::{Format, TimeFormat};
pub use limits::Limits;
pub use output::{MapOutput, Output};
pub use rules::{PERIODS, Rules};
pub use series::{Preferences, SeriesFile, Span};
