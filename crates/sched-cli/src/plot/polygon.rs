//! A polygon with its parts.

use super::axis::Axis;
use super::canvas::{Canvas, stroke, text};
use super::colours::{GREY, INK, PALETTE};

const LONGEST_SIDE: f64 = 560.0;
/// With more vertices or parts than this, their numbers would hide each other.
const MOST_LABELS: usize = 40;

/// `ring` and `parts` index `points`, which make the file's own outline.
pub fn polygon(
    title: &str,
    points: &[[f64; 2]],
    ring: &[usize],
    parts: &[Vec<usize>],
    in_metres: bool,
) -> String {
    let labels = if in_metres { ["metres east", "metres north"] } else { ["x", "y"] };
    let [x, y] =
        [0, 1].map(|axis| Axis::around(labels[axis], points.iter().map(|point| point[axis])));
    let mut canvas = Canvas::to_scale(title, x, y, 1.0, LONGEST_SIDE);
    let pixels: Vec<[f64; 2]> =
        points.iter().map(|[x, y]| [canvas.px(*x), canvas.py(*y)]).collect();
    let outline = |vertices: &[usize]| {
        let mut corners: Vec<[f64; 2]> = vertices.iter().map(|vertex| pixels[*vertex]).collect();
        corners.dedup_by(|a, b| (a[0] - b[0]).hypot(a[1] - b[1]) < 1.0);
        let corners: Vec<String> = corners.iter().map(|[x, y]| format!("{x} {y}")).collect();
        format!("M{}z", corners.join("L"))
    };
    let centre = |vertices: &[usize]| {
        [0, 1].map(|axis| {
            vertices.iter().map(|vertex| pixels[*vertex][axis]).sum::<f64>() / vertices.len() as f64
        })
    };
    canvas.add(stroke(outline(ring), INK, 1.0).set("fill", GREY).set("fill-opacity", 0.25));
    for (index, (part, colour)) in parts.iter().zip(PALETTE.iter().cycle()).enumerate() {
        let shape = if part.len() < 3 {
            stroke(outline(part), colour, 12.0 / part.len() as f64)
        } else {
            stroke(outline(part), INK, 1.5)
        };
        canvas.add(
            shape.set("fill", *colour).set("fill-opacity", 0.65).set("stroke-linecap", "round"),
        );
        if parts.len() <= PALETTE.len() {
            canvas.legend(&format!("part {}", index + 1), colour, 0.65);
        }
        if parts.len() <= MOST_LABELS && part.len() >= 3 {
            let [x, y] = centre(part);
            canvas.add(
                text([x, y + 5.0], &(index + 1).to_string(), "middle").set("font-weight", "bold"),
            );
        }
    }
    canvas.legend("unused", GREY, 0.25);
    if ring.len() < points.len() {
        canvas.add(
            stroke(outline(&(0..points.len()).collect::<Vec<usize>>()), INK, 1.0)
                .set("stroke-dasharray", "4 3"),
        );
    }
    let middle = centre(ring);
    for vertex in ring.iter().filter(|_| ring.len() <= MOST_LABELS) {
        let [x, y] = pixels[*vertex];
        let outwards = 11.0 / (x - middle[0]).hypot(y - middle[1]).max(1.0);
        canvas.add(
            text(
                [x + (x - middle[0]) * outwards, y + (y - middle[1]) * outwards + 4.0],
                &vertex.to_string(),
                "middle",
            )
            .set("font-size", 10),
        );
    }
    canvas.finish()
}
