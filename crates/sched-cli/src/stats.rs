//! What the solvers' methods used, for `--stats`.

use crate::console::tell;
use sched_json::sched_time::Usage;
use sched_json::support::counted;
use std::sync::{Mutex, PoisonError};

/// The runs of one method. Their steps add up, and their memory does not.
struct Tally {
    method: &'static str,
    runs: usize,
    steps: u64,
    most_bytes: u64,
}

/// In the order in which the methods first ran.
static TALLIES: Mutex<Vec<Tally>> = Mutex::new(Vec::new());

pub fn record(usage: Usage) {
    let Usage { method, steps, bytes, .. } = usage;
    let mut tallies = TALLIES.lock().unwrap_or_else(PoisonError::into_inner);
    match tallies.iter_mut().find(|tally| tally.method == method) {
        Some(tally) => {
            tally.runs += 1;
            tally.steps = tally.steps.saturating_add(steps);
            tally.most_bytes = tally.most_bytes.max(bytes);
        }
        None => tallies.push(Tally { method, runs: 1, steps, most_bytes: bytes }),
    }
}

/// A line for each method that was recorded.
pub fn print() {
    let tallies = TALLIES.lock().unwrap_or_else(PoisonError::into_inner);
    for Tally { method, runs, steps, most_bytes } in tallies.iter() {
        let runs = counted(*runs, "run");
        tell("stats", format_args!("{method}: {runs}, {steps} steps, at most {most_bytes} bytes"));
    }
}
