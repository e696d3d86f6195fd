//! The most activities that fit on a line.

use super::{Problem, failure, with};
use crate::json::{Fields, Json};
use crate::number::{Decimal, Numbers, Scalar, TooNarrow};
use anyhow::Result;
use sched_time::{Control, pack as solver};
use serde::Serialize;

#[derive(Default)]
pub struct Pack {
    /// Each activity's anchor, then its length.
    pub pairs: Numbers,
    pub from: Option<Decimal>,
    pub until: Option<Decimal>,
}

#[derive(Serialize)]
pub struct Answer {
    pub value: usize,
    pub placed: Vec<Placement>,
}

#[derive(Serialize)]
pub struct Placement {
    pub activity: usize,
    pub start: Decimal,
    pub end: Decimal,
}

impl Pack {
    pub fn from_json(fields: &mut Fields<'_>) -> Result<Self> {
        let mut pairs = Numbers::default();
        let mut activity = |fields: &mut Fields<'_>| {
            ["anchor", "length"].into_iter().try_for_each(|name| {
                fields.required(name, Json::decimal).map(|number| pairs.push(Some(number)))
            })
        };
        fields.required("activities", |json| json.list(|json| json.object(&mut activity)))?;
        Ok(Self {
            pairs,
            from: fields.optional("from", Json::decimal)?,
            until: fields.optional("until", Json::decimal)?,
        })
    }
}

impl Problem for Pack {
    type Answer = Answer;

    fn solve_in<T: Scalar>(&self, control: Control<'_>) -> Result<Answer> {
        let places = self
            .from
            .iter()
            .chain(&self.until)
            .map(|bound| bound.places())
            .fold(self.pairs.places(), u32::max);
        let activities: Vec<solver::Activity<T>> = T::list(&self.pairs, places)?
            .chunks(2)
            .map(|pair| solver::Activity::new(pair[0], pair[1]))
            .collect();
        let bound =
            |bound: Option<Decimal>| bound.map(|time| T::from_decimal(time, places)).transpose();
        let pack = with(
            solver::Pack::new(&activities).control(control),
            bound(self.from)?,
            |pack, time| pack.from(time),
        );
        let packing = with(pack, bound(self.until)?, solver::Pack::until).solve().map_err(
            |error| match error {
                solver::Error::Invalid(solver::Invalid::OutOfRange { .. }) => TooNarrow.into(),
                other => failure(other),
            },
        )?;
        let convert = |place: solver::Placement<T>| Placement {
            activity: place.activity,
            start: place.start.decimal(places),
            end: place.end.decimal(places),
        };
        Ok(Answer {
            value: packing.value,
            placed: packing.placed.into_iter().map(convert).collect(),
        })
    }
}
