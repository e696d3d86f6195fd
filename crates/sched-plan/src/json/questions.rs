//! The fields of each question on a series.

use super::values::{
    Result, activity, counts, decimals, every, extent, extents, fee, flag, hours, one_or_list,
    quota, run, when,
};
use crate::message::mention::FROM;
use crate::question::anchored::Anchored;
use crate::question::lexmin::Lexmin;
use crate::question::windows::Windows;
use crate::switch::question::Switch;
use crate::time::when::When;
use sched_json::support::{Fields, Json, bad_field};
use sched_json::windows::{Cover, ties};

/// Its errors mention the setting, since not every front end can call it `from`.
fn from(json: &Json<'_>) -> Result<When> {
    when(&Json { text: json.text, path: FROM.to_string() })
}

/// All but the surplus, which is a series of its own.
pub fn windows(fields: &mut Fields<'_>) -> Result<Windows> {
    let activities = fields.optional("activities", |json| json.list(activity))?;
    let count = fields.optional("count", counts)?;
    let length = fields.optional("length", extents)?;
    if activities.is_some() && (count.is_some() || length.is_some()) {
        return Err(bad_field("give either activities, or count and length"));
    }
    // To a question, no activities means windows that are all alike. Here it means no windows.
    let is_empty = activities.as_ref().is_some_and(Vec::is_empty);
    let activities = activities.unwrap_or_default();
    let mut quotas = fields.optional("quotas", |json| json.list(quota))?.unwrap_or_default();
    quotas.extend(fields.optional("quota", |json| one_or_list(json, quota))?.unwrap_or_default());
    Ok(Windows {
        count: if is_empty { 0.into() } else { count.unwrap_or_default() },
        length: length.unwrap_or_default(),
        any_order: fields.switch("order", "given", "any")? && !activities.is_empty(),
        activities,
        total: fields.optional("total", extents)?.unwrap_or_default(),
        energy: fields.optional("energy", decimals)?.unwrap_or_default(),
        cover: if fields.switch("cover", "best", "most")? { Cover::Most } else { Cover::Best },
        quotas,
        min_gap: fields.optional("min_gap", extent)?,
        max_gap: fields.optional("max_gap", extent)?,
        running: fields.optional("running", extent)?,
        idle: fields.optional("idle", extent)?,
        block: fields.optional("block", |json| one_or_list(json, hours))?.unwrap_or_default(),
        block_above: fields.optional("block_above", Json::decimal)?,
        block_below: fields.optional("block_below", Json::decimal)?,
        power: fields.optional("power", Json::decimal)?,
        add: fields.optional("add", |json| one_or_list(json, fee))?.unwrap_or_default(),
        multiply: fields.optional("multiply", Json::decimal)?,
        surplus: None,
        export_price: fields.optional("export_price", Json::decimal)?,
        worth: fields.optional("worth", Json::decimal)?,
        start_cost: fields.optional("start_cost", Json::decimal)?.unwrap_or_default(),
        minimize: fields.switch("sense", "max", "min")?,
        ties: ties(fields)?,
        by_count: fields.optional("by_count", flag)?.unwrap_or_default(),
        from: fields.optional("from", from)?,
        until: fields.optional("until", when)?,
        now: fields.optional("now", when)?,
        part_slots: fields.optional("part_slots", flag)?.unwrap_or_default(),
        every: fields.optional("every", every)?,
        per: fields.optional("per", every)?,
    })
}

pub fn switch(fields: &mut Fields<'_>) -> Result<Switch> {
    Ok(Switch {
        windows: windows(fields)?,
        ran: fields.optional("ran", |json| json.list(run))?.unwrap_or_default(),
        poll: fields.optional("poll", extent)?,
        assume: fields.optional("assume", Json::decimal)?,
    })
}

pub fn anchored(fields: &mut Fields<'_>) -> Result<Anchored> {
    Ok(Anchored {
        activities: fields.required("activities", |json| json.list(activity))?,
        minimize: fields.switch("sense", "max", "min")?,
        ties: ties(fields)?,
        from: fields.optional("from", from)?,
        until: fields.optional("until", when)?,
        now: fields.optional("now", when)?,
        part_slots: fields.optional("part_slots", flag)?.unwrap_or_default(),
    })
}

pub fn lexmin(fields: &mut Fields<'_>) -> Result<Lexmin> {
    Ok(Lexmin {
        count: fields.required("count", Json::count)?,
        length: fields.required("length", extent)?,
        from: fields.optional("from", from)?,
        until: fields.optional("until", when)?,
        now: fields.optional("now", when)?,
        part_slots: fields.optional("part_slots", flag)?.unwrap_or_default(),
    })
}
