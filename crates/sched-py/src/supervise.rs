//! Runs a solve without the GIL, within its limits and until Ctrl-C.

use pyo3::prelude::*;
use sched_json::{Control, Progress};
use std::ops::ControlFlow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

/// To look for a signal takes the GIL, for which a busy thread makes us wait 5 ms.
const MILLIS_BETWEEN_LOOKS: u64 = 100;

/// `max_work` and `max_memory`.
#[derive(Clone, Copy, FromPyObject)]
pub struct Limits(Option<u64>, Option<u64>);

pub fn supervise<T: Send>(
    py: Python<'_>,
    Limits(max_work, max_memory): Limits,
    solve: impl FnOnce(Control<'_>) -> T + Send,
) -> PyResult<T> {
    let (start, last_look, raised) = (Instant::now(), AtomicU64::new(0), OnceLock::new());
    let watcher = |_: Progress| {
        let now = start.elapsed().as_millis() as u64;
        if now >= last_look.load(Relaxed) + MILLIS_BETWEEN_LOOKS {
            last_look.store(now, Relaxed);
            if let Some(Err(error)) = Python::try_attach(|py| py.check_signals()) {
                raised.get_or_init(|| error);
            }
        }
        if raised.get().is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let control = Control::new()
        .max_work(max_work.unwrap_or(Control::DEFAULT_MAX_WORK))
        .max_memory(max_memory.unwrap_or(Control::DEFAULT_MAX_MEMORY))
        .watch(&watcher);
    let result = py.detach(|| solve(control));
    raised.into_inner().map_or(Ok(result), Err)
}
