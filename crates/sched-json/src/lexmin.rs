//! The cover that leaves the lexicographically smallest sequence.

use crate::error::{Result, from_solver};
use crate::fields::{Fields, Json};
use crate::number::{Decimal, Numbers, Scalar};
use crate::solving::InAnyType;
use sched_time::{Control, lexmin as solver};
use serde::Serialize;

/// The problem, with a field for each of its JSON fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Lexmin {
    /// None may be missing.
    pub values: Numbers,
    /// How many runs to cover.
    pub count: usize,
    /// How many slots each has.
    pub length: usize,
}

/// The best cover.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// The values that remain.
    pub value: Vec<Decimal>,
    /// Each run's first slot, and the slot after its last.
    pub windows: Vec<[usize; 2]>,
    /// Whether the numbers had too many digits between them to stay exact, and were solved as floats.
    #[serde(skip)]
    pub is_rounded: bool,
}

impl Lexmin {
    /// Solves within the limits of `control`.
    ///
    /// # Errors
    /// The problem is invalid, infeasible or past a limit, or the solve was cancelled.
    pub fn solve(&self, control: Control<'_>) -> Result<Answer> {
        self.solve_in_narrowest(control)
    }

    pub(crate) fn from_json(fields: &mut Fields<'_>) -> Result<Self> {
        Ok(Self {
            values: fields.required("values", |json| json.numbers(false))?,
            count: fields.required("count", Json::count)?,
            length: fields.required("length", Json::count)?,
        })
    }
}

impl InAnyType for Lexmin {
    type Answer = Answer;

    fn solve_in<T: Scalar>(&self, control: Control<'_>) -> Result<Answer> {
        self.values.require_all(|| "values".to_owned())?;
        let places = self.values.places();
        let values = T::list(&self.values, places)?;
        let cover = solver::Lexmin::new(&values, self.count, self.length)
            .control(control)
            .solve()
            .map_err(from_solver)?;
        Ok(Answer {
            value: cover.value.into_iter().map(|value| value.decimal(places)).collect(),
            windows: cover.windows.into_iter().map(|window| [window.start, window.end]).collect(),
            is_rounded: !T::IS_EXACT,
        })
    }
}
