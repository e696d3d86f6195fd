//! The terms as the question has them, less what the past has used.

use super::handover::Handover;
use super::horizon::Horizon;
use super::situation::Situation;
use super::terms::{Allowance, Terms};
use crate::error::Result;
use crate::question::extent::{Between, Extent};
use crate::question::quota::Quota;
use crate::series::runs::Runs;
use crate::solving::offer::Offer;
use crate::time::quantities::{Instant, common, map_ends};
use sched_json::Bounds;
use std::ops::Range;

/// All that is settled before anything is solved.
#[derive(Clone, Copy)]
pub struct Standing<'a> {
    pub situation: &'a Situation<'a>,
    pub horizon: &'a Horizon<'a>,
    pub handover: &'a Handover,
}

impl Standing<'_> {
    /// The polls of a span that are still to be planned.
    fn ahead(&self, span: &Range<Instant>) -> Range<usize> {
        map_ends(self.situation.polls().inside(span), |poll| poll.max(self.handover.first))
    }

    fn total_left(&self, total: Between<Extent>, counted: &Range<Instant>) -> Bounds {
        self.situation.grain.left_of(total, self.handover.history.time_in(counted))
    }

    fn count_left(&self, count: Between<usize>, counted: &Range<Instant>) -> Bounds {
        let left = |count: usize| count.saturating_sub(self.handover.history.starts_in(counted));
        Bounds::new(count.min.map(left), count.max.map(left))
    }

    /// Each period's allowance, in polls.
    pub fn periods(&self) -> Vec<Allowance> {
        let Self { situation, horizon, .. } = self;
        let (device, outlook) = (&situation.rules.device, &horizon.outlook);
        let allowance = |(index, span): (usize, &Range<Instant>)| {
            let counted = if index == 0 {
                outlook.counted.clone()
            } else {
                span.start.max(outlook.counted.end)..span.end
            };
            let total = match situation.left.filter(|_| index == 0) {
                Some(left) => self.total_left(left.time, &(situation.now..Instant::MAX)),
                None => self.total_left(device.total, &counted),
            };
            Allowance::new(self.ahead(span), total, self.count_left(device.count, &counted))
        };
        outlook.periods.iter().enumerate().map(allowance).collect()
    }

    /// The most polls that the first period may still overrun by.
    pub fn longest_overrun(&self) -> usize {
        let outlook = &self.horizon.outlook;
        self.ahead(&outlook.counted).end.saturating_sub(self.ahead(&outlook.periods[0]).end)
    }

    /// The polls at the end of each period that should be on, as far as its total leaves them.
    pub fn finishes(&self, periods: &[Allowance]) -> Runs {
        let last = |it: &Allowance| {
            self.situation.lengths.finish_with.min(it.most_total).min(it.span.len())
        };
        periods.iter().map(|period| period.span.end - last(period)..period.span.end).collect()
    }

    pub fn terms(&self, mut periods: Vec<Allowance>, offer: &Offer<'_>) -> Result<Terms> {
        let mut quotas: Vec<Allowance> = Vec::new();
        let planned = periods[0].span.start..periods[periods.len() - 1].span.end;
        if self.horizon.quotas.is_empty() {
            return Ok(Terms { periods, overrun: 0, quotas });
        }
        let with_overrun = planned.start..planned.end + self.longest_overrun();
        let usable_later = self.usable_in_next_period(offer)?;
        for (span, quota) in &self.horizon.quotas {
            let mut allowance = Allowance::new(
                common(&with_overrun, &self.ahead(span)),
                self.total_left(quota.total, span),
                self.count_left(quota.count, span),
            );
            // What a quota can still get in the next period need not be planned yet.
            let (total, count) = self.room_for(&usable_later, self.ahead(span));
            allowance.least_total = allowance.least_total.saturating_sub(total);
            allowance.least_count = allowance.least_count.saturating_sub(count);
            quotas.extend(
                self.edges(span, quota).filter(|edge| with_overrun.contains(&edge.span.start)),
            );
            quotas.push(allowance);
        }
        quotas.sort_by_key(|quota| (quota.span.start, quota.span.end));
        quotas.dedup_by(|next, kept| {
            let is_shared_edge = next.span == kept.span && !kept.span.is_empty();
            if is_shared_edge {
                kept.most_total = kept.most_total.min(next.most_total);
            }
            is_shared_edge
        });
        periods.truncate(1);
        periods[0].span = planned;
        Ok(Terms { periods, overrun: 0, quotas })
    }

    /// A poll that lies only partly in a quota's hours stays unused, if it could take the quota past its
    /// greatest.
    fn edges(
        &self,
        span: &Range<Instant>,
        quota: &Quota,
    ) -> impl Iterator<Item = Allowance> + use<> {
        let polls = self.situation.polls();
        let inside = polls.inside(span);
        let limits_time = quota
            .total
            .max
            .is_some_and(|most| most.duration(self.situation.grain.unit) < span.end - span.start);
        let none_if = |is_limited: bool| Bounds::new(None, is_limited.then_some(0));
        let (total, count) =
            (none_if(limits_time), none_if(limits_time || quota.count.max.is_some()));
        let touching = if count.max().is_some() { polls.touching(span) } else { 0..0 };
        let ends = [touching.start, touching.end.saturating_sub(1)].into_iter();
        let edges = ends.filter(move |poll| touching.contains(poll) && !inside.contains(poll));
        edges.map(move |poll| {
            Allowance::new(
                poll..poll + 1,
                total,
                if limits_time { Bounds::default() } else { count },
            )
        })
    }

    /// A poll that has no price yet counts as usable.
    fn usable_in_next_period(&self, offer: &Offer<'_>) -> Result<Runs> {
        let horizon = self.horizon;
        let Some(next) = &horizon.outlook.next else { return Ok(Runs::default()) };
        let numbers = offer.numbers(0..horizon.slots.values.len())?;
        let is_refused =
            |slot: usize| horizon.slots.values.get(slot).is_some() && numbers.get(slot).is_none();
        let slots_of =
            |poll: usize| poll * horizon.slots_per_poll..(poll + 1) * horizon.slots_per_poll;
        Ok(Runs::of(self.ahead(next), |poll| {
            !horizon.closed.contains(poll) && !slots_of(poll).any(is_refused)
        }))
    }

    /// A total and a count that the rules of a period let the device reach within `span`.
    fn room_for(&self, usable: &Runs, span: Range<usize>) -> (usize, usize) {
        let lengths = &self.situation.lengths;
        let (shortest, gap) = (lengths.shortest_run(), lengths.min_gap);
        let free = || {
            usable.iter().filter(|run| run.len() >= shortest).map(|run| common(&run, &span).len())
        };
        let on_within = |polls: usize| {
            let longest = lengths.longest_run().min(polls);
            let (runs, rest) = ((polls + gap) / (longest + gap), (polls + gap) % (longest + gap));
            let rest = rest.saturating_sub(gap);
            runs * longest + if rest >= shortest { rest } else { 0 }
        };
        let most_runs = self.situation.rules.device.count.max.unwrap_or(usize::MAX);
        let most_total = lengths.total.and_then(|total| total.max()).unwrap_or(usize::MAX);
        let total = free()
            .map(on_within)
            .sum::<usize>()
            .min(most_total)
            .min(most_runs.saturating_mul(lengths.longest_run()));
        let count = free().map(|polls| (polls + gap) / (shortest + gap)).sum::<usize>();
        (total, count.min(most_runs))
    }
}
