//! A question at one poll: its rules in polls, the time, and the past.

use super::history::{History, Log};
use crate::error::{About, Result, bail, ensure};
use crate::message::Mention;
use crate::message::mention::{
    ASSUME, ENERGY, ENERGY_LEFT, LENGTH, MAX_GAP, MAXIMIZE, MIN_GAP, MINIMIZE, NOW, OVERRUN, POLL,
    POWER, QUOTA, RAN, REPEAT, TOTAL_LEFT,
};
use crate::note::{Note, note};
use crate::question::extent::{Between, Extent};
use crate::question::switch::Switch;
use crate::rules::device::Lengths;
use crate::rules::grain::{Grain, InPolls};
use crate::rules::resolved::{Rules, first_of};
use crate::series::axis::Axis;
use crate::series::values::Series;
use crate::time::Clock;
use crate::time::now::current_showing;
use crate::time::polls::Polls;
use crate::time::quantities::{Duration, Instant};
use sched_json::{Bounds, Decimal};

pub struct Situation<'a> {
    pub question: &'a Switch,
    pub rules: Rules<'a>,
    pub series: &'a Series,
    pub clock: Clock,
    /// Just after a poll, it is that poll.
    pub now: Instant,
    pub grain: InPolls,
    /// In polls.
    pub lengths: Lengths,
    pub history: History,
    /// What the device says that the first period still needs.
    pub left: Option<Left>,
    pub overrun: Duration,
}

#[derive(Clone, Copy)]
pub struct Left {
    pub setting: Mention,
    /// With one power or none.
    pub time: Between<Extent>,
    /// In the unit of the powers, times hours.
    pub energy: Option<Decimal>,
}

impl<'a> Situation<'a> {
    pub fn new(question: &'a Switch, series: &'a Series, notes: &mut Vec<Note>) -> Result<Self> {
        let rules = Rules::new(&question.windows, series, notes)?;
        check(question, &rules)?;
        let (clock, shortest_slot) = match &series.facts.axis {
            Axis::Time(_) if series.is_one_day() => {
                (series.clock_of_days(), Some(series.step_of_bands()))
            }
            Axis::Time(clock) => {
                ensure!(
                    !rules.timing.repeat,
                    Invalid,
                    "{REPEAT} needs values with times of day and no dates"
                );
                (clock.clone(), series.facts.rows.iter().map(|row| row.slot).min())
            }
            _ => bail!(Invalid, "switch needs values with times, in slots of at most a day"),
        };
        let given = rules.timing.now;
        if series.is_one_day() && given.is_some_and(|now| now.recurring().is_some()) {
            bail!(Invalid, "{NOW} needs a date, since the values have none");
        }
        let shown = current_showing(&clock, given, series.facts.rows[0].start.instant(), notes)?;
        let mut scope = rules.timing.scope();
        scope.has_local_hours = true;
        scope.other_times.extend(question.ran.last().map(|run| &run.start));
        notes.extend(scope.doubt_about_zone(series, given.is_none().then_some(shown.first())));

        let unit = Duration::from_millis(shortest_slot.unwrap_or(1));
        let log = Log::read(&question.ran, &clock)?;
        let now = log.now(shown);
        let polls =
            Polls::new(&clock, now, question.poll.map_or(unit, |poll| poll.duration(unit)))?;
        let now = polls.snap(&clock, now);
        let mut grain = InPolls { polls, unit };
        let lengths = lengths(&rules, &mut grain, notes)?;
        let history = log.history(polls, now)?;
        let left = left(question, &rules)?;
        left.map(|left| grain.bounds(left.setting, left.time)).transpose()?;
        let overrun = polls.duration(grain.at_most(OVERRUN, question.overrun)?.unwrap_or(0));
        if !rules.has_sense {
            notes.push(note!(
                Assumed,
                "the highest total was looked for, which on prices is the dearest time";
                "{MINIMIZE} looks for the lowest, and {MAXIMIZE} says that the highest is meant"
            ));
        }
        Ok(Self { question, rules, series, clock, now, grain, lengths, history, left, overrun })
    }

    pub fn polls(&self) -> Polls {
        self.grain.polls
    }

    /// The least length of a run, in whole polls.
    pub fn shortest_run(&self) -> Duration {
        self.polls().duration(self.lengths.shortest_run())
    }

    /// Whether a run is on that has not had its least length yet.
    pub fn is_run_too_short(&self) -> bool {
        self.history.on_since().is_some_and(|since| self.now - since < self.shortest_run())
    }

    /// The least that each period needs.
    pub fn least_total(&self) -> Duration {
        self.rules.device.total.min.map_or(Duration::ZERO, |least| least.duration(self.grain.unit))
    }

    /// The setting that gives the first period's total.
    pub fn total_setting(&self) -> Mention {
        self.left.map_or(self.rules.device.total_setting, |left| left.setting)
    }

    /// Whether the device may be off for the whole of a pause between periods.
    pub fn bridges(&self, pause: Duration) -> bool {
        self.rules.device.max_gap.is_none_or(|most| pause <= most.duration(self.grain.unit))
    }
}

/// Refuses what makes no sense for a device that is asked again and again.
fn check(question: &Switch, rules: &Rules<'_>) -> Result<()> {
    if let Some(setting) = rules.one_plan.first_given() {
        bail!(Invalid, "switch takes no {setting}, which is for a plan that is made once"; "it goes by {RAN}");
    }
    let has_power = !rules.pricing.powers.is_empty();
    ensure!(question.energy_left.is_none() || has_power, Invalid, "{ENERGY_LEFT} needs {POWER}");
    ensure!(
        question.total_left.is_none() || question.energy_left.is_none(),
        Invalid,
        "{TOTAL_LEFT} and {ENERGY_LEFT} cannot go together"
    );
    ensure!(
        question.assume.is_none() || !question.assume_daily,
        Invalid,
        "{ASSUME} is a price or daily, and not both"
    );
    let has_energy = rules.energy.is_given() || question.energy_left.is_some();
    let lacking = first_of([(ENERGY_LEFT, question.total_left.is_some()), (ENERGY, !has_energy)]);
    if let Some(setting) = lacking.filter(|_| rules.pricing.has_several_powers()) {
        bail!(Invalid, "several powers in {POWER} need {setting}");
    }
    Ok(())
}

fn left(question: &Switch, rules: &Rules<'_>) -> Result<Option<Left>> {
    if let Some(time) = question.total_left {
        return Ok(Some(Left { setting: TOTAL_LEFT, time: time.into(), energy: None }));
    }
    let Some(amount) = question.energy_left else { return Ok(None) };
    let energy = rules.pricing.units.energy(ENERGY_LEFT, amount, question.energy_left_unit)?;
    let time = rules.pricing.time_for(ENERGY_LEFT, energy.into())?;
    Ok(Some(Left { setting: ENERGY_LEFT, time, energy: Some(energy) }))
}

/// A run lasts at least a poll, and no greatest length is below its least.
fn lengths(rules: &Rules<'_>, grain: &mut InPolls, notes: &mut Vec<Note>) -> Result<Lengths> {
    let device = &rules.device;
    let mut lengths = device.lengths(grain)?;
    for quota in device.quotas {
        grain.bounds(QUOTA, quota.total)?;
    }
    let gaps = Between { min: device.min_gap, max: device.max_gap };
    gaps.try_map(|gap| Ok(gap.duration(grain.unit)))?
        .check_order()
        .about(format_args!("{MIN_GAP} and {MAX_GAP}"))?;
    let shortest_run = lengths.shortest_run().max(1);
    lengths.run =
        Bounds::new(Some(shortest_run), lengths.run.max().map(|most| most.max(shortest_run)));
    lengths.max_gap = lengths.max_gap.map(|most| most.max(lengths.min_gap));
    for (setting, most, least) in
        [(LENGTH, device.length.max, shortest_run), (MAX_GAP, device.max_gap, lengths.min_gap)]
    {
        let least = grain.polls.duration(least);
        if most.is_some_and(|most| most.duration(grain.unit) < least) {
            notes.push(note!(
                RuleBent,
                "{setting} allows no whole number of polls, so it was taken as {least}";
                "a shorter {POLL} comes nearer"
            ));
        }
    }
    Ok(lengths)
}
