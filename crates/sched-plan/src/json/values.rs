//! The types of a question's fields, from JSON. Each takes the text of its flag too.

use crate::question::activity::Activity;
use crate::question::extent::{Between, Extent};
use crate::question::fee::Fee;
use crate::question::quota::Quota;
use crate::series::periods::Every;
use crate::series::times::Times;
use crate::switch::question::Run;
use crate::time::hours::Hours;
use crate::time::when::When;
use sched_json::support::{Fields, Json, bad_field};
use sched_json::{Decimal, Error};
use std::fmt::Display;
use std::str::FromStr;

pub type Result<T> = std::result::Result<T, Error>;

fn is_text(json: &Json<'_>) -> bool {
    json.text.starts_with('"')
}

/// A string, read as its flag would be.
pub fn parsed<T: FromStr<Err: Display>>(json: &Json<'_>) -> Result<T> {
    json.string()?.parse().map_err(|why| bad_field(format!("{}: {why}", json.path)))
}

/// A list, or one item that stands for a list of just that.
pub fn one_or_list<T>(json: &Json<'_>, read: fn(&Json<'_>) -> Result<T>) -> Result<Vec<T>> {
    if json.text.starts_with('[') { json.list(read) } else { Ok(vec![read(json)?]) }
}

pub fn flag(json: &Json<'_>) -> Result<bool> {
    json.text.parse().map_err(|_| json.expected("true or false"))
}

pub fn extent(json: &Json<'_>) -> Result<Extent> {
    if is_text(json) {
        return parsed(json);
    }
    let wanted = "a whole number of slots, or a duration such as \"90m\"";
    json.count().map(Extent::Slots).map_err(|_| json.expected(wanted))
}

pub fn when(json: &Json<'_>) -> Result<When> {
    if is_text(json) {
        return parsed(json);
    }
    json.count().map(When::slot).map_err(|_| json.expected("a time, or the number of a slot"))
}

fn ends<T>(fields: &mut Fields<'_>, end: fn(&Json<'_>) -> Result<T>) -> Result<Between<T>> {
    Ok(Between { min: fields.optional("min", end)?, max: fields.optional("max", end)? })
}

/// One value, an object with `min` and `max`, or text such as "1h-4h".
fn between<T>(json: &Json<'_>, end: fn(&Json<'_>) -> Result<T>) -> Result<Between<T>>
where
    T: Copy + FromStr<Err: Display>,
{
    match json.text.as_bytes().first() {
        Some(b'{') => json.object(|fields| ends(fields, end)),
        Some(b'"') => parsed(json),
        _ => end(json).map(Between::from),
    }
}

pub fn counts(json: &Json<'_>) -> Result<Between<usize>> {
    between(json, |json| json.count())
}

pub fn extents(json: &Json<'_>) -> Result<Between<Extent>> {
    between(json, extent)
}

pub fn decimals(json: &Json<'_>) -> Result<Between<Decimal>> {
    between(json, |json| json.decimal())
}

pub fn every(json: &Json<'_>) -> Result<Every> {
    match json.text {
        "\"day\"" => Ok(Every::Day),
        "\"week\"" => Ok(Every::Week),
        _ => Err(json.expected("\"day\" or \"week\"")),
    }
}

/// A start and an end, either of which may be null.
fn pair(json: &Json<'_>) -> Result<[Option<When>; 2]> {
    let times = json.list(|item| (item.text != "null").then(|| when(item)).transpose())?;
    times.try_into().map_err(|_| json.expected("a start and an end"))
}

/// Text, or a start and an end.
pub fn hours(json: &Json<'_>) -> Result<Hours> {
    if is_text(json) {
        return parsed(json);
    }
    match pair(json) {
        Ok([Some(from), Some(until)]) => Ok(Hours::between(from, until)),
        Err(why) if json.text.starts_with('[') => Err(why),
        _ => Err(json.expected("hours such as \"16:00-19:00\", or a start and an end")),
    }
}

/// Text, or a start and an end that is null while the run is on.
pub fn run(json: &Json<'_>) -> Result<Run> {
    if is_text(json) {
        return parsed(json);
    }
    match pair(json)? {
        [Some(start), end] => Ok(Run { start, end }),
        _ => Err(json.expected("a start and an end")),
    }
}

/// A number, text, or an object with `amount` and `hours`.
pub fn fee(json: &Json<'_>) -> Result<Fee> {
    match json.text.as_bytes().first() {
        Some(b'"') => parsed(json),
        Some(b'{') => json.object(|fields| {
            let amount = fields.required("amount", Json::decimal)?;
            Ok(Fee { amount, hours: fields.optional("hours", hours)? })
        }),
        _ => json.decimal().map(Fee::new),
    }
}

/// Text, or an object with `start`, `end`, `total` and `count`.
pub fn quota(json: &Json<'_>) -> Result<Quota> {
    if is_text(json) {
        return parsed(json);
    }
    json.object(|fields| {
        Ok(Quota {
            hours: Hours::between(fields.required("start", when)?, fields.required("end", when)?),
            total: fields.optional("total", extents)?.unwrap_or_default(),
            count: fields.optional("count", counts)?.unwrap_or_default(),
        })
    })
}

pub fn activity(json: &Json<'_>) -> Result<Activity> {
    if is_text(json) {
        return parsed(json);
    }
    json.object(|fields| {
        Ok(Activity {
            length: ends(fields, extent)?,
            profile: fields.optional("profile", |json| json.list(Json::decimal))?,
            release: fields.optional("release", when)?,
            deadline: fields.optional("deadline", when)?,
            anchor: fields.optional("anchor", when)?,
        })
    })
}

pub fn times(json: &Json<'_>) -> Result<Times> {
    Times::parse(&json.path, json.list(Json::string)?).map_err(|why| bad_field(why.to_string()))
}
