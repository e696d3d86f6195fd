//! The public API of `sched-json` and `sched-files` in release 0.1.1, used as a program would use it.
//!
//! These tests pass against that release too. If one stops compiling or passing, the change breaks
//! users' programs: mend the library, not the test. Names added since belong in other tests.

#[macro_use]
#[path = "../../../sched-plan/tests/released_api/promises.rs"]
mod promises;

mod json;
mod maps;
mod reading;
mod series;

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn type_of<T>(_: &mut T) -> std::marker::PhantomData<T> {
    std::marker::PhantomData
}

fn decimal(text: &str) -> sched_json::Decimal {
    text.parse().unwrap()
}

fn kinds(notes: &[sched_files::Note]) -> Vec<sched_files::NoteKind> {
    notes.iter().map(sched_files::Note::kind).collect()
}
