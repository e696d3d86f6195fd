//! The windows problem as an integer programme for HiGHS.
//!
//! One unit flows from position 0 to position N, over idle slots and windows. The flow constraints
//! are integral by themselves, so only the count and the total can make the solver branch.

use highs::{ColProblem, HighsModelStatus, Sense};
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
    let mut model = problem.optimise(Sense::Minimise);
    model.set_option("mip_rel_gap", 0.0);
    let solved = model.solve();
    (solved.status() == HighsModelStatus::Optimal).then(|| solved.objective_value().round() as i64)
}
