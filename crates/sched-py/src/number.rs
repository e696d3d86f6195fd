//! One Python object as an exact decimal.

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyFloat, PyInt};
use sched_json::{BadNumber, Decimal};
use std::fmt::Display;

/// `None` for a missing value, such as NaN. An error starts with `place`.
pub fn number(item: &Bound<'_, PyAny>, place: &dyn Display) -> PyResult<Option<Decimal>> {
    if let Ok(float) = item.cast::<PyFloat>() {
        let float = float.value();
        return if float.is_infinite() {
            Err(infinite(place))
        } else {
            Ok(Decimal::from_f64(float))
        };
    }
    if item.is_none() {
        return Ok(None);
    }
    if item.is_instance_of::<PyInt>()
        && let Ok(whole) = item.extract::<i64>()
    {
        return Ok(Some(i128::from(whole).into()));
    }
    // Which of NumPy's and pandas' objects are numbers is easier said in Python.
    static DIGITS: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let digits = DIGITS.import(item.py(), "sched_exact._scalars", "digits")?.call1((item,))?;
    let Some(digits) = digits.extract::<Option<&str>>()? else {
        let found = item.get_type().name()?;
        return Err(PyTypeError::new_err(format!("{place}: expected a number, found {found}")));
    };
    match Decimal::parse(digits) {
        Ok(number) => Ok(Some(number)),
        Err(BadNumber::Syntax) if digits.parse().is_ok_and(f64::is_nan) => Ok(None),
        Err(BadNumber::Syntax) if digits.parse().is_ok_and(f64::is_infinite) => {
            Err(infinite(place))
        }
        Err(why) => Err(PyValueError::new_err(format!("{place}: expected {}", why.wanted()))),
    }
}

/// As [`number`], where a value must not be missing.
pub fn required_number(item: &Bound<'_, PyAny>, place: &dyn Display) -> PyResult<Decimal> {
    number(item, place)?
        .ok_or_else(|| PyValueError::new_err(format!("{place}: expected a number, found {item}")))
}

pub fn infinite(place: &dyn Display) -> PyErr {
    PyValueError::new_err(format!("{place}: expected a finite number, found infinity"))
}
