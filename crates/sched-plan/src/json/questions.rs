//! The fields of each question on a series.

use super::column::Column;
use super::values::{
    Result, activity, counts, energies, every, extent, extents, fee, flag, greatest_extent, hours,
    one_or_list, parsed, powers, quota, run, text_or_number, when,
};
use crate::message::mention::FROM;
use crate::question::anchored::Anchored;
use crate::question::fee::Fee;
use crate::question::lexmin::Lexmin;
use crate::question::switch::{Assume, Switch};
use crate::question::units::Energy;
use crate::question::windows::Windows;
use crate::time::when::When;
use sched_json::Decimal;
use sched_json::support::{Fields, Json, Members, bad_field};
use sched_json::windows::{Cover, ties};

/// The series of a question besides its values. They are built once a front end has filled them.
#[derive(Debug, Default)]
pub struct SecondSeries {
    pub fees: Vec<Column>,
    pub surplus: Option<Column>,
    pub export_prices: Option<Column>,
}

impl SecondSeries {
    pub fn all(&mut self) -> impl Iterator<Item = &mut Column> {
        self.fees.iter_mut().chain(&mut self.surplus).chain(&mut self.export_prices)
    }

    /// A fee, or `None` for a series of them.
    fn fee(&mut self, json: &Json<'_>) -> Result<Option<Fee>> {
        let members = serde_json::from_str::<Members<'_>>(json.text);
        if !members.is_ok_and(|members| members.0.iter().any(|(key, _)| key == "values")) {
            return fee(json).map(Some);
        }
        self.fees.push(Column::from_json(json)?);
        Ok(None)
    }

    /// A price, or `None` for a series of them.
    fn export_price(&mut self, json: &Json<'_>) -> Result<Option<Decimal>> {
        if !json.text.starts_with(['{', '[']) {
            return json.decimal().map(Some);
        }
        self.export_prices = Some(Column::from_json(json)?);
        Ok(None)
    }
}

/// Its errors mention the setting, since not every front end can call it `from`.
fn from(json: &Json<'_>) -> Result<When> {
    when(&Json { text: json.text, path: FROM.to_string() })
}

pub fn windows(fields: &mut Fields<'_>, others: &mut SecondSeries) -> Result<Windows> {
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
    let energy = fields.optional("energy", energies)?;
    let power = fields.optional("power", powers)?;
    let fees = fields.optional("add", |json| one_or_list(json, |json| others.fee(json)))?;
    others.surplus = fields.optional("surplus", Column::from_json)?;
    let is_lowest = fields.choice("sense", "max", "min")?;
    Ok(Windows {
        count: if is_empty { 0.into() } else { count.unwrap_or_default() },
        length: length.unwrap_or_default(),
        any_order: fields.switch("order", "given", "any")? && !activities.is_empty(),
        activities,
        total: fields.optional("total", extents)?.unwrap_or_default(),
        energy_unit: energy.as_ref().and_then(|energy| energy.unit),
        energy: energy.map(|energy| energy.amount).unwrap_or_default(),
        finish_with: fields.optional("finish_with", extent)?,
        cover: if fields.switch("cover", "best", "most")? { Cover::Most } else { Cover::Best },
        quotas,
        min_gap: fields.optional("min_gap", extent)?,
        max_gap: fields.optional("max_gap", greatest_extent)?,
        running: fields.optional("running", extent)?,
        idle: fields.optional("idle", extent)?,
        block: fields.optional("block", |json| one_or_list(json, hours))?.unwrap_or_default(),
        block_above: fields.optional("block_above", Json::decimal)?,
        block_below: fields.optional("block_below", Json::decimal)?,
        power: None,
        power_unit: power.as_ref().and_then(|power| power.unit),
        powers: power.map(|power| power.amount.0).unwrap_or_default(),
        price_per: fields.optional("price_per", parsed)?,
        add: fees.into_iter().flatten().flatten().collect(),
        add_series: Vec::new(),
        multiply: fields.optional("multiply", Json::decimal)?,
        surplus: None,
        export_price: fields.optional("export_price", |json| others.export_price(json))?.flatten(),
        export_series: None,
        worth: fields.optional("worth", Json::decimal)?,
        start_cost: fields.optional("start_cost", Json::decimal)?.unwrap_or_default(),
        minimize: is_lowest == Some(true),
        maximize: is_lowest == Some(false),
        ties: ties(fields)?,
        by_count: fields.optional("by_count", flag)?.unwrap_or_default(),
        from: fields.optional("from", from)?,
        until: fields.optional("until", when)?,
        now: fields.optional("now", when)?,
        part_slots: fields.optional("part_slots", flag)?.unwrap_or_default(),
        repeat: fields.optional("repeat", flag)?.unwrap_or_default(),
        every: fields.optional("every", every)?,
        per: fields.optional("per", every)?,
    })
}

pub fn switch(fields: &mut Fields<'_>, others: &mut SecondSeries) -> Result<Switch> {
    let windows = windows(fields, others)?;
    let assume = fields.optional("assume", text_or_number)?;
    let energy_left: Option<Energy> = fields.optional("energy_left", text_or_number)?;
    Ok(Switch {
        windows,
        ran: fields.optional("ran", |json| json.list(run))?.unwrap_or_default(),
        poll: fields.optional("poll", extent)?,
        assume: if let Some(Assume::Price(price)) = assume { Some(price) } else { None },
        assume_daily: matches!(assume, Some(Assume::Daily)),
        total_left: fields.optional("total_left", extent)?,
        energy_left_unit: energy_left.as_ref().and_then(|left| left.unit),
        energy_left: energy_left.map(|left| left.amount),
        overrun: fields.optional("overrun", extent)?,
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
