//! A table of times of day as a tariff that holds on every day.

use super::axis::{Axis, Tick};
use super::rows::Row;
use super::values::{Facts, Series};
use crate::error::{About, Result};
use crate::time::clock::{Clock, Local};
use crate::time::quantities::{DAY, Duration, HOUR, Instant, common};
use crate::time::written::days_around;
use sched_core::support::gcd;
use std::ops::Range;

/// So many steps of the shortest length show that the rows are slots, and not the bands of a tariff.
const STEPS_OF_SLOTS: usize = 3;

impl Series {
    /// Whether it has times of day and no dates.
    pub(crate) fn is_one_day(&self) -> bool {
        matches!(&self.facts.axis, Axis::Time(clock) if !clock.has_dates())
    }

    /// The clock with dates on which such a series is repeated.
    pub(crate) fn clock_of_days(&self) -> Clock {
        Clock::new(
            self.facts.timezone.clone().map_or(Local::repeating([]), Local::Zone),
            true,
            None,
        )
    }

    /// Its rows wherever `clock` shows their times of day within `span`.
    pub(crate) fn repeated(&self, clock: &Clock, span: Range<Instant>) -> Result<Self> {
        let bands = self.bands();
        let days = (span.end - span.start) / DAY + 1;
        let count = days.max(0) as u128 * bands.len() as u128;
        self.facts.limits.admit_cells(count, "repeated rows").about(&self.facts.subject)?;
        let mut rows = Vec::new();
        for day in days_around(clock.wall(span.start)..clock.wall(span.end)) {
            for band in &bands {
                let opens = day + band.start.instant().past(DAY);
                let runs =
                    clock.runs_showing(opens..opens + Duration::from_millis(band.end - band.start));
                for run in runs.iter().map(|run| common(run, &span)).filter(|run| !run.is_empty()) {
                    let [start, end] = [run.start, run.end].map(Tick::at);
                    rows.push(Row { start, end, origin: start, ..*band });
                }
            }
        }
        rows.sort_by_key(|row| row.start);
        let facts = Facts {
            rows,
            axis: Axis::Time(clock.clone()),
            numbered_rows: None,
            ..self.facts.clone()
        };
        Ok(Self { facts, ..self.clone() })
    }

    /// The most milliseconds that divide an hour and every edge of its bands.
    pub(crate) fn step_of_bands(&self) -> i64 {
        self.bands().iter().flat_map(|band| [band.start.0, band.end.0]).fold(HOUR.millis(), gcd)
    }

    /// Its rows. A band that states no end lasts until the next begins, through midnight too.
    fn bands(&self) -> Vec<Row> {
        let mut rows = self.facts.rows.clone();
        let mut starts: Vec<Tick> = rows.iter().map(|row| row.start).collect();
        starts.dedup();
        let steps = || starts.windows(2).map(|pair| pair[1] - pair[0]);
        let shortest = steps().min();
        let are_slots = steps().filter(|step| Some(*step) == shortest).count() >= STEPS_OF_SLOTS;
        if self.facts.states_ends || are_slots {
            return rows;
        }
        for row in &mut rows {
            let next = starts.get(starts.partition_point(|start| *start <= row.start));
            let until_next = *next.unwrap_or(&starts[0]) - row.start;
            row.slot = Duration::from_millis(until_next).wrapped(DAY).millis();
            row.end = row.start + row.slot;
        }
        rows
    }
}
