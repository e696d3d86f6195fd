//! The question for the best windows on a series.

use super::activity::Activity;
use super::extent::{Between, Extent};
use super::fee::Fee;
use super::quota::Quota;
use super::setters::with_setters;
use super::units::{EnergyUnit, PowerChoice, PowerUnit};
use crate::series::periods::Every;
use crate::series::values::Series;
use crate::time::hours::Hours;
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
        /// The unit of `energy`. The default is that of the power, times hours.
        pub energy_unit: Option<EnergyUnit>,
        /// The last so much of the time, or of each period, is on whatever its price. It is part of
        /// the total, and no more than that.
        pub finish_with: Option<Extent>,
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
        /// Further powers that the device can be set to. With several, each slot gets one or is off,
        /// and `energy` is needed.
        pub powers: Vec<Decimal>,
        /// The unit of the powers, which are then converted to the one that the values are prices for.
        pub power_unit: Option<PowerUnit>,
        /// That unit, if the name of the values does not say it as in `EUR/MWh`.
        pub price_per: Option<EnergyUnit>,
        /// Fees that are added to the values.
        pub add: Vec<Fee>,
        /// Fees that change with time. A slot that one of them lacks has no price.
        pub add_series: Vec<Series>,
        /// A factor for the values, such as a tax. It applies after the fees.
        pub multiply: Option<Decimal>,
        /// The power that would otherwise be exported. So much of `power` costs `export_price`.
        pub surplus: Option<Series>,
        /// What exported energy earns, in the unit of the values. The default is 0.
        pub export_price: Option<Decimal>,
        /// In place of that, an export price that changes with time. A slot that it lacks has no price.
        pub export_series: Option<Series>,
        /// Chooses as if this were taken off each value. The answer's value is still the true sum.
        pub worth: Option<Decimal>,
        /// What each window costs, in the unit of the total.
        pub start_cost: Decimal,
        /// Makes the lowest total the best.
        pub minimize: bool,
        /// Says that the highest total is the best. That is the default, but a [`Switch`](crate::Switch)
        /// doubts it.
        pub maximize: bool,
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
        /// Takes values with times of day and no dates for a tariff that holds on every day.
        pub repeat: bool,
        /// Asks the same of each day or week that the data covers from start to end. Times of day in
        /// `from` and `until` then bound each day's period, so 18:00 and 07:00 make each night one.
        pub every: Option<Every>,
        /// Makes `total`, `energy` and `count` hold for each such period, in one schedule. Time outside
        /// the periods is blocked.
        pub per: Option<Every>,
    }
}

impl Windows {
    /// Sets the powers and their unit as a flag has them.
    #[doc(hidden)]
    pub fn set_powers(&mut self, choice: PowerChoice) {
        self.power_unit = choice.unit;
        self.powers = choice.amount.0;
    }
}
