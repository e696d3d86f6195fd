//! The dynamic programme over slots, states and sums.
//!
//! **Idea.** Sweep backwards, so that the trace runs forwards and can give each slot in turn the
//! highest level that is still best. A *key* is a value times `tie_unit`, less the magnitudes of the
//! levels, so a plain maximum also prefers the least of those. The sweep keeps one table in about √N.
//! The trace fills in those between, but only for the sums that it can reach from where it stands.
//!
//! **Invariant.** An edge's table has a row for each state and a cell for each sum of its band. The
//! cell holds the best key that the later slots can earn from there, less one amount for the whole
//! table. So the lane need hold only the keys' differences, which in a store do not grow with N.
//!
//! **Example.** With levels 0 and 2, a total of 2, and a last slot in which level 2 earns 7, the row
//! before that slot holds 7 for sum 0 and 0 for sum 2.

use super::bands::{Band, Bands, Interval, SumRules};
use super::error::Infeasible;
use super::shifts::Shifts;
use super::states::{Rules, State, States};
use crate::lane::Lane;
use crate::saturating::{product, sum};
use crate::{Control, margins};
use alloc::{vec, vec::Vec};
use core::mem::swap;
use core::ops::Range;
use fearless_simd::{Level, dispatch};
use sched_core::support::{Halt, Meter, gcd, level};

/// Rebasing after so many slots takes little time, and keys drift little in between. That drift and
/// the differences within a table may each take half of a lane's limit.
const REBASE_EVERY: usize = 4;

/// The caller's numbers as integers to maximise.
pub(super) struct Earnings<'a> {
    /// What a column earns in a slot, if it is allowed there.
    pub at: &'a dyn Fn(usize, usize) -> Option<i128>,
    pub start_cost: i128,
    /// Neither of those is larger than this.
    pub largest: u128,
}

/// All that does not depend on the values.
pub(super) struct Programme {
    /// Each level in steps of their common divisor, and its column. The highest comes first.
    levels: Vec<(i128, usize)>,
    step: u64,
    /// The lowest and the highest level that each slot allows.
    extremes: Vec<Interval>,
    bands: Vec<Band>,
    states: States,
    /// How many times the largest value one slot may add to a key.
    slot_headroom: u128,
    /// More than the magnitudes of two feasible choices can differ by.
    tie_unit: u128,
}

impl Programme {
    /// The bytes that [`new`](Self::new) and the answer take.
    pub fn bytes_beside_tables(slots: usize, levels: usize) -> u128 {
        // A slot's level, and its share of a list of windows that has just doubled.
        let of_answer = size_of::<i64>() + 2 * size_of::<Range<usize>>();
        let per_edge = Bands::BYTES_PER_EDGE + size_of::<Interval>() + of_answer;
        // Here, and in two lists of shifts.
        let per_level = 3 * size_of::<(i128, usize)>();
        (slots as u128 + 1) * per_edge as u128 + levels as u128 * per_level as u128
    }

    pub fn new(
        levels: &[i64],
        slots: usize,
        is_allowed: &dyn Fn(usize, usize) -> bool,
        sum_rules: SumRules<'_>,
        rules: Rules,
    ) -> Result<Self, Infeasible> {
        // It is at most 2⁶³, the size of the lowest level that there can be.
        let step = levels.iter().map(|level| i128::from(*level)).fold(0, gcd).max(1) as u64;
        let in_steps = levels.iter().map(|level| i128::from(*level) / i128::from(step));
        let mut levels: Vec<(i128, usize)> = in_steps.zip(0..).collect();
        levels.sort_unstable_by(|a, b| b.cmp(a));

        let mut extremes = Vec::with_capacity(slots);
        for slot in 0..slots {
            let mut allowed = levels.iter().filter(|(_, column)| is_allowed(slot, *column));
            let &(high, _) = allowed.next().ok_or(Infeasible::BlockedSlot { slot })?;
            let low = allowed.next_back().map_or(high, |(level, _)| *level);
            extremes.push(Interval { low, high });
        }
        let Bands { bands, totals } = Bands::new(sum_rules, &extremes, step)?;
        let states = States::new(rules, slots)?;

        let magnitudes = extremes.iter().map(|ends| ends.high.max(-ends.low) as u128);
        let has_one_sign =
            extremes.iter().all(|ends| ends.low >= 0) || extremes.iter().all(|ends| ends.high <= 0);
        // With one sign the magnitudes add up to that of the total, which is often bounded tightly.
        let tie_unit =
            if has_one_sign { totals.count() } else { magnitudes.clone().sum::<u128>() + 1 };
        let slot_headroom = margins::levels_slot_headroom(tie_unit, magnitudes.fold(0, u128::max));
        Ok(Self { levels, step, extremes, bands, states, slot_headroom, tie_unit })
    }

    /// A lane whose limit is so many times the largest value is sure to do.
    pub fn headroom(&self) -> u128 {
        margins::levels_headroom(self.slot_headroom, self.slots().max(REBASE_EVERY))
    }

    /// The best level for each slot, or `None` if no choice is feasible.
    pub fn run(
        &self,
        earnings: &Earnings<'_>,
        control: &Control<'_>,
    ) -> Result<Option<Vec<i64>>, Halt> {
        if product([earnings.largest.max(1), self.headroom()]) >= i128::LIMIT {
            return Err(Halt::Overflow);
        }
        let or_wider = |result, wider: fn(_, _, _) -> _| match result {
            Err(Halt::Overflow) => wider(self, earnings, control),
            result => result,
        };
        let narrow = or_wider(self.run_in::<i32>(earnings, control), Self::run_in::<i64>);
        or_wider(narrow, Self::run_in::<i128>)
    }

    fn run_in<L: Lane>(
        &self,
        earnings: &Earnings<'_>,
        control: &Control<'_>,
    ) -> Result<Option<Vec<i64>>, Halt> {
        let drift = product([earnings.largest.max(1), self.slot_headroom, REBASE_EVERY as u128]);
        if drift >= L::LIMIT / 2 {
            return Err(Halt::Overflow);
        }
        let meter = Meter::start(control, self.work(), self.bytes::<L>())?;
        Run::<L>::new(self, earnings, meter.for_method("levels recurrence"), level(control)).solve()
    }

    fn slots(&self) -> usize {
        self.extremes.len()
    }

    /// The slots from one kept table to the next.
    fn stride(&self) -> usize {
        self.slots().isqrt() + 1
    }

    fn widest(&self) -> u128 {
        self.bands.iter().map(|band| band.sums.count()).fold(1, u128::max)
    }

    /// The steps to fill the table before `slot` once.
    fn work_at(&self, slot: usize) -> u128 {
        let shifts = product([self.states.count_on(), self.levels.len() as u128]);
        product([self.bands[slot].sums.count(), sum([shifts, self.states.count()])])
    }

    fn work(&self) -> u128 {
        let once = (0..self.slots()).map(|slot| self.work_at(slot)).fold(0, u128::saturating_add);
        product([2, once])
    }

    fn bytes<L: Lane>(&self) -> u128 {
        // Those that are kept, those between two of them, and the arrivals.
        let tables = 2 * self.stride() as u128 + 1;
        let other_rows = 2 * Shifts::<L>::ROWS_HELD as u128 + 1;
        let rows = sum([product([tables, self.states.count()]), other_rows]);
        sum([
            product([rows, self.widest(), size_of::<L>() as u128]),
            tables * size_of::<Table<L>>() as u128,
            Self::bytes_beside_tables(self.slots(), self.levels.len()),
        ])
    }
}

/// The rows of one edge.
#[derive(Clone)]
struct Table<L> {
    band: Band,
    /// Row by row. Any after the last row mean nothing.
    cells: Vec<L>,
}

impl<L: Lane> Table<L> {
    fn row(&self, index: usize) -> &[L] {
        &self.cells[index * self.band.width()..][..self.band.width()]
    }

    fn row_mut(&mut self, index: usize) -> &mut [L] {
        &mut self.cells[index * self.band.width()..][..self.band.width()]
    }

    /// Makes the best key 0, or fails if the worst lies too far below it for the lane.
    #[inline(always)]
    fn rebase(&mut self, rows: usize) -> Result<(), Halt> {
        let cells = &mut self.cells[..rows * self.band.width()];
        let best = cells.iter().copied().fold(L::UNREACHABLE, L::max);
        let (floor, mut worst) = (L::wrap(-(L::LIMIT as i128)), L::zero());
        for cell in cells {
            let is_reached = *cell > floor;
            worst = worst.min(if is_reached { cell.minus(best) } else { L::zero() });
            *cell = if is_reached { cell.minus(best) } else { L::UNREACHABLE };
        }
        if worst.widen().unsigned_abs() < L::LIMIT / 2 { Ok(()) } else { Err(Halt::Overflow) }
    }
}

/// Where the trace stands.
#[derive(Clone, Copy)]
struct Position {
    state: State,
    /// The sum so far, or the one that stands in for it.
    sum: i128,
}

/// One solve in one lane.
struct Run<'a, L> {
    programme: &'a Programme,
    earnings: &'a Earnings<'a>,
    meter: Meter<'a>,
    vectors: Level,
    start_cost: L,
    on: Shifts<L>,
    off: Shifts<L>,
    /// For each state, the best key from before a slot by the levels that arrive in that state.
    arrivals: Table<L>,
    /// Stands for the arrivals of a move that the rules forbid.
    forbidden: Vec<L>,
}

impl<'a, L: Lane> Run<'a, L> {
    fn new(
        programme: &'a Programme,
        earnings: &'a Earnings<'a>,
        meter: Meter<'a>,
        vectors: Level,
    ) -> Self {
        let widest = programme.widest() as usize;
        let cells = vec![L::zero(); programme.states.count() as usize * widest];
        Self {
            programme,
            earnings,
            meter,
            vectors,
            start_cost: L::wrap(earnings.start_cost * programme.tie_unit as i128),
            on: Shifts::new(programme.levels.len(), widest),
            off: Shifts::new(1, widest),
            arrivals: Table { band: programme.bands[0], cells },
            forbidden: vec![L::UNREACHABLE; widest],
        }
    }

    fn solve(mut self) -> Result<Option<Vec<i64>>, Halt> {
        let programme = self.programme;
        let (slots, stride) = (programme.slots(), programme.stride());
        let mut kept = self.sweep()?;
        let mut tables = vec![self.arrivals.clone(); stride - 1];
        let mut chosen = Vec::with_capacity(slots);
        let mut position = Position { state: State::AsBefore, sum: 0 };
        while let Some(last) = kept.pop() {
            let stretch = chosen.len()..slots.min(chosen.len() + stride);
            let between = &mut tables[..stretch.len().saturating_sub(1)];
            self.fill_between(stretch.start, position.sum, between, &last)?;
            for (slot, after) in stretch.zip(between.iter().chain([&last])) {
                let Some((level, next)) = self.best_move(slot, position, after) else {
                    return Ok(None);
                };
                chosen.push((level * i128::from(programme.step)) as i64);
                position = next;
            }
        }
        Ok(programme.states.may_end(position.state, slots).then_some(chosen))
    }

    /// The tables of the last edge and of each multiple of the stride but 0, the last one first.
    fn sweep(&mut self) -> Result<Vec<Table<L>>, Halt> {
        let Programme { states, bands, .. } = self.programme;
        let (slots, stride) = (self.programme.slots(), self.programme.stride());
        let (mut before, mut after) = (self.arrivals.clone(), self.arrivals.clone());
        after.band = bands[slots];
        for (index, state) in states.all().enumerate() {
            let key = if states.may_end(state, slots) { L::zero() } else { L::UNREACHABLE };
            after.row_mut(index).fill(key);
        }
        let mut kept = vec![after.clone()];
        for slot in (stride..slots).rev() {
            before.band = bands[slot];
            self.fill(slot, &mut before, &after)?;
            swap(&mut before, &mut after);
            if slot % stride == 0 {
                kept.push(after.clone());
            }
        }
        Ok(kept)
    }

    /// Fills the tables of the edges after `edge` and before `last`, for what `sum` can lead to.
    fn fill_between(
        &mut self,
        edge: usize,
        sum: i128,
        tables: &mut [Table<L>],
        last: &Table<L>,
    ) -> Result<(), Halt> {
        let Programme { bands, extremes, .. } = self.programme;
        let mut sums = Interval::point(sum);
        for (slot, table) in (edge..).zip(&mut *tables) {
            table.band = bands[slot + 1].reached_from(sums, extremes[slot]);
            sums = table.band.sums;
        }
        let mut after = last;
        for (offset, table) in tables.iter_mut().enumerate().rev() {
            self.fill(edge + 1 + offset, table, after)?;
            after = table;
        }
        Ok(())
    }

    /// The `wanted` levels that `slot` allows, each with the key that it earns.
    fn moves<F: Fn(i128) -> bool>(
        &self,
        slot: usize,
        wanted: F,
    ) -> impl Iterator<Item = (i128, L)> + use<'a, L, F> {
        let (programme, earned) = (self.programme, self.earnings.at);
        let levels = programme.levels.iter().filter(move |(level, _)| wanted(*level));
        levels.filter_map(move |&(level, column)| {
            let key = earned(slot, column)? * programme.tie_unit as i128 - level.abs();
            Some((level, L::wrap(key)))
        })
    }

    /// What switching or staying on costs in `state`.
    fn cost_of_on(&self, state: State) -> L {
        if self.programme.states.is_on(state) { L::zero() } else { self.start_cost }
    }

    /// Fills the table `before` a slot, whose band is set, from the one `after` it.
    fn fill(&mut self, slot: usize, before: &mut Table<L>, after: &Table<L>) -> Result<(), Halt> {
        let states = &self.programme.states;
        self.on.prepare(self.moves(slot, |level| level != 0), before.band, after.band);
        self.off.prepare(self.moves(slot, |level| level == 0), before.band, after.band);
        self.arrivals.band = before.band;
        dispatch!(self.vectors, _ => {
            for (index, state) in states.all().enumerate() {
                let shifts = if states.is_on(state) { &mut self.on } else { &mut self.off };
                shifts.apply(after.row(index), self.arrivals.row_mut(index));
            }
            let arrivals = |next: Option<State>| {
                next.map_or(&self.forbidden[..], |next| self.arrivals.row(states.index(next)))
            };
            for (index, state) in states.all().enumerate() {
                let if_on = arrivals(states.after_on(state, slot));
                let if_off = arrivals(states.after_off(state, slot));
                let cost = self.cost_of_on(state);
                for ((cell, on), off) in before.row_mut(index).iter_mut().zip(if_on).zip(if_off) {
                    *cell = on.minus(cost).max(*off);
                }
            }
            if slot.is_multiple_of(REBASE_EVERY) { before.rebase(states.count() as usize) } else { Ok(()) }
        })?;
        self.meter.advance(self.programme.work_at(slot) as u64)
    }

    /// The highest of the best levels for `slot`, and where it leads.
    fn best_move(&self, slot: usize, from: Position, after: &Table<L>) -> Option<(i128, Position)> {
        let states = &self.programme.states;
        let candidates = self.moves(slot, |_| true).filter_map(|(level, gain)| {
            let (state, cost) = match level {
                0 => (states.after_off(from.state, slot)?, L::zero()),
                _ => (states.after_on(from.state, slot)?, self.cost_of_on(from.state)),
            };
            let sum = after.band.stand_in(from.sum + level)?;
            let later = after.row(states.index(state))[(sum - after.band.sums.low) as usize];
            let key = later.plus(gain).minus(cost).reached()?;
            Some((key, level, Position { state, sum }))
        });
        let (_, level, position) = candidates.max_by_key(|&(key, level, _)| (key, level))?;
        Some((level, position))
    }
}
