//! The most activities that fit on a line.

use crate::error::{Error, Result, bad_field, from_solver};
use crate::fields::{Fields, Json};
use crate::number::{Decimal, Numbers, Scalar};
use crate::solving::InAnyType;
use sched_time::{Control, pack as solver};
use serde::Serialize;

/// The problem, with its activities as two lists of equal length.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Pack {
    /// The point that each activity must hold.
    pub anchors: Numbers,
    /// How long each activity is.
    pub lengths: Numbers,
    /// Where the line begins.
    pub from: Option<Decimal>,
    /// Where the line ends.
    pub until: Option<Decimal>,
}

/// A largest packing.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// How many activities are placed.
    pub value: usize,
    /// Those activities, in order of time.
    pub placed: Vec<Placement>,
    /// Whether the numbers had too many digits between them to stay exact, and were solved as floats.
    #[serde(skip)]
    pub is_rounded: bool,
}

/// Where one activity goes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Placement {
    /// Its index in the input.
    pub activity: usize,
    /// Where it starts.
    pub start: Decimal,
    /// Where it ends.
    pub end: Decimal,
}

impl Pack {
    /// Solves within the limits of `control`.
    ///
    /// # Errors
    /// The problem is invalid, infeasible or past a limit, or the solve was cancelled.
    pub fn solve(&self, control: Control<'_>) -> Result<Answer> {
        self.solve_in_narrowest(control)
    }

    pub(crate) fn from_json(fields: &mut Fields<'_>) -> Result<Self> {
        let mut pack = Self::default();
        let mut activity = |fields: &mut Fields<'_>| {
            pack.anchors.push(Some(fields.required("anchor", Json::decimal)?));
            pack.lengths.push(Some(fields.required("length", Json::decimal)?));
            Ok(())
        };
        fields.required("activities", |json| json.list(|json| json.object(&mut activity)))?;
        pack.from = fields.optional("from", Json::decimal)?;
        pack.until = fields.optional("until", Json::decimal)?;
        Ok(pack)
    }

    fn activities<T: Scalar>(&self, places: u32) -> Result<Vec<solver::Activity<T>>> {
        let (anchors, lengths) = (self.anchors.len(), self.lengths.len());
        if anchors != lengths {
            return Err(bad_field(format!("there are {anchors} anchors, but {lengths} lengths")));
        }
        self.anchors.require_all(|| "anchors".to_owned())?;
        self.lengths.require_all(|| "lengths".to_owned())?;
        let (anchors, lengths) = (T::list(&self.anchors, places)?, T::list(&self.lengths, places)?);
        let pairs = anchors.iter().zip(lengths.iter());
        Ok(pairs.map(|(anchor, length)| solver::Activity::new(*anchor, *length)).collect())
    }
}

impl InAnyType for Pack {
    type Answer = Answer;

    fn solve_in<T: Scalar>(&self, control: Control<'_>) -> Result<Answer> {
        let ends = self.from.iter().chain(&self.until).map(|end| end.places());
        let places = ends.fold(self.anchors.places().max(self.lengths.places()), u32::max);
        let activities = self.activities::<T>(places)?;
        let end = |end: Option<Decimal>| end.map(|at| T::from_decimal(at, places)).transpose();
        let pack = solver::Pack::new(&activities)
            .control(control)
            .maybe_from(end(self.from)?)
            .maybe_until(end(self.until)?);
        let packing = pack.solve().map_err(|error| match error {
            solver::Error::Invalid(solver::Invalid::OutOfRange { .. }) => Error::Overflow,
            other => from_solver(other),
        })?;
        let convert = |place: solver::Placement<T>| Placement {
            activity: place.activity,
            start: place.start.decimal(places),
            end: place.end.decimal(places),
        };
        Ok(Answer {
            value: packing.value,
            placed: packing.placed.into_iter().map(convert).collect(),
            is_rounded: !T::IS_EXACT,
        })
    }
}
