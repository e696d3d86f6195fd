//! The convex hull, by Andrew's monotone chain with exact turns.

use robust::{Coord, orient2d};
use sched_json::Decimal;
use std::cmp::Ordering;

/// The corners of the hull, in the order of the input if that is a ring.
pub fn corners(points: &[[Decimal; 2]]) -> Vec<usize> {
    let places = points.as_flattened().iter().map(|number| number.places()).max().unwrap_or(0);
    let whole: Option<Vec<[i128; 2]>> =
        points.iter().map(|[x, y]| Some([x.units_at(places)?, y.units_at(places)?])).collect();
    let in_floats = || {
        let floats: Vec<[f64; 2]> = points.iter().map(|point| point.map(Decimal::to_f64)).collect();
        chain(&floats, |corner| {
            let [a, b, c] = corner.map(|[x, y]| Coord { x, y });
            Some(orient2d(a, b, c) > 0.0)
        })
    };
    whole.and_then(|points| chain(&points, turns_left)).or_else(in_floats).unwrap_or_default()
}

/// `None` if the products do not fit.
fn turns_left([a, b, c]: [[i128; 2]; 3]) -> Option<bool> {
    let offset = |to: [i128; 2], axis: usize| to[axis].checked_sub(a[axis]);
    let product = |first: usize| offset(b, first)?.checked_mul(offset(c, 1 - first)?);
    Some(product(0)? > product(1)?)
}

fn chain<T: Copy + PartialOrd>(
    points: &[[T; 2]],
    turns_left: fn([[T; 2]; 3]) -> Option<bool>,
) -> Option<Vec<usize>> {
    let mut sorted: Vec<usize> = (0..points.len()).collect();
    sorted.sort_by(|a, b| points[*a].partial_cmp(&points[*b]).unwrap_or(Ordering::Equal));
    sorted.dedup_by_key(|index| points[*index]);
    let mut hull = Vec::new();
    for _ in ["lower", "upper"] {
        let mut chain: Vec<usize> = Vec::new();
        for &next in &sorted {
            while let [.., a, b] = chain[..]
                && !turns_left([a, b, next].map(|index| points[index]))?
            {
                chain.pop();
            }
            chain.push(next);
        }
        chain.pop();
        hull.extend(chain);
        sorted.reverse();
    }
    if hull.windows(2).filter(|pair| pair[0] > pair[1]).count() > 1 {
        hull.reverse();
    }
    let first = (0..hull.len()).min_by_key(|at| hull[*at]).unwrap_or(0);
    hull.rotate_left(first);
    Some(hull)
}
