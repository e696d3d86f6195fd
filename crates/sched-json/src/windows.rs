//! The best windows on a series.

use crate::error::{Result, bad_field, from_solver};
use crate::fields::{Fields, Json};
use crate::number::{Decimal, Numbers, Scalar};
use crate::solving::InAnyType;
use sched_time::{Bounds, Control, Schedule, Ties, windows as solver};
use serde::Serialize;

pub use sched_time::windows::Cover;

/// The problem, with a field for each of its JSON fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Windows {
    /// A missing value blocks its slot.
    pub values: Numbers,
    /// Windows with their own bounds, in order; or `None` for `count` windows of `length`.
    pub activities: Option<Vec<Activity>>,
    /// How many windows there are.
    pub count: Bounds,
    /// How many slots each covers.
    pub length: Bounds,
    /// Whether the lowest total is the best.
    pub minimize: bool,
    /// Which of equally good schedules to take.
    pub ties: Ties,
    /// The fewest free slots from one window to the next.
    pub min_gap: usize,
    /// The most free slots between windows, before the first and after the last.
    pub max_gap: Option<usize>,
    /// How many slots the windows cover in all.
    pub total: Option<Bounds>,
    /// The first window began so many slots before slot 0, and is still on.
    pub running: Option<usize>,
    /// A window ended so many slots before slot 0.
    pub idle: Option<usize>,
    /// Whether the activities may take any order.
    pub any_order: bool,
    /// What each window worsens the value by.
    pub start_cost: Decimal,
    /// Whether only the schedules that cover the most slots compete.
    pub cover: Cover,
    /// Bounds for parts of the series, in order. They cannot go with `activities`.
    pub quotas: Vec<Quota>,
}

/// Bounds for the slots from `start` to `end`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Quota {
    /// Its first slot.
    pub start: usize,
    /// The slot after its last.
    pub end: usize,
    /// How many of its slots are covered.
    pub total: Option<Bounds>,
    /// How many windows start in it.
    pub count: Option<Bounds>,
}

/// One window with its own bounds.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Activity {
    /// How many slots it covers.
    pub length: Bounds,
    /// In place of a length, a weight for each of its slots.
    pub profile: Option<Numbers>,
    /// Its earliest start.
    pub release: Option<usize>,
    /// Its latest end.
    pub deadline: Option<usize>,
}

/// The best schedule.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// Its total.
    pub value: Decimal,
    /// Each window's first slot, and the slot after its last, in the order of the activities.
    pub windows: Vec<[usize; 2]>,
    /// Whether the numbers had too many digits between them to stay exact, and were solved as floats.
    #[serde(skip)]
    pub is_rounded: bool,
}

/// The same problem, asked for its value with each number of windows.
struct ByCount<'a>(&'a Windows);

pub(crate) fn bounds(fields: &mut Fields<'_>) -> Result<Bounds> {
    Ok(Bounds::new(
        fields.optional("min", Json::count)?,
        fields.optional("max", Json::greatest_count)?,
    ))
}

pub(crate) fn number_or_range(json: &Json<'_>) -> Result<Bounds> {
    if json.text.starts_with('{') {
        return json.object(bounds);
    }
    let wanted = format!("a whole number from 0 to {}, or an object with min and max", usize::MAX);
    json.count().map(Bounds::from).map_err(|_| json.expected(&wanted))
}

/// Reads the field `ties`, for the front ends too.
///
/// # Errors
/// It is neither of its two words.
#[doc(hidden)]
pub fn ties(fields: &mut Fields<'_>) -> Result<Ties> {
    Ok(if fields.switch("ties", "earliest", "latest")? { Ties::Latest } else { Ties::Earliest })
}

impl Answer {
    pub(crate) fn new<T: Scalar>(schedule: Schedule<T::Sum>, places: u32) -> Self {
        let windows =
            schedule.windows.into_iter().map(|window| [window.start, window.end]).collect();
        Self { value: T::total(schedule.value, places), windows, is_rounded: !T::IS_EXACT }
    }
}

impl Activity {
    fn from_json(json: &Json<'_>) -> Result<Self> {
        json.object(|fields| {
            Ok(Self {
                length: bounds(fields)?,
                profile: fields.optional("profile", |json| json.numbers(false))?,
                release: fields.optional("release", Json::count)?,
                deadline: fields.optional("deadline", Json::count)?,
            })
        })
    }

    fn for_solver<T: Scalar>(&self, index: usize, places: u32) -> Result<solver::Activity<T>> {
        let activity = match &self.profile {
            None => solver::Activity::new(self.length),
            Some(_) if self.length != Bounds::default() => {
                return Err(bad_field(format!(
                    "activities[{index}]: a profile sets the length, so min and max must go"
                )));
            }
            Some(weights) => {
                weights.require_all(|| format!("activities[{index}].profile"))?;
                solver::Activity::profile(T::list(weights, places)?)
            }
        };
        Ok(activity.release(self.release.unwrap_or(0)).maybe_deadline(self.deadline))
    }
}

impl Quota {
    /// A quota for the slots of `span`, with no bounds yet.
    pub fn new(span: std::ops::Range<usize>) -> Self {
        Self { start: span.start, end: span.end, total: None, count: None }
    }

    fn from_json(json: &Json<'_>) -> Result<Self> {
        json.object(|fields| {
            Ok(Self {
                start: fields.required("start", Json::count)?,
                end: fields.required("end", Json::count)?,
                total: fields.optional("total", number_or_range)?,
                count: fields.optional("count", number_or_range)?,
            })
        })
    }

    fn for_solver(&self) -> solver::Quota {
        solver::Quota::new(self.start..self.end)
            .total(self.total.unwrap_or_default())
            .count(self.count.unwrap_or_default())
    }
}

const EITHER_OR: &str = "give either activities, or count and length";

impl Windows {
    /// Solves within the limits of `control`.
    ///
    /// # Errors
    /// The problem is invalid, infeasible or past a limit, or the solve was cancelled.
    pub fn solve(&self, control: Control<'_>) -> Result<Answer> {
        self.solve_in_narrowest(control)
    }

    /// The best value with 0, 1, 2... windows, or `None` for a count that is infeasible.
    ///
    /// # Errors
    /// The problem is invalid or past a limit, or the solve was cancelled.
    pub fn values_by_count(&self, control: Control<'_>) -> Result<Vec<Option<Decimal>>> {
        ByCount(self).solve_in_narrowest(control)
    }

    pub(crate) fn from_json(fields: &mut Fields<'_>) -> Result<Self> {
        let values = fields.required("values", |json| json.numbers(true))?;
        let activities = fields.optional("activities", |json| json.list(Activity::from_json))?;
        let count = fields.optional("count", number_or_range)?;
        let length = fields.optional("length", number_or_range)?;
        if activities.is_some() && count.or(length).is_some() {
            return Err(bad_field(EITHER_OR));
        }
        Ok(Self {
            values,
            activities,
            count: count.unwrap_or_default(),
            length: length.unwrap_or_default(),
            minimize: fields.switch("sense", "max", "min")?,
            ties: ties(fields)?,
            min_gap: fields.optional("min_gap", Json::count)?.unwrap_or(0),
            max_gap: fields.optional("max_gap", Json::count)?,
            total: fields.optional("total", number_or_range)?,
            running: fields.optional("running", Json::count)?,
            idle: fields.optional("idle", Json::count)?,
            any_order: fields.switch("order", "given", "any")?,
            start_cost: fields.optional("start_cost", Json::decimal)?.unwrap_or_default(),
            cover: if fields.switch("cover", "best", "most")? { Cover::Most } else { Cover::Best },
            quotas: fields
                .optional("quotas", |json| json.list(Quota::from_json))?
                .unwrap_or_default(),
        })
    }

    /// Calls `ask` with the solver's problem and the decimal places of its totals.
    fn put_to_solver<T: Scalar, R>(
        &self,
        control: Control<'_>,
        ask: impl FnOnce(solver::Windows<'_, T>, u32) -> Result<R, solver::Error>,
    ) -> Result<R> {
        let listed = self.activities.as_deref().unwrap_or(&[]);
        let profiles = listed.iter().filter_map(|activity| activity.profile.as_ref());
        let weight_places = profiles.map(Numbers::places).max().unwrap_or(0);
        let value_places =
            self.values.places().max(self.start_cost.places().saturating_sub(weight_places));
        let values = T::list(&self.values, value_places)?;
        let activities: Vec<solver::Activity<T>> = (listed.iter().enumerate())
            .map(|(index, activity)| activity.for_solver(index, weight_places))
            .collect::<Result<_>>()?;
        let quotas: Vec<solver::Quota> = self.quotas.iter().map(Quota::for_solver).collect();
        let windows = match self.activities {
            None => solver::Windows::identical(&values, self.count, self.length),
            Some(_) if [self.count, self.length] == [Bounds::default(); 2] => {
                solver::Windows::new(&values, &activities)
            }
            Some(_) => return Err(bad_field(EITHER_OR)),
        };
        let windows = windows
            .min_gap(self.min_gap)
            .ties(self.ties)
            .cover(self.cover)
            .quotas(&quotas)
            .control(control)
            .base_weight(T::from_decimal(Decimal::ONE, weight_places)?)
            .start_cost(T::from_decimal(self.start_cost, value_places + weight_places)?)
            .maybe_blocked(self.values.missing())
            .maybe_max_gap(self.max_gap)
            .total_within(self.total.unwrap_or_default())
            .minimize_if(self.minimize);
        let windows = self.running.into_iter().fold(windows, solver::Windows::running);
        let windows = self.idle.into_iter().fold(windows, solver::Windows::idle);
        let windows = if self.any_order { windows.any_order() } else { windows };
        ask(windows, value_places + weight_places).map_err(from_solver)
    }
}

impl InAnyType for Windows {
    type Answer = Answer;

    fn solve_in<T: Scalar>(&self, control: Control<'_>) -> Result<Answer> {
        self.put_to_solver::<T, _>(control, |windows, places| {
            Ok(Answer::new::<T>(windows.solve()?, places))
        })
    }
}

impl InAnyType for ByCount<'_> {
    type Answer = Vec<Option<Decimal>>;

    fn solve_in<T: Scalar>(&self, control: Control<'_>) -> Result<Self::Answer> {
        self.0.put_to_solver::<T, _>(control, |windows, places| {
            let values = windows.values_by_count()?.into_iter();
            Ok(values.map(|value| value.map(|sum| T::total(sum, places))).collect())
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::{Control, Error, Invalid, solve};
    use rstest::rstest;

    fn answer(fields: &str) -> Result<String, Error> {
        let problem = format!(r#"{{"problem":"windows","values":[4,-3,0.5,-9],{fields}}}"#);
        solve(&problem, Control::new()).map(|answer| answer.to_json())
    }

    #[rstest]
    #[case(r#""cover":"most""#, r#"-7.5,"windows":[[0,4]]"#)]
    #[case(r#""cover":"best","quotas":[]"#, r#"4.5,"windows":[[0,1],[2,3]]"#)]
    #[case(r#""quotas":[{"start":2,"end":4,"count":0}]"#, r#"4,"windows":[[0,1]]"#)]
    #[case(r#""quotas":[{"start":0,"end":2,"total":{"min":2}}]"#, r#"1.5,"windows":[[0,3]]"#)]
    fn cover_and_quotas_reach_the_solver(#[case] fields: &str, #[case] expected: &str) {
        assert_eq!(answer(fields), Ok(format!(r#"{{"status":"optimal","value":{expected}}}"#)));
    }

    #[rstest]
    #[case(r#""cover":"all""#)]
    #[case(r#""quotas":[{"start":0}]"#)]
    #[case(r#""quotas":[{"start":0,"end":1,"length":1}]"#)]
    #[case(r#""quotas":[{"start":0,"end":1,"total":-1}]"#)]
    fn a_bad_field_is_an_error(#[case] fields: &str) {
        assert!(matches!(answer(fields), Err(Error::Invalid(Invalid::Field(_)))));
    }
}
