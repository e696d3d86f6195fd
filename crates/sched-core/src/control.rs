//! Limits on a solve, and a way to watch or cancel it.

use crate::InstructionSet;
use core::{fmt, ops::ControlFlow, sync::atomic::AtomicUsize};

pub(crate) type Watcher<'a> = &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync);
pub(crate) type Observer<'a> = &'a (dyn Fn(Usage) + Sync);

/// How a solver may run. Every solver takes one through its `control` method.
///
/// A solver estimates its work and memory from the problem's size, and refuses with
/// [`SolveError::Limit`](crate::SolveError::Limit) before it allocates its tables.
///
/// ```
/// use sched_core::{Control, Progress};
/// use std::ops::ControlFlow;
/// use std::time::{Duration, Instant};
///
/// let deadline = Instant::now() + Duration::from_secs(5);
/// let watcher = |progress: Progress| {
///     eprint!("\r{:.0}%", 100.0 * progress.fraction);
///     if Instant::now() < deadline { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
/// };
/// let control = Control::new().max_memory(200 << 20).watch(&watcher);
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Control<'a> {
    pub(crate) max_work: u64,
    pub(crate) max_memory: u64,
    pub(crate) watcher: Option<Watcher<'a>>,
    pub(crate) observer: Option<Observer<'a>>,
    pub(crate) instruction_set: InstructionSet,
    /// The progress shown by earlier attempts at the same solve.
    pub(crate) shown: Option<&'a AtomicUsize>,
}

/// How far a solve has come.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The share of the estimated work that is done, from 0 to 1. It never falls: a solve that
    /// starts again with wider numbers spreads that work over what is left. A solve may end before 1.
    pub fraction: f64,
}

/// What one method took of a solve's limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Usage {
    /// Its name, such as `"multiplier search"`. Names are for people, and may change in any release.
    pub method: &'static str,
    /// The steps that counted against [`Control::max_work`]. For a search they are counted as it
    /// runs, and otherwise they are the estimate.
    pub steps: u64,
    /// The most bytes that counted against [`Control::max_memory`].
    pub bytes: u64,
}

impl<'a> Control<'a> {
    /// The default limit on work: 10¹² steps, which is minutes for most solvers.
    pub const DEFAULT_MAX_WORK: u64 = 1_000_000_000_000;
    /// The default limit on memory: 1 GiB.
    pub const DEFAULT_MAX_MEMORY: u64 = 1 << 30;

    /// The default limits, no watcher, and the best instruction set.
    pub fn new() -> Self {
        Self {
            max_work: Self::DEFAULT_MAX_WORK,
            max_memory: Self::DEFAULT_MAX_MEMORY,
            watcher: None,
            observer: None,
            instruction_set: InstructionSet::default(),
            shown: None,
        }
    }

    /// Refuses problems of more than so many steps. Each solver says what a step is.
    pub fn max_work(self, steps: u64) -> Self {
        Self { max_work: steps, ..self }
    }

    /// Refuses problems for which the solver may allocate more than so many bytes.
    pub fn max_memory(self, bytes: u64) -> Self {
        Self { max_memory: bytes, ..self }
    }

    /// Calls `watcher` as the solve starts and often while it runs, maybe from several threads, so
    /// keep it cheap. [`ControlFlow::Break`] ends the solve with
    /// [`SolveError::Cancelled`](crate::SolveError::Cancelled).
    pub fn watch(self, watcher: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Self {
        Self { watcher: Some(watcher), ..self }
    }

    /// As [`watch`](Self::watch), or with `None`, no watcher.
    pub fn maybe_watch(
        self,
        watcher: Option<&'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)>,
    ) -> Self {
        Self { watcher, ..self }
    }

    /// Calls `observer` each time a method stops, whether it found the answer or gave way to another.
    /// A solve may run several methods in turn, or none if arithmetic alone settles it.
    ///
    /// ```
    /// use sched_core::{Control, Usage};
    /// use std::sync::Mutex;
    ///
    /// let runs = Mutex::new(Vec::new());
    /// let record = |usage: Usage| runs.lock().unwrap().push(usage);
    /// let control = Control::new().on_usage(&record);
    /// ```
    pub fn on_usage(self, observer: &'a (dyn Fn(Usage) + Sync)) -> Self {
        Self { observer: Some(observer), ..self }
    }

    /// Runs vector code on `set` in place of the best one.
    pub fn instruction_set(self, set: InstructionSet) -> Self {
        Self { instruction_set: set, ..self }
    }
}

impl Default for Control<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Control<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control")
            .field("max_work", &self.max_work)
            .field("max_memory", &self.max_memory)
            .field("instruction_set", &self.instruction_set)
            .finish_non_exhaustive()
    }
}
