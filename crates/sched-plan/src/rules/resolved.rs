//! Takes a question apart, field by field. A new option does not compile until it has a place here.

use super::device::Device;
use super::pricing::{Pricing, Units};
use super::timing::Timing;
use crate::error::{About, Result, bail, ensure};
use crate::message::Mention;
use crate::message::mention::{
    ACTIVITY, ANY_ORDER, BLOCK_ABOVE, BLOCK_BELOW, BY_COUNT, COUNT, ENERGY, EVERY, EXPORT_PRICE,
    FINISH_WITH, IDLE, LENGTH, MAX_GAP, MAXIMIZE, MINIMIZE, MULTIPLY, PER, POWER, QUOTA, RUNNING,
    SURPLUS, TOTAL,
};
use crate::note::Note;
use crate::question::activity::Activity;
use crate::question::extent::{Between, Extent};
use crate::question::windows::Windows;
use crate::series::values::Series;
use sched_json::Decimal;

pub struct Rules<'a> {
    pub device: Device<'a>,
    pub pricing: Pricing<'a>,
    pub timing: Timing<'a>,
    pub one_plan: OnePlan<'a>,
    /// In the unit of the powers, times hours. With one power, the device's total stands for it.
    pub energy: Between<Decimal>,
    /// Whether the question says that the lowest total is best, or that the highest is.
    pub has_sense: bool,
}

/// What only a plan that is made once can have.
pub struct OnePlan<'a> {
    pub activities: &'a [Activity],
    pub any_order: bool,
    /// How long the first window has been on, where 0 means that none is.
    pub running: Option<Extent>,
    pub idle: Option<Extent>,
    /// Whether each period is planned alone.
    pub is_every: bool,
    pub by_count: bool,
}

impl OnePlan<'_> {
    /// The first of its settings that is given.
    pub fn first_given(&self) -> Option<Mention> {
        let Self { activities, any_order, running, idle, is_every, by_count } = *self;
        first_of([
            (RUNNING, running.is_some()),
            (IDLE, idle.is_some()),
            (ACTIVITY, !activities.is_empty() || any_order),
            (EVERY, is_every),
            (BY_COUNT, by_count),
        ])
    }

    /// How long the first window has been on, if it is.
    pub fn running_for(&self) -> Option<Extent> {
        self.running.filter(|time| !time.is_zero())
    }
}

/// The first item whose condition holds.
pub fn first_of<T>(items: impl IntoIterator<Item = (T, bool)>) -> Option<T> {
    items.into_iter().find(|(_, holds)| *holds).map(|(item, _)| item)
}

impl<'a> Rules<'a> {
    /// The name of the `series` may give the unit of its prices.
    pub fn new(question: &'a Windows, series: &Series, notes: &mut Vec<Note>) -> Result<Self> {
        #[rustfmt::skip]
        let Windows {
            count, length, total, energy, energy_unit, cover, min_gap, max_gap, finish_with, ref quotas, ref block,
            ref activities, any_order, running, idle, by_count, minimize, maximize, ties,
            power, ref powers, power_unit, price_per, ref add, ref add_series, multiply, ref surplus,
            export_price, ref export_series, worth, start_cost, block_above, block_below,
            ref from, ref until, ref now, part_slots, repeat, every, per,
        } = *question;
        check_combination(question)?;
        count.check_order().about(COUNT)?;
        energy.check_order().about(ENERGY)?;
        let mut powers: Vec<Decimal> = powers.iter().copied().chain(power).collect();
        powers.sort_unstable();
        powers.dedup();
        // A list may name 0, which is off.
        if powers.len() > 1 {
            powers.retain(|power| *power != Decimal::default());
        }
        ensure!(powers.iter().all(|power| power.is_positive()), Invalid, "{POWER} must be above 0");
        ensure!(multiply.is_none_or(Decimal::is_positive), Invalid, "{MULTIPLY} must be above 0");
        if let Some((above, below)) =
            block_above.zip(block_below).filter(|(above, below)| above < below)
        {
            bail!(Invalid, "{BLOCK_ABOVE} {above} and {BLOCK_BELOW} {below} block every value");
        }

        let units =
            Units::new(power_unit.filter(|_| !powers.is_empty()), price_per, series, notes)?;
        let energy = energy.try_map(|amount| units.energy(ENERGY, amount, energy_unit))?;
        let pricing = Pricing {
            fees: add,
            fee_series: add_series.iter().map(|fees| units.fees(fees, notes)).collect(),
            multiply,
            powers,
            surplus: surplus.as_ref().map(|surplus| units.surplus(surplus, notes)),
            export_price: export_price.unwrap_or_default(),
            export_series: export_series.as_ref().map(|prices| units.export_prices(prices, notes)),
            units,
            worth,
            start_cost,
            block_above,
            block_below,
        };
        let (total_setting, total) = if energy.is_given() {
            (ENERGY, pricing.time_for(ENERGY, energy)?)
        } else {
            (TOTAL, total)
        };
        let device = Device {
            count,
            length,
            min_gap,
            max_gap,
            total,
            total_setting,
            finish_with,
            quotas,
            block,
            cover,
            minimize,
            ties,
        };
        let fee_hours = add.iter().filter_map(|fee| fee.hours.as_ref());
        let timing = Timing {
            from: from.as_ref(),
            until: until.as_ref(),
            now: now.as_ref(),
            part_slots,
            repeat,
            every: every.map(|every| (EVERY, every)).or(per.map(|per| (PER, per))),
            hours: block.iter().chain(fee_hours).chain(quotas.iter().map(|it| &it.hours)).collect(),
            other_times: activities.iter().flat_map(Activity::times).collect(),
        };
        let one_plan =
            OnePlan { activities, any_order, running, idle, is_every: every.is_some(), by_count };
        let rules =
            Self { device, pricing, timing, one_plan, energy, has_sense: minimize || maximize };
        rules.check_several_powers()?;
        Ok(rules)
    }

    fn check_several_powers(&self) -> Result<()> {
        let Self { device, one_plan, .. } = self;
        let refused = first_of([
            (MAX_GAP, device.max_gap.is_some()),
            (QUOTA, !device.quotas.is_empty()),
            (ACTIVITY, !one_plan.activities.is_empty()),
            (BY_COUNT, one_plan.by_count),
        ]);
        if let Some(setting) = refused.filter(|_| self.pricing.has_several_powers()) {
            bail!(Invalid, "{setting} cannot go with several powers in {POWER}");
        }
        ensure!(
            !self.pricing.has_several_powers() || !device.total.is_given(),
            Invalid,
            "{TOTAL} cannot go with several powers in {POWER}";
            "give {ENERGY}"
        );
        Ok(())
    }
}

/// Refuses settings that contradict each other, whatever the series.
fn check_combination(question: &Windows) -> Result<()> {
    let has_activities = !question.activities.is_empty();
    let has_profile = question.activities.iter().any(|activity| activity.profile.is_some());
    let is_running = question.running.is_some_and(|time| !time.is_zero());
    let clash = first_of([
        ((MINIMIZE, MAXIMIZE), question.minimize && question.maximize),
        ((RUNNING, IDLE), is_running && question.idle.is_some()),
        ((TOTAL, ENERGY), question.total.is_given() && question.energy.is_given()),
        ((EVERY, PER), question.every.is_some() && question.per.is_some()),
        ((ACTIVITY, COUNT), has_activities && question.count.is_given()),
        ((ACTIVITY, LENGTH), has_activities && question.length.is_given()),
        ((ACTIVITY, PER), has_activities && question.per.is_some()),
        ((ACTIVITY, QUOTA), has_activities && !question.quotas.is_empty()),
    ]);
    if let Some((first, second)) = clash {
        bail!(Invalid, "{first} and {second} cannot go together");
    }
    // A weight scales a slot's whole cost, which is wrong if part of that is surplus or a reward.
    let against_profile = first_of([
        (SURPLUS, question.surplus.is_some()),
        (FINISH_WITH, question.finish_with.is_some()),
    ]);
    if let Some(setting) = against_profile.filter(|_| has_profile) {
        bail!(Invalid, "{setting} cannot go with a profile"; "give the {ACTIVITY} a length");
    }
    let has_power = question.power.is_some() || !question.powers.is_empty();
    let has_export_price = question.export_price.is_some() || question.export_series.is_some();
    let lacking = first_of([
        ((ANY_ORDER, ACTIVITY), question.any_order && !has_activities),
        ((ENERGY, POWER), question.energy.is_given() && !has_power),
        ((SURPLUS, POWER), question.surplus.is_some() && !has_power),
        ((EXPORT_PRICE, SURPLUS), has_export_price && question.surplus.is_none()),
    ]);
    if let Some((setting, needed)) = lacking {
        bail!(Invalid, "{setting} needs {needed}");
    }
    ensure!(
        question.export_price.is_none() || question.export_series.is_none(),
        Invalid,
        "{EXPORT_PRICE} is given as a number and as a series"
    );
    Ok(())
}
