//! A series with its windows shaded.

use super::axis::Axis;
use super::canvas::{Canvas, stroke};
use super::colours::{BLUE, GREY, INK, ORANGE, PURPLE, VERMILION};
use super::powers;
use sched_json::Decimal;
use sched_plan::Plan;

const FRAME: [f64; 2] = [800.0, 320.0];
const SHADE: f64 = 0.45;

/// Values below the first of the `thresholds`, or above the second, are off limits.
pub fn series<V>(title: &str, plan: &Plan<V>, thresholds: [Option<Decimal>; 2]) -> String {
    let Plan { slots, anchors, .. } = plan;
    let mut windows = plan.windows.clone();
    windows.sort_unstable();
    let thresholds: Vec<f64> = thresholds.into_iter().flatten().map(Decimal::to_f64).collect();
    let (values, len) = (&slots.values, slots.values.len());
    let height = |slot: usize| values.get(slot).map(Decimal::to_f64);
    let x_of =
        |edge: usize| slots.instant(edge).map_or((slots.first_slot + edge) as f64, |at| at as f64);
    let x = Axis::new("slot", [x_of(0), x_of(len)]).whole();
    let x = if let Some(clock) = slots.clock() { x.of_times(clock) } else { x };
    let y = Axis::around(
        if slots.name.is_empty() { "value" } else { &slots.name },
        (0..len).filter_map(height).chain(thresholds.iter().copied()),
    );
    let mut canvas = Canvas::new(title, x, y, FRAME);
    let full_height = [canvas.top(), canvas.top() + canvas.height];
    canvas.legend("values", BLUE, 1.0);
    canvas.legend("windows", ORANGE, SHADE);
    if let Some(missing) = values.missing() {
        let runs = missing
            .chunk_by(bool::eq)
            .scan(0, |start, run| Some((std::mem::replace(start, *start + run.len()), run)));
        canvas.shade(
            runs.filter(|(_, run)| run[0])
                .map(|(start, run)| [x_of(start), x_of(start + run.len())]),
            full_height,
            GREY,
            SHADE,
        );
        canvas.legend("blocked", GREY, SHADE);
    }
    if !plan.blocked_times.is_empty() {
        canvas.shade(
            plan.blocked_times.iter().map(|run| run.map(x_of)),
            full_height,
            PURPLE,
            SHADE / 2.0,
        );
        canvas.legend("off limits", PURPLE, SHADE / 2.0);
    }
    canvas.shade(
        windows.iter().filter(|[start, end]| start < end).map(|window| window.map(x_of)),
        full_height,
        ORANGE,
        SHADE,
    );

    // Slots that share a pixel are drawn as the line from their lowest to their highest value.
    let per_step = len.div_ceil(canvas.width as usize);
    let mut line = String::new();
    let mut is_joined = false;
    for start in (0..len).step_by(per_step) {
        let end = (start + per_step).min(len);
        let heights = || (start..end).filter_map(height);
        if let Some((low, high)) = heights().reduce(f64::min).zip(heights().reduce(f64::max)) {
            let (first, last) =
                (heights().next().unwrap_or(low), heights().next_back().unwrap_or(low));
            line += &if is_joined {
                format!("V{}", canvas.py(first))
            } else {
                format!("M{} {}", canvas.px(x_of(start)), canvas.py(first))
            };
            if low < high {
                line += &format!("V{}V{}V{}", canvas.py(low), canvas.py(high), canvas.py(last));
            }
            line += &format!("H{}", canvas.px(x_of(end)));
        }
        is_joined = heights().next().is_some();
    }
    canvas.add(stroke(line, BLUE, if per_step == 1 { 1.6 } else { 0.8 }));
    if !thresholds.is_empty() {
        let lines = thresholds
            .iter()
            .map(|value| format!("M{} {}h{}", canvas.left, canvas.py(*value), canvas.width));
        canvas.add(stroke(lines.collect(), VERMILION, 1.4).set("stroke-dasharray", "6 4"));
        canvas.legend("threshold", VERMILION, 1.0);
    }
    if !anchors.is_empty() {
        let marks = anchors.iter().map(|slot| {
            format!(
                "M{} {}v{}",
                canvas.px(x_of(*slot).midpoint(x_of(slot + 1))),
                full_height[0],
                canvas.height
            )
        });
        canvas.add(stroke(marks.collect(), INK, 1.0).set("stroke-dasharray", "4 3"));
        canvas.legend("anchors", INK, 1.0);
    }
    match powers::panel(plan, &canvas, x_of) {
        Some(panel) => canvas.finish_above(panel),
        None => canvas.finish(),
    }
}
