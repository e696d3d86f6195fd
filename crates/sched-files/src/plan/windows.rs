//! The question for the best windows on a series.

use super::activity::Activity;
use super::block::Block;
use super::extent::{Between, Extent};
use crate::error::{Result, bail, ensure};
use crate::message::mention::{
    ACTIVITY, ANY_ORDER, BLOCK_ABOVE, BLOCK_BELOW, COUNT, IDLE, LENGTH, POWER, RUNNING,
};
use crate::series::periods::Every;
use sched_json::{Decimal, Ties};

/// Asks for the windows with the best total, such as the cheapest hours to charge.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Windows {
    /// How many windows there are.
    pub count: Between<usize>,
    /// How long each is.
    pub length: Between<Extent>,
    /// In place of those two: windows with their own bounds, in order.
    pub activities: Vec<Activity>,
    /// Whether those may take any order. Window `i` of the answer still belongs to activity `i`.
    pub any_order: bool,
    /// How long the windows are in all.
    pub total: Between<Extent>,
    /// The least time between windows.
    pub min_gap: Option<Extent>,
    /// The most time between windows, before the first and after the last.
    pub max_gap: Option<Extent>,
    /// The first window has been on for so long, and still is.
    pub running: Option<Extent>,
    /// A window ended so long before the first slot.
    pub idle: Option<Extent>,
    /// Times that no window may cover.
    pub block: Vec<Block>,
    /// No window may cover a value above this.
    pub block_above: Option<Decimal>,
    /// No window may cover a value below this.
    pub block_below: Option<Decimal>,
    /// Makes each value count as value x power x hours, so that totals are costs.
    pub power: Option<Decimal>,
    /// What each window costs, in the unit of the total.
    pub start_cost: Decimal,
    /// Whether the lowest total is the best.
    pub minimize: bool,
    /// Which of equally good schedules to take.
    pub ties: Ties,
    /// Whether to find the best total for each number of windows too.
    pub by_count: bool,
    /// Leaves out the slots that start before this time.
    pub from: Option<String>,
    /// Leaves out the slots that end after this time.
    pub until: Option<String>,
    /// Stands in for the current time, in times such as `now` and `+8h`.
    pub now: Option<String>,
    /// Asks the same of each day or week that the data covers from start to end. Times of day in
    /// `from` and `until` then bound each day's period, so `18:00` and `07:00` make each night one.
    pub every: Option<Every>,
}

impl Windows {
    /// Refuses settings that contradict each other, whatever the series.
    pub(super) fn check(&self) -> Result<()> {
        ensure!(
            self.running.is_none() || self.idle.is_none(),
            Invalid,
            "{RUNNING} and {IDLE} cannot both hold"
        );
        ensure!(
            !self.any_order || !self.activities.is_empty(),
            Invalid,
            "{ANY_ORDER} is for windows given with {ACTIVITY}"
        );
        let shares_bounds = self.count != Between::default() || self.length != Between::default();
        ensure!(
            self.activities.is_empty() || !shares_bounds,
            Invalid,
            "give either {ACTIVITY}, or {COUNT} and {LENGTH}"
        );
        ensure!(self.power.is_none_or(Decimal::is_positive), Invalid, "{POWER} must be above 0");
        if let Some((above, below)) =
            self.block_above.zip(self.block_below).filter(|(above, below)| above < below)
        {
            bail!(Invalid, "{BLOCK_ABOVE} {above} and {BLOCK_BELOW} {below} block every value");
        }
        Ok(())
    }
}
