//! The public API of `sched-plan` in release 0.1.2, used as a program would use it.
//!
//! These tests pass against that release too. If one stops compiling or passing, the change breaks
//! users' programs: mend the library, not the test. Names added since belong in other tests.

#[macro_use]
mod promises;

mod answers;
mod questions;
mod sites;

use sched_plan::jiff::{Timestamp, ToSpan};
use sched_plan::{Series, Zone};

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn type_of<T>(_: &mut T) -> std::marker::PhantomData<T> {
    std::marker::PhantomData
}

/// Midnight in Berlin before Wednesday 14 January 2026, and so many hours.
fn hour(count: i64) -> Timestamp {
    "2026-01-13T23:00Z".parse::<Timestamp>().unwrap() + count.hours()
}

/// Six hours from then.
fn prices() -> Series {
    let builder = Series::builder(vec![9_i64, 4, 1, 2, 7, 3]).starts((0..6).map(hour).collect());
    builder.timezone("Europe/Berlin".parse::<Zone>().unwrap()).build().unwrap()
}
