//! Holds what a solver asks its limit for against what it then allocates. A test that calls this needs
//! [`PeakAlloc`] as its global allocator, and no other test beside it.

pub use peak_alloc::PeakAlloc;

use sched_core::{Control, SolveError};
use std::fmt::Debug;

/// Thread stacks' bookkeeping and small buffers are not estimated.
pub const UNCOUNTED: u64 = 100_000;
/// An estimate is for the worst values. One that is more times too high refuses problems that would fit.
const MOST_EXCESS: u64 = 4;

/// The result of some work, and the most bytes that it held at once.
pub fn with_peak<T>(work: impl FnOnce() -> T) -> (T, u64) {
    let before = PeakAlloc.current_usage();
    PeakAlloc.reset_peak_usage();
    let result = work();
    (result, (PeakAlloc.peak_usage() - before) as u64)
}

/// Raises the limit to whatever is asked until the solve runs.
///
/// # Panics
/// The solve fails, or takes more than it asked for, or far less.
#[track_caller]
pub fn check<T, I: Debug, F: Debug>(
    solve: impl Fn(Control<'static>) -> Result<T, SolveError<I, F>>,
) {
    let mut allowed = 0;
    loop {
        match with_peak(|| solve(Control::new().max_memory(allowed))) {
            (Err(SolveError::Limit(limit)), _) => {
                assert!(limit.asked > allowed.into(), "{limit}");
                allowed = limit.asked as u64;
            }
            (Err(other), _) => panic!("{other:?}"),
            (Ok(_), used) => {
                let is_fair = used <= allowed + UNCOUNTED && allowed <= MOST_EXCESS * used;
                return assert!(is_fair, "{used} bytes were used and {allowed} asked for");
            }
        }
    }
}
