//! The best windows on a series.

use super::{Problem, failure, with};
use crate::json::{Fields, Json};
use crate::number::{Decimal, Numbers, Scalar};
use anyhow::{Result, ensure};
use sched_time::{Bounds, Control, Schedule, Ties, windows as solver};
use serde::Serialize;

#[derive(Default)]
pub struct Windows {
    pub values: Numbers,
    /// `None` for `count` windows of `length`.
    pub activities: Option<Vec<Activity>>,
    pub count: Bounds,
    pub length: Bounds,
    pub preferences: Preferences,
    pub min_gap: usize,
    pub max_gap: Option<usize>,
    pub total: Option<usize>,
    pub start_cost: Decimal,
}

pub struct Activity {
    pub length: Bounds,
    pub profile: Option<Numbers>,
    pub release: Option<usize>,
    pub deadline: Option<usize>,
}

/// Which total is best, and which of equal schedules.
#[derive(Clone, Copy, Default)]
pub struct Preferences {
    pub minimize: bool,
    pub ties: Ties,
}

#[derive(Serialize)]
pub struct Answer {
    pub value: Decimal,
    pub windows: Vec<[usize; 2]>,
}

/// The same problem, asked for its value with each number of windows.
pub struct ByCount<'a>(pub &'a Windows);

pub(super) fn bounds(fields: &mut Fields<'_>) -> Result<Bounds> {
    Ok(Bounds::new(fields.optional("min", Json::count)?, fields.optional("max", Json::count)?))
}

impl Preferences {
    pub fn new(minimize: bool, latest: bool) -> Self {
        Self { minimize, ties: if latest { Ties::Latest } else { Ties::Earliest } }
    }

    pub(super) fn from_json(fields: &mut Fields<'_>) -> Result<Self> {
        Ok(Self::new(
            fields.switch("sense", "max", "min")?,
            fields.switch("ties", "earliest", "latest")?,
        ))
    }
}

impl Answer {
    pub(super) fn new<T: Scalar>(schedule: Schedule<T::Sum>, places: u32) -> Self {
        let windows =
            schedule.windows.into_iter().map(|window| [window.start, window.end]).collect();
        Self { value: T::total(schedule.value, places), windows }
    }
}

impl Activity {
    fn from_json(json: &Json<'_>) -> Result<Self> {
        json.object(|fields| {
            let (length, profile) =
                (bounds(fields)?, fields.optional("profile", |json| json.numbers(false))?);
            ensure!(
                profile.is_none() || length == Bounds::default(),
                "{}: a profile sets the length, so min and max must go",
                json.path
            );
            Ok(Self {
                length,
                profile,
                release: fields.optional("release", Json::count)?,
                deadline: fields.optional("deadline", Json::count)?,
            })
        })
    }
}

impl Windows {
    pub fn from_json(fields: &mut Fields<'_>) -> Result<Self> {
        let values = fields.required("values", |json| json.numbers(true))?;
        let activities = fields.optional("activities", |json| json.list(Activity::from_json))?;
        let count = fields.optional("count", |json| json.object(bounds))?;
        let length = fields.optional("length", |json| json.object(bounds))?;
        ensure!(
            activities.is_none() || count.or(length).is_none(),
            "give either activities, or count and length"
        );
        Ok(Self {
            values,
            activities,
            count: count.unwrap_or_default(),
            length: length.unwrap_or_default(),
            preferences: Preferences::from_json(fields)?,
            min_gap: fields.optional("min_gap", Json::count)?.unwrap_or(0),
            max_gap: fields.optional("max_gap", Json::count)?,
            total: fields.optional("total", Json::count)?,
            start_cost: fields.optional("start_cost", Json::decimal)?.unwrap_or_default(),
        })
    }

    /// Calls `ask` with the solver's problem and the decimal places of its totals.
    fn describe<T: Scalar, R>(
        &self,
        control: Control<'_>,
        ask: impl FnOnce(solver::Windows<'_, T>, u32) -> Result<R, solver::Error>,
    ) -> Result<R> {
        let listed = self.activities.as_deref().unwrap_or(&[]);
        let weight_places = listed
            .iter()
            .filter_map(|activity| Some(activity.profile.as_ref()?.places()))
            .max()
            .unwrap_or(0);
        let value_places =
            self.values.places().max(self.start_cost.places().saturating_sub(weight_places));
        let values = T::list(&self.values, value_places)?;
        let convert = |activity: &Activity| {
            let plain = match &activity.profile {
                Some(weights) => solver::Activity::profile(T::list(weights, weight_places)?),
                None => solver::Activity::new(activity.length),
            };
            Ok(with(
                with(plain, activity.release, solver::Activity::release),
                activity.deadline,
                solver::Activity::deadline,
            ))
        };
        let activities: Vec<solver::Activity<T>> =
            listed.iter().map(convert).collect::<Result<_>>()?;
        let mut windows = match self.activities {
            Some(_) => solver::Windows::new(&values, &activities),
            None => solver::Windows::identical(&values, self.count, self.length),
        };
        windows = windows.min_gap(self.min_gap).ties(self.preferences.ties).control(control);
        windows = windows.base_weight(T::from_decimal(Decimal::ONE, weight_places)?);
        windows =
            windows.start_cost(T::from_decimal(self.start_cost, value_places + weight_places)?);
        windows = with(windows, self.values.missing(), solver::Windows::blocked);
        windows = with(windows, self.max_gap, solver::Windows::max_gap);
        windows = with(windows, self.total, solver::Windows::total);
        ask(
            if self.preferences.minimize { windows.minimize() } else { windows },
            value_places + weight_places,
        )
        .map_err(failure)
    }
}

impl Problem for Windows {
    type Answer = Answer;

    fn solve_in<T: Scalar>(&self, control: Control<'_>) -> Result<Answer> {
        self.describe::<T, _>(control, |windows, places| {
            Ok(Answer::new::<T>(windows.solve()?, places))
        })
    }
}

impl Problem for ByCount<'_> {
    type Answer = Vec<Option<Decimal>>;

    fn solve_in<T: Scalar>(&self, control: Control<'_>) -> Result<Self::Answer> {
        self.0.describe::<T, _>(control, |windows, places| {
            Ok(windows
                .values_by_count()?
                .into_iter()
                .map(|value| value.map(|sum| T::total(sum, places)))
                .collect())
        })
    }
}
