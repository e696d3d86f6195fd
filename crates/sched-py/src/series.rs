//! Values with times, and the three questions about them.

use crate::array::Array;
use crate::question::Fields;
use crate::refusal::{refusal, without_panic};
use crate::supervise::{Limits, supervise};
use pyo3::buffer::PyBuffer;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use sched_files::plan::Plan;
use sched_files::{Control, Error, Note, NoteKind, series};
use sched_json::support::optimal_line;
use serde::Serialize;

/// As from `solve`, but the answer also has `times` and `slot_length`, in milliseconds.
type Reply = (String, Vec<String>);

#[derive(Debug)]
#[pyclass(frozen, module = "sched_exact._native")]
pub struct Series {
    series: series::Series,
    notes: Vec<Note>,
}

#[pymethods]
impl Series {
    #[new]
    fn new(
        py: Python<'_>,
        values: Array<'_>,
        starts: PyBuffer<i64>,
        offsets: Vec<(i64, i64)>,
    ) -> PyResult<Self> {
        without_panic(|| {
            let (name, numbers, starts) = (values.name(), values.numbers()?, starts.to_vec(py)?);
            let (limits, mut notes) = (sched_files::Limits::default(), Vec::new());
            let series =
                series::Series::from_starts(name, numbers, &starts, &offsets, limits, &mut notes);
            Ok(Self { series: series.map_err(refusal)?, notes })
        })
    }

    /// If not, its times are on the wall clock: it has no zone, or its slots are days or months.
    #[getter]
    fn counts_in_utc(&self) -> bool {
        self.series.summary().zone.is_some()
    }

    fn windows(&self, fields: Bound<'_, PyDict>, limits: Limits) -> PyResult<Reply> {
        let (py, question) = (fields.py(), Fields::new(fields).windows()?);
        self.ask(py, limits, |control, notes| question.solve(&self.series, control, notes))
    }

    fn anchored(&self, fields: Bound<'_, PyDict>, limits: Limits) -> PyResult<Reply> {
        let (py, question) = (fields.py(), Fields::new(fields).anchored()?);
        self.ask(py, limits, |control, notes| question.solve(&self.series, control, notes))
    }

    fn lexmin(&self, fields: Bound<'_, PyDict>, limits: Limits) -> PyResult<Reply> {
        let (py, question) = (fields.py(), Fields::new(fields).lexmin()?);
        self.ask(py, limits, |control, notes| question.solve(&self.series, control, notes))
    }
}

#[derive(Serialize)]
struct Answer<V> {
    value: V,
    windows: Vec<[usize; 2]>,
    times: Vec<[Option<i64>; 2]>,
    slot_length: Option<i64>,
}

impl Series {
    fn ask<V: Serialize>(
        &self,
        py: Python<'_>,
        limits: Limits,
        solve: impl FnOnce(Control<'_>, &mut Vec<Note>) -> Result<Plan<V>, Error> + Send,
    ) -> PyResult<Reply> {
        let reply = |control: Control<'_>| {
            let mut notes = self.notes.clone();
            let Plan { value, windows, slots, .. } = solve(control, &mut notes)?;
            let time = |edge: usize| {
                let (clock, instant) = slots.clock().zip(slots.instant(edge))?;
                Some(if clock.has_zone() { instant } else { instant + clock.shift(instant) })
            };
            let times = windows.iter().map(|window| window.map(time)).collect();
            let answer = Answer { value, windows, times, slot_length: slots.slot_length() };
            // A program sees for itself that a plan is empty.
            notes.retain(|note| note.kind() != NoteKind::NoWindow);
            Ok((optimal_line(answer), notes.iter().map(Note::to_string).collect()))
        };
        without_panic(|| supervise(py, limits, reply))
    }
}
