//! The time and peak memory of one piece of work.

use crate::ALLOCATOR;
use std::hint::black_box;
use std::time::Instant;

/// Work is repeated for about so many seconds, and at least three times unless it is slow.
const BUDGET: f64 = 1.5;
const SLOW: f64 = 5.0;
/// Quicker work is timed in batches, so that reading the clock does not count.
const SHORTEST_SAMPLE: f64 = 1e-4;

#[derive(Clone)]
pub struct Measured<R> {
    pub result: R,
    /// The quickest of the runs, since other programs can only add to a time.
    pub seconds: f64,
    /// The most that was allocated at one time, beyond the input.
    pub bytes: usize,
}

impl<R> Measured<R> {
    pub fn map<S>(self, convert: impl FnOnce(R) -> S) -> Measured<S> {
        Measured { result: convert(self.result), seconds: self.seconds, bytes: self.bytes }
    }
}

pub fn timed<R>(work: impl FnOnce() -> R) -> (R, f64) {
    let started = Instant::now();
    let result = black_box(work());
    (result, started.elapsed().as_secs_f64())
}

pub fn measure<R>(mut work: impl FnMut() -> R) -> Measured<R> {
    let ((result, bytes), first) = timed(|| {
        let before = ALLOCATOR.current_usage();
        ALLOCATOR.reset_peak_usage();
        let result = black_box(work());
        (result, ALLOCATOR.peak_usage().saturating_sub(before))
    });
    let batch = (SHORTEST_SAMPLE / first).ceil().min(1000.0);
    let started = Instant::now();
    let mut quickest = first;
    let mut runs = 1;
    while first < SLOW && (runs < 3 || first + started.elapsed().as_secs_f64() < BUDGET) {
        let ((), seconds) = timed(|| (0..batch as usize).for_each(|_| drop(black_box(work()))));
        quickest = quickest.min(seconds / batch);
        runs += 1;
    }
    Measured { result, seconds: quickest, bytes }
}

pub fn on_threads<R: Send>(threads: usize, work: impl FnMut() -> R + Send) -> Measured<R> {
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .expect("threads should start")
        .install(|| measure(work))
}
