//! The shapes that a list of data takes in JSON.

use sched_json::support::Members;
use sched_plan::Limits;
use sched_plan::support::{Result, ensure, malformed};
use serde_json::value::RawValue;

/// Each level is parsed on its own, so depth multiplies the time.
pub const MAX_DEPTH: usize = 32;

pub enum Data<'a> {
    /// Objects, lists or single values, one a row.
    Rows(Vec<&'a RawValue>),
    /// Lists of equal length in one object.
    Columns(Vec<(String, Vec<&'a RawValue>)>),
    /// An object from times to numbers.
    ByTime(Members<'a>),
}

pub fn admit_depth(depth: usize) -> Result<()> {
    ensure!(
        depth < MAX_DEPTH,
        Limit,
        "the JSON is nested more than {MAX_DEPTH} levels deep, which is the limit"
    );
    Ok(())
}

/// How lists and columns under a key are named, as in `price.net`.
pub fn child_path(parent: &str, key: &str) -> String {
    if parent.is_empty() { key.to_owned() } else { format!("{parent}.{key}") }
}

pub fn is_nested(value: &RawValue) -> bool {
    value.get().starts_with(['[', '{'])
}

pub fn items<'a>(list: &'a RawValue, limits: &Limits) -> Result<Option<Vec<&'a RawValue>>> {
    if !list.get().starts_with('[') {
        return Ok(None);
    }
    limits.admit_json(list.get(), 1)?;
    Ok(Some(serde_json::from_str(list.get()).map_err(malformed)?))
}

impl Data<'_> {
    pub fn len(&self) -> usize {
        match self {
            Self::Rows(rows) => rows.len(),
            Self::Columns(columns) => columns[0].1.len(),
            Self::ByTime(members) => members.0.len(),
        }
    }
}
