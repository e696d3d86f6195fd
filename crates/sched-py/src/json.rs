//! Python's dicts and lists as JSON, with every digit of their numbers.

use crate::number::{number, required_number};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyString, PyTuple};
use serde_json::Value;
use std::fmt::{Display, Write};

/// No problem is deeper than 4, and a list that holds itself must not overflow the stack.
const MOST_LEVELS: usize = 8;

pub fn to_json(fields: &Bound<'_, PyDict>) -> PyResult<String> {
    let mut writer = Writer(String::with_capacity(256));
    writer.object(fields, &"", 0).map(|()| writer.0)
}

struct Writer(String);

impl Writer {
    fn push(&mut self, text: impl Display) {
        // To write to a string cannot fail.
        let _ = write!(self.0, "{text}");
    }

    fn string(&mut self, text: &str) {
        // Names need no escapes, and to skip them shows in the time of a small problem.
        if text.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_') {
            self.0.extend(["\"", text, "\""]);
        } else {
            self.push(Value::from(text));
        }
    }

    fn object(
        &mut self,
        dict: &Bound<'_, PyDict>,
        prefix: &dyn Display,
        level: usize,
    ) -> PyResult<()> {
        self.0.push('{');
        // To read a number may run Python code, which could change the dict under an iterator.
        for (index, (key, value)) in dict.iter().collect::<Vec<_>>().into_iter().enumerate() {
            let Ok(key) = key.cast::<PyString>().map(|key| key.to_string_lossy()) else {
                return Err(PyTypeError::new_err(format!("{prefix}{key}: a key must be a str")));
            };
            self.0 += if index == 0 { "" } else { "," };
            self.string(&key);
            self.0.push(':');
            let place = format_args!("{prefix}{key}");
            // As null, a NaN would silently switch its option off.
            if !self.other_than_number(&value, &place, level)? {
                self.push(required_number(&value, &place)?);
            }
        }
        self.0.push('}');
        Ok(())
    }

    fn list(&mut self, list: &Bound<'_, PyAny>, place: &dyn Display, level: usize) -> PyResult<()> {
        self.0.push('[');
        for (index, item) in list.try_iter()?.enumerate() {
            let item = item?;
            let place = format_args!("{place}[{index}]");
            self.0 += if index == 0 { "" } else { "," };
            if !self.other_than_number(&item, &place, level)? {
                match number(&item, &place)? {
                    Some(number) => self.push(number),
                    None => self.push("null"),
                }
            }
        }
        self.0.push(']');
        Ok(())
    }

    /// Writes `item` unless it can only be a number, and says whether it did.
    fn other_than_number(
        &mut self,
        item: &Bound<'_, PyAny>,
        place: &dyn Display,
        level: usize,
    ) -> PyResult<bool> {
        if level == MOST_LEVELS {
            return Err(PyValueError::new_err(format!("{place} is nested too deeply")));
        }
        if item.is_none() {
            self.push("null");
        } else if let Ok(flag) = item.cast::<PyBool>() {
            self.push(flag.is_true());
        } else if item.is_instance_of::<PyInt>() || item.is_instance_of::<PyFloat>() {
            return Ok(false);
        } else if let Ok(text) = item.cast::<PyString>() {
            self.string(&text.to_string_lossy());
        } else if let Ok(dict) = item.cast::<PyDict>() {
            self.object(dict, &format_args!("{place}."), level + 1)?;
        } else if item.is_instance_of::<PyList>()
            || item.is_instance_of::<PyTuple>()
            || is_array(item)
        {
            self.list(item, place, level + 1)?;
        } else if let Some(plain) = as_plain(item)? {
            return self.other_than_number(&plain, place, level);
        } else {
            return Ok(false);
        }
        Ok(true)
    }
}

/// The text of a time, a duration or a zone, or the dict or the list of another collection.
fn as_plain<'py>(item: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyAny>>> {
    static AS_PLAIN: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let plain = AS_PLAIN.import(item.py(), "sched_exact._moments", "as_plain")?.call1((item,))?;
    Ok(Some(plain).filter(|plain| !plain.is_none()))
}

fn is_array(item: &Bound<'_, PyAny>) -> bool {
    let dimensions = || item.getattr_opt(pyo3::intern!(item.py(), "ndim")).ok()??.extract().ok();
    dimensions().is_some_and(|count: usize| count > 0)
}
