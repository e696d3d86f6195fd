//! The fields of a problem, with durations and times among them, as a question for `sched-files`.

use crate::number::required_number;
use pyo3::conversion::FromPyObjectOwned;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use sched_files::plan::{Activity, Anchored, Between, Extent, Lexmin, Windows};
use sched_json::support::quoted;
use sched_json::{Decimal, Ties};

/// Fields whose names and types the Python half has checked.
pub struct Fields<'py> {
    dict: Bound<'py, PyDict>,
    /// What stands before a field's name in a message.
    prefix: String,
}

impl<'py> Fields<'py> {
    pub fn new(dict: Bound<'py, PyDict>) -> Self {
        Self { dict, prefix: String::new() }
    }

    pub fn windows(&self) -> PyResult<Windows> {
        let mut question = Windows::default();
        question.activities = self.activities()?;
        question.count = self.range("count", Self::get)?;
        question.length = self.range("length", Self::extent)?;
        question.total = self.range("total", Self::extent)?;
        question.min_gap = self.extent("min_gap")?;
        question.max_gap = self.extent("max_gap")?;
        question.running = self.extent("running")?;
        question.idle = self.extent("idle")?;
        question.any_order = self.is("order", "any")? && !question.activities.is_empty();
        // To a question, no activities means windows that are all alike.
        if question.activities.is_empty() && self.get::<Bound<'py, PyAny>>("activities")?.is_some()
        {
            question.count = 0.into();
        }
        (question.minimize, question.ties) = self.sense_and_ties()?;
        [question.from, question.until, question.now] = self.part()?;
        if let Some(cost) = self.get("start_cost")? {
            question.start_cost = required_number(&cost, &"start_cost")?;
        }
        Ok(question)
    }

    pub fn anchored(&self) -> PyResult<Anchored> {
        let mut question = Anchored::default();
        question.activities = self.activities()?;
        (question.minimize, question.ties) = self.sense_and_ties()?;
        [question.from, question.until, question.now] = self.part()?;
        Ok(question)
    }

    pub fn lexmin(&self) -> PyResult<Lexmin> {
        let both = self.get("count")?.zip(self.extent("length")?);
        let (count, length) =
            both.ok_or_else(|| PyValueError::new_err("count or length is missing"))?;
        let mut question = Lexmin::new(count, length);
        [question.from, question.until, question.now] = self.part()?;
        Ok(question)
    }

    fn part(&self) -> PyResult<[Option<String>; 3]> {
        Ok([self.text("from")?, self.text("until")?, self.text("now")?])
    }

    fn sense_and_ties(&self) -> PyResult<(bool, Ties)> {
        let ties = if self.is("ties", "latest")? { Ties::Latest } else { Ties::Earliest };
        Ok((self.is("sense", "min")?, ties))
    }

    fn activities(&self) -> PyResult<Vec<Activity>> {
        let dicts: Vec<Bound<'py, PyDict>> = self.get("activities")?.unwrap_or_default();
        let activity =
            |(index, dict)| Self { dict, prefix: format!("activities[{index}].") }.activity();
        dicts.into_iter().enumerate().map(activity).collect()
    }

    fn activity(&self) -> PyResult<Activity> {
        let mut activity = Activity::default();
        activity.length = Between { min: self.extent("min")?, max: self.extent("max")? };
        activity.profile = self.get("profile")?.map(|list| self.profile(list)).transpose()?;
        activity.release = self.text("release")?;
        activity.deadline = self.text("deadline")?;
        activity.anchor = self.text("anchor")?;
        Ok(activity)
    }

    fn profile(&self, weights: Vec<Bound<'py, PyAny>>) -> PyResult<Vec<Decimal>> {
        let weight =
            |(at, item)| required_number(item, &format_args!("{}profile[{at}]", self.prefix));
        weights.iter().enumerate().map(weight).collect()
    }

    fn range<T>(
        &self,
        name: &str,
        end: impl Fn(&Self, &str) -> PyResult<Option<T>>,
    ) -> PyResult<Between<T>> {
        let Some(dict) = self.get(name)? else { return Ok(Between::default()) };
        let ends = Self { dict, prefix: format!("{name}.") };
        Ok(Between { min: end(&ends, "min")?, max: end(&ends, "max")? })
    }

    fn extent(&self, name: &str) -> PyResult<Option<Extent>> {
        let Some(text) = self.text(name)? else { return Ok(None) };
        text.parse().map(Some).map_err(|why| {
            PyValueError::new_err(format!("{}{name}: {why}, found {}", self.prefix, quoted(&text)))
        })
    }

    fn is(&self, name: &str, word: &str) -> PyResult<bool> {
        Ok(self.text(name)?.is_some_and(|text| text == word))
    }

    /// A number of slots becomes its digits, as on a command line.
    fn text(&self, name: &str) -> PyResult<Option<String>> {
        Ok(self.get::<Bound<'py, PyAny>>(name)?.map(|item| item.to_string()))
    }

    fn get<T: FromPyObjectOwned<'py>>(&self, name: &str) -> PyResult<Option<T>> {
        let item = self.dict.get_item(name)?.filter(|item| !item.is_none());
        item.map(|item| item.extract().map_err(Into::into)).transpose()
    }
}
