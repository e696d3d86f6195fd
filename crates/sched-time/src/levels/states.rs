//! The rules on windows, as a machine that reads "on" or "off" for each slot.
//!
//! A state remembers only what a rule can ask about. A counter stops at its least bound if no greatest
//! can bind, so without rules there are just three states.

use super::error::Infeasible;
use crate::Bounds;
use crate::saturating::{product, sum};

/// The options that concern windows. Each is described by the builder's method of the same name.
#[derive(Clone, Copy, Default)]
pub(super) struct Rules {
    pub count: Bounds,
    pub length: Bounds,
    pub min_gap: usize,
    pub running: Option<usize>,
    pub idle: Option<usize>,
}

/// Where a device stands between two slots. Both counters start at 1.
#[derive(Clone, Copy)]
pub(super) enum State {
    /// Nothing has changed since before slot 0. The slot's index tells how long that has lasted.
    AsBefore,
    On {
        windows: usize,
        slots: usize,
    },
    Off {
        windows: usize,
        slots: usize,
    },
}

#[derive(Clone, Copy)]
struct Counter {
    least: usize,
    /// The highest number that is told apart.
    top: usize,
    /// Whether `top` is a greatest bound. If not, it stands for all higher numbers too.
    is_capped: bool,
}

impl Counter {
    /// For a number that cannot pass `possible` anyway.
    fn new((least, most): (usize, usize), possible: usize) -> Self {
        let is_capped = most < possible;
        let enough = if least <= possible { least.max(1) } else { 1 };
        Self { least, top: if is_capped { most } else { enough }, is_capped }
    }

    fn after(self, number: usize) -> Option<usize> {
        if number < self.top { Some(number + 1) } else { (!self.is_capped).then_some(number) }
    }
}

pub(super) struct States {
    rules: Rules,
    count: Counter,
    length: Counter,
    gap: Counter,
}

impl States {
    pub fn new(rules: Rules, slots: usize) -> Result<Self, Infeasible> {
        let (least_count, most_count) = rules.count.counts();
        if rules.running.is_some() && most_count == 0 {
            return Err(Infeasible::RunningWithoutWindow);
        }
        // Two windows that touched would be one.
        let gap = rules.min_gap.max(1);
        let period = rules.length.lengths().0 as u128 + gap as u128;
        let starts = (slots as u128 + gap as u128) / period;
        let most = starts as usize + usize::from(rules.running.is_some());
        if least_count > most {
            return Err(Infeasible::TooManyWindows { windows: least_count, most });
        }
        Ok(Self {
            rules,
            count: Counter::new((least_count, most_count), most),
            length: Counter::new(rules.length.lengths(), slots),
            gap: Counter::new((gap, usize::MAX), slots),
        })
    }

    /// How many states there are.
    pub fn count(&self) -> u128 {
        let phases = self.length.top as u128 + self.gap.top as u128;
        sum([1, product([self.count.top as u128, phases])])
    }

    /// How many of them are on.
    pub fn count_on(&self) -> u128 {
        let started = product([self.count.top as u128, self.length.top as u128]);
        sum([self.rules.running.is_some().into(), started])
    }

    /// Every state, in the order of [`index`](Self::index).
    pub fn all(&self) -> impl Iterator<Item = State> {
        let with_count = |windows| {
            let on = (1..self.length.top + 1).map(move |slots| State::On { windows, slots });
            on.chain((1..self.gap.top + 1).map(move |slots| State::Off { windows, slots }))
        };
        [State::AsBefore].into_iter().chain((1..self.count.top + 1).flat_map(with_count))
    }

    pub fn index(&self, state: State) -> usize {
        let before = |windows: usize| (windows - 1) * (self.length.top + self.gap.top);
        match state {
            State::AsBefore => 0,
            State::On { windows, slots } => before(windows) + slots,
            State::Off { windows, slots } => before(windows) + self.length.top + slots,
        }
    }

    pub fn is_on(&self, state: State) -> bool {
        match state {
            State::AsBefore => self.rules.running.is_some(),
            State::On { .. } => true,
            State::Off { .. } => false,
        }
    }

    /// The state after `slot` if the device is on in it, or `None` if it may not be.
    pub fn after_on(&self, state: State, slot: usize) -> Option<State> {
        let start = |windows| Some(State::On { windows: self.count.after(windows)?, slots: 1 });
        match (state, self.rules.running) {
            (State::AsBefore, Some(past)) => {
                let most = self.rules.length.lengths().1;
                (past.saturating_add(slot + 1) <= most).then_some(state)
            }
            (State::AsBefore, None) => {
                let has_rested = |past: usize| past.saturating_add(slot) >= self.gap.least;
                start(0).filter(|_| self.rules.idle.is_none_or(has_rested))
            }
            (State::On { windows, slots }, _) => {
                Some(State::On { windows, slots: self.length.after(slots)? })
            }
            (State::Off { windows, slots }, _) => {
                start(windows).filter(|_| slots >= self.gap.least)
            }
        }
    }

    /// The state after `slot` if the device is off in it, or `None` if it may not be.
    pub fn after_off(&self, state: State, slot: usize) -> Option<State> {
        let stop = |windows, length: usize| {
            (length >= self.length.least).then_some(State::Off { windows, slots: 1 })
        };
        match (state, self.rules.running) {
            (State::AsBefore, Some(past)) => stop(1, past.saturating_add(slot)),
            (State::AsBefore, None) => Some(state),
            (State::On { windows, slots }, _) => stop(windows, slots),
            (State::Off { windows, slots }, _) => {
                Some(State::Off { windows, slots: self.gap.after(slots)? })
            }
        }
    }

    /// Whether a series of so many `slots` may end in `state`.
    pub fn may_end(&self, state: State, slots: usize) -> bool {
        match self.after_off(state, slots) {
            Some(State::Off { windows, .. }) => windows >= self.count.least,
            Some(_) => self.count.least == 0,
            None => false,
        }
    }
}
