//! The question of a script that switches a device, and its answer.

use crate::answer::Plan;
use crate::error::{Error, Result, bail, ensure};
use crate::message::mention::{ACTIVITY, BY_COUNT, EVERY, FROM, IDLE, PER, RAN, RUNNING, UNTIL};
use crate::question::extent::Extent;
use crate::question::setters::with_setters;
use crate::question::windows::Windows;
use crate::time::stamp::Stamp;
use crate::time::when::When;
use jiff::SignedDuration;
use sched_json::Decimal;
use std::fmt;
use std::str::FromStr;

with_setters! {
    /// Asks whether a device should be on now. A script asks this at every poll, with the same rules
    /// and with the runs that have taken place. It gets an answer whatever those were.
    pub struct Switch {
        /// The rules, with shared bounds. `from` and `until` are times of day, and give each day's
        /// period. The total and the count hold for each period.
        pub windows: Windows,
        /// The runs that took place, in any order. Give at least those of the period under way, and
        /// the last one before it.
        pub ran: Vec<Run>,
        /// The device switches only at multiples of this from midnight. The default is the length of
        /// the series' shortest slot.
        pub poll: Option<Extent>,
        /// The price of a slot that has none yet. The default is the mean of the known prices.
        pub assume: Option<Decimal>,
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

/// The answer to a [`Switch`].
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
    /// The runs from the latest poll on, their cost, and the notes.
    pub plan: Plan,
}

impl Switch {
    /// Refuses what makes no sense for a device that is asked again and again.
    pub(super) fn check(&self) -> Result<()> {
        let rules = &self.windows;
        rules.check()?;
        ensure!(
            rules.running.or(rules.idle).is_none(),
            Invalid,
            "switch takes no {RUNNING} or {IDLE}, since it works them out from {RAN}"
        );
        ensure!(
            rules.activities.is_empty(),
            Invalid,
            "switch takes shared bounds, and no {ACTIVITY}"
        );
        ensure!(
            rules.every.is_none(),
            Invalid,
            "switch takes no {EVERY}; its periods are those of {PER}"
        );
        ensure!(!rules.by_count, Invalid, "switch takes no {BY_COUNT}");
        for (setting, end) in [(FROM, &rules.from), (UNTIL, &rules.until)] {
            if let Some(end) = end.as_ref().filter(|end| end.time_of_day().is_none()) {
                bail!(
                    Invalid,
                    "{setting}: switch plans each day from now by itself, so it takes a time of day \
                     such as 18:00, not {}",
                    end.quoted()
                );
            }
        }
        Ok(())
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
        let one_time = |text: &str| {
            let is_range = Stamp::parse_range(text).is_some_and(|(_, end)| end.is_some());
            text.parse::<When>().ok().filter(|_| !is_range)
        };
        // A date may have slashes of its own.
        let run = text.match_indices('/').find_map(|(at, _)| {
            let end = text[at + 1..].trim();
            let end = if end.is_empty() { None } else { Some(one_time(end)?) };
            Some(Self { start: one_time(&text[..at])?, end })
        });
        let Some(run) = run else {
            bail!(
                Invalid,
                "expected START/END, or START/ for a run that is still on, with times such as \
                 2026-01-14T22:15+01:00"
            );
        };
        Ok(run)
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/", self.start)?;
        self.end.iter().try_for_each(|end| end.fmt(f))
    }
}
