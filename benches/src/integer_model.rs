//! The windows problem as an integer programme for HiGHS.
//!
//! One unit flows from position 0 to position N, over idle slots and windows. The flow constraints
//! are integral by themselves, so only the count and the total can make the solver branch.

use highs::{ColProblem, HighsModelStatus, Model, Sense};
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
/// gap longer than `max_gap`.
///
/// The unit flows over a gap and a window in turn. A long run is several windows with empty gaps between.
pub fn cheapest_for_each_day(
    values: &[i64],
    day: usize,
    daily_total: usize,
    least_run: usize,
    max_gap: usize,
) -> Option<i64> {
    let slots = values.len();
    let mut problem = ColProblem::default();
    let mut add_rows = |count: usize, sum: &dyn Fn(usize) -> f64| -> Vec<_> {
        (0..count).map(|index| problem.add_row(sum(index)..=sum(index))).collect()
    };
    let ends = add_rows(slots + 1, &|position| f64::from(position == 0));
    let starts = add_rows(slots + 1, &|position| -f64::from(position == slots));
    let days = add_rows(slots / day, &|_| daily_total as f64);
    for from in 0..=slots {
        for start in &starts[from..=slots.min(from + max_gap)] {
            problem.add_column(0.0, 0..=1, [(ends[from], 1.0), (*start, -1.0)]);
        }
        for end in from + least_run..(from + 2 * least_run).min(slots + 1) {
            let mut entries = vec![(starts[from], 1.0), (ends[end], -1.0)];
            let within = |index: usize| (from.max(index * day)..end.min((index + 1) * day)).len();
            entries.extend(
                (from / day..end.div_ceil(day)).map(|index| (days[index], within(index) as f64)),
            );
            problem.add_integer_column(
                values[from..end].iter().sum::<i64>() as f64,
                0..=1,
                entries,
            );
        }
    }
    proved_optimum(problem.optimise(Sense::Minimise))
}
