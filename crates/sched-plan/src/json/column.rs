//! A series from JSON, before it is built.

#![allow(missing_docs, reason = "public only through `support`")]

use super::values::{self, times};
use crate::error::Result;
use crate::limits::Limits;
use crate::series::times::Times;
use crate::series::values::Series;
use crate::time::zones::Zone;
use sched_json::Numbers;
use sched_json::support::{Fields, Json};

/// Numbers, and maybe their times.
#[derive(Clone, Debug, Default)]
pub struct Column {
    /// The path of its field, as in `add[1]`.
    pub path: String,
    /// What a table would call it, which may name its unit.
    pub header: Option<String>,
    pub numbers: Numbers,
    pub starts: Option<Times>,
    pub ends: Option<Times>,
}

/// The zone of the question, and that in which times without offsets are written.
#[derive(Clone, Debug, Default)]
pub(super) struct Zones {
    pub asked: Option<Zone>,
    pub written: Option<Zone>,
}

impl Column {
    pub(super) fn from_fields(path: &str, fields: &mut Fields<'_>) -> values::Result<Self> {
        Ok(Self {
            path: path.to_owned(),
            header: None,
            numbers: fields.required("values", |json| json.numbers(true))?,
            starts: fields.optional("starts", times)?,
            ends: fields.optional("ends", times)?,
        })
    }

    /// A list of numbers, or an object with `values`, `starts` and `ends`.
    pub(super) fn from_json(json: &Json<'_>) -> values::Result<Self> {
        if json.text.starts_with('{') {
            return json.object(|fields| Self::from_fields(&json.path, fields));
        }
        Ok(Self { path: json.path.clone(), numbers: json.numbers(true)?, ..Self::default() })
    }

    pub(super) fn into_series(self, zones: Zones, limits: Limits) -> Result<Series> {
        let mut builder = Series::builder(self.numbers).name(&self.path).limits(limits);
        if let Some(starts) = self.starts {
            builder = builder.starts(starts);
        }
        if let Some(ends) = self.ends {
            builder = builder.ends(ends);
        }
        if let Some(zone) = zones.asked {
            builder = builder.timezone(zone);
        }
        if let Some(zone) = zones.written {
            builder = builder.file_timezone(zone);
        }
        let mut series = builder.build()?;
        series.facts.name = self.header.unwrap_or(self.path);
        Ok(series)
    }
}
