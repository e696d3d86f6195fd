//! One problem from JSON, of whichever kind.

#![allow(missing_docs, reason = "public only through `support`")]

use super::answer::{DecisionLine, PlanLine, Reply};
use super::questions;
use super::sites::OnGrid;
use super::values::{self, parsed, times};
use crate::error::{Result, error};
use crate::limits::Limits;
use crate::message::Names;
use crate::note::Note;
use crate::question::anchored::Anchored;
use crate::question::lexmin::Lexmin;
use crate::question::windows::Windows;
use crate::series::times::Times;
use crate::series::values::Series;
use crate::switch::question::Switch;
use crate::time::zones::Zone;
use sched_json::support::{Fields, Json, Members, problem_from_members, shortened};
use sched_json::{Control, Numbers};

/// The fields that `sched-json` knows on a series. A problem with any other is a question.
const IN_SLOTS: [&str; 16] = [
    "problem",
    "values",
    "activities",
    "count",
    "length",
    "sense",
    "ties",
    "min_gap",
    "max_gap",
    "total",
    "running",
    "idle",
    "order",
    "start_cost",
    "cover",
    "quotas",
];

/// A problem whose large lists a front end may still fill from its own arrays.
#[derive(Debug)]
pub enum Problem {
    InSlots(Box<sched_json::Problem>),
    OnSeries(Box<OnSeries>),
    OnGrid(Box<OnGrid>),
}

#[derive(Debug)]
pub struct OnSeries {
    pub values: Column,
    /// Without starts of its own, it has those of the values.
    pub surplus: Option<Column>,
    timezone: Option<Zone>,
    question: Question,
}

/// Numbers, and maybe their times.
#[derive(Clone, Debug)]
pub struct Column {
    pub numbers: Numbers,
    pub starts: Option<Times>,
    pub ends: Option<Times>,
}

#[derive(Debug)]
enum Question {
    Windows(Windows),
    Switch(Switch),
    Anchored(Anchored),
    Lexmin(Lexmin),
}

impl Problem {
    /// # Errors
    /// The text is not one JSON object, or as for [`from_members`](Self::from_members).
    pub fn from_json(json: &str) -> Result<Self> {
        let members = serde_json::from_str(json.trim_start_matches('\u{feff}')).map_err(|why| {
            let why = shortened(&why.to_string(), 150);
            error!(Malformed, "the problem is not a valid JSON object: {why}")
        })?;
        Self::from_members(members)
    }

    /// # Errors
    /// A field is unknown, missing, repeated or of the wrong kind.
    pub fn from_members(members: Members<'_>) -> Result<Self> {
        let kind = members.0.iter().find(|(key, _)| key == "problem");
        let kind: Option<&str> = kind.and_then(|(_, kind)| serde_json::from_str(kind.get()).ok());
        if kind == Some("matrix") && OnGrid::is_needed_for(&members) {
            return Ok(Self::OnGrid(Box::new(OnGrid::from_members(members)?)));
        }
        let is_in_slots = members.0.iter().all(|(key, _)| IN_SLOTS.contains(&key.as_str()));
        let read: fn(&mut Fields<'_>) -> values::Result<Question> = match (kind, is_in_slots) {
            (Some("switch"), _) => |fields| questions::switch(fields).map(Question::Switch),
            (Some("windows"), false) => |fields| questions::windows(fields).map(Question::Windows),
            (Some("anchored"), false) => {
                |fields| questions::anchored(fields).map(Question::Anchored)
            }
            (Some("lexmin"), false) => |fields| questions::lexmin(fields).map(Question::Lexmin),
            _ => return Ok(Self::InSlots(Box::new(problem_from_members(members)?))),
        };
        let mut fields = Fields::new(members, String::new());
        fields.required("problem", Json::string)?;
        let values = Column::from_fields(&mut fields)?;
        let timezone = fields.optional("timezone", parsed)?;
        let mut question = read(&mut fields)?;
        let surplus = match question.windows() {
            Some(_) => fields.optional("surplus", Column::from_json)?,
            None => None,
        };
        fields.finish()?;
        Ok(Self::OnSeries(Box::new(OnSeries { values, surplus, timezone, question })))
    }

    /// The answer, or why there is none, with the messages in `names`.
    pub fn solve(self, limits: Limits, control: Control<'_>, names: Names) -> Reply {
        let reply = match self {
            Self::InSlots(problem) => problem.solve(control).map_err(Into::into).map(|answer| {
                Reply::optimal(
                    answer.to_json(),
                    answer.is_rounded().then(Note::rounded).into_iter().collect(),
                )
            }),
            Self::OnSeries(problem) => problem.solve(limits, control, names),
            Self::OnGrid(problem) => problem.solve(control),
        };
        reply.unwrap_or_else(|why| Reply::failure(&why, names))
    }
}

impl Question {
    fn windows(&mut self) -> Option<&mut Windows> {
        match self {
            Self::Windows(windows) | Self::Switch(Switch { windows, .. }) => Some(windows),
            Self::Anchored(_) | Self::Lexmin(_) => None,
        }
    }
}

impl OnSeries {
    fn solve(self, limits: Limits, control: Control<'_>, names: Names) -> Result<Reply> {
        let Self { values, surplus, timezone, mut question } = self;
        if let Some((windows, mut surplus)) = question.windows().zip(surplus) {
            if surplus.starts.is_none() {
                surplus.starts.clone_from(&values.starts);
                surplus.ends.clone_from(&values.ends);
            }
            windows.surplus = Some(surplus.into_series("surplus", timezone.clone(), limits)?);
        }
        let series = values.into_series("values", timezone, limits)?;
        Ok(match question {
            Question::Windows(question) => {
                PlanLine::reply(&question.solve(&series, control)?, names)
            }
            Question::Anchored(question) => {
                PlanLine::reply(&question.solve(&series, control)?, names)
            }
            Question::Lexmin(question) => {
                PlanLine::reply(&question.solve(&series, control)?, names)
            }
            Question::Switch(question) => DecisionLine::reply(&question.solve(&series, control)?),
        })
    }
}

impl Column {
    fn from_fields(fields: &mut Fields<'_>) -> values::Result<Self> {
        Ok(Self {
            numbers: fields.required("values", |json| json.numbers(true))?,
            starts: fields.optional("starts", times)?,
            ends: fields.optional("ends", times)?,
        })
    }

    /// A list of numbers, or an object with `values`, `starts` and `ends`.
    fn from_json(json: &Json<'_>) -> values::Result<Self> {
        if json.text.starts_with('{') {
            return json.object(Self::from_fields);
        }
        Ok(Self { numbers: json.numbers(true)?, starts: None, ends: None })
    }

    fn into_series(self, name: &str, timezone: Option<Zone>, limits: Limits) -> Result<Series> {
        let mut builder = Series::builder(self.numbers).name(name).limits(limits);
        if let Some(starts) = self.starts {
            builder = builder.starts(starts);
        }
        if let Some(ends) = self.ends {
            builder = builder.ends(ends);
        }
        if let Some(zone) = timezone {
            builder = builder.timezone(zone);
        }
        builder.build()
    }
}
