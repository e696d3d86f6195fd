//! The best windows around fixed slots.

use super::windows::{Answer, Preferences, bounds};
use super::{Problem, failure, with};
use crate::json::{Fields, Json};
use crate::number::{Numbers, Scalar};
use anyhow::Result;
use sched_time::Control;
use sched_time::anchored::{self as solver, Activity};

pub struct Anchored {
    pub values: Numbers,
    pub activities: Vec<Activity>,
    pub preferences: Preferences,
}

impl Anchored {
    pub fn from_json(fields: &mut Fields<'_>) -> Result<Self> {
        let activity = |json: &Json<'_>| {
            json.object(|fields| {
                Ok(Activity::new(fields.required("anchor", Json::count)?, bounds(fields)?))
            })
        };
        Ok(Self {
            values: fields.required("values", |json| json.numbers(true))?,
            activities: fields.required("activities", |json| json.list(activity))?,
            preferences: Preferences::from_json(fields)?,
        })
    }
}

impl Problem for Anchored {
    type Answer = Answer;

    fn solve_in<T: Scalar>(&self, control: Control<'_>) -> Result<Answer> {
        let places = self.values.places();
        let values = T::list(&self.values, places)?;
        let anchored = solver::Anchored::new(&values, &self.activities)
            .ties(self.preferences.ties)
            .control(control);
        let anchored = with(anchored, self.values.missing(), solver::Anchored::blocked);
        let schedule = if self.preferences.minimize { anchored.minimize() } else { anchored }
            .solve()
            .map_err(failure)?;
        Ok(Answer::new::<T>(schedule, places))
    }
}
