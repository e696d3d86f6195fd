//! The best level for each slot.

use crate::error::{Result, bad_field, from_solver};
use crate::fields::{Fields, Json};
use crate::number::{Decimal, NumberGrid, Scalar};
use crate::solving::InAnyType;
use crate::text::counted;
use crate::windows::number_or_range;
use sched_time::{Bounds, Control, levels as solver};
use serde::Serialize;

pub use sched_time::levels::{SumBounds, Target};

/// The problem, with a field for each of its JSON fields.
///
/// ```
/// use sched_json::{Control, NumberGrid, levels::Levels};
///
/// let mut charger = Levels::default();
/// charger.levels = vec![0, 2, 3];
/// charger.values = NumberGrid::new(2, 3, vec![0.0, 0.2, f64::NAN, 0.0, 0.6, 0.9].into())?;
/// charger.total = (5..).into();
/// charger.minimize = true;
/// let answer = charger.solve(Control::new())?;
/// assert_eq!((answer.value.to_string().as_str(), answer.chosen), ("1.1", vec![2, 3]));
///
/// charger.total = 6.into();
/// assert!(charger.solve(Control::new()).is_err_and(|error| error.is_infeasible()));
/// # Ok::<(), sched_json::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Levels {
    /// What a slot can be set to, in any order; 0 is off.
    pub levels: Vec<i64>,
    /// A row for each slot and a column for each level. A missing value rules out that level there.
    pub values: NumberGrid,
    /// Whether the lowest value is the best.
    pub minimize: bool,
    /// The sum of all the chosen levels.
    pub total: SumBounds,
    /// The sum so far, after every slot.
    pub store: SumBounds,
    /// The sum so far, at some moments.
    pub targets: Vec<Target>,
    /// How many windows there are. A window is a longest run of slots whose level is not 0.
    pub count: Bounds,
    /// How many slots each covers.
    pub length: Bounds,
    /// The fewest slots from one window to the next.
    pub min_gap: usize,
    /// What each window that starts worsens the value by.
    pub start_cost: Decimal,
    /// The first window began so many slots before slot 0, and is still on.
    pub running: Option<usize>,
    /// A window ended so many slots before slot 0.
    pub idle: Option<usize>,
}

/// The best levels.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// The total of their values, worsened by any start costs.
    pub value: Decimal,
    /// The level of each slot.
    pub chosen: Vec<i64>,
    /// Each window's first slot, and the slot after its last.
    pub windows: Vec<[usize; 2]>,
    /// Whether the numbers had too many digits between them to stay exact, and were solved as floats.
    #[serde(skip)]
    pub is_rounded: bool,
}

fn integer(json: &Json<'_>) -> Result<i64> {
    let whole = json.decimal().ok().and_then(|number| number.units_at(0)?.try_into().ok());
    whole.ok_or_else(|| json.expected("a whole number that fits 64 bits"))
}

fn sum_bounds(fields: &mut Fields<'_>) -> Result<SumBounds> {
    Ok(SumBounds::new(fields.optional("min", integer)?, fields.optional("max", integer)?))
}

fn sum_or_range(json: &Json<'_>) -> Result<SumBounds> {
    if json.text.starts_with('{') {
        return json.object(sum_bounds);
    }
    let wanted = "a whole number that fits 64 bits, or an object with min and max";
    integer(json).map(SumBounds::from).map_err(|_| json.expected(wanted))
}

fn target(json: &Json<'_>) -> Result<Target> {
    json.object(|fields| Ok(Target::new(fields.required("at", Json::count)?, sum_bounds(fields)?)))
}

impl Levels {
    /// Solves within the limits of `control`.
    ///
    /// # Errors
    /// The problem is invalid, infeasible or past a limit, or the solve was cancelled.
    pub fn solve(&self, control: Control<'_>) -> Result<Answer> {
        if self.values.rows() > 0 && self.values.cols() != self.levels.len() {
            return Err(bad_field(format!(
                "values: each row has {} for {}",
                counted(self.values.cols(), "number"),
                counted(self.levels.len(), "level")
            )));
        }
        self.solve_in_narrowest(control)
    }

    pub(crate) fn from_json(fields: &mut Fields<'_>) -> Result<Self> {
        Ok(Self {
            levels: fields.required("levels", |json| json.list(integer))?,
            values: fields.required("values", |json| json.grid(true))?,
            minimize: fields.switch("sense", "max", "min")?,
            total: fields.optional("total", sum_or_range)?.unwrap_or_default(),
            store: fields.optional("store", sum_or_range)?.unwrap_or_default(),
            targets: fields.optional("targets", |json| json.list(target))?.unwrap_or_default(),
            count: fields.optional("count", number_or_range)?.unwrap_or_default(),
            length: fields.optional("length", number_or_range)?.unwrap_or_default(),
            min_gap: fields.optional("min_gap", Json::count)?.unwrap_or(0),
            start_cost: fields.optional("start_cost", Json::decimal)?.unwrap_or_default(),
            running: fields.optional("running", Json::count)?,
            idle: fields.optional("idle", Json::count)?,
        })
    }
}

impl InAnyType for Levels {
    type Answer = Answer;

    fn solve_in<T: Scalar>(&self, control: Control<'_>) -> Result<Answer> {
        let cells = self.values.cells();
        let places = cells.places().max(self.start_cost.places());
        let values = T::list(cells, places)?;
        let choice = solver::Levels::new(&self.levels, &values)
            .maybe_blocked(cells.missing())
            .minimize_if(self.minimize)
            .total(self.total)
            .store(self.store)
            .targets(&self.targets)
            .count(self.count)
            .length(self.length)
            .min_gap(self.min_gap)
            .start_cost(T::from_decimal(self.start_cost, places)?)
            .maybe_running(self.running)
            .maybe_idle(self.idle)
            .control(control)
            .solve()
            .map_err(from_solver)?;
        Ok(Answer {
            value: T::total(choice.value, places),
            chosen: choice.chosen,
            windows: choice.windows.iter().map(|window| [window.start, window.end]).collect(),
            is_rounded: !T::IS_EXACT,
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::{Answer, Control, Error, Invalid, solve};
    use rstest::rstest;

    fn answer(fields: &str) -> Result<Answer, Error> {
        solve(&format!(r#"{{"problem":"levels",{fields}}}"#), Control::new())
    }

    #[rstest]
    #[case(r#""count":1"#, r#"0.3,"chosen":[0,0,0,1],"windows":[[3,4]]"#)]
    #[case(r#""length":2"#, r#"0.3,"chosen":[1,1,0,0],"windows":[[0,2]]"#)]
    #[case(r#""start_cost":0.125"#, r#"0.35,"chosen":[1,1,0,1],"windows":[[0,2],[3,4]]"#)]
    #[case(r#""store":{"max":1}"#, r#"0.3,"chosen":[0,0,0,1],"windows":[[3,4]]"#)]
    #[case(r#""targets":[{"at":2,"max":1}]"#, r#"0.5,"chosen":[0,1,0,1],"windows":[[1,2],[3,4]]"#)]
    #[case(r#""total":1,"sense":"min""#, r#"0.1,"chosen":[1,0,0,0],"windows":[[0,1]]"#)]
    #[case(r#""idle":1,"min_gap":2"#, r#"0.3,"chosen":[0,0,0,1],"windows":[[3,4]]"#)]
    #[case(r#""running":1,"length":1"#, r#"0.5,"chosen":[0,1,0,1],"windows":[[0,0],[1,2],[3,4]]"#)]
    fn each_field_reaches_the_solver_in_exact_decimals(#[case] rule: &str, #[case] expected: &str) {
        let table = r#""levels":[0,1],"values":[[0,0.1],[0,0.2],[0,null],[0,0.3]]"#;
        let line = answer(&format!("{table},{rule}")).map(|answer| answer.to_json());
        assert_eq!(line, Ok(format!(r#"{{"status":"optimal","value":{expected}}}"#)));
    }

    #[rstest]
    #[case(r#""levels":[0,1.5],"values":[]"#)]
    #[case(r#""levels":[0,1e19],"values":[]"#)]
    #[case(r#""levels":[0,1],"values":[[1],[2]]"#)]
    #[case(r#""levels":[0,1],"values":[[]]"#)]
    #[case(r#""levels":[0,1],"values":[],"total":0.5"#)]
    #[case(r#""levels":[0,1],"values":[],"targets":[{"min":1}]"#)]
    #[case(r#""levels":[0,1],"values":[],"max_gap":1"#)]
    fn a_bad_field_is_an_error(#[case] fields: &str) {
        assert!(matches!(answer(fields), Err(Error::Invalid(Invalid::Field(_)))));
    }

    #[test]
    fn numbers_that_share_no_scale_are_rounded() {
        let answer = answer(r#""levels":[0,1],"values":[[1,1e300]]"#).unwrap();
        assert!(answer.is_rounded() && answer.to_json().contains(r#""chosen":[1]"#));
    }
}
