//! `sched_exact._native`, the compiled half of the Python package.
//!
//! The Python half checks the arguments and builds the results. This half only hands them on, to
//! the JSON door of `sched-plan`. Arrays go in beside the JSON, so that they never become text.

#![cfg(feature = "python")]

mod array;
mod json;
mod number;
mod problem;
mod supervise;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::problem::solve;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
