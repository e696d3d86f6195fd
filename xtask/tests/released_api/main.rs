//! The public API of release 0.1.0, used as a program would use it.
//!
//! These tests pass against that release too. If one stops compiling or passing, the change breaks
//! users' programs: mend the library, not the test. Names added since belong in other tests.

// Lists of one range are answers here, and not ranges that were meant to be collected.
#![allow(clippy::single_range_in_vec_init)]

/// Fails to compile unless each type has the traits, and may cross threads.
macro_rules! implements {
    ($($type:ty),+ => $($traits:tt)+) => {
        const _: () = {
            const fn check<T: $($traits)+ + Clone + std::fmt::Debug + Send + Sync + Unpin>() {}
            $(check::<$type>();)+
        };
    };
}

/// Asserts that each call fails with the cause beside it.
macro_rules! fails {
    ($kind:ident: $($call:expr => $cause:expr,)+) => {
        $(assert_eq!($call.solve().err(), Some(sched_core::SolveError::$kind($cause)));)+
    };
}

mod oracle;
mod space;
mod structures;
mod time;
