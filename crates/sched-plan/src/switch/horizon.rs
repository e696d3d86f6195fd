//! The polls that are planned, which of them are off limits, and the price of each.

use super::assumption::Means;
use super::outlook::Outlook;
use super::situation::Situation;
use crate::arithmetic::Arithmetic;
use crate::error::Result;
use crate::message::mention::{LENGTH, POLL};
use crate::note::{Note, NoteKind};
use crate::question::extent::Extent;
use crate::question::quota::Quota;
use crate::series::axis::Tick;
use crate::series::part::Part;
use crate::series::ruler::{Point, Ruler};
use crate::series::runs::{Runs, between};
use crate::series::slots::Slots;
use crate::series::values::Series;
use crate::solving::bill::Bill;
use crate::solving::tariff::Tariff;
use crate::time::quantities::{Instant, map_ends, overlap};
use sched_json::{Decimal, Numbers};
use std::borrow::Cow;
use std::ops::Range;

/// The time from poll 0 until the end of the last period that is planned.
pub struct Horizon<'a> {
    /// Its later periods are those whose prices are all known.
    pub outlook: Outlook,
    /// The occurrences of the question's quotas in the periods.
    pub quotas: Vec<(Range<Instant>, &'a Quota)>,
    /// The polls that are off limits by their hours, up to the end of the next period.
    pub closed: Runs,
    /// The same without the first period's overrun.
    pub barred: Runs,
    pub slots: Slots,
    pub bill: Bill<'a>,
    pub slots_per_poll: usize,
    /// The slots whose price had to be assumed.
    pub assumed: Runs,
    /// What the values were assumed to be, if that is one price.
    pub assumed_price: Option<Decimal>,
}

struct Measured<'a> {
    slots_per_poll: usize,
    tariff: Tariff,
    /// In polls.
    blocked: Runs,
    quotas: Vec<(Range<Instant>, &'a Quota)>,
}

impl<'a> Horizon<'a> {
    pub fn new(
        situation: &'a Situation<'a>,
        mut outlook: Outlook,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let Situation { rules, series, clock, .. } = situation;
        let polls = situation.polls();
        let span = polls.instant(0)..polls.instant(poll_count(situation, &outlook));
        let series = match series.is_one_day() {
            true => Cow::Owned(series.repeated(clock, span.clone())?),
            false => Cow::Borrowed(*series),
        };
        let part = Part::exactly(&series, map_ends(span, Tick::at), Some(situation.now))?;
        let mut cutting_notes = Vec::new();
        let (measured, mut slots) =
            part.measure(&mut cutting_notes, |ruler| measure(situation, &outlook, ruler))?;
        let Measured { slots_per_poll, tariff, blocked, mut quotas } = measured;
        // Here a missing price blocks nothing.
        notes.extend(cutting_notes.into_iter().filter(|note| note.kind() != NoteKind::Blocked));

        let mut bill = Bill::new(tariff, &rules.pricing, &slots);
        let sources = || {
            std::iter::once(&slots.values).chain(&bill.joined_prices).filter_map(Numbers::missing)
        };
        let unknown: Runs =
            sources().flat_map(|flags| Runs::of(0..flags.len(), |slot| flags[slot])).collect();
        let in_slots =
            |span: &Range<Instant>| map_ends(polls.inside(span), |poll| poll * slots_per_poll);
        let is_known = |span: &&Range<Instant>| unknown.count_within(in_slots(span)) == 0;
        outlook.stop_before(1 + outlook.periods[1..].iter().take_while(is_known).count());

        // A run that is on may last until the next poll, even past the end of its period.
        let priced = 0..in_slots(&outlook.counted).end.max(slots_per_poll).min(slots.values.len());
        let assumed_price = assume_prices(situation, &series, priced.end, &mut slots, &mut bill)?;
        bill.apply(&mut slots)?;

        let is_planned = |span: &Range<Instant>| {
            overlap(span, &(outlook.periods[0].start..outlook.counted.end))
                || outlook.periods.iter().any(|period| overlap(span, period))
        };
        // A quota of nothing is a block.
        let is_empty = |quota: &Quota| quota.total.max.is_some_and(Extent::is_zero);
        let forbidden = quotas
            .iter()
            .filter(|(_, quota)| is_empty(quota))
            .map(|(span, _)| polls.touching(span));
        let blocked: Runs = blocked.iter().chain(forbidden).collect();
        quotas.retain(|(span, _)| is_planned(span));
        let off_limits = |first_end: Instant| {
            let later =
                outlook.periods[1..].iter().chain(&outlook.next).map(|span| polls.inside(span));
            let first = polls.inside(&(outlook.periods[0].start..first_end));
            // If there is a next period, nothing is known of the time after it.
            let never = outlook.next.is_none().then_some(usize::MAX..usize::MAX);
            let open: Vec<Range<usize>> =
                [0..0, first].into_iter().chain(later).chain(never).collect();
            between(&open).chain(blocked.iter()).collect()
        };
        let closed = off_limits(outlook.periods[0].end);
        let barred = off_limits(outlook.counted.end);
        let assumed = unknown.within(priced).collect();
        Ok(Self {
            outlook,
            quotas,
            closed,
            barred,
            slots,
            bill,
            slots_per_poll,
            assumed,
            assumed_price,
        })
    }

    pub fn poll_count(&self) -> usize {
        self.slots.values.len() / self.slots_per_poll
    }

    /// The slots in some runs of polls, as far as the horizon reaches.
    pub fn in_slots(&self, runs: impl IntoIterator<Item = Range<usize>>) -> Runs {
        let edge = |poll: usize| poll.min(self.poll_count()) * self.slots_per_poll;
        runs.into_iter().map(|run| map_ends(run, edge)).collect()
    }

    /// A poll for a person.
    pub fn place(&self, poll: usize) -> String {
        self.slots.place(poll.saturating_mul(self.slots_per_poll))
    }
}

/// How many polls need a price.
fn poll_count(situation: &Situation<'_>, outlook: &Outlook) -> usize {
    let Situation { rules, .. } = situation;
    // A quota can wait for the next period only as far as the thresholds leave it time there.
    let next = outlook
        .next
        .iter()
        .filter(|_| rules.pricing.has_threshold() && !rules.device.quotas.is_empty());
    let spans = outlook.periods.iter().chain([&outlook.counted]).chain(next);
    spans.map(|span| situation.polls().inside(span).end).fold(1, usize::max)
}

fn measure<'a>(
    situation: &'a Situation<'a>,
    outlook: &Outlook,
    ruler: &mut Ruler<'_>,
) -> Result<Measured<'a>> {
    let Situation { rules, grain, .. } = situation;
    let polls = situation.polls();
    let slots_per_poll = ruler.about(POLL, |ruler| ruler.duration(polls.step))?;
    let device = &rules.device;
    for (setting, lengths) in [(LENGTH, device.length), (device.total_setting, device.total)] {
        for length in lengths.min.into_iter().chain(lengths.max) {
            ruler.about(setting, |ruler| {
                ruler.doubt_minutes(length.duration(grain.unit));
                Ok(())
            })?;
        }
    }
    let last_poll = outlook
        .next
        .iter()
        .map(|next| polls.inside(next).end)
        .fold(poll_count(situation, outlook), usize::max);
    let focus_from = |start: Instant| Some(Tick::at(start)..Tick::at(polls.instant(last_poll)));
    ruler.focus_on(focus_from(polls.instant(0)));
    let blocked =
        device.blocked(ruler, |span, _| polls.touching(&map_ends(span, Point::instant)))?;
    ruler.focus_on(focus_from(outlook.periods[0].start.min(polls.instant(0))));
    let quotas = device.quota_spans(ruler)?.into_iter();
    let quotas = quotas.map(|(span, quota)| (map_ends(span, Point::instant), quota)).collect();
    ruler.focus_on(None);
    Ok(Measured {
        slots_per_poll,
        tariff: Tariff::measure(&rules.pricing, ruler)?,
        blocked,
        quotas,
    })
}

/// Gives each of the first `count` slots a value, and a number in each series of prices. A series of fees
/// or export prices goes by its own means. Returns the one price that the values were given, if there is one.
fn assume_prices(
    situation: &Situation<'_>,
    series: &Series,
    count: usize,
    slots: &mut Slots,
    bill: &mut Bill<'_>,
) -> Result<Option<Decimal>> {
    let question = situation.question;
    let lacks_some = |numbers: &Numbers| numbers.first_missing().is_some_and(|slot| slot < count);
    let filled =
        |numbers: &Numbers, means: &mut Means<'_>, given: Option<Decimal>, factor: Decimal| {
            let fill = |(slot, number): (usize, Option<Decimal>)| match number
                .or(given.filter(|_| slot < count))
            {
                None if slot < count => {
                    let mean = if question.assume_daily {
                        means.at_time_of(slots.at(slot))
                    } else {
                        means.of_all
                    };
                    Arithmetic::default().times(mean, factor).map(Some)
                }
                number => Ok(number),
            };
            numbers.iter().enumerate().map(fill).collect::<Result<Numbers>>()
        };
    for (joined, numbers) in bill.pricing.joined_prices().zip(&mut bill.joined_prices) {
        if lacks_some(numbers) {
            *numbers = filled(
                numbers,
                &mut Means::new(joined.series, &situation.clock)?,
                None,
                joined.factor,
            )?;
        }
    }
    if !lacks_some(&slots.values) {
        return Ok(None);
    }
    let mut means = Means::new(series, &situation.clock)?;
    slots.values = filled(&slots.values, &mut means, question.assume, Decimal::ONE)?;
    Ok(Some(question.assume.unwrap_or(means.of_all)).filter(|_| !question.assume_daily))
}
