//! The cover that leaves the lexicographically smallest sequence.

use super::{Problem, failure};
use crate::json::{Fields, Json};
use crate::number::{Decimal, Numbers, Scalar};
use anyhow::Result;
use sched_time::{Control, lexmin as solver};
use serde::Serialize;

pub struct Lexmin {
    pub values: Numbers,
    pub count: usize,
    pub length: usize,
}

#[derive(Serialize)]
pub struct Answer {
    pub value: Vec<Decimal>,
    pub windows: Vec<[usize; 2]>,
}

impl Lexmin {
    pub fn from_json(fields: &mut Fields<'_>) -> Result<Self> {
        Ok(Self {
            values: fields.required("values", |json| json.numbers(false))?,
            count: fields.required("count", Json::count)?,
            length: fields.required("length", Json::count)?,
        })
    }
}

impl Problem for Lexmin {
    type Answer = Answer;

    fn solve_in<T: Scalar>(&self, control: Control<'_>) -> Result<Answer> {
        let places = self.values.places();
        let values = T::list(&self.values, places)?;
        let cover = solver::Lexmin::new(&values, self.count, self.length)
            .control(control)
            .solve()
            .map_err(failure)?;
        Ok(Answer {
            value: cover.value.into_iter().map(|value| value.decimal(places)).collect(),
            windows: cover.windows.into_iter().map(|window| [window.start, window.end]).collect(),
        })
    }
}
