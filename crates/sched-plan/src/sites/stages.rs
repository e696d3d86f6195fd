//! Shows the progress of several solves as that of one.

use crate::error::{Error, Result};
use sched_core::support::{Halt, Meter};
use sched_json::{Control, Progress};
use std::cell::Cell;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

/// The progress of a stage is passed on in so many parts.
const PARTS: usize = 1000;

/// Each stage has the limits to itself, and an equal share of the progress.
pub(super) struct Stages<'a> {
    control: Control<'a>,
    meter: Meter<'a>,
    /// The parts of the last stage that it did not report.
    unreported: Cell<usize>,
}

impl<'a> Stages<'a> {
    pub(super) fn new(count: usize, control: Control<'a>) -> Result<Self> {
        let parts = (count as u64).saturating_mul(PARTS as u64);
        let meter = Meter::start(&control.max_work(parts), parts.into(), 0).map_err(halted)?;
        Ok(Self { control, meter, unreported: Cell::new(0) })
    }

    pub(super) fn next<T>(&self, stage: impl FnOnce(Control<'_>) -> Result<T>) -> Result<T> {
        let meter = &self.meter;
        meter.advance(self.unreported.get() as u64).map_err(halted)?;
        let reported = AtomicUsize::new(0);
        let watcher = |progress: Progress| {
            let done = (progress.fraction * PARTS as f64) as usize;
            let more = done.saturating_sub(reported.fetch_max(done, SeqCst));
            meter.advance(more as u64).map_or(ControlFlow::Break(()), ControlFlow::Continue)
        };
        let result = stage(self.control.watch(&watcher));
        self.unreported.set(PARTS - reported.into_inner());
        result
    }
}

/// A meter stops at a limit, or because its watcher says so.
pub(super) fn halted(halt: Halt) -> Error {
    match halt {
        Halt::Limit(limit) => sched_json::Error::Limit(limit).into(),
        _ => sched_json::Error::Cancelled.into(),
    }
}
