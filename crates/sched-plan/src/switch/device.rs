//! The lengths, gaps and totals of a device, in milliseconds and in polls.

use super::history::History;
use super::polls::Polls;
use super::rules::Allowance;
use crate::error::{About, Result, ensure};
use crate::message::Mention;
use crate::message::mention::{LENGTH, MAX_GAP, MIN_GAP, POLL, QUOTA};
use crate::note::{Note, note};
use crate::question::extent::{Between, Extent};
use crate::question::quota::Quota;
use crate::question::windows::Windows;
use crate::time::format_duration;
use sched_json::Bounds;

/// What a period or a quota allows in all.
#[derive(Clone, Copy)]
pub struct Budget {
    pub total: Between<i64>,
    pub count: Between<usize>,
}

pub struct Device {
    pub polls: Polls,
    /// The milliseconds of a length that is given as one slot.
    unit: i64,
    pub length: Between<i64>,
    pub gap: Between<i64>,
    /// The setting that gave the total.
    pub total_setting: Mention,
    pub budget: Budget,
}

fn in_millis(bounds: Between<Extent>, unit: i64) -> Result<Between<i64>> {
    bounds.check_units()?;
    let [min, max] = [bounds.min, bounds.max].map(|end| end.map(|extent| extent.millis(unit)));
    ensure!(
        min.into_iter().chain(max).all(|end| end >= 0),
        Invalid,
        "a duration cannot be negative"
    );
    ensure!(
        min.zip(max).is_none_or(|(min, max)| min <= max),
        Invalid,
        "the least is above the greatest"
    );
    Ok(Between { min, max })
}

impl Device {
    pub fn new(rules: &Windows, unit: i64, polls: Polls, notes: &mut Vec<Note>) -> Result<Self> {
        let (total_setting, total) = rules.total_time()?;
        let one_gap = |gap: Option<Extent>| in_millis(Between { min: gap, max: None }, unit);
        let min_gap = one_gap(rules.min_gap).about(MIN_GAP)?.min;
        let max_gap = one_gap(rules.max_gap).about(MAX_GAP)?.min;
        ensure!(
            min_gap.zip(max_gap).is_none_or(|(min, max)| min <= max),
            Invalid,
            "{MIN_GAP} is above {MAX_GAP}"
        );
        let device = Self {
            polls,
            unit,
            length: in_millis(rules.length, unit).about(LENGTH)?,
            gap: Between { min: min_gap, max: max_gap },
            total_setting,
            budget: Budget {
                total: in_millis(total, unit).about(total_setting)?,
                count: rules.count,
            },
        };
        ensure!(device.length.max != Some(0), Invalid, "{LENGTH} must be above 0");
        let greatest = [
            (LENGTH, device.length.max, device.min_length()),
            (MAX_GAP, device.gap.max, device.min_gap()),
        ];
        for (setting, most, least) in greatest {
            if most.is_some_and(|most| most < least) {
                notes.push(note!(
                    RuleBent,
                    "{setting} allows no whole number of polls, so it was taken as {}; a shorter \
                     {POLL} comes nearer",
                    format_duration(least)
                ));
            }
        }
        Ok(device)
    }

    pub fn budget_of(&self, quota: &Quota) -> Result<Budget> {
        Ok(Budget { total: in_millis(quota.total, self.unit).about(QUOTA)?, count: quota.count })
    }

    /// A least time in whole polls, of which there is at least one.
    fn least_polls(&self, millis: Option<i64>) -> usize {
        self.polls.rounded_up(millis.unwrap_or(0)).max(1)
    }

    /// Runs that touch are one run, so a gap lasts a poll even if the question asks for none.
    pub fn min_gap_in_polls(&self) -> usize {
        self.least_polls(self.gap.min)
    }

    pub fn max_gap_in_polls(&self) -> Option<usize> {
        let most = self.polls.rounded_down(self.gap.max?);
        Some(most.max(self.min_gap_in_polls()).min(usize::MAX / 2))
    }

    pub fn length_in_polls(&self) -> Bounds {
        let least = self.least_polls(self.length.min);
        Bounds::new(
            Some(least),
            self.length.max.map(|most| self.polls.rounded_down(most).max(least)),
        )
    }

    /// The least length, rounded up to whole polls.
    pub fn min_length(&self) -> i64 {
        self.polls.millis(self.least_polls(self.length.min))
    }

    /// The least gap, rounded up to whole polls.
    pub fn min_gap(&self) -> i64 {
        self.polls.millis(self.min_gap_in_polls())
    }

    /// Whether the device may be off for the whole of a pause between periods.
    pub fn bridges(&self, pause: i64) -> bool {
        self.gap.max.is_none_or(|most| pause <= most)
    }

    /// Whether the device has had more time or more runs in `span` than a budget allows.
    pub fn is_over(&self, budget: Budget, span: [i64; 2], history: &History) -> [bool; 2] {
        let polls = self.polls.rounded_down(history.time_in(span));
        [
            budget.total.max.is_some_and(|most| polls > self.polls.rounded_up(most)),
            budget.count.max.is_some_and(|most| history.starts_in(span) > most),
        ]
    }

    /// What `history` leaves of a budget for `span`, of which the polls from `first` on are to be planned.
    pub fn left_of(
        &self,
        budget: Budget,
        span: [i64; 2],
        first: usize,
        history: &History,
    ) -> Allowance {
        let polls_left = |total: i64| self.polls.rounded_up(total - history.time_in(span));
        let starts_left = |count: usize| count.saturating_sub(history.starts_in(span));
        let least_total = budget.total.min.map_or(0, polls_left);
        let most_total =
            |most: i64| self.polls.rounded_down(most - history.time_in(span)).max(least_total);
        Allowance {
            span: self.polls.inside(span).map(|poll| poll.max(first)),
            least_total,
            most_total: budget.total.max.map_or(usize::MAX, most_total),
            least_count: budget.count.min.map_or(0, starts_left),
            most_count: budget.count.max.map_or(usize::MAX, starts_left),
        }
    }
}
