//! The answer to a question about a series.

use crate::error::Result;
use crate::note::Note;
use crate::series::slots::Slots;
use crate::series::values::Series;
use jiff::Timestamp;
use sched_json::Decimal;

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

impl<V> Plan<V> {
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
        }
    }
}
