//! Many numbers from Python. They are copied, since other threads may change them during a solve.

use crate::number::{infinite, number};
use pyo3::buffer::{Element, ElementType, PyUntypedBuffer};
use pyo3::exceptions::{PyMemoryError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyList;
use sched_json::{Decimal, NumberGrid, Numbers};
use std::fmt::{self, Display};

/// `sched_exact._arrays.Array`.
#[derive(FromPyObject)]
pub struct Array<'py>(
    /// What messages call it.
    String,
    /// The cells, row by row: a list, or a buffer in the machine's byte order.
    Bound<'py, PyAny>,
    /// Beside a buffer, maybe another with a byte for each cell, which is not 0 if the cell is masked.
    Option<Bound<'py, PyAny>>,
    /// The rows and columns of a grid.
    Option<(usize, usize)>,
    /// The name of a Series, which may give its unit.
    Option<String>,
);

impl Array<'_> {
    pub fn name(&self) -> &str {
        &self.0
    }

    pub fn header(&self) -> Option<String> {
        self.4.clone()
    }

    /// The rows and columns of a grid.
    pub fn shape(&self) -> (usize, usize) {
        self.3.unwrap_or_default()
    }

    pub fn grid(&self) -> PyResult<NumberGrid> {
        let (rows, cols) = self.shape();
        NumberGrid::new(rows, cols, self.numbers()?)
            .map_err(|why| PyValueError::new_err(why.to_string()))
    }

    /// For each cell, whether it is 0 or missing.
    pub fn zeros(&self) -> PyResult<Vec<bool>> {
        // Most masks are bytes, which need not become numbers.
        if self.2.is_none()
            && let Ok(buffer) = PyUntypedBuffer::get(&self.1)
            && buffer.as_typed::<u8>().is_ok()
        {
            return Ok(self.copy::<u8>(&buffer)?.into_iter().map(|byte| byte == 0).collect());
        }
        let is_zero = |cell: Option<Decimal>| cell.unwrap_or_default() == Decimal::default();
        Ok(self.numbers()?.iter().map(is_zero).collect())
    }

    pub fn numbers(&self) -> PyResult<Numbers> {
        let Self(_, cells, mask, ..) = self;
        if let Ok(list) = cells.cast::<PyList>() {
            return list
                .iter()
                .enumerate()
                .map(|(at, item)| number(&item, &self.place(at)))
                .collect();
        }
        let mask = mask.as_ref().map(|mask| self.copy::<u8>(&PyUntypedBuffer::get(mask)?));
        let mask: Vec<bool> =
            mask.transpose()?.unwrap_or_default().into_iter().map(|byte| byte != 0).collect();
        let mut numbers = self.in_own_type(&PyUntypedBuffer::get(cells)?, &mask)?;
        numbers.mark_missing(&mask);
        Ok(numbers)
    }

    fn in_own_type(&self, buffer: &PyUntypedBuffer, mask: &[bool]) -> PyResult<Numbers> {
        use ElementType::{Float, SignedInteger, UnsignedInteger};
        Ok(match ElementType::from_format(buffer.format()) {
            SignedInteger { bytes: 1 } => self.copy::<i8>(buffer)?.into(),
            SignedInteger { bytes: 2 } => self.copy::<i16>(buffer)?.into(),
            SignedInteger { bytes: 4 } => self.copy::<i32>(buffer)?.into(),
            SignedInteger { bytes: 8 } => self.copy::<i64>(buffer)?.into(),
            UnsignedInteger { bytes: 1 } => self.copy::<u8>(buffer)?.into(),
            UnsignedInteger { bytes: 2 } => self.copy::<u16>(buffer)?.into(),
            UnsignedInteger { bytes: 4 } => self.copy::<u32>(buffer)?.into(),
            UnsignedInteger { bytes: 8 } => self.copy::<u64>(buffer)?.into(),
            Float { bytes: 4 } => self.floats(buffer, mask, f32::is_infinite)?.into(),
            Float { bytes: 8 } => self.floats(buffer, mask, f64::is_infinite)?.into(),
            _ => return Err(PyTypeError::new_err(format!("{}: expected numbers", self.name()))),
        })
    }

    /// Refuses infinity, which `Numbers` would take for missing though it may be the best value.
    fn floats<T: Element>(
        &self,
        buffer: &PyUntypedBuffer,
        mask: &[bool],
        is_infinite: impl Fn(T) -> bool,
    ) -> PyResult<Vec<T>> {
        let cells = self.copy::<T>(buffer)?;
        // A fold has no early exit, so it runs in vector lanes.
        if cells.iter().fold(false, |any, cell| any | is_infinite(*cell))
            && let Some(at) =
                (0..cells.len()).find(|at| is_infinite(cells[*at]) && mask.get(*at) != Some(&true))
        {
            return Err(infinite(&self.place(at)));
        }
        Ok(cells)
    }

    fn copy<T: Element>(&self, buffer: &PyUntypedBuffer) -> PyResult<Vec<T>> {
        // A mapped file may be larger than memory, and a failed allocation would end the process.
        Vec::<T>::new()
            .try_reserve_exact(buffer.item_count())
            .map_err(|_| PyMemoryError::new_err(format!("{} is too large to copy", self.name())))?;
        buffer.as_typed()?.to_vec(self.1.py())
    }

    fn place(&self, index: usize) -> Cell<'_> {
        Cell { array: self.name(), cols: self.shape().1, index }
    }
}

/// Displays a cell as Python would index it.
struct Cell<'a> {
    array: &'a str,
    /// 0 in a list.
    cols: usize,
    index: usize,
}

impl Display for Cell<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { array, cols, index } = *self;
        match cols {
            0 => write!(f, "{array}[{index}]"),
            _ => write!(f, "{array}[{}][{}]", index / cols, index % cols),
        }
    }
}
