//! How a series was read.

use crate::options::Edge;
use std::fmt;

/// How a series was read, for a person to check. It displays as one line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The name of the column of values, or else its number from 1.
    pub column: String,
    /// In JSON and YAML, the paths of the lists that were read.
    pub lists: Vec<String>,
    /// The columns that the times come from, named in the same way. Empty if there are no times.
    pub time_columns: Vec<String>,
    /// Which edge of its slot each time is.
    pub times: Option<Edge>,
    /// The zone of the times, as [`Clock::zone_name`](crate::time::Clock::zone_name) gives it.
    pub zone: Option<String>,
    /// The shortest slot in milliseconds; `None` for months, and without times.
    pub slot_length: Option<i64>,
    /// When the first slot starts, in ISO 8601.
    pub first: Option<String>,
    /// When the last slot ends.
    pub last: Option<String>,
    pub(super) line: String,
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.line)
    }
}
