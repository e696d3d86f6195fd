//! One problem from JSON, of whichever kind.

#![allow(missing_docs, reason = "public only through `support`")]

use super::answer::{DecisionLine, PlanLine, Reply};
use super::column::{Column, Zones};
use super::plain;
use super::questions::{self, SecondSeries};
use super::sites::OnGrid;
use super::values::parsed;
use crate::error::{Result, error};
use crate::limits::Limits;
use crate::message::Names;
use crate::message::mention::ADD;
use crate::note::{Note, note};
use crate::question::anchored::Anchored;
use crate::question::lexmin::Lexmin;
use crate::question::switch::Switch;
use crate::question::windows::Windows;
use sched_json::support::{Fields, Json, Members, problem_from_members, shortened};
use sched_json::{Control, Numbers, Problem as InSlots};
use std::mem::take;

/// A problem whose large lists a front end may still fill from its own arrays.
#[derive(Debug)]
pub enum Problem {
    /// One that `sched-json` knows all of.
    InSlots(Box<InSlots>),
    OnSeries(Box<OnSeries>),
    OnGrid(Box<OnGrid>),
}

#[derive(Debug)]
pub struct OnSeries {
    values: Column,
    /// One without starts of its own has those of the values.
    others: SecondSeries,
    zones: Zones,
    question: Question,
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
        let kind: Option<String> = kind.and_then(|(_, kind)| serde_json::from_str(kind.get()).ok());
        let kind = match kind.as_deref() {
            Some("matrix") => return Ok(Self::OnGrid(Box::new(OnGrid::from_members(members)?))),
            Some(kind @ ("windows" | "switch" | "anchored" | "lexmin")) => kind,
            _ => return Ok(Self::InSlots(Box::new(problem_from_members(members)?))),
        };
        let fields = &mut Fields::new(members, String::new());
        fields.required("problem", Json::string)?;
        let values = Column::from_fields("values", fields)?;
        let zones = Zones {
            asked: fields.optional("timezone", parsed)?,
            written: fields.optional("file_timezone", parsed)?,
        };
        let mut others = SecondSeries::default();
        let question = match kind {
            "windows" => Question::Windows(questions::windows(fields, &mut others)?),
            "switch" => Question::Switch(questions::switch(fields, &mut others)?),
            "anchored" => Question::Anchored(questions::anchored(fields)?),
            _ => Question::Lexmin(questions::lexmin(fields)?),
        };
        fields.finish()?;
        Ok(Self::OnSeries(Box::new(OnSeries { values, others, zones, question })))
    }

    /// The answer, or why there is none, with the messages in `names`.
    pub fn solve(self, limits: Limits, control: Control<'_>, names: Names) -> Reply {
        let reply = match self {
            Self::InSlots(problem) => solve_in_slots(&problem, control),
            Self::OnSeries(problem) => problem.solve(limits, control, names),
            Self::OnGrid(problem) => problem.solve(control),
        };
        reply.unwrap_or_else(|why| Reply::failure(&why, names))
    }
}

fn solve_in_slots(problem: &InSlots, control: Control<'_>) -> Result<Reply> {
    let answer = problem.solve(control)?;
    Ok(Reply::optimal(
        answer.to_json(),
        answer.is_rounded().then(Note::rounded).into_iter().collect(),
    ))
}

impl Question {
    /// The solver's problem, if the question has no more than that. It then takes the `values`.
    fn plain(&self, values: &mut Numbers) -> Option<InSlots> {
        Some(match self {
            Self::Windows(question) => {
                let mut problem = plain::windows(question)?;
                problem.values = take(values);
                InSlots::Windows(problem)
            }
            Self::Anchored(question) => {
                let mut problem = plain::anchored(question)?;
                problem.values = take(values);
                InSlots::Anchored(problem)
            }
            Self::Lexmin(question) => {
                let mut problem = plain::lexmin(question)?;
                problem.values = take(values);
                InSlots::Lexmin(problem)
            }
            Self::Switch(_) => return None,
        })
    }
}

impl OnSeries {
    /// The column of the field with this path.
    pub fn column(&mut self, path: &str) -> Option<&mut Column> {
        std::iter::once(&mut self.values)
            .chain(self.others.all())
            .find(|column| column.path == path)
    }

    fn solve(self, limits: Limits, control: Control<'_>, names: Names) -> Result<Reply> {
        let Self { mut values, mut others, zones, mut question } = self;
        let has_times = values.starts.is_some() || values.ends.is_some();
        let is_bare = !has_times
            && zones.asked.is_none()
            && zones.written.is_none()
            && others.all().next().is_none();
        if let Some(problem) = is_bare.then(|| question.plain(&mut values.numbers)).flatten() {
            return solve_in_slots(&problem, control);
        }
        let mut doubt = None;
        if let Question::Windows(windows) | Question::Switch(Switch { windows, .. }) = &mut question
        {
            doubt = doubt_about_fees(windows, &values);
            let series = |column: Column| match column.starts {
                Some(_) => column.into_series(Zones { written: None, ..zones.clone() }, limits),
                None => {
                    Column { starts: values.starts.clone(), ends: values.ends.clone(), ..column }
                        .into_series(zones.clone(), limits)
                }
            };
            windows.surplus = others.surplus.map(series).transpose()?;
            windows.export_series = others.export_prices.map(series).transpose()?;
            windows.add_series = others.fees.into_iter().map(series).collect::<Result<_>>()?;
        }
        let mut series = values.into_series(zones, limits)?;
        series.notes.extend(doubt);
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

/// A list with a number for each slot looks like a series, but is so many fees.
fn doubt_about_fees(question: &Windows, values: &Column) -> Option<Note> {
    let count = values.numbers.len();
    let is_one_each = count > 1
        && question.add.len() == count
        && question.add.iter().all(|fee| fee.hours.is_none());
    is_one_each.then(|| {
        note!(
            Assumed,
            "{ADD} has a number for each value, but a list is several fees, so all were added to every value";
            "give a fee that changes with time as a series, with its own \"values\""
        )
    })
}
