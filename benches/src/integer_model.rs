//! The windows problem as an integer programme for HiGHS.
//!
//! One unit flows from position 0 to position N, over idle slots and windows. The flow constraints
//! are integral by themselves, so only the count and the total can make the solver branch.

use highs::{ColProblem, HighsModelStatus, Model, RowProblem, Sense};
use std::ops::RangeInclusive;

/// The lowest total of exactly `count` windows, proved optimal with a gap of 0.
pub fn cheapest(
    values: &[i64],
    count: usize,
    lengths: RangeInclusive<usize>,
    total: Option<usize>,
) -> Option<i64> {
    let mut problem = ColProblem::default();
    let supply = |position: usize| f64::from(position == 0) - f64::from(position == values.len());
    let nodes: Vec<_> = (0..=values.len())
        .map(|position| problem.add_row(supply(position)..=supply(position)))
        .collect();
    let windows = problem.add_row(count as f64..=count as f64);
    let covered = total.map(|total| problem.add_row(total as f64..=total as f64));
    for start in 0..values.len() {
        problem.add_column(0.0, 0..=1, [(nodes[start], 1.0), (nodes[start + 1], -1.0)]);
        for length in lengths.clone().take_while(|length| start + length <= values.len()) {
            let mut entries =
                vec![(nodes[start], 1.0), (nodes[start + length], -1.0), (windows, 1.0)];
            entries.extend(covered.map(|row| (row, length as f64)));
            problem.add_integer_column(
                values[start..start + length].iter().sum::<i64>() as f64,
                0..=1,
                entries,
            );
        }
    }
    proved_optimum(problem.optimise(Sense::Minimise))
}

fn proved_optimum(mut model: Model) -> Option<i64> {
    model.set_option("mip_rel_gap", 0.0);
    let solved = model.solve();
    (solved.status() == HighsModelStatus::Optimal).then(|| solved.objective_value().round() as i64)
}

/// The lowest total with so many slots in each day, in runs of at least `least_run` slots, and with no
/// gap longer than `max_gap`. Each slot has a variable for being on and one for a start, which is the usual
/// model for a least run.
pub fn cheapest_for_each_day(
    values: &[i64],
    day: usize,
    daily_total: usize,
    least_run: usize,
    max_gap: usize,
) -> Option<i64> {
    let mut problem = RowProblem::default();
    let on: Vec<_> =
        values.iter().map(|value| problem.add_integer_column(*value as f64, 0..=1)).collect();
    let may_start = |slot: usize| i32::from(slot + least_run <= values.len());
    let starts: Vec<_> =
        (0..values.len()).map(|slot| problem.add_column(0.0, 0..=may_start(slot))).collect();
    for slot in 0..values.len() {
        let was_on = slot.checked_sub(1).map(|before| (on[before], 1.0));
        problem.add_row(0.., [(starts[slot], 1.0), (on[slot], -1.0)].into_iter().chain(was_on));
        let recent = starts[(slot + 1).saturating_sub(least_run)..=slot].iter();
        problem.add_row(..=0, recent.map(|start| (*start, 1.0)).chain([(on[slot], -1.0)]));
    }
    for slots in on.windows(max_gap + 1) {
        problem.add_row(1.., slots.iter().map(|slot| (*slot, 1.0)));
    }
    for slots in on.chunks(day) {
        problem.add_row(
            daily_total as f64..=daily_total as f64,
            slots.iter().map(|slot| (*slot, 1.0)),
        );
    }
    proved_optimum(problem.optimise(Sense::Minimise))
}
