//! The answers to questions about a series.

use crate::error::Result;
use crate::note::Note;
use crate::series::slots::Slots;
use crate::series::values::Series;
use jiff::{SignedDuration, Timestamp};
use sched_json::Decimal;
use std::collections::BTreeMap;

/// The best windows, with the slots that they count in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan<V = Decimal> {
    /// The best total, in units of the series' shortest slot or with a power as a cost. With periods it
    /// is the sum over those that have an answer. For [`Lexmin`](crate::Lexmin), the values that remain.
    pub value: V,
    /// The edges of `slots` at which each window starts and ends.
    pub windows: Vec<[usize; 2]>,
    /// For [`Anchored`](crate::Anchored), the slot of each anchor.
    pub anchors: Vec<usize>,
    /// If it was asked for, the best total with 0, 1, 2... windows, or `None` where there is none.
    pub values_by_count: Option<Vec<Option<Decimal>>>,
    /// If the question was about each day or week, those periods.
    pub periods: Vec<Period>,
    /// The runs of slots that the question's `block` put off limits, in order.
    pub blocked_times: Vec<[usize; 2]>,
    /// The part of the series that the question was about.
    pub slots: Slots,
    /// What a person should know about the series, the question or the answer.
    pub notes: Vec<Note>,
    /// With several powers, each stretch of one of them, in order.
    pub powers: Vec<AtPower>,
    /// With several powers, all that they deliver, in their unit times hours.
    pub energy: Option<Decimal>,
    /// The totals of the windows that are not the sum of their slots.
    pub(crate) weighted_totals: BTreeMap<usize, Decimal>,
}

/// One day, night or week of a [`Plan`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Period {
    /// The edges of the plan's slots at which it starts and ends.
    pub edges: [usize; 2],
    /// Its best total, or why it is infeasible.
    pub value: Result<Decimal>,
    /// Which of the plan's windows start in it.
    pub windows: std::ops::Range<usize>,
    /// As in [`Plan`].
    pub values_by_count: Option<Vec<Option<Decimal>>>,
}

/// The answer to a [`Switch`](crate::Switch).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decision {
    /// Whether the device should be on now.
    pub on: bool,
    /// The edge of the plan's slots at which that is next due to change.
    pub next_change: Option<usize>,
    /// How much of the first period's total does not fit.
    pub short: SignedDuration,
    /// Whether every price of the first period is known from now on.
    pub complete: bool,
    /// With several powers, the one to set now, which is 0 when the device is off.
    pub power: Option<Decimal>,
    /// With several powers, how much of the first period's energy does not fit.
    pub short_energy: Option<Decimal>,
    /// The runs from the latest poll on, their cost, and the notes.
    pub plan: Plan,
}

/// A stretch of a [`Plan`] at one of several powers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AtPower {
    /// The edges of the plan's slots at which it starts and ends.
    pub edges: [usize; 2],
    /// In the unit that the question gave it in.
    pub power: Decimal,
    /// The power times its hours.
    pub energy: Decimal,
    /// What it costs.
    pub value: Decimal,
    /// The mean price of its energy.
    pub(crate) price: Decimal,
}

impl AtPower {
    /// The mean price of its energy, after any fees, factor and surplus.
    pub fn mean_price(&self) -> Decimal {
        self.price
    }
}

impl<V> Plan<V> {
    /// What one of its windows adds to the total, without a start cost. A profile weighs its slots.
    pub fn window_total(&self, index: usize) -> Option<Decimal> {
        let &[start, end] = self.windows.get(index)?;
        self.weighted_totals.get(&index).copied().or_else(|| self.slots.total(start..end))
    }

    /// The start and the end of each window, if the series has times and a zone.
    pub fn times(&self) -> Option<Vec<[Timestamp; 2]>> {
        self.slots.timestamp(0)?;
        let times = |&[start, end]: &[usize; 2]| {
            Some([self.slots.timestamp(start)?, self.slots.timestamp(end)?])
        };
        self.windows.iter().map(times).collect()
    }

    /// Makes a plan, and hands the notes of `series` and of that work to the plan or to its error.
    pub(crate) fn with_notes(
        series: &Series,
        work: impl FnOnce(&mut Vec<Note>) -> Result<Self>,
    ) -> Result<Self> {
        let mut notes = series.notes.clone();
        match work(&mut notes) {
            Ok(plan) => Ok(Self { notes, ..plan }),
            Err(why) => Err(why.after(notes)),
        }
    }

    pub(crate) fn new(value: V, windows: Vec<[usize; 2]>, slots: Slots) -> Self {
        Self {
            value,
            windows,
            anchors: Vec::new(),
            values_by_count: None,
            periods: Vec::new(),
            blocked_times: Vec::new(),
            slots,
            notes: Vec::new(),
            powers: Vec::new(),
            energy: None,
            weighted_totals: BTreeMap::new(),
        }
    }
}
