//! Tells which rules the past has broken, which the plan had to bend, and what it assumed.

use super::bend::Planned;
use super::situation::Situation;
use super::terms::Terms;
use super::wanted::Standing;
use crate::message::Mention;
use crate::message::mention::{
    ASSUME, COUNT, FINISH_WITH, LENGTH, MAX_GAP, MIN_GAP, OVERRUN, POLL, QUOTA,
};
use crate::note::{Note, note};
use crate::question::extent::{Between, Extent};
use crate::rules::resolved::first_of;
use crate::series::runs::Runs;
use crate::time::quantities::Instant;
use std::ops::Range;

impl Standing<'_> {
    /// A note on the first rule that is broken by the first period's runs, or by the one that is on.
    pub fn note_on_the_past(&self) -> Option<Note> {
        let Situation { rules, lengths, grain, clock, .. } = self.situation;
        let (device, history) = (&rules.device, &self.handover.history);
        let period = &self.horizon.outlook.periods[0];
        let is_on = |run: &Range<Instant>| history.on_since() == Some(run.start);
        let matters = |run: &Range<Instant>| run.end > period.start || is_on(run);
        let is_shorter = |span: &Range<Instant>, least: Option<Extent>| {
            least.is_some_and(|least| span.end - span.start < least.duration(grain.unit))
        };
        let is_longer = |span: &Range<Instant>, most: Option<usize>| {
            most.is_some_and(|most| span.end - span.start > grain.polls.duration(most))
        };
        let describe = |what: &str, span: &Range<Instant>, setting: Mention| {
            format!(
                "the {what} of {} from {} breaks {setting}",
                span.end - span.start,
                clock.when(span.start)
            )
        };
        let is_bad = |run: &&Range<Instant>| {
            !is_on(run) && is_shorter(run, device.length.min) || is_longer(run, lengths.run.max())
        };
        let bad_run = history.runs.iter().filter(|run| matters(run)).find(is_bad);
        let bad_gap = history.runs.windows(2).filter(|pair| matters(&pair[1])).find_map(|pair| {
            let gap = pair[0].end..pair[1].start;
            let is_long = is_longer(&(gap.start.max(period.start)..gap.end), lengths.max_gap);
            let broken =
                first_of([(MIN_GAP, is_shorter(&gap, device.min_gap)), (MAX_GAP, is_long)]);
            broken.map(|setting| describe("gap", &gap, setting))
        });
        let excess =
            self.first_excess().map(|setting| format!("the runs so far go past {setting}"));
        let fault = bad_run.map(|run| describe("run", run, LENGTH)).or(bad_gap).or(excess);
        fault.map(|fault| note!(RuleBent, "{fault}, and the plan goes on from there"))
    }

    fn first_excess(&self) -> Option<Mention> {
        let Situation { rules, grain, left, .. } = self.situation;
        let (device, history) = (&rules.device, &self.handover.history);
        let is_over_total = |total: Between<Extent>, span: &Range<Instant>| {
            let used = grain.polls.rounded_down(history.time_in(span));
            total.max.is_some_and(|most| used > grain.polls.rounded_up(most.duration(grain.unit)))
        };
        let is_over_count = |count: Between<usize>, span| {
            count.max.is_some_and(|most| history.starts_in(span) > most)
        };
        let counted = &self.horizon.outlook.counted;
        let mut quotas = self.horizon.quotas.iter();
        first_of([
            (COUNT, is_over_count(device.count, counted)),
            (device.total_setting, left.is_none() && is_over_total(device.total, counted)),
            (
                QUOTA,
                quotas.any(|(span, it)| {
                    is_over_total(it.total, span) || is_over_count(it.count, span)
                }),
            ),
        ])
    }

    /// A note on some slots that have no price yet.
    pub fn note_on_assumed(&self, assumed: &Runs) -> Option<Note> {
        let slots = &self.horizon.slots;
        let first = slots.place(assumed.iter().next()?.start);
        let all = slots.how_long(assumed.count_within(0..usize::MAX));
        let price = match self.horizon.assumed_price {
            Some(price) => price.to_string(),
            None if self.situation.question.assume_daily => {
                "the usual price at each time of day".to_owned()
            }
            None => "the mean of what is known".to_owned(),
        };
        Some(note!(
            AssumedPrice,
            "there is no price yet for {all}, the first from {first}, so {price} was planned on";
            "{ASSUME} sets another"
        ))
    }

    /// A note for each way in which the plan differs from the terms that were `wanted`. `short` is how much
    /// of the total does not fit, in words.
    pub fn notes_on_bending(
        &self,
        wanted: &Terms,
        planned: &Planned,
        finishes: &Runs,
        short: &str,
    ) -> Vec<Note> {
        let Planned { terms, schedule } = planned;
        let (goal, got) = (&wanted.periods[0], &terms.periods[0]);
        let Self { situation, horizon, .. } = self;
        let polls = situation.polls();
        let total = situation.total_setting();
        let deadline = situation.clock.when(horizon.outlook.periods[0].end);
        let mut notes = Vec::new();
        if got.least_total < goal.least_total {
            let or_later = if situation.overrun.is_positive() {
                format!(", nor in the {OVERRUN}")
            } else {
                String::new()
            };
            notes.push(note!(Short, "{short} of {total} does not fit before {deadline}{or_later}"));
        }
        let late_from = polls.inside(&horizon.outlook.periods[0]).end;
        let last_late =
            schedule.runs.within(late_from..terms.first_span().end).last().map(|run| run.end);
        let kept_late = Some(self.handover.kept_on).filter(|end| {
            *end > late_from && horizon.outlook.counted.end > horizon.outlook.periods[0].end
        });
        if let Some(end) =
            last_late.filter(|_| terms.quotas.is_empty() || terms.overrun > 0).or(kept_late)
        {
            notes.push(note!(
                Late,
                "{total} does not fit before {deadline}, so the plan goes on until {}",
                horizon.place(end)
            ));
        }
        let finish = || finishes.within(goal.span.clone());
        let bent = [
            (
                got.most_total > goal.most_total,
                format!("the plan goes past {total}, so that no length or gap is broken"),
            ),
            (
                got.most_count > goal.most_count,
                format!("the plan has more runs than {COUNT} leaves, since it needs them"),
            ),
            (
                got.least_count < goal.least_count,
                format!("the plan has fewer runs than {COUNT} asks for, since no more fit"),
            ),
            (
                terms.quotas != wanted.quotas,
                format!("a {QUOTA} can no longer be kept, and the plan comes as near as it can"),
            ),
            (
                finish().any(|run| schedule.runs.count_within(run.clone()) < run.len()),
                format!("the other rules leave no room for all of {FINISH_WITH}"),
            ),
        ];
        notes.extend(
            bent.iter().filter(|(is_bent, _)| *is_bent).map(|(_, how)| note!(RuleBent, "{how}")),
        );
        notes.extend(schedule.long_gap.as_ref().map(|gap| {
            note!(
                RuleBent,
                "the gap that ends at {} is longer than {MAX_GAP}, since no run fits sooner",
                horizon.place(gap.end)
            )
        }));
        notes.extend(wanted.periods.get(terms.periods.len()).map(|next| {
            note!(
                LeftOut,
                "the plan stops before {}, since the periods from then cannot keep the rules within the limits",
                horizon.place(next.span.start)
            )
        }));
        let offset = |poll: usize| situation.clock.offset_at(polls.instant(poll));
        if !(offset(goal.span.end) - offset(0)).is_multiple_of(polls.step) {
            notes.push(note!(
                Assumed,
                "the clocks change by less than a poll, so the times after that will move, and the \
                 total may be missed";
                "a shorter {POLL} avoids that"
            ));
        }
        notes
    }
}
