//! Why there is no answer, in the one form that the Python half turns into its exceptions.

use pyo3::exceptions::{PyException, PyRuntimeError};
use pyo3::prelude::*;
use sched_files::{Error, ErrorKind};
use std::panic::{AssertUnwindSafe, catch_unwind};

pyo3::create_exception!(sched_exact._native, Refusal, PyException, "Holds a kind and a message.");

pub fn refusal(error: impl Into<Error>) -> PyErr {
    let error = error.into();
    let kind = match error.kind() {
        ErrorKind::Infeasible => "infeasible",
        ErrorKind::Limit => "limit",
        _ => "invalid",
    };
    Refusal::new_err((kind, error.to_string()))
}

/// A panic would be a bug. Left to pyo3, it would pass `except Exception` and end the caller's program.
pub fn without_panic<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
        Err(PyRuntimeError::new_err("a bug in sched_exact; standard error has the details"))
    })
}
