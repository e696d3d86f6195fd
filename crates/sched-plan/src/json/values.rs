//! The types of a question's fields, from JSON. Each takes the text of its flag too.

use crate::question::activity::Activity;
use crate::question::extent::{Between, Extent};
use crate::question::fee::Fee;
use crate::question::quota::Quota;
use crate::question::switch::Run;
use crate::question::units::{Energies, PowerChoice, Powers};
use crate::series::periods::Every;
use crate::series::times::Times;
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

/// Reads a bare number as its flag would too.
pub fn text_or_number<T: FromStr<Err: Display>>(json: &Json<'_>) -> Result<T> {
    let text = json.string().unwrap_or_else(|_| json.text.to_owned());
    text.parse().map_err(|why| bad_field(format!("{}: {why}", json.path)))
}

/// A list, or one item that stands for a list of just that.
pub fn one_or_list<T>(
    json: &Json<'_>,
    mut read: impl FnMut(&Json<'_>) -> Result<T>,
) -> Result<Vec<T>> {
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

/// As [`extent`], where a number too large for this machine is no bound.
pub fn greatest_extent(json: &Json<'_>) -> Result<Extent> {
    json.greatest_count().map(Extent::Slots).or_else(|_| extent(json))
}

pub fn when(json: &Json<'_>) -> Result<When> {
    if is_text(json) {
        return parsed(json);
    }
    json.count().map(When::slot).map_err(|_| json.expected("a time, or the number of a slot"))
}

type Reader<T> = fn(&Json<'_>) -> Result<T>;

fn ends<T>(fields: &mut Fields<'_>, least: Reader<T>, most: Reader<T>) -> Result<Between<T>> {
    Ok(Between { min: fields.optional("min", least)?, max: fields.optional("max", most)? })
}

/// One value, an object with `min` and `max`, a pair of those two, or text such as "1h-4h".
fn between<T>(json: &Json<'_>, least: Reader<T>, most: Reader<T>) -> Result<Between<T>>
where
    T: Copy + FromStr<Err: Display>,
{
    match json.text.as_bytes().first() {
        Some(b'{') => json.object(|fields| ends(fields, least, most)),
        Some(b'[') => {
            pair(json, least, most, "a least and a greatest").map(|[min, max]| Between { min, max })
        }
        Some(b'"') => parsed(json),
        _ => least(json).map(Between::from),
    }
}

pub fn counts(json: &Json<'_>) -> Result<Between<usize>> {
    between(json, |json| json.count(), |json| json.greatest_count())
}

pub fn extents(json: &Json<'_>) -> Result<Between<Extent>> {
    between(json, extent, greatest_extent)
}

/// A range, which has a unit only as text.
pub fn energies(json: &Json<'_>) -> Result<Energies> {
    if is_text(json) {
        return parsed(json);
    }
    let amount = between(json, |json| json.decimal(), |json| json.decimal())?;
    Ok(Energies { amount, unit: None })
}

/// A number, a list of numbers, or text, which may have a unit.
pub fn powers(json: &Json<'_>) -> Result<PowerChoice> {
    if is_text(json) {
        return parsed(json);
    }
    let powers: Vec<Decimal> = one_or_list(json, |json| json.decimal())?;
    if powers.is_empty() {
        return Err(json.expected("at least one power"));
    }
    Ok(PowerChoice { amount: Powers(powers), unit: None })
}

pub fn every(json: &Json<'_>) -> Result<Every> {
    match json.text {
        "\"day\"" => Ok(Every::Day),
        "\"week\"" => Ok(Every::Week),
        _ => Err(json.expected("\"day\" or \"week\"")),
    }
}

/// A list of two, either of which may be null.
fn pair<T>(
    json: &Json<'_>,
    first: Reader<T>,
    second: Reader<T>,
    wanted: &str,
) -> Result<[Option<T>; 2]> {
    let mut readers = [first, second].into_iter();
    let items = json.list(|item| {
        let read = readers.next().ok_or_else(|| json.expected(wanted))?;
        (item.text != "null").then(|| read(item)).transpose()
    })?;
    items.try_into().map_err(|_| json.expected(wanted))
}

fn start_and_end(json: &Json<'_>) -> Result<[Option<When>; 2]> {
    pair(json, when, when, "a start and an end")
}

/// Text, or a start and an end.
pub fn hours(json: &Json<'_>) -> Result<Hours> {
    if is_text(json) {
        return parsed(json);
    }
    match start_and_end(json) {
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
    match start_and_end(json)? {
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
            length: ends(fields, extent, greatest_extent)?,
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
