//! A device with several powers, as a problem for `levels`.
//!
//! Each power is a whole number of steps, where the step is the greatest that divides them all. A slot at
//! one step delivers one unit of energy, so an energy is a bound on the sum of the levels.

use super::offer::{Offer, sum};
use super::on_off::{Solved, Solver};
use crate::answer::AtPower;
use crate::arithmetic::{Arithmetic, rounded, whole};
use crate::error::{About, Error, ErrorKind, Result, bail, error};
use crate::limits::Limits;
use crate::message::mention::{ENERGY, POWER};
use crate::question::extent::Between;
use crate::series::runs::Runs;
use crate::series::slots::Slots;
use crate::time::quantities::{Duration, HOUR};
use sched_core::support::gcd;
use sched_json::levels::{Levels, SumBounds};
use sched_json::sched_time::levels::Infeasible::OutOfReach;
use sched_json::windows::{self as problem, Cover};
use sched_json::{Bounds, Decimal, Infeasible, NumberGrid, Numbers, Ties};
use std::ops::Range;

/// The powers of a device, and the turns in which it can change from one to another.
pub struct Ladder<'a> {
    offer: &'a Offer<'a>,
    /// Each power in steps, from 0 up.
    levels: Vec<i64>,
    step: Decimal,
    /// How many slots a turn has.
    turn: usize,
}

impl<'a> Ladder<'a> {
    pub fn new(offer: &'a Offer<'a>, turn: usize) -> Result<Self> {
        let powers = &offer.bill.pricing.powers;
        let places = powers.iter().map(|power| power.places()).max().unwrap_or(0);
        // Then no sum over the slots can overflow.
        let in_units = |power: &Decimal| i32::try_from(power.units_at(places)?).ok().map(i64::from);
        let Some(units) = powers.iter().map(in_units).collect::<Option<Vec<i64>>>() else {
            bail!(Limit, "{POWER} has too many digits"; "round the powers");
        };
        let step = units.iter().copied().fold(0, gcd);
        let levels = [0].into_iter().chain(units.iter().map(|power| power / step)).collect();
        Ok(Self { offer, levels, step: Decimal::new(step.into(), -(places as i32)), turn })
    }

    /// The levels at which the device is on.
    pub fn on_levels(&self) -> &[i64] {
        &self.levels[1..]
    }

    pub fn top(&self) -> usize {
        self.levels[self.levels.len() - 1] as usize
    }

    pub fn power(&self, level: i64) -> Result<Decimal> {
        Arithmetic::default().times(self.step, i128::from(level).into())
    }

    fn turn_length(&self) -> Duration {
        Duration::from_millis(self.offer.slots.slot_length().unwrap_or(0)).times(self.turn as i64)
    }

    /// The sums of levels that deliver an energy. One value is met with less than a turn at the greatest
    /// power to spare, and a range holds as it is.
    pub fn sums(&self, energy: Between<Decimal>) -> Result<Bounds> {
        // Both sides are a power times milliseconds.
        let of_a_step = Arithmetic::default().times(self.step, millis(self.turn_length()))?;
        let steps = |energy: Decimal, rounds_up: bool| {
            let energy = energy.checked_mul(millis(HOUR))?;
            let places = energy.places().max(of_a_step.places());
            let [energy, step] = [energy.units_at(places)?, of_a_step.units_at(places)?];
            let count = energy.max(0) / step + i128::from(rounds_up && energy % step > 0);
            Some(usize::try_from(count).unwrap_or(usize::MAX).min(usize::MAX / 4))
        };
        let end = |energy: Option<Decimal>, rounds_up: bool| {
            let too_long = || error!(Invalid, "{ENERGY} has too many digits");
            energy.map(|energy| steps(energy, rounds_up).ok_or_else(too_long)).transpose()
        };
        let least = end(energy.min, true)?;
        let most = match least {
            Some(least @ 1..) if energy.min == energy.max => Some(least + self.top() - 1),
            _ => end(energy.max, false)?,
        };
        Ok(Bounds::new(least, most))
    }

    /// How many turns of a finish are left, if so little energy is.
    pub fn finish(&self, turns: usize, sums: Bounds) -> usize {
        let lowest = self.levels[1] as usize;
        let needed = sums.min().filter(|least| *least > 0).map(|least| least.div_ceil(lowest));
        needed.into_iter().chain(sums.max().map(|most| most / lowest)).fold(turns, usize::min)
    }

    /// What a turn is worth at a level; `None` if it cannot have that.
    pub fn number(&self, turn: usize, level: i64) -> Result<Option<Decimal>> {
        let Offer { bill, slots, .. } = self.offer;
        if level == 0 {
            return Ok(Some(Decimal::default()));
        }
        let power = self.power(level)?;
        let net = self.offer.at_factor(bill.cost_of(Decimal::ONE, power)?)?;
        let mut total = Decimal::default();
        for slot in turn * self.turn..(turn + 1) * self.turn {
            let Some(number) = net(slot, bill.cost(slots, slot, power)?)? else { return Ok(None) };
            total = bill.arithmetic.plus(total, number)?;
        }
        Ok(Some(total))
    }

    /// The problem on some turns, with the lengths, the sense, the cover and the ties of `rules`. It has
    /// no bounds on its sum or count yet. The turns of `kept_on` cannot be off, and `finish` is favoured.
    pub fn problem(
        &self,
        rules: &problem::Windows,
        turns: Range<usize>,
        kept_on: Range<usize>,
        finish: &Runs,
        limits: &Limits,
    ) -> Result<Levels> {
        let width = self.levels.len();
        limits
            .admit_cells(turns.len() as u128 * width as u128, "pairs of a slot and a power")
            .about(POWER)?;
        let cell = |index: usize| (turns.start + index / width, self.levels[index % width]);
        let number = |(turn, level): (usize, i64)| match level {
            0 if kept_on.contains(&turn) => Ok(None),
            _ => self.number(turn, level),
        };
        let mut numbers: Numbers =
            (0..turns.len() * width).map(cell).map(number).collect::<Result<_>>()?;
        if rules.ties == Ties::Latest {
            let earliness = |index: usize| (turns.end - cell(index).0) * cell(index).1 as usize;
            numbers = self.offer.disfavour_in_ties(numbers, earliness)?;
        }
        if rules.cover == Cover::Most {
            numbers = self.offer.favour(numbers, |index| cell(index).1 as usize)?;
        }
        let is_finish = |(turn, level): (usize, i64)| level > 0 && finish.contains(turn);
        numbers = self.offer.favour(numbers, |index| is_finish(cell(index)).into())?;

        let mut problem = Levels::default();
        problem.levels.clone_from(&self.levels);
        problem.values = NumberGrid::new(turns.len(), width, numbers)?;
        problem.minimize = rules.minimize;
        problem.length = rules.length;
        problem.min_gap = rules.min_gap;
        problem.start_cost = self.offer.start_cost;
        Ok(problem)
    }

    /// The stretches of one power, for the levels of the turns from `first` on, and their undivided total.
    pub fn stretches(&self, first: usize, chosen: &[i64]) -> Result<(Vec<AtPower>, Decimal)> {
        let Offer { bill, slots, .. } = self.offer;
        let mut stretches = Vec::new();
        let mut costs = Vec::new();
        let mut end = first * self.turn;
        for same in chosen.chunk_by(i64::eq) {
            let span = end..end + same.len() * self.turn;
            end = span.end;
            let power = self.power(same[0])?;
            if !power.is_positive() {
                continue;
            }
            let cost = sum(span
                .clone()
                .map(|slot| Ok(bill.cost(slots, slot, power)?.unwrap_or_default())))?;
            let price = cost.to_f64() / bill.cost_of(whole(span.len()), power)?.to_f64();
            stretches.push(AtPower {
                edges: [span.start, span.end],
                power,
                energy: energy(power, self.turn_length().times(same.len() as i64))?,
                value: slots.in_units(cost),
                price: rounded(price, slots.values.places() + 6).unwrap_or_default(),
            });
            costs.push(Ok(cost));
        }
        Ok((stretches, sum(costs)?))
    }

    /// The solver's reason in the terms of the question.
    pub fn explain(&self, why: sched_json::Error) -> Error {
        if let sched_json::Error::Infeasible(Infeasible::Levels(OutOfReach { highest, .. })) = why
            && let Ok([step, most]) = self.energies([1, highest as i64])
        {
            return error!(
                Infeasible,
                "{ENERGY} is out of reach: these powers deliver up to {most}, in steps of {step}"
            );
        }
        if why.is_infeasible() {
            return error!(
                Infeasible,
                "no choice of powers keeps {ENERGY} and all the rules on windows"
            );
        }
        let why = self.offer.slots.blaming_cut(why.into());
        let advice = format!(
            "the powers in {POWER} have a common step of {}, so round them to a larger one",
            self.step
        );
        let is_limit = why.kind() == ErrorKind::Limit;
        why.advising(is_limit.then_some(advice))
    }

    fn energies(&self, sums: [i64; 2]) -> Result<[Decimal; 2]> {
        let [first, second] = sums.map(|sum| energy(self.power(sum)?, self.turn_length()));
        Ok([first?, second?])
    }
}

fn millis(duration: Duration) -> Decimal {
    i128::from(duration.millis()).into()
}

/// What a power delivers in some time. It is rounded to a float if its digits have no end.
pub fn energy(power: Decimal, time: Duration) -> Result<Decimal> {
    let product = Arithmetic::default().times(power, millis(time))?;
    Ok(product.divided_by(HOUR.millis() as u64).unwrap_or(product))
}

pub fn total_energy(stretches: &[AtPower], slots: &Slots) -> Result<Decimal> {
    let of_slots =
        |it: &AtPower| Arithmetic::default().times(it.power, whole(it.edges[1] - it.edges[0]));
    energy(
        sum(stretches.iter().map(of_slots))?,
        Duration::from_millis(slots.slot_length().unwrap_or(0)),
    )
}

/// The totals of `windows`, from the stretches that they are made of. Both are in order.
pub fn window_totals(windows: &[[usize; 2]], stretches: &[AtPower]) -> Result<Vec<Decimal>> {
    let total = |window: &[usize; 2]| {
        let [first, last] = window.map(|edge| stretches.partition_point(|it| it.edges[0] < edge));
        sum(stretches[first..last].iter().map(|stretch| Ok(stretch.value)))
    };
    windows.iter().map(total).collect()
}

pub fn sum_bounds(bounds: Bounds) -> SumBounds {
    let [min, max] =
        [bounds.min(), bounds.max()].map(|end| end.map(|end| end.try_into().unwrap_or(i64::MAX)));
    SumBounds::new(min, max)
}

/// Answers one problem of a question for windows. `rules` has all but its energy.
pub(super) fn solve(
    solver: &Solver<'_>,
    span: Range<usize>,
    rules: &problem::Windows,
) -> Result<Solved> {
    let ladder = Ladder::new(solver.offer, 1)?;
    let sums = ladder.sums(solver.rules.energy)?;
    if sums.min().zip(sums.max()).is_some_and(|(least, most)| least > most) {
        bail!(Infeasible, "these powers deliver nothing within the range of {ENERGY}"; "widen it");
    }
    let finish_turns = ladder.finish(solver.finishes.count_within(span.clone()), sums);
    let finish: Runs = std::iter::once(span.end - finish_turns..span.end).collect();
    let mut problem = ladder.problem(rules, span.clone(), 0..0, &finish, &solver.limits)?;
    problem.total = sum_bounds(sums);
    problem.count = rules.count;
    problem.running = rules.running;
    problem.idle = rules.idle;
    let answer =
        problem.solve(solver.control).map_err(|why| solver.blaming_blocks(ladder.explain(why)))?;
    let windows: Vec<[usize; 2]> =
        answer.windows.iter().map(|it| it.map(|edge| span.start + edge)).collect();
    solver.check_finishes(&span, &windows, &finish)?;
    let (powers, cost) = ladder.stretches(span.start, &answer.chosen)?;
    let starts = windows.len().saturating_sub(rules.running.iter().len());
    Ok(Solved {
        total: sum([Ok(cost), solver.offer.starts(starts)])?,
        weighted_totals: window_totals(&windows, &powers)?.into_iter().enumerate().collect(),
        windows,
        powers,
        values_by_count: None,
        is_rounded: answer.is_rounded,
    })
}
