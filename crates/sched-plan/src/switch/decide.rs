//! Takes a [`Switch`] to its [`Decision`].

use super::at_powers::{self, PowerPlan};
use super::bend::{Bender, Planned};
use super::handover::Handover;
use super::horizon::Horizon;
use super::on_off::OnOff;
use super::outlook::Outlook;
use super::situation::Situation;
use super::wanted::Standing;
use crate::answer::{Decision, Plan};
use crate::error::Result;
use crate::message::mention::POLL;
use crate::note::{Note, note};
use crate::question::switch::Switch;
use crate::series::runs::Runs;
use crate::series::values::Series;
use crate::solving::explain::explain;
use crate::solving::offer::{Offer, sum};
use crate::solving::powers::{Ladder, total_energy, window_totals};
use jiff::SignedDuration;
use sched_json::{Control, Decimal};

impl Switch {
    /// Answers the question within the limits of `control`.
    ///
    /// # Errors
    /// The question contradicts itself or is past a limit, the series has no times, or a run is
    /// reversed, overlaps another or lies in the future. It is never infeasible.
    pub fn solve(&self, series: &Series, control: Control<'_>) -> Result<Decision> {
        let mut notes = series.notes.clone();
        match self.decide(series, control, &mut notes) {
            Ok(decision) => Ok(Decision { plan: Plan { notes, ..decision.plan }, ..decision }),
            Err(why) => Err(why.after(notes)),
        }
    }

    fn decide(
        &self,
        series: &Series,
        control: Control<'_>,
        notes: &mut Vec<Note>,
    ) -> Result<Decision> {
        let situation = &Situation::new(self, series, notes)?;
        let horizon = &Horizon::new(situation, Outlook::new(situation, notes)?, notes)?;
        let mut later_notes = Vec::new();
        let handover = &Handover::new(situation, horizon, &mut later_notes);
        let standing = Standing { situation, horizon, handover };
        later_notes.extend(standing.note_on_the_past());

        let periods = standing.periods();
        let finishes = standing.finishes(&periods);
        let offer = offer(standing, &finishes)?;
        let polls = situation.polls();
        let has_several_powers = situation.rules.pricing.has_several_powers();
        let ladder =
            has_several_powers.then(|| Ladder::new(&offer, horizon.slots_per_poll)).transpose()?;
        let (wanted, planned, finishes, short_energy) = match &ladder {
            Some(ladder) => {
                let PowerPlan { wanted, planned, finishes, short } =
                    at_powers::plan(standing, ladder, &offer, control)?;
                (wanted, planned, finishes, Some(short))
            }
            None => {
                let wanted = standing.terms(periods, &offer)?;
                let scheduler = OnOff::new(standing, &offer, &finishes, control)?;
                let planned = Bender::new(&scheduler, &wanted, standing).plan();
                (wanted, planned.map_err(|why| explain(why, &horizon.slots))?, finishes, None)
            }
        };
        let lacking = wanted.periods[0].least_total - planned.terms.periods[0].least_total;
        let short = polls.duration(lacking.div_ceil(ladder.as_ref().map_or(1, Ladder::top)));
        let assumed = assumed_and_usable(standing, &planned);
        notes.extend(standing.note_on_assumed(&assumed));
        notes.append(&mut later_notes);
        notes.extend(
            (planned.schedule.is_rounded || horizon.bill.arithmetic.is_rounded())
                .then(Note::rounded),
        );
        let short_in_words = short_energy.map_or(short.to_string(), |energy| energy.to_string());
        notes.extend(standing.notes_on_bending(&wanted, &planned, &finishes, &short_in_words));

        let plan = plan(standing, &planned, &offer, ladder.as_ref())?;
        let on = plan.windows.first().is_some_and(|[start, _]| *start == 0);
        let first_edges =
            plan.powers.first().map(|stretch| &stretch.edges).or(plan.windows.first());
        let next_change = first_edges.map(|&[start, end]| if on { end } else { start });
        if situation.now > polls.instant(0) && next_change == Some(horizon.slots_per_poll) {
            notes.push(note!(
                BetweenPolls,
                "the device is due to switch at {}, so ask again within a minute after that",
                horizon.place(1);
                "if you ask more often than every {}, or not on the dot, say so with {POLL}", polls.step
            ));
        }
        let power_now = plan.powers.first().filter(|_| on).map(|stretch| stretch.power);
        Ok(Decision {
            on,
            next_change,
            short: SignedDuration::from_millis(short.millis()),
            complete: assumed.is_empty(),
            power: has_several_powers.then(|| power_now.unwrap_or_default()),
            short_energy,
            plan,
        })
    }
}

fn offer<'a>(standing: Standing<'a>, finishes: &Runs) -> Result<Offer<'a>> {
    let Standing { situation, horizon, handover } = standing;
    let mut offer = Offer::new(&horizon.bill, &horizon.slots, situation.rules.device.minimize)?;
    let kept_on = 0..handover.kept_on;
    let resting = handover.kept_on..handover.free_from;
    offer.blocked =
        horizon.in_slots(horizon.barred.within(kept_on.end..usize::MAX).chain([resting]));
    // A mean says nothing of a slot's real price, and must not leave the car empty.
    let means = horizon.assumed.iter().filter(|_| situation.question.assume.is_none());
    offer.exempt =
        horizon.in_slots(finishes.iter().chain([kept_on])).into_iter().chain(means).collect();
    Ok(offer)
}

/// The slots of the first period that have no price yet, and that a run could cover.
fn assumed_and_usable(
    Standing { situation, horizon, handover }: Standing<'_>,
    planned: &Planned,
) -> Runs {
    let period_end = situation.polls().inside(&horizon.outlook.periods[0]).end;
    let end = if planned.terms.overrun > 0 { planned.terms.first_span().end } else { period_end };
    let first_free = handover.first.max(handover.free_from);
    let open = Runs::of(first_free..end, |poll| !horizon.barred.contains(poll));
    let is_long_enough = |run: &std::ops::Range<usize>| {
        let goes_on = handover.running.is_some() && run.start == handover.first;
        let may_go_further = run.end == end && !horizon.barred.contains(end);
        run.len() >= situation.lengths.shortest_run() || goes_on || may_go_further
    };
    let usable = horizon.in_slots(
        open.into_iter().filter(is_long_enough).chain(std::iter::once(0..handover.kept_on)),
    );
    usable.iter().flat_map(|run| horizon.assumed.within(run)).collect()
}

/// The runs from the latest poll on, and what they cost.
fn plan(
    standing: Standing<'_>,
    planned: &Planned,
    offer: &Offer<'_>,
    ladder: Option<&Ladder<'_>>,
) -> Result<Plan> {
    let Standing { situation, horizon, handover } = standing;
    let slots = &horizon.slots;
    let runs =
        horizon.in_slots(planned.schedule.runs.iter().chain(std::iter::once(0..handover.kept_on)));
    let starts = runs.iter().count() - usize::from(runs.contains(0) && situation.history.is_on);
    let overrun = planned.terms.periods[0].span.end..planned.terms.first_span().end;
    let blocked =
        horizon.barred.within(0..overrun.end).chain(horizon.closed.within(overrun.end..usize::MAX));
    let mut plan = Plan::new(Decimal::default(), runs.edges(), slots.clone());
    plan.blocked_times = horizon.in_slots(blocked).edges();
    let Some(ladder) = ladder else {
        plan.value = slots.in_units(offer.total(runs, starts)?);
        return Ok(plan);
    };
    let (stretches, cost) = ladder.stretches(0, &planned.schedule.levels)?;
    plan.value = slots.in_units(sum([Ok(cost), offer.starts(starts)])?);
    plan.energy = Some(total_energy(&stretches, slots)?);
    plan.weighted_totals =
        window_totals(&plan.windows, &stretches)?.into_iter().enumerate().collect();
    plan.powers = stretches;
    Ok(plan)
}
