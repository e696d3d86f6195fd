//! A Gantt chart of a packing.

use super::axis::Axis;
use super::canvas::{Canvas, stroke};
use super::colours::{BLUE, GREY, INK};
use sched_files::activities::Activities;
use sched_json::pack::Placement;
use sched_json::support::shortened;

const WIDTH: f64 = 760.0;
const ROW: f64 = 22.0;
/// With more activities than this, the chart has one row for the placed and one for the rest.
const MOST_ROWS: usize = 40;

pub fn gantt(title: &str, input: &Activities, placed: &[Placement]) -> String {
    let count = input.problem.anchors.len();
    let scale = if input.clock.is_some() { 1000.0 } else { 1.0 };
    let [anchor, length] = [&input.problem.anchors, &input.problem.lengths]
        .map(|list| move |activity: usize| scale * list.get(activity).unwrap_or_default().to_f64());
    let mut spans: Vec<Option<[f64; 2]>> = vec![None; count];
    for place in placed {
        spans[place.activity] = Some([place.start, place.end].map(|at| scale * at.to_f64()));
    }
    let mut order: Vec<usize> = (0..count).collect();
    let middle = |activity: usize| {
        spans[activity].map_or(anchor(activity), |[start, end]| start.midpoint(end))
    };
    order.sort_by(|a, b| anchor(*a).total_cmp(&anchor(*b)).then(middle(*a).total_cmp(&middle(*b))));
    let is_detailed = count <= MOST_ROWS;
    // An activity that is left out is shown centred on its anchor.
    let span =
        |activity: usize| {
            spans[activity].unwrap_or([-0.5, 0.5].map(|side| {
                anchor(activity) + if is_detailed { side * length(activity) } else { 0.0 }
            }))
        };
    let rows: Vec<(String, Vec<usize>)> = if is_detailed {
        order
            .iter()
            .map(|activity| (shortened(&input.name(*activity), 24), vec![*activity]))
            .collect()
    } else {
        let (inside, outside) = order.iter().partition(|activity| spans[**activity].is_some());
        vec![("placed".to_owned(), inside), ("left out".to_owned(), outside)]
    };
    let bounds: Vec<f64> = input
        .problem
        .from
        .iter()
        .chain(&input.problem.until)
        .map(|bound| scale * bound.to_f64())
        .collect();
    let x = Axis::around(
        if input.anchor_name.is_empty() { "position" } else { &input.anchor_name },
        (0..count).flat_map(span).chain(bounds.iter().copied()),
    );
    let x = if let Some(clock) = &input.clock { x.of_times(clock) } else { x };
    let names =
        rows.iter().enumerate().map(|(row, (name, _))| (row as f64, name.clone())).collect();
    let y = Axis::new("activity", [rows.len() as f64 - 0.5, -0.5]).with_ticks(names);
    let mut canvas = Canvas::new(title, x, y, [WIDTH, (ROW * rows.len() as f64).max(100.0)]);
    for (row, (_, activities)) in rows.iter().enumerate() {
        let Some(&first) = activities.first() else { continue };
        let band = [-0.32, 0.32].map(|edge| canvas.py(row as f64 + edge));
        canvas.shade(
            activities.iter().copied().map(span),
            band,
            if spans[first].is_some() { BLUE } else { GREY },
            0.6,
        );
        if is_detailed {
            canvas.add(stroke(
                format!("M{} {}V{}", canvas.px(anchor(first)), band[0] - 2.0, band[1] + 2.0),
                INK,
                2.0,
            ));
        }
    }
    let ends = bounds
        .iter()
        .map(|bound| format!("M{} {}v{}", canvas.px(*bound), canvas.top(), canvas.height));
    canvas.add(stroke(ends.collect(), INK, 1.0).set("stroke-dasharray", "4 3"));
    canvas.legend("placed", BLUE, 0.6);
    canvas.legend("left out", GREY, 0.6);
    if is_detailed {
        canvas.legend("anchor", INK, 1.0);
    }
    canvas.finish()
}
