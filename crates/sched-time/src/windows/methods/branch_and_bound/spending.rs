//! The steps and the memory of a sparse table, which cannot be told before it is made.

use sched_core::support::Halt;

/// Gets the steps since its last call and the bytes in use, and says whether to go on.
pub(super) type Report<'a> = &'a mut dyn FnMut(u64, u128) -> Result<bool, Halt>;

/// Why a table was not finished.
pub(super) enum Stop {
    OutOfPatience,
    Halted(Halt),
}

pub(super) struct Spending<'a> {
    report: Report<'a>,
    steps_per_report: u64,
    unreported_steps: u64,
    pub bytes: u128,
}

impl<'a> Spending<'a> {
    pub fn new(report: Report<'a>, steps_per_report: u64) -> Self {
        Self { report, steps_per_report, unreported_steps: 0, bytes: 0 }
    }

    /// Asks for steps and bytes before they are taken. Each few bytes take a step, so little is
    /// allocated between two reports.
    pub fn ask(&mut self, steps: u64, bytes: u128) -> Result<(), Stop> {
        self.unreported_steps += steps;
        self.bytes += bytes;
        if self.unreported_steps >= self.steps_per_report { self.report() } else { Ok(()) }
    }

    pub fn give_back(&mut self, bytes: u128) {
        self.bytes -= bytes;
    }

    pub fn report(&mut self) -> Result<(), Stop> {
        let steps = core::mem::take(&mut self.unreported_steps);
        let goes_on = (self.report)(steps, self.bytes).map_err(Stop::Halted)?;
        if goes_on { Ok(()) } else { Err(Stop::OutOfPatience) }
    }
}
