//! The convex hull, by Andrew's monotone chain with exact turns.

use super::Problem;
use crate::number::{Numbers, Scalar, TooNarrow};
use anyhow::Result;
use robust::{Coord, orient2d};
use sched_space::Control;
use std::cmp::Ordering;

/// Points as x and y in turn. The answer is the corners of their hull, in the order of the input
/// if that is a ring.
pub struct Hull<'a>(pub &'a Numbers);

fn turns_left<T: Scalar>([a, b, c]: [[T; 2]; 3]) -> Result<bool, TooNarrow> {
    if !T::IS_EXACT {
        let point =
            |[x, y]: [T; 2]| Coord { x: x.to_f64().unwrap_or(0.0), y: y.to_f64().unwrap_or(0.0) };
        return Ok(orient2d(point(a), point(b), point(c)) > 0.0);
    }
    let offset = |to: [T; 2], axis: usize| to[axis].to_i128()?.checked_sub(a[axis].to_i128()?);
    let product = |first: usize| offset(b, first)?.checked_mul(offset(c, 1 - first)?);
    product(0).zip(product(1)).map(|(left, right)| left > right).ok_or(TooNarrow)
}

impl Problem for Hull<'_> {
    type Answer = Vec<usize>;

    fn solve_in<T: Scalar>(&self, _: Control<'_>) -> Result<Vec<usize>> {
        let coordinates = T::list(self.0, self.0.places())?;
        let points: &[[T; 2]] = coordinates.as_chunks().0;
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
        Ok(hull)
    }
}
