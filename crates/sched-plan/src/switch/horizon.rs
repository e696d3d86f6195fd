//! The periods that are planned, and the price of each of their polls.

use super::polls::Polls;
use super::question::Switch;
use crate::error::{Result, ensure};
use crate::message::mention::{ASSUME, BLOCK, PER, POLL, QUOTA};
use crate::note::{Note, NoteKind, note};
use crate::question::quota::Quota;
use crate::series::part::Part;
use crate::series::periods::{Every, Periods};
use crate::series::ruler::Point;
use crate::series::slots::Slots;
use crate::series::values::Series;
use crate::solving::offer::{Offer, between_periods, merged};
use crate::solving::quotas::occurrences;
use crate::solving::tariff::{Tariff, exact, rounded};
use crate::time::units::DAY;
use sched_json::{Decimal, Numbers};

/// The time from poll 0 until the end of the last period that is planned.
pub struct Horizon<'a> {
    /// The period under way, or else the next, and each later one whose prices are all known.
    pub periods: Vec<[i64; 2]>,
    /// The period after those.
    pub next_period: [i64; 2],
    /// The occurrences of the question's quotas in the periods.
    pub quotas: Vec<([i64; 2], &'a Quota)>,
    /// The runs of polls that are off limits by their hours, up to the end of `next_period`.
    pub blocked: Vec<[usize; 2]>,
    pub slots: Slots,
    pub slots_per_poll: usize,
    /// The runs of slots in the first period whose price had to be assumed.
    pub assumed: Vec<[usize; 2]>,
}

impl<'a> Horizon<'a> {
    pub fn new(
        question: &'a Switch,
        series: &Series,
        polls: Polls,
        now: i64,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let rules = &question.windows;
        let (periods, next_period) = choose_periods(question, series, polls, now)?;
        let all = periods.iter().chain([&next_period]);
        let in_polls: Vec<[usize; 2]> = all.map(|span| polls.inside(*span)).collect();
        // A run that is on lasts until the next poll, even past the end of its period.
        let count = in_polls[periods.len() - 1][1].max(1);
        let part = Part::exactly(series, [polls.instant(0), polls.instant(count)], Some(now))?;

        let mut cutting_notes = Vec::new();
        let (measured, mut slots) = part.measure(&mut cutting_notes, |ruler| {
            let slots_per_poll = ruler.about(POLL, |ruler| ruler.duration(polls.step))?;
            ruler.focus_on(Some([polls.instant(0), polls.instant(in_polls[periods.len()][1])]));
            let mut blocked = vec![[0, in_polls[0][0]]];
            blocked.extend(between_periods(&in_polls));
            for hours in &rules.block {
                let found = ruler.about(BLOCK, |ruler| ruler.find(hours))?;
                let runs = found.into_iter().flat_map(|found| found.runs);
                blocked.extend(runs.map(|run| polls.touching(run.map(Point::tick))));
            }
            ruler.focus_on(Some([periods[0][0].min(polls.instant(0)), polls.instant(count)]));
            let quotas = ruler.about(QUOTA, |ruler| occurrences(&rules.quotas, ruler))?;
            ruler.focus_on(None);
            Ok((slots_per_poll, Tariff::measure(rules, ruler)?, blocked, quotas))
        })?;
        let (slots_per_poll, tariff, blocked, quotas) = measured;
        // Here a missing price blocks nothing.
        notes.extend(cutting_notes.into_iter().filter(|note| note.kind() != NoteKind::Blocked));

        let first_period = in_polls[0].map(|poll| poll * slots_per_poll);
        let assumed = assume_prices(question, series, first_period, &mut slots, notes)?;
        tariff.apply(rules, &mut slots)?;
        let quotas = quotas.into_iter().map(|(span, quota)| (span.map(Point::tick), quota));
        let is_in_a_period = |[start, end]: &[i64; 2]| {
            periods.iter().any(|[from, until]| start < until && end > from)
        };
        let quotas = quotas.filter(|(span, _)| is_in_a_period(span)).collect();
        let blocked = merged(blocked);
        Ok(Self { periods, next_period, quotas, blocked, slots, slots_per_poll, assumed })
    }

    /// The time from the end of the first period until the next begins.
    pub fn pause(&self) -> i64 {
        self.periods.get(1).unwrap_or(&self.next_period)[0] - self.periods[0][1]
    }

    pub fn poll_count(&self) -> usize {
        self.slots.values.len() / self.slots_per_poll
    }

    /// The runs of slots in some runs of polls, as far as the horizon reaches.
    pub fn in_slots(&self, runs: &[[usize; 2]]) -> Vec<[usize; 2]> {
        let edge = |poll: usize| poll.min(self.poll_count()) * self.slots_per_poll;
        merged(runs.iter().map(|run| run.map(edge)).collect())
    }

    /// The solver's number for each poll from `first` on. Those that are off limits even in part are
    /// missing, and so are those before `free_from`.
    pub fn numbers(&self, offer: &Offer<'_>, first: usize, free_from: usize) -> Result<Numbers> {
        let all = 0..self.slots.values.len();
        let of_slots = offer.numbers(all, &self.in_slots(&self.blocked))?;
        let of_poll = |poll: usize| {
            let slots = poll * self.slots_per_poll..(poll + 1) * self.slots_per_poll;
            let is_blocked =
                of_slots.missing().is_some_and(|flags| flags[slots.clone()].contains(&true));
            (poll >= free_from && !is_blocked).then(|| exact(of_slots.sum(slots))).transpose()
        };
        (first..self.poll_count()).map(of_poll).collect()
    }
}

/// The periods to plan, and the one after them.
fn choose_periods(
    question: &Switch,
    series: &Series,
    polls: Polls,
    now: i64,
) -> Result<(Vec<[i64; 2]>, [i64; 2])> {
    let rules = &question.windows;
    let [from, until] = [&rules.from, &rules.until].map(|end| end.as_ref()?.time_of_day());
    let kind = Periods { setting: PER, every: rules.per.unwrap_or(Every::Day), from, until };
    let axis = &series.facts.axis;
    let data_end = series.facts.rows.iter().map(|row| row.end).max().unwrap_or(now).max(now);
    let mut periods = kind.spans(axis, [now, data_end + 15 * DAY])?;
    ensure!(periods.len() >= 2, Invalid, "now is too near the end of the calendar");
    let later = [periods[1][0], data_end.max(periods[1][0])];
    let part = Part::exactly(series, later, None)?;
    let mut known: Vec<[i64; 2]> = Vec::new();
    for piece in &part.pieces {
        match (part.value(piece)?, known.last_mut()) {
            (None, _) => {}
            (Some(_), Some([_, end])) if *end == piece.start => *end = piece.end,
            (Some(_), _) => known.push([piece.start, piece.end]),
        }
    }
    let is_known = |span: &[i64; 2]| {
        let [start, end] = polls.inside(*span).map(|poll| polls.instant(poll));
        let run = known.partition_point(|[_, known_end]| *known_end < end);
        known.get(run).is_some_and(|[known_start, _]| *known_start <= start)
    };
    // The solver's quotas cannot lie in each other. So the question's own take the place of the
    // periods', and it sees past the first period only if that has no bounds.
    let has_bounds = rules.total.is_given() || rules.energy.is_given() || rules.count.is_given();
    let most_later = match rules.quotas[..] {
        [] => periods.len() - 2,
        _ => usize::from(!has_bounds).min(periods.len() - 2),
    };
    let count = 1 + periods[1..].iter().take(most_later).take_while(|span| is_known(span)).count();
    let next_period = periods[count];
    periods.truncate(count);
    Ok((periods, next_period))
}

/// Gives a price to each slot up to the end of the first period, and gives the runs in that period
/// that had none.
fn assume_prices(
    question: &Switch,
    series: &Series,
    [start, end]: [usize; 2],
    slots: &mut Slots,
    notes: &mut Vec<Note>,
) -> Result<Vec<[usize; 2]>> {
    let Some(missing) = slots.values.missing().filter(|flags| flags[..end].contains(&true)) else {
        return Ok(Vec::new());
    };
    let unknown: Vec<usize> = (start..end).filter(|slot| missing[*slot]).collect();
    let price = question.assume.map_or_else(|| mean_price(series), Ok)?;
    let filled = |(slot, value): (usize, Option<Decimal>)| value.or((slot < end).then_some(price));
    slots.values = slots.values.iter().enumerate().map(filled).collect();
    if let Some(first) = unknown.first() {
        notes.push(note!(
            AssumedPrice,
            "there is no price yet for {}, the first from {}, so {price} was planned on; {ASSUME} \
             sets another",
            slots.how_long(unknown.len()),
            slots.place(*first)
        ));
    }
    Ok(merged(unknown.into_iter().map(|slot| [slot, slot + 1]).collect()))
}

/// The mean over time of the known prices, to six places more than they have; 0 if none is known.
fn mean_price(series: &Series) -> Result<Decimal> {
    let part = Part::exactly(series, [i64::MIN, i64::MAX], None)?;
    let (mut sum, mut time, mut places) = (0.0, 0.0, 0);
    for piece in &part.pieces {
        if let Some(price) = part.value(piece)? {
            let length = (piece.end - piece.start) as f64;
            sum += price.to_f64() * length;
            time += length;
            places = price.places().max(places);
        }
    }
    Ok(rounded(sum / time, places + 6).unwrap_or_default())
}
