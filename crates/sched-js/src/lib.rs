//! The compiled half of the npm package `sched-exact`: the JSON door of `sched-plan`.

#![cfg(feature = "js")]

use sched_plan::Control;
use wasm_bindgen::prelude::wasm_bindgen;

/// All of the module's memory is at most 4 GiB, and the problem itself needs some of it.
const MOST_MEMORY: u64 = (2 << 30) - 1;

/// Solves a problem in JSON, and gives its answer in JSON. The caller has checked that each limit is a
/// number from 0.
#[wasm_bindgen]
pub fn solve(problem: &str, max_work: Option<f64>, max_memory: Option<f64>) -> String {
    let max_work = max_work.map_or(Control::DEFAULT_MAX_WORK, |steps| steps as u64);
    let max_memory = max_memory.map_or(Control::DEFAULT_MAX_MEMORY, |bytes| bytes as u64);
    let control = Control::new().max_work(max_work).max_memory(max_memory.min(MOST_MEMORY));
    sched_plan::json::solve(problem, control)
}
