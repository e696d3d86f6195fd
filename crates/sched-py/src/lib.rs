//! `sched_exact._native`, the compiled half of the Python package.
//!
//! The Python half checks the arguments and builds the results. This half only hands them on: a
//! problem in slots to `sched-json`, and a question in clock times to `sched-files`.

#![cfg(feature = "python")]

mod array;
mod json;
mod number;
mod problem;
mod question;
mod refusal;
mod series;
mod supervise;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{problem::solve, refusal::Refusal, series::Series};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
