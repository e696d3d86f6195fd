//! The limit on memory must hold for the process too, which also pays for the holes in its heap.
#![cfg(all(target_os = "linux", target_env = "gnu"))]

use sched_time::windows::{Algorithm, Stage, Windows};
use sched_time::{Control, SolveError};

fn peak_resident_bytes() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    1024 * line.trim_end_matches("kB").trim().parse::<u64>().unwrap()
}

/// The only test here, since the peak is that of the whole process.
#[test]
fn a_sparse_table_that_grows_to_the_limit_leaves_few_holes() {
    const LIMIT: u64 = 200 << 20;
    let tariff: Vec<i64> = (0..365 * 48).map(|slot| if slot % 48 < 14 { 1 } else { 3 }).collect();
    let before = peak_resident_bytes();
    let result = Windows::identical(&tariff, 365, 4..)
        .min_gap(4)
        .total(8760)
        .minimize()
        .algorithm(Algorithm::BranchAndBound)
        .without(Stage::Residues)
        .control(Control::new().max_memory(LIMIT))
        .solve();
    let used = peak_resident_bytes() - before;
    assert!(matches!(result, Err(SolveError::Limit(_))), "{result:?}");
    assert!((LIMIT / 2..LIMIT + LIMIT / 8).contains(&used), "{used} bytes were resident");
}
