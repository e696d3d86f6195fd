//! The question for the best windows on a series.

use super::activity::Activity;
use super::extent::{Between, Extent};
use super::fee::Fee;
use super::quota::Quota;
use super::setters::with_setters;
use crate::error::{Result, bail, ensure, error};
use crate::message::Mention;
use crate::message::mention::{
    ACTIVITY, ANY_ORDER, BLOCK_ABOVE, BLOCK_BELOW, COUNT, ENERGY, EVERY, EXPORT_PRICE, IDLE,
    LENGTH, MULTIPLY, PER, POWER, QUOTA, RUNNING, SURPLUS, TOTAL,
};
use crate::series::part::Scope;
use crate::series::periods::{Every, Periods};
use crate::series::values::Series;
use crate::time::hours::Hours;
use crate::time::units::MINUTE;
use crate::time::when::When;
use sched_json::windows::Cover;
use sched_json::{Decimal, Ties};

with_setters! {
    /// Asks for the windows with the best total, such as the cheapest hours to charge.
    pub struct Windows {
        /// How many windows there are.
        pub count: Between<usize>,
        /// How long each is.
        pub length: Between<Extent>,
        /// In place of those two: windows with their own bounds, in order.
        pub activities: Vec<Activity>,
        /// Lets those take any order. Window `i` of the answer still belongs to activity `i`.
        pub any_order: bool,
        /// How long the windows are in all.
        pub total: Between<Extent>,
        /// In place of `total`: the hours that this energy takes at `power`, rounded up to minutes.
        pub energy: Between<Decimal>,
        /// Whether only the schedules that cover the most compete.
        pub cover: Cover,
        /// Bounds for some hours. They must not overlap.
        pub quotas: Vec<Quota>,
        /// The least time between windows.
        pub min_gap: Option<Extent>,
        /// The most time between windows, before the first and after the last.
        pub max_gap: Option<Extent>,
        /// The first window has been on for so long, and still is. 0 means that none is on.
        pub running: Option<Extent>,
        /// A window ended so long before the first slot.
        pub idle: Option<Extent>,
        /// Times that no window may cover.
        pub block: Vec<Hours>,
        /// No window may cover a value above this.
        pub block_above: Option<Decimal>,
        /// No window may cover a value below this.
        pub block_below: Option<Decimal>,
        /// Makes each value count as value x power x hours, so that totals are costs.
        pub power: Option<Decimal>,
        /// Fees that are added to the values.
        pub add: Vec<Fee>,
        /// A factor for the values, such as a tax. It applies after the fees.
        pub multiply: Option<Decimal>,
        /// The power that would otherwise be exported. So much of `power` costs `export_price`.
        pub surplus: Option<Series>,
        /// What exported energy earns, in the unit of the values. The default is 0.
        pub export_price: Option<Decimal>,
        /// Chooses as if this were taken off each value. The answer's value is still the true sum.
        pub worth: Option<Decimal>,
        /// What each window costs, in the unit of the total.
        pub start_cost: Decimal,
        /// Makes the lowest total the best.
        pub minimize: bool,
        /// Which of equally good schedules to take.
        pub ties: Ties,
        /// Finds the best total for each number of windows too.
        pub by_count: bool,
        /// Leaves out the slots that start before this time.
        pub from: Option<When>,
        /// Leaves out the slots that end after this time.
        pub until: Option<When>,
        /// Stands in for the current time, in times that count from now.
        pub now: Option<When>,
        /// Makes every clock time exact, so that the part of a slot up to it can be used.
        pub part_slots: bool,
        /// Asks the same of each day or week that the data covers from start to end. Times of day in
        /// `from` and `until` then bound each day's period, so 18:00 and 07:00 make each night one.
        pub every: Option<Every>,
        /// Makes `total`, `energy` and `count` hold for each such period, in one schedule. Time outside
        /// the periods is blocked.
        pub per: Option<Every>,
    }
}

impl Windows {
    /// Refuses settings that contradict each other, whatever the series.
    pub(crate) fn check(&self) -> Result<()> {
        let has_activities = !self.activities.is_empty();
        let clashes = [
            (RUNNING, IDLE, self.running_for().is_some() && self.idle.is_some()),
            (TOTAL, ENERGY, self.total.is_given() && self.energy.is_given()),
            (EVERY, PER, self.every.is_some() && self.per.is_some()),
            (ACTIVITY, COUNT, has_activities && self.count.is_given()),
            (ACTIVITY, LENGTH, has_activities && self.length.is_given()),
            (ACTIVITY, PER, has_activities && self.per.is_some()),
            (ACTIVITY, QUOTA, has_activities && !self.quotas.is_empty()),
        ];
        if let Some((first, second, _)) = clashes.iter().find(|(.., is_clash)| *is_clash) {
            bail!(Invalid, "{first} and {second} cannot go together");
        }
        let needs = [
            (ANY_ORDER, ACTIVITY, self.any_order && !has_activities),
            (ENERGY, POWER, self.energy.is_given() && self.power.is_none()),
            (SURPLUS, POWER, self.surplus.is_some() && self.power.is_none()),
            (EXPORT_PRICE, SURPLUS, self.export_price.is_some() && self.surplus.is_none()),
        ];
        if let Some((setting, needed, _)) = needs.iter().find(|(.., is_lacking)| *is_lacking) {
            bail!(Invalid, "{setting} needs {needed}");
        }
        for (setting, number) in [(POWER, self.power), (MULTIPLY, self.multiply)] {
            ensure!(number.is_none_or(Decimal::is_positive), Invalid, "{setting} must be above 0");
        }
        if let Some((above, below)) = self.block_above.zip(self.block_below) {
            ensure!(
                below <= above,
                Invalid,
                "{BLOCK_ABOVE} {above} and {BLOCK_BELOW} {below} block every value"
            );
        }
        if let Some((min, max)) = self.count.min.zip(self.count.max) {
            ensure!(min <= max, Invalid, "{COUNT}: the least, {min}, is above the greatest, {max}");
        }
        Ok(())
    }

    /// How long the first window has been on, if it is.
    pub(crate) fn running_for(&self) -> Option<Extent> {
        self.running.filter(|time| !time.is_zero())
    }

    /// The setting that bounds the total, and its bounds as lengths.
    pub(crate) fn total_time(&self) -> Result<(Mention, Between<Extent>)> {
        let Some(power) = self.power.filter(|_| self.energy.is_given()) else {
            return Ok((TOTAL, self.total));
        };
        let time = |energy: Decimal| {
            ensure!(!energy.negated().is_positive(), Invalid, "{ENERGY} cannot be below 0");
            let millis = whole_minutes(energy, power).and_then(|count| count.checked_mul(MINUTE));
            millis.map(Extent::Duration).ok_or_else(|| error!(Invalid, "{ENERGY} is too large"))
        };
        let [min, max] = [self.energy.min, self.energy.max].map(|end| end.map(time).transpose());
        Ok((ENERGY, Between { min: min?, max: max? }))
    }

    /// The periods of `every` or `per`.
    pub(crate) fn periods(&self) -> Option<Periods> {
        let (setting, every) =
            self.every.map(|every| (EVERY, every)).or(self.per.map(|per| (PER, per)))?;
        let [from, until] = [&self.from, &self.until].map(|end| end.as_ref()?.time_of_day());
        Some(Periods { setting, every, from, until })
    }

    /// Its times. With periods, a time of day in `from` or `until` bounds those, and not the part.
    pub(crate) fn scope(&self) -> Scope<'_> {
        let has_periods = self.periods().is_some();
        let bounds_part = |end: &&When| !has_periods || end.time_of_day().is_none();
        let fee_hours = self.add.iter().filter_map(|fee| fee.hours.as_ref());
        let quota_hours = self.quotas.iter().map(|quota| &quota.hours);
        let hours: Vec<&Hours> = self.block.iter().chain(fee_hours).chain(quota_hours).collect();
        let activity_times = self.activities.iter().flat_map(Activity::times);
        Scope {
            from: self.from.as_ref().filter(bounds_part),
            until: self.until.as_ref().filter(bounds_part),
            now: self.now.as_ref(),
            other_times: activity_times
                .chain(hours.iter().flat_map(|hours| hours.ends()))
                .collect(),
            has_local_hours: has_periods || hours.iter().any(|hours| hours.has_local_times()),
            part_slots: self.part_slots,
        }
    }
}

/// The minutes that `energy` takes at `power`, rounded up.
fn whole_minutes(energy: Decimal, power: Decimal) -> Option<i64> {
    let places = energy.places().max(power.places());
    let energy = u128::try_from(energy.units_at(places)?).ok()?;
    let power = u128::try_from(power.units_at(places)?).ok()?;
    energy.checked_mul(60)?.div_ceil(power).try_into().ok()
}
