//! The bounds that may have to bend, and the schedules that keep them.

use crate::series::runs::Runs;
use crate::time::quantities::common;
use sched_json::Bounds;
use std::ops::Range;

/// What is left for a period or a quota. `usize::MAX` stands for no bound.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Allowance {
    /// Its polls that are still to be planned.
    pub span: Range<usize>,
    /// In polls, or with several powers in polls times steps of power.
    pub least_total: usize,
    pub most_total: usize,
    pub least_count: usize,
    pub most_count: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Terms {
    /// At least one. Only the first ever bends.
    pub periods: Vec<Allowance>,
    /// How many polls after its end the first period has too.
    pub overrun: usize,
    /// The question's own, in order. With any, one period stands for all that are planned.
    pub quotas: Vec<Allowance>,
}

/// The polls from the handover on.
#[derive(Clone, Default)]
pub struct Schedule {
    pub runs: Runs,
    /// The poll at which a run is on that did not start there.
    pub goes_on_at: Option<usize>,
    /// With several powers, the level of each poll from 0.
    pub levels: Vec<i64>,
    /// The first gap that could not be kept as short as the rules ask.
    pub long_gap: Option<Range<usize>>,
    pub is_rounded: bool,
}

impl Allowance {
    pub fn new(span: Range<usize>, total: Bounds, count: Bounds) -> Self {
        Self {
            span,
            least_total: total.min().unwrap_or(0),
            most_total: total.max().unwrap_or(usize::MAX),
            least_count: count.min().unwrap_or(0),
            most_count: count.max().unwrap_or(usize::MAX),
        }
    }

    pub fn unbounded(span: Range<usize>) -> Self {
        Self::new(span, Bounds::default(), Bounds::default())
    }

    pub fn total(&self) -> Bounds {
        bounds(self.least_total, self.most_total)
    }

    /// With so many more runs, which began earlier.
    pub fn count(&self, running: usize) -> Bounds {
        bounds(self.least_count.saturating_add(running), self.most_count.saturating_add(running))
    }

    /// Whether it cannot be kept with room for only so much.
    pub fn is_hopeless(&self, room: usize) -> bool {
        self.least_total > self.most_total.min(room) || self.least_count > self.most_count.min(room)
    }
}

fn bounds(least: usize, most: usize) -> Bounds {
    Bounds::new(Some(least), Some(most).filter(|most| *most != usize::MAX))
}

impl Terms {
    /// The polls of the first period, with its overrun.
    pub fn first_span(&self) -> Range<usize> {
        self.periods[0].span.start..self.periods[0].span.end + self.overrun
    }

    /// The periods, where the overrun of the first has taken its time from the others.
    pub fn laid_out_periods(&self) -> Vec<Allowance> {
        let first = self.first_span();
        let later = |it: &Allowance| Allowance {
            span: common(&it.span, &(first.end..usize::MAX)),
            ..it.clone()
        };
        let later = self.periods[1..].iter().map(later);
        [Allowance { span: first.clone(), ..self.periods[0].clone() }]
            .into_iter()
            .chain(later)
            .collect()
    }
}

impl Schedule {
    pub fn total_in(&self, span: Range<usize>) -> usize {
        match self.levels.is_empty() {
            true => self.runs.count_within(span),
            false => self.runs.within(span).flatten().map(|poll| self.levels[poll] as usize).sum(),
        }
    }

    pub fn starts_in(&self, span: Range<usize>) -> usize {
        self.runs
            .iter()
            .filter(|run| span.contains(&run.start) && Some(run.start) != self.goes_on_at)
            .count()
    }
}
