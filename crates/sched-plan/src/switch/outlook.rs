//! Which periods are planned.

use super::situation::Situation;
use crate::error::{About, Result, bail, ensure};
use crate::message::mention::{FROM, PER, POLL, UNTIL};
use crate::note::{Note, note};
use crate::time::quantities::{DAY, Duration, Instant, WEEK};
use crate::time::when::When;
use crate::time::written::Next;
use std::ops::Range;

/// The periods after the first may have so many states in all, which is some 200 MB and a fifth of a
/// second. The second period is always tried, since gaps and runs reach into it.
const STATES_FOR_LATER_PERIODS: u128 = 12_000_000;
/// To price a poll takes about as long as so many states.
const STATES_OF_A_POLL: u128 = 30;
/// How far back an overrun is traced, since each may delay the period after it.
const LONGEST_MEMORY: Duration = WEEK.times(5);

pub struct Outlook {
    /// The period under way, or else the next, and each later one that may be planned.
    pub periods: Vec<Range<Instant>>,
    /// The period after those, if there is one.
    pub next: Option<Range<Instant>>,
    /// The time that belongs to the first period. It begins when the one before has had its overrun, and
    /// takes in its own if that may be needed.
    pub counted: Range<Instant>,
    /// Whether the question leaves open when its one period began.
    pub has_no_start: bool,
}

impl Outlook {
    pub fn new(situation: &Situation<'_>, notes: &mut Vec<Note>) -> Result<Self> {
        let timing = &situation.rules.timing;
        for (setting, end) in [(FROM, timing.from), (UNTIL, timing.until)] {
            if let Some(end) = end.filter(|end| end.written().is_none()) {
                bail!(
                    Invalid,
                    "{setting}: switch plans from now by itself, so it takes a time that stays put, such \
                     as 18:00 or \"2026-01-31 07:00\", and not {}",
                    end.quoted()
                );
            }
        }
        match [timing.from, timing.until].into_iter().flatten().any(|end| end.dated().is_some()) {
            true => Self::once(situation),
            false => Self::recurring(situation, notes),
        }
    }

    /// The time from the end of the first period until the next begins.
    pub fn pause(&self) -> Duration {
        let second = self.periods.get(1).or(self.next.as_ref());
        second.map_or(Duration::MAX, |second| second.start - self.periods[0].end)
    }

    /// Leaves out the periods from this index on.
    pub fn stop_before(&mut self, index: usize) {
        if let Some(next) = self.periods.split_off(index.min(self.periods.len())).first() {
            self.next = Some(next.clone());
        }
    }

    fn once(situation: &Situation<'_>) -> Result<Self> {
        let Situation { rules, clock, history, now, .. } = situation;
        let Some(until) = rules.timing.until else {
            bail!(Invalid, "{FROM} has a date, so there is one period, which needs {UNTIL}");
        };
        ensure!(
            rules.timing.every.is_none(),
            Invalid,
            "with a date there is one period, so {PER} cannot be used"
        );
        let find = |when: &When, next: Next| when.instant(clock, next, None);
        let (start, end) = match rules.timing.from {
            Some(from) if from.dated().is_some() => {
                let start = find(from, Next::AtOrAfter(*now)).about(FROM)?;
                (Some(start), find(until, Next::After(start)).about(UNTIL)?)
            }
            from => {
                let end = find(until, Next::AtOrAfter(*now)).about(UNTIL)?;
                (from.map(|from| last_before(end, from, situation)).transpose().about(FROM)?, end)
            }
        };
        if let Some(start) = start.filter(|start| *start >= end) {
            bail!(
                Invalid,
                "{FROM} {} is not before {UNTIL} {}",
                clock.when(start),
                clock.when(end)
            );
        }
        let first_sign = history.runs.first().map_or(situation.polls().instant(0), |run| run.start);
        let period = start.unwrap_or(first_sign.min(end))..end;
        let counted = period.start..reach(situation, period.clone());
        Ok(Self { periods: vec![period], next: None, counted, has_no_start: start.is_none() })
    }

    fn recurring(situation: &Situation<'_>, notes: &mut Vec<Note>) -> Result<Self> {
        let Situation { rules, series, history, now, overrun, .. } = situation;
        let data_end = series
            .facts
            .rows
            .iter()
            .map(|row| row.end.instant())
            .max()
            .filter(|_| !series.is_one_day());
        let first_run =
            history.runs.first().map_or(*now, |run| run.start).max(*now - LONGEST_MEMORY);
        let since = if overrun.is_positive() { first_run.min(*now - WEEK) } else { *now };
        // No poll is longer than a day, and none is free of cost.
        let most_polls = (STATES_FOR_LATER_PERIODS / STATES_OF_A_POLL) as usize;
        let furthest =
            data_end.unwrap_or(*now).clamp(*now, *now + situation.polls().duration(most_polls));
        let every = rules.timing.every.map(|(_, every)| every);
        let within = since..furthest + 3 * WEEK + DAY;
        let mut spans = rules.timing.periods(PER, every)?.spans(&situation.clock, within)?;
        let Some((first, counted)) = first_open(situation, &spans, first_run) else {
            bail!(Invalid, "now is too near the end of the calendar");
        };
        spans.drain(..first);
        let next = spans.pop();
        let mut outlook = Self { periods: spans, next, counted, has_no_start: false };
        // A tariff has prices for ever, and a second period is enough to see the gap before it.
        let has_prices = |span: &&Range<Instant>| {
            let end = situation.polls().instant(situation.polls().inside(span).end);
            data_end.is_none_or(|data_end| end <= data_end)
        };
        let with_prices = 1 + outlook.periods[1..].iter().take_while(has_prices).count();
        outlook.stop_before(with_prices.min(if data_end.is_none() { 2 } else { usize::MAX }));
        outlook.stop_before(outlook.most_periods(situation));
        outlook.keep_to_budget(situation, notes);
        Ok(outlook)
    }

    /// How many periods the rules let one schedule have.
    fn most_periods(&self, situation: &Situation<'_>) -> usize {
        let Situation { rules, left, .. } = situation;
        let device = &rules.device;
        let has_only_left = left.is_some() && !device.total.is_given();
        let has_bounds = device.total.is_given() || device.count.is_given() || left.is_some();
        if has_only_left || rules.pricing.has_several_powers() || !situation.bridges(self.pause()) {
            return 1;
        }
        // The solver's quotas cannot lie in each other. So the question's own take the place of the
        // periods', and it sees past the first period only if that has no bounds.
        match device.quotas {
            [] => usize::MAX,
            _ => 1 + usize::from(!has_bounds),
        }
    }

    fn keep_to_budget(&mut self, situation: &Situation<'_>, notes: &mut Vec<Note>) {
        let states = |span: &Range<Instant>| {
            let polls = situation.polls().inside(span).len();
            let choices = |bounds: sched_json::Bounds| {
                bounds.max().or(bounds.min()).unwrap_or(0).min(polls) as u128 + 1
            };
            let totals = choices(situation.lengths.total.unwrap_or_default());
            polls as u128
                * (totals * choices(situation.rules.device.count.bounds()) + STATES_OF_A_POLL)
        };
        let spent = self.periods[1..].iter().scan(0, |spent, span| {
            *spent += states(span);
            Some(*spent)
        });
        let count = 1 + spent.take_while(|spent| *spent <= STATES_FOR_LATER_PERIODS).count().max(1);
        if let Some(first_left_out) = self.periods.get(count) {
            notes.push(note!(
                LeftOut,
                "the plan stops before {}, to keep each poll quick", situation.clock.when(first_left_out.start);
                "with a longer {POLL} it sees further"
            ));
        }
        self.stop_before(count);
    }
}

/// The last time before `end` that a time without a date comes.
fn last_before(end: Instant, when: &When, situation: &Situation<'_>) -> Result<Instant> {
    let after = |earlier: Instant| when.instant(&situation.clock, Next::After(earlier), None);
    let mut last = after(end - WEEK - 2 * DAY)?;
    while let Some(later) = Some(after(last)?).filter(|later| *later < end) {
        last = later;
    }
    Ok(last)
}

/// The end of a period, or of its overrun if its total has not been met within it.
fn reach(situation: &Situation<'_>, counted: Range<Instant>) -> Instant {
    let Situation { history, left, rules, .. } = situation;
    let is_open = match left {
        Some(left) => {
            let has_time = left.time.min.is_some_and(|time| !time.is_zero());
            let has_energy = left.energy.is_some_and(|energy| energy.is_positive());
            has_time || has_energy || situation.is_run_too_short()
        }
        None => {
            rules.pricing.has_several_powers()
                || history.time_in(&counted) < situation.least_total()
        }
    };
    counted.end + if is_open { situation.overrun } else { Duration::ZERO }
}

/// The index of the first of `spans` that is not over, and the time that belongs to it. A later one follows.
fn first_open(
    situation: &Situation<'_>,
    spans: &[Range<Instant>],
    first_run: Instant,
) -> Option<(usize, Range<Instant>)> {
    let Situation { history, now, left, .. } = situation;
    let mut paid = Instant::MIN;
    for (index, pair) in spans.windows(2).enumerate() {
        let (span, next) = (&pair[0], &pair[1]);
        let start = span.start.max(paid);
        let counted = start..reach(situation, start..span.end).min(next.end);
        // What the device reports is for a period that has begun, unless a run is still finishing the last.
        let is_still_finishing = history.on_since().is_some_and(|since| since <= span.end);
        let is_for_next = left.is_some() && *now >= next.start && !is_still_finishing;
        let met = history.reaches(situation.least_total(), &counted).filter(|_| left.is_none());
        let is_met = met.is_some() && !situation.rules.pricing.has_several_powers();
        let is_late =
            *now < counted.end && !is_for_next && (!is_met || situation.is_run_too_short());
        if *now < span.end || is_late {
            return Some((index, counted));
        }
        // A period from before the first run given may have had runs that are not known.
        let is_known = span.start >= first_run || *now < next.end;
        paid = if is_known && left.is_none() { met.unwrap_or(counted.end) } else { Instant::MIN };
    }
    None
}
