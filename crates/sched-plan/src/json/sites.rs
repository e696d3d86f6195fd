//! The question for sites on a grid, and its answer, as JSON.

#![allow(missing_docs, reason = "public only through `support`")]

use super::answer::Reply;
use super::values::{self, one_or_list, text_or_number};
use crate::error::Result;
use crate::sites::{Aspect, Layer, Side, Sites, Siting};
use sched_json::matrix::Answer;
use sched_json::support::{Fields, Json, Members, aspect_from_json, bad_field, optimal_line};
use sched_json::{Control, NumberGrid};
use serde::Serialize;

/// A question with its grids, which a front end may still fill from its own arrays.
#[derive(Debug)]
pub struct OnGrid {
    pub heights: Layer,
    pub utilities: Option<NumberGrid>,
    question: Siting,
}

impl OnGrid {
    pub(super) fn from_members(members: Members<'_>) -> values::Result<Self> {
        let mut fields = Fields::new(members, String::new());
        fields.required("problem", Json::string)?;
        let problem = Self {
            heights: Layer::new(fields.required("heights", |json| json.grid(true))?),
            utilities: fields.optional("utilities", |json| json.grid(false))?,
            question: siting(&mut fields)?,
        };
        fields.finish().map(|()| problem)
    }

    pub(super) fn solve(self, control: Control<'_>) -> Result<Reply> {
        let utilities = self.utilities.map(Layer::new);
        let sites = self.question.solve(self.heights, utilities, control)?;
        Ok(Reply::optimal(optimal_line(SitesLine::new(&sites)), sites.notes))
    }
}

fn siting(fields: &mut Fields<'_>) -> values::Result<Siting> {
    let decimals = |json: &Json<'_>| match one_or_list(json, |json| json.decimal())? {
        // To a question, an empty list allows every value.
        list if list.is_empty() => Err(bad_field("only needs at least one value")),
        list => Ok(list),
    };
    Ok(Siting {
        max_distinct: fields.optional("max_distinct", Json::greatest_count)?,
        max_range: fields.optional("max_range", Json::decimal)?,
        step: fields.optional("step", Json::decimal)?,
        block_above: fields.optional("block_above", Json::decimal)?,
        block_below: fields.optional("block_below", Json::decimal)?,
        only: fields.optional("only", decimals)?.unwrap_or_default(),
        max_slope: fields.optional("max_slope", text_or_number)?,
        height_unit: fields.optional("height_unit", text_or_number)?,
        within: None,
        cell_size: fields.optional("cell_size", text_or_number)?,
        min_rows: fields.optional("min_rows", side)?,
        min_cols: fields.optional("min_cols", side)?,
        max_rows: fields.optional("max_rows", greatest_side)?,
        max_cols: fields.optional("max_cols", greatest_side)?,
        aspect: Aspect {
            min: fields.optional("min_aspect", aspect_from_json)?,
            max: fields.optional("max_aspect", aspect_from_json)?,
        },
        aggregate_max: fields.switch("aggregate", "sum", "max")?,
        sites: fields.optional("sites", Json::count)?,
    })
}

fn side(json: &Json<'_>) -> values::Result<Side> {
    json.count().map(Side::Cells).or_else(|_| text_or_number(json))
}

fn greatest_side(json: &Json<'_>) -> values::Result<Side> {
    json.greatest_count().map(Side::Cells).or_else(|_| text_or_number(json))
}

/// The best site, with the list of all if a number of sites was asked for.
#[derive(Debug, Serialize)]
pub struct SitesLine<'a> {
    #[serde(flatten)]
    answer: &'a Answer,
    /// West, south, east and north.
    #[serde(skip_serializing_if = "Option::is_none")]
    bounds: Option<[f64; 4]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    sites: Vec<Self>,
}

impl<'a> SitesLine<'a> {
    pub fn new(sites: &'a Sites) -> Self {
        let line = |answer: &'a Answer| Self {
            answer,
            bounds: sites.place.as_ref().map(|place| place.bounds(answer.rows, answer.cols)),
            sites: Vec::new(),
        };
        let listed = if sites.are_numbered { &sites.found[..] } else { &[] };
        Self { sites: listed.iter().map(line).collect(), ..line(&sites.found[0]) }
    }
}
