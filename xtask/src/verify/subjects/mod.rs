//! For each problem: its inputs, and its solvers in the oracle's terms.

mod anchored;
mod levels;
mod lexmin;
mod matrix;
mod pack;
mod polygon;
mod windows;

pub use anchored::Anchored;
pub use levels::Levels;
pub use lexmin::Lexmin;
pub use matrix::Matrix;
pub use pack::Pack;
pub use polygon::Polygon;
pub use windows::Windows;

use sched_oracle::windows::Answer;
use sched_time::{Control, InstructionSet, Number, Schedule, Ties};
use serde_json::{Value, json};

/// Numbers up to this are exact as floats, and so are their sums in the paper's algorithms.
const MODEST: i64 = 1 << 34;

fn is_modest<'a>(numbers: impl IntoIterator<Item = &'a i64>) -> bool {
    numbers.into_iter().all(|number| number.unsigned_abs() <= MODEST as u64)
}

/// A type in which a solver is given the oracle's whole numbers.
trait Whole: Number {
    fn of(number: i64) -> Self;
    fn total(sum: Self::Sum) -> i128;
}

impl Whole for i64 {
    fn of(number: i64) -> Self {
        number
    }

    fn total(sum: i128) -> i128 {
        sum
    }
}

impl Whole for f64 {
    fn of(number: i64) -> Self {
        number as f64
    }

    fn total(sum: f64) -> i128 {
        sum as i128
    }
}

/// JSON's numbers here stop at 64 bits; larger totals compare as text.
fn number(total: i128) -> Value {
    i64::try_from(total).map_or_else(|_| json!(total.to_string()), |total| json!(total))
}

fn controls() -> impl Iterator<Item = (InstructionSet, Control<'static>)> {
    InstructionSet::available().into_iter().map(|set| (set, Control::new().instruction_set(set)))
}

/// The values, with 0 where blocked, and the blocked flags.
fn split_blocked<T: Whole>(cells: &[Option<i64>]) -> (Vec<T>, Vec<bool>) {
    cells.iter().map(|cell| (T::of(cell.unwrap_or(0)), cell.is_none())).unzip()
}

/// The values to maximise, if the paper's algorithms can take them.
fn for_the_paper(values: &[Option<i64>], sign: i64) -> Option<Vec<i64>> {
    values
        .iter()
        .map(|value| value.filter(|value| is_modest([value])).map(|value| sign * value))
        .collect()
}

fn ties(latest: bool) -> Ties {
    if latest { Ties::Latest } else { Ties::Earliest }
}

fn schedule<T: Whole>(schedule: Schedule<T::Sum>) -> Answer {
    Answer::new(T::total(schedule.value), schedule.windows)
}

fn schedule_fields(answer: &Answer) -> Value {
    let windows: Vec<[usize; 2]> =
        answer.windows.iter().map(|window| [window.start, window.end]).collect();
    json!({"value": number(answer.value), "windows": windows})
}
