//! The question of a script that switches a device.

use super::extent::Extent;
use super::setters::with_setters;
use super::units::EnergyUnit;
use super::windows::Windows;
use crate::error::{Error, Result, bail, error};
use crate::time::hours::read_ends;
use crate::time::when::When;
use sched_json::Decimal;
use std::fmt;
use std::str::FromStr;

with_setters! {
    /// Asks whether a device should be on now. A script asks this at every poll, with the same rules
    /// and with the runs that have taken place. It gets an answer whatever those were.
    pub struct Switch {
        /// The rules, with shared bounds. `from` and `until` give the periods: one each day if they
        /// are times of day, one each week if they name days of the week, and just one if `until` has a
        /// date. The total and the count hold for each period.
        pub windows: Windows,
        /// The runs that took place, in any order. Give at least those of the period under way, and
        /// the last one before it.
        pub ran: Vec<Run>,
        /// The device switches only at multiples of this from midnight. The default is the length of
        /// the series' shortest slot, or for a tariff without dates the longest that divides an hour and the
        /// ends of its bands.
        pub poll: Option<Extent>,
        /// The price of a slot that has none yet. The default is the mean of the known prices.
        pub assume: Option<Decimal>,
        /// In place of that, the mean of the known prices at that time of day, over their last seven days.
        pub assume_daily: bool,
        /// What the first period still needs, as the device reports it. The runs then do not count
        /// towards its total.
        pub total_left: Option<Extent>,
        /// The same as an energy.
        pub energy_left: Option<Decimal>,
        /// The unit of `energy_left`. The default is that of the power, times hours.
        pub energy_left_unit: Option<EnergyUnit>,
        /// What does not fit before the end of a period runs straight after it, for at most so long.
        /// `ran` then needs the runs of the period before too.
        pub overrun: Option<Extent>,
    }
}

/// A time for which the device was on. It parses from `START/END`, or `START/` if it is still on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// When it went on.
    pub start: When,
    /// When it went off; `None` if it has not.
    pub end: Option<When>,
}

/// What a slot that has no price yet is planned on, as its flag says it.
#[derive(Clone, Copy, Debug)]
pub enum Assume {
    /// This price.
    Price(Decimal),
    /// The mean at its time of day.
    Daily,
}

impl FromStr for Assume {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let price = || {
            text.parse().map(Self::Price).map_err(|_| error!(Invalid, "expected a price, or daily"))
        };
        if text == "daily" { Ok(Self::Daily) } else { price() }
    }
}

impl Switch {
    /// Sets the two fields that one flag stands for.
    #[doc(hidden)]
    pub fn set_assume(&mut self, assume: Assume) {
        match assume {
            Assume::Price(price) => self.assume = Some(price),
            Assume::Daily => self.assume_daily = true,
        }
    }
}

impl Run {
    /// A run that is over.
    pub fn between(start: impl Into<When>, end: impl Into<When>) -> Self {
        Self { start: start.into(), end: Some(end.into()) }
    }

    /// A run that is still on.
    pub fn since(start: impl Into<When>) -> Self {
        Self { start: start.into(), end: None }
    }
}

impl FromStr for Run {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        let still_on =
            text.strip_suffix('/').and_then(When::read).map(|start| start.map(Self::since));
        let over = || {
            read_ends(text, &['/']).map(|ends| ends.map(|[start, end]| Self::between(start, end)))
        };
        still_on.or_else(over).unwrap_or_else(|| {
            bail!(
                Invalid,
                "expected START/END, or START/ for a run that is still on, with times such as \
                 2026-01-14T22:15+01:00"
            )
        })
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/", self.start)?;
        self.end.iter().try_for_each(|end| end.fmt(f))
    }
}
