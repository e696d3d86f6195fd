//! Counts the steps and bytes of a search, which cannot be told beforehand.

use crate::Control;
use sched_core::Budget;
use sched_core::support::{Halt, Meter};

/// Steps between two calls to the watcher, about a tenth of a millisecond.
const STEPS_PER_REPORT: u64 = 1 << 16;

/// Why a search gave no answer.
pub(in crate::polygon) enum Stop {
    /// It used up its patience, so the full recurrence is likely to be quicker.
    TooManyLinks,
    Halt(Halt),
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

pub(in crate::polygon) struct Effort<'a> {
    control: Control<'a>,
    meter: Meter<'a>,
    budget: Budget,
    patience: u64,
    reported: u64,
    /// Held from start to end.
    fixed_bytes: u128,
    /// Held by the current pass.
    pass_bytes: u128,
}

impl<'a> Effort<'a> {
    /// A refusal asks for `enough` steps, and progress is a share of those. The search gives way
    /// after `patience` steps.
    pub fn start(
        control: &Control<'a>,
        enough: u128,
        patience: u64,
        fixed_bytes: u128,
    ) -> Result<Self, Halt> {
        let budget = Budget::new(control, enough);
        let control = control.max_work(u64::MAX);
        let mut meter = Meter::start(&control, enough.min(u64::MAX.into()), fixed_bytes)?
            .for_method("polygon cheap links");
        meter.revise(0, 0);
        Ok(Self { control, meter, budget, patience, reported: 0, fixed_bytes, pass_bytes: 0 })
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        self.budget.spend(steps as u64).map_err(Halt::Limit)?;
        let spent = self.budget.spent();
        if spent - self.reported >= STEPS_PER_REPORT {
            self.meter.advance(spent - self.reported)?;
            self.reported = spent;
        }
        if spent > self.patience { Err(Stop::TooManyLinks) } else { Ok(()) }
    }

    /// Asks for more memory, until the next [`release`](Self::release).
    pub fn hold(&mut self, bytes: usize) -> Result<(), Halt> {
        self.pass_bytes += bytes as u128;
        let held = self.fixed_bytes + self.pass_bytes;
        Meter::admit(&self.control, 0, held).map_err(|halt| self.with_room_to_grow(halt))?;
        self.meter.revise(self.budget.spent(), held as u64);
        Ok(())
    }

    pub fn release(&mut self) {
        self.pass_bytes = 0;
    }

    /// A caller who raises the limit to what is asked should not be refused a few bytes later.
    fn with_room_to_grow(&self, mut halt: Halt) -> Halt {
        if let Halt::Limit(limit) = &mut halt {
            limit.asked += self.pass_bytes;
        }
        halt
    }
}

impl Drop for Effort<'_> {
    fn drop(&mut self) {
        self.meter.revise(self.budget.spent(), 0);
    }
}
