//! The shapes that a list of data takes in JSON, and the parts of one value.

use crate::capacity::CELL;
use sched_json::support::quoted;
use sched_plan::Limits;
use sched_plan::support::messages::{Result, ensure, malformed};
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::fmt;

/// Each level is parsed on its own, so depth multiplies the time.
pub const MAX_DEPTH: usize = 32;
/// A key is copied into the name of everything below it.
const LONGEST_PATH: usize = 1000;
/// A member of an object takes about the memory of so many cells.
const CELLS_PER_MEMBER: u64 = 4;

/// An object's keys and values, in order.
pub type Members<'a> = Vec<(Cow<'a, str>, &'a RawValue)>;

pub enum Data<'a> {
    /// Objects, lists or single values, one a row.
    Rows(Vec<&'a RawValue>),
    /// Lists of equal length in one object.
    Columns(Vec<(String, Vec<&'a RawValue>)>),
    /// An object from times or row numbers to values or records.
    ByKey(Members<'a>),
    /// Columns beside an index.
    Frame { index: Vec<Cow<'a, str>>, columns: Vec<(String, Vec<&'a RawValue>)> },
}

impl Data<'_> {
    pub fn len(&self) -> usize {
        match self {
            Self::Rows(rows) => rows.len(),
            Self::Columns(columns) => columns[0].1.len(),
            Self::ByKey(members) => members.len(),
            Self::Frame { index, .. } => index.len(),
        }
    }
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
pub fn child_path(parent: &str, key: &str) -> Result<String> {
    ensure!(
        parent.len() + key.len() < LONGEST_PATH,
        Limit,
        "the name of a list or a column has more than {LONGEST_PATH} bytes, which is the limit: {}",
        quoted(if parent.is_empty() { key } else { parent })
    );
    let dot = if parent.is_empty() || key.is_empty() { "" } else { "." };
    Ok([parent, dot, key].concat())
}

pub fn is_nested(value: &RawValue) -> bool {
    value.get().starts_with(['[', '{'])
}

/// The text of a string, or the JSON of any other value.
pub fn unquoted(value: &RawValue) -> Result<Cow<'_, str>> {
    match value.get().strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        None => Ok(value.get().into()),
        Some(plain) if !plain.contains('\\') => Ok(plain.into()),
        Some(_) => Ok(serde_json::from_str::<String>(value.get()).map_err(malformed)?.into()),
    }
}

pub fn json_string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// `None` unless the value is a list.
pub fn items<'a>(value: &'a RawValue, limits: &Limits) -> Result<Option<Vec<&'a RawValue>>> {
    if !value.get().starts_with('[') {
        return Ok(None);
    }
    limits.admit_json(value.get(), 1)?;
    Ok(Some(serde_json::from_str(value.get()).map_err(malformed)?))
}

/// `None` unless the value is an object.
pub fn members<'a>(value: &'a RawValue, limits: &Limits) -> Result<Option<Members<'a>>> {
    if !value.get().starts_with('{') {
        return Ok(None);
    }
    let mut json = serde_json::Deserializer::from_str(value.get());
    json.deserialize_map(MembersWithin(limits)).map_err(malformed)?.map(Some)
}

struct MembersWithin<'l>(&'l Limits);

impl MembersWithin<'_> {
    fn add<'a>(
        &self,
        members: &mut Members<'a>,
        key: &'a RawValue,
        value: &'a RawValue,
    ) -> Result<()> {
        // A low limit on cells is not meant to refuse a small object.
        let count = (members.len() as u64 + 1).saturating_sub(1000);
        self.0
            .admit_cells((CELLS_PER_MEMBER * count).into(), "or more cells' worth of JSON keys")?;
        CELL.admit(key.get().len(), self.0)?;
        members.push((unquoted(key)?, value));
        Ok(())
    }
}

impl<'a> Visitor<'a> for MembersWithin<'_> {
    type Value = Result<Members<'a>>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> Result<Self::Value, M::Error> {
        let mut members = Vec::new();
        let mut admitted = Ok(());
        // The parser insists on reaching the end of the object, even after a refusal.
        while let Some((key, value)) = map.next_entry()? {
            admitted = admitted.and_then(|()| self.add(&mut members, key, value));
        }
        Ok(admitted.map(|()| members))
    }
}
