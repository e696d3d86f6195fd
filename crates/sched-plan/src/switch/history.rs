//! What a device has done, and with that what time it is.

use crate::error::{About, Result, bail, ensure, error};
use crate::message::mention::RAN;
use crate::question::switch::Run;
use crate::time::Clock;
use crate::time::cells::instants::may_change_clocks;
use crate::time::clock::{Local, Showing};
use crate::time::polls::{GRACE, Polls};
use crate::time::quantities::{Duration, HOUR, Instant, common, overlap};
use crate::time::when::When;
use sched_json::support::quoted;
use std::ops::Range;

/// The runs as they were logged, by their starts.
pub struct Log<'a> {
    entries: Vec<Entry<'a>>,
    clock: &'a Clock,
}

struct Entry<'a> {
    run: &'a Run,
    /// It ends at [`Instant::MAX`] while it is on.
    span: Range<Instant>,
    /// How far the clock that logged it may have been set back.
    slack: Duration,
}

/// The runs, in order and apart. One that is still on ends now, or where it has been kept on until.
#[derive(Clone)]
pub struct History {
    pub runs: Vec<Range<Instant>>,
    pub is_on: bool,
}

fn name(run: &Run) -> String {
    format!("{RAN} {}", quoted(&run.to_string()))
}

impl<'a> Log<'a> {
    /// A run without offsets in the hour that the clocks repeat may be read in several ways. It gets the
    /// first that leaves the others their time.
    pub fn read(ran: &'a [Run], clock: &'a Clock) -> Result<Self> {
        let mut all = Vec::new();
        for run in ran {
            all.push(readings(run, clock).about(name(run))?);
        }
        all.sort_by_key(|readings| readings.len() > 1);
        let mut entries: Vec<Entry<'_>> = Vec::new();
        for mut readings in all {
            let is_free =
                |reading: &Entry<'_>| entries.iter().all(|it| !overlap(&it.span, &reading.span));
            let chosen = if readings.len() > 1 { readings.iter().position(is_free) } else { None };
            entries.push(readings.swap_remove(chosen.unwrap_or(0)));
        }
        entries.sort_by_key(|entry| (entry.span.start, entry.span.end));
        Ok(Self { entries, clock })
    }

    /// The time, when the clock shows `now`. If it has just been set back, that is the last that was logged.
    pub fn now(&self, now: Showing) -> Instant {
        let edges = self.entries.iter().flat_map(|entry| [entry.span.start, entry.span.end]);
        let Some(latest) = edges.filter(|edge| *edge < Instant::MAX).max() else {
            return now.first();
        };
        now.after(latest - GRACE).map_or(now.first(), |now| now.max(latest))
    }

    /// The runs up to `now`, which has been snapped to its poll.
    pub fn history(&self, polls: Polls, now: Instant) -> Result<History> {
        let snapped =
            |edge: Instant| if edge == Instant::MAX { now } else { polls.snap(self.clock, edge) };
        let mut runs: Vec<Range<Instant>> = Vec::new();
        let mut earlier: Option<&Run> = None;
        for Entry { run, span, slack } in &self.entries {
            let [start, end] = [span.start, span.end].map(snapped);
            ensure!(
                start.max(end) - now < *slack,
                Invalid,
                "{}: it reaches into the future, since now is {}", name(run), self.clock.iso(now.millis());
                "a run that is still on has no end"
            );
            let [start, end] = [start, end].map(|edge| edge.min(now));
            match runs.last_mut().zip(earlier) {
                Some((last, earlier)) if last.end - start >= *slack => {
                    let why =
                        error!(Invalid, "{} overlaps {}", name(earlier), quoted(&run.to_string()));
                    return Err(why
                        .advising(earlier.end.is_none().then(|| "give the first its end".into())));
                }
                Some((last, _)) if last.end >= start => last.end = last.end.max(end),
                _ => runs.push(start..end),
            }
            earlier = Some(run);
        }
        // A run that was over within its poll's first minute did nothing.
        runs.retain(|run| !run.is_empty() || run.end == now);
        let is_on = runs.last().is_some_and(|run| run.end == now);
        Ok(History { runs, is_on })
    }
}

/// Each way to read a run, from the earliest on. There is at least one.
fn readings<'a>(run: &'a Run, clock: &Clock) -> Result<Vec<Entry<'a>>> {
    let showing = |when: &When| {
        let written = when.dated().filter(|written| written.time.is_some());
        match written
            .map(|written| written.showing(clock))
            .transpose()
            .about(when.quoted())?
            .flatten()
        {
            Some(showing) => Ok(showing),
            None => bail!(Invalid, "{} needs both a date and a time", when.quoted()),
        }
    };
    let start = showing(&run.start)?;
    let end = run.end.as_ref().map_or(Ok(Showing::Once(Instant::MAX)), showing)?;
    // Only a zone knows of a change of the clocks that lies outside the prices.
    let may_hide_change = run.start.is_local() && !matches!(clock.local(), Local::Zone(_));
    let slack =
        if may_hide_change && may_change_clocks(clock.wall(start.first())) { HOUR } else { GRACE };
    let mut spans =
        vec![start.first()..end.first(), start.first()..end.last(), start.last()..end.last()];
    spans.retain(|span| span.start <= span.end);
    // Of two starts or two ends, the pair within one pass of the clock is the likelier.
    spans.sort_by_key(|span| span.end - span.start);
    spans.dedup();
    if spans.is_empty() {
        ensure!(start.first() - end.last() < slack, Invalid, "it ends before it starts");
        let set_back = if slack == HOUR { HOUR } else { start.first() - end.last() };
        spans.push(start.first() - set_back..end.last());
    }
    spans.sort_by_key(|span| span.start != start.first() || span.end != end.first());
    Ok(spans.into_iter().map(|span| Entry { run, span, slack }).collect())
}

impl History {
    /// The start of the run that is on.
    pub fn on_since(&self) -> Option<Instant> {
        self.runs.last().filter(|_| self.is_on).map(|run| run.start)
    }

    /// Lets the run that is on last until `end`.
    pub fn keep_on_until(&mut self, end: Instant) {
        if let Some(last) = self.runs.last_mut().filter(|_| self.is_on) {
            last.end = end;
        }
    }

    fn within(&self, span: &Range<Instant>) -> impl Iterator<Item = Range<Instant>> {
        self.runs.iter().map(|run| common(run, span))
    }

    /// For how long the device was on within a span.
    pub fn time_in(&self, span: &Range<Instant>) -> Duration {
        self.within(span).map(|run| run.end - run.start).sum()
    }

    /// When the device had been on for `total` within a span, if it has.
    pub fn reaches(&self, mut total: Duration, span: &Range<Instant>) -> Option<Instant> {
        if !total.is_positive() {
            return Some(span.start);
        }
        self.within(span).find_map(|run| {
            total -= run.end - run.start;
            (!total.is_positive()).then_some(run.end + total)
        })
    }

    /// How many runs began within a span.
    pub fn starts_in(&self, span: &Range<Instant>) -> usize {
        self.runs.iter().filter(|run| span.contains(&run.start)).count()
    }
}
