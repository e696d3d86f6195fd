//! Applies a [`Control`] to one solve.

use crate::control::{Observer, Watcher};
use crate::{Control, LimitExceeded, Progress, Resource, SolveError, Usage};
use core::fmt;
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};

/// The reasons to stop that all solvers share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    Overflow,
    Precision,
    Limit(LimitExceeded),
    Cancelled,
}

impl<Invalid, Infeasible> From<Halt> for SolveError<Invalid, Infeasible> {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Overflow => Self::Overflow,
            Halt::Precision => Self::Precision,
            Halt::Limit(limit) => Self::Limit(limit),
            Halt::Cancelled => Self::Cancelled,
        }
    }
}

/// Progress is counted in shares of this, which fits a 32-bit atomic.
const WHOLE: usize = 1 << 30;

/// Joins the meters of a solve that may start again, so that its progress never falls.
#[derive(Debug, Default)]
pub struct Restarts {
    shown: AtomicUsize,
}

impl Restarts {
    /// `control`, but each meter started with it goes on from where the one before stopped.
    pub fn join<'a>(&'a self, control: &Control<'a>) -> Control<'a> {
        Control { shown: Some(&self.shown), ..*control }
    }
}

/// The progress of a solve that its limits have admitted.
pub struct Meter<'a> {
    watcher: Option<Watcher<'a>>,
    observer: Option<Observer<'a>>,
    /// The observer hears of it when the meter is dropped, if it has a name.
    usage: Usage,
    shown: Option<&'a AtomicUsize>,
    shares_per_step: f64,
    shares_done: AtomicUsize,
    /// Held by the one thread that is telling the watcher, so that reports arrive in order.
    is_reporting: AtomicBool,
}

impl<'a> Meter<'a> {
    /// Admits a solve of so many steps and bytes.
    ///
    /// # Errors
    ///
    /// If either is past its limit, or the watcher cancels at once.
    pub fn start(control: &Control<'a>, work: u128, bytes: u128) -> Result<Self, Halt> {
        Self::admit(control, work, bytes)?;
        let before = control.shown.map_or(0, |shown| shown.load(SeqCst));
        let meter = Self {
            watcher: control.watcher,
            observer: control.observer,
            usage: Usage { method: "", steps: work as u64, bytes: bytes as u64 },
            shown: control.shown,
            shares_per_step: (WHOLE - before) as f64 / work.max(1) as f64,
            shares_done: AtomicUsize::new(before),
            is_reporting: AtomicBool::new(false),
        };
        meter.advance(0).map(|()| meter)
    }

    /// Names the method that this meter is for.
    pub fn for_method(mut self, method: &'static str) -> Self {
        self.usage.method = method;
        self
    }

    /// Records the steps so far and the bytes now in use, for a method that learns them as it goes.
    pub fn revise(&mut self, steps: u64, bytes: u64) {
        self.usage.steps = steps;
        self.usage.bytes = self.usage.bytes.max(bytes);
    }

    /// Checks steps and bytes against the limits, for a solve that learns them as it goes.
    ///
    /// # Errors
    ///
    /// If either is past its limit.
    pub fn admit(control: &Control<'_>, work: u128, bytes: u128) -> Result<(), Halt> {
        for (resource, asked, limit) in [
            (Resource::Work, work, control.max_work),
            (Resource::Memory, bytes, control.max_memory),
        ] {
            // No allocation may pass `isize::MAX`, whatever the caller allows.
            let limit =
                if resource == Resource::Memory { limit.min(isize::MAX as u64) } else { limit };
            if asked > u128::from(limit) {
                return Err(Halt::Limit(LimitExceeded { resource, asked, limit }));
            }
        }
        Ok(())
    }

    /// Records finished steps.
    ///
    /// # Errors
    ///
    /// If the watcher cancels.
    #[inline]
    pub fn advance(&self, steps: u64) -> Result<(), Halt> {
        self.watcher.map_or(Ok(()), |watcher| self.report(watcher, steps))
    }

    fn report(&self, watcher: Watcher<'_>, steps: u64) -> Result<(), Halt> {
        let shares = (steps as f64 * self.shares_per_step) as usize;
        let mut before = self.shares_done.load(SeqCst);
        let after = |before: usize| before.saturating_add(shares).min(WHOLE);
        while let Err(changed) =
            self.shares_done.compare_exchange(before, after(before), SeqCst, SeqCst)
        {
            before = changed;
        }
        // No thread waits. If another is reporting, it sees these shares afterwards and reports again.
        while !self.is_reporting.swap(true, SeqCst) {
            let done = self.shares_done.load(SeqCst);
            if let Some(shown) = self.shown {
                shown.store(done, SeqCst);
            }
            let verdict = watcher(Progress { fraction: done as f64 / WHOLE as f64 });
            self.is_reporting.store(false, SeqCst);
            if verdict.is_break() {
                return Err(Halt::Cancelled);
            }
            if self.shares_done.load(SeqCst) == done {
                break;
            }
        }
        Ok(())
    }
}

impl Drop for Meter<'_> {
    fn drop(&mut self) {
        if let Some(observer) = self.observer.filter(|_| !self.usage.method.is_empty()) {
            observer(self.usage);
        }
    }
}

impl fmt::Debug for Meter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Meter").finish_non_exhaustive()
    }
}
