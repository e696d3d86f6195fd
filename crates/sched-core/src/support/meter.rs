//! Applies a [`Control`] to one solve.

use crate::control::Watcher;
use crate::{Control, LimitExceeded, Progress, Resource, SolveError};
use core::fmt;
use core::sync::atomic::{AtomicUsize, Ordering};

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
const WHOLE: f64 = (1 << 30) as f64;

/// The progress of a solve that its limits have admitted.
pub struct Meter<'a> {
    watcher: Option<Watcher<'a>>,
    shares_per_step: f64,
    shares_done: AtomicUsize,
}

impl<'a> Meter<'a> {
    /// Admits a solve of so many steps and bytes.
    ///
    /// # Errors
    ///
    /// If either is past its limit, or the watcher cancels at once.
    pub fn start(control: &Control<'a>, work: u128, bytes: u128) -> Result<Self, Halt> {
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
        let shares_per_step = WHOLE / work.max(1) as f64;
        let meter =
            Self { watcher: control.watcher, shares_per_step, shares_done: AtomicUsize::new(0) };
        meter.advance(0).map(|()| meter)
    }

    /// Records finished steps.
    ///
    /// # Errors
    ///
    /// If the watcher cancels.
    #[inline]
    pub fn advance(&self, steps: u64) -> Result<(), Halt> {
        let Some(watcher) = self.watcher else { return Ok(()) };
        let shares = (steps as f64 * self.shares_per_step) as usize;
        let done = self.shares_done.fetch_add(shares, Ordering::Relaxed).saturating_add(shares);
        let progress = Progress { fraction: (done as f64 / WHOLE).min(1.0) };
        if watcher(progress).is_break() { Err(Halt::Cancelled) } else { Ok(()) }
    }
}

impl fmt::Debug for Meter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Meter").finish_non_exhaustive()
    }
}
