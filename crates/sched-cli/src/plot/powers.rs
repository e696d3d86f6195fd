//! The power of a device and the surplus, as a panel under the prices.

use super::axis::Axis;
use super::canvas::{Canvas, stroke};
use super::colours::{GREEN, ORANGE};
use sched_plan::Plan;

const HEIGHT: f64 = 130.0;

/// `None` unless the plan has several powers. `x_of` places an edge on the axis of `above`.
pub fn panel<V>(plan: &Plan<V>, above: &Canvas, x_of: impl Fn(usize) -> f64) -> Option<Canvas> {
    plan.energy?;
    let len = plan.slots.values.len();
    let mut powers = vec![0.0; len];
    for stretch in &plan.powers {
        powers[stretch.edges[0]..stretch.edges[1]].fill(stretch.power.to_f64());
    }
    let surplus: Option<Vec<f64>> = plan.slots.surplus.as_ref().map(|surplus| {
        surplus.iter().map(|power| power.map_or(0.0, |power| power.to_f64().max(0.0))).collect()
    });
    let highest = powers.iter().chain(surplus.iter().flatten()).copied().fold(0.0, f64::max);
    let mut canvas = above.panel(Axis::new("power", [0.0, 1.1 * highest]), HEIGHT);
    let steps = |heights: &[f64]| {
        let mut line = format!("M{} {}", canvas.px(x_of(0)), canvas.py(0.0));
        let mut end = 0;
        for same in heights.chunk_by(f64::eq) {
            end += same.len();
            line += &format!("V{}H{}", canvas.py(same[0]), canvas.px(x_of(end)));
        }
        line + &format!("V{}", canvas.py(0.0))
    };
    let power_line = steps(&powers);
    let surplus_line = surplus.as_deref().map(steps);
    canvas.add(stroke(power_line, ORANGE, 1.0).set("fill", ORANGE).set("fill-opacity", 0.45));
    canvas.legend("power", ORANGE, 0.45);
    if let Some(line) = surplus_line {
        canvas.add(stroke(line, GREEN, 1.6));
        canvas.legend("surplus", GREEN, 1.0);
    }
    Some(canvas)
}
