//! The best windows around fixed slots.

use crate::error::{Result, from_solver};
use crate::fields::{Fields, Json};
use crate::number::{Numbers, Scalar};
use crate::solving::InAnyType;
use crate::windows::{Answer, bounds, ties};
use sched_time::{Control, Ties, anchored as solver};

pub use solver::Activity;

/// The problem, with a field for each of its JSON fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Anchored {
    /// A missing value blocks its slot.
    pub values: Numbers,
    /// Each window's anchor and length, in order.
    pub activities: Vec<Activity>,
    /// Whether the lowest total is the best.
    pub minimize: bool,
    /// Which of equally good schedules to take.
    pub ties: Ties,
}

impl Anchored {
    /// Solves within the limits of `control`.
    ///
    /// # Errors
    /// The problem is invalid, infeasible or past a limit, or the solve was cancelled.
    pub fn solve(&self, control: Control<'_>) -> Result<Answer> {
        self.solve_in_narrowest(control)
    }

    pub(crate) fn from_json(fields: &mut Fields<'_>) -> Result<Self> {
        let activity = |json: &Json<'_>| {
            json.object(|fields| {
                Ok(Activity::new(fields.required("anchor", Json::count)?, bounds(fields)?))
            })
        };
        Ok(Self {
            values: fields.required("values", |json| json.numbers(true))?,
            activities: fields.required("activities", |json| json.list(activity))?,
            minimize: fields.switch("sense", "max", "min")?,
            ties: ties(fields)?,
        })
    }
}

impl InAnyType for Anchored {
    type Answer = Answer;

    fn solve_in<T: Scalar>(&self, control: Control<'_>) -> Result<Answer> {
        let places = self.values.places();
        let values = T::list(&self.values, places)?;
        let anchored = solver::Anchored::new(&values, &self.activities)
            .ties(self.ties)
            .control(control)
            .maybe_blocked(self.values.missing())
            .minimize_if(self.minimize);
        Ok(Answer::new::<T>(anchored.solve().map_err(from_solver)?, places))
    }
}
