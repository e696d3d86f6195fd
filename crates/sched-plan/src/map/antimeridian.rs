//! Cuts shapes where longitude jumps from 180 to -180, as RFC 7946 asks in its section 3.1.9.

use super::ground::extent;

type Shape = Vec<[f64; 2]>;

/// The pieces of a point, a line or a convex ring whose longitudes run on without a jump. Each piece
/// lies within half a `turn` of longitude 0.
pub fn cut(shape: Shape, turn: f64) -> Vec<Shape> {
    let [[west, _], [east, _]] = extent(&shape);
    let half = turn / 2.0;
    let is_longitude = -2.0 * turn <= west && east <= 2.0 * turn;
    if -half <= west && east <= half || !is_longitude {
        return vec![shape];
    }
    // Copy `n` of the world is centred on `n` turns. A shape that only touches a copy is not in it.
    let first = ((west + half) / turn).floor() as i32;
    let last = (((east - half) / turn).ceil() as i32).max(first);
    let piece = |copy: i32| {
        let middle = f64::from(copy) * turn;
        let inside = clip(&clip(&shape, middle - half, 1.0), middle + half, -1.0);
        // Twelve places hide the rounding of the difference.
        let moved = |x: f64| if copy == 0 { x } else { ((x - middle) * 1e12).round() / 1e12 };
        inside.into_iter().map(|[x, y]| [moved(x), y]).collect()
    };
    (first..=last).map(piece).collect()
}

/// The part east of a meridian if `side` is 1, and west of it if -1 (Sutherland and Hodgman).
fn clip(shape: &[[f64; 2]], meridian: f64, side: f64) -> Shape {
    let mut kept = Vec::new();
    for (index, &a) in shape.iter().enumerate() {
        let b = shape[(index + 1) % shape.len()];
        let [from, to] = [a, b].map(|point| (point[0] - meridian) * side);
        if from >= 0.0 {
            kept.push(a);
        }
        let is_edge = shape.len() > 2 || index == 0;
        if is_edge && from * to < 0.0 {
            kept.push([meridian, a[1] + (b[1] - a[1]) * from / (from - to)]);
        }
    }
    kept
}
