//! What a device has done.

use super::polls::Polls;
use super::question::Run;
use crate::error::{About, Result, bail, ensure};
use crate::message::mention::RAN;
use crate::time::Clock;
use crate::time::clock::Moment;
use crate::time::when::When;
use sched_json::support::quoted;

/// The runs, in order and apart. One that is still on ends now, or where it has been kept on until.
pub struct History {
    pub runs: Vec<[i64; 2]>,
    pub is_on: bool,
}

impl History {
    /// `now` has been snapped to its poll.
    pub fn new(ran: &[Run], clock: &Clock, polls: Polls, now: i64) -> Result<Self> {
        let name = |run: &Run| format!("{RAN} {}", quoted(&run.to_string()));
        let mut given = Vec::new();
        for run in ran {
            given.push((span(run, clock, polls, now).about(name(run))?, run));
        }
        given.sort_by_key(|(span, _)| *span);
        for pair in given.windows(2) {
            let [([_, end], earlier), ([start, _], later)] = [pair[0], pair[1]];
            if start < end {
                let advice = if earlier.end.is_none() { "; give the first its end" } else { "" };
                bail!(Invalid, "{} overlaps {}{advice}", name(earlier), quoted(&later.to_string()));
            }
        }
        let mut runs: Vec<[i64; 2]> = Vec::new();
        for ([start, end], _) in given {
            match runs.last_mut() {
                Some([_, last_end]) if *last_end == start => *last_end = end,
                _ => runs.push([start, end]),
            }
        }
        // A run that was over within its poll's first minute did nothing.
        runs.retain(|[start, end]| start < end || *end == now);
        let is_on = runs.last().is_some_and(|[_, end]| *end == now);
        Ok(Self { runs, is_on })
    }

    /// The start of the run that is on.
    pub fn on_since(&self) -> Option<i64> {
        self.runs.last().filter(|_| self.is_on).map(|[start, _]| *start)
    }

    /// Lets the run that is on last until `end`.
    pub fn keep_on_until(&mut self, end: i64) {
        if let Some([_, last_end]) = self.runs.last_mut().filter(|_| self.is_on) {
            *last_end = end;
        }
    }

    /// For how long the device was on within a span.
    pub fn time_in(&self, [from, until]: [i64; 2]) -> i64 {
        self.runs.iter().map(|[start, end]| (until.min(*end) - from.max(*start)).max(0)).sum()
    }

    /// How many runs began within a span.
    pub fn starts_in(&self, [from, until]: [i64; 2]) -> usize {
        self.runs.iter().filter(|[start, _]| (from..until).contains(start)).count()
    }
}

fn span(run: &Run, clock: &Clock, polls: Polls, now: i64) -> Result<[i64; 2]> {
    let instant = |when: &When| {
        let has_both =
            when.stamp().is_some_and(|stamp| stamp.day.is_some() && stamp.time.is_some());
        ensure!(has_both, Invalid, "{} needs both a date and a time", when.quoted());
        clock.find(when, Moment::AtOrAfter(now), None)
    };
    let start = instant(&run.start)?;
    let end = run.end.as_ref().map(instant).transpose()?;
    ensure!(end.is_none_or(|end| start <= end), Invalid, "it ends before it starts");
    let span = [polls.snap(clock, start), end.map_or(now, |end| polls.snap(clock, end))];
    ensure!(
        span[0].max(span[1]) <= now,
        Invalid,
        "it reaches into the future, since now is {}; a run that is still on has no end",
        clock.iso(now)
    );
    Ok(span)
}
