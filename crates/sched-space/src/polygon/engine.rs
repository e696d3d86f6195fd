//! Chooses the type in which edges are added up, and the bounds that can bind.

use super::division::{Division, Part};
use super::error::{Error, Infeasible};
use super::{numbers::Numbers, problem::Problem, recurrence, ring::Measures, total::Total};
use crate::{Control, margins};
use alloc::{vec, vec::Vec};
use sched_core::support::{Halt, Meter, level};

#[derive(Clone, Copy)]
pub(super) enum Objective<'a> {
    Area,
    Perimeter,
    Weights(&'a dyn Numbers),
}

/// Input that is known to be valid.
pub(super) struct Engine<'a> {
    pub ring: &'a dyn Measures,
    pub parts: usize,
    pub max_chords: usize,
    pub min_vertices: usize,
    pub objective: Objective<'a>,
    pub control: Control<'a>,
}

impl Engine<'_> {
    pub fn solve(&self) -> Result<Division, Error> {
        let (ring, n) = (self.ring, self.ring.vertices());
        if self.parts > n / self.min_vertices {
            let Self { parts, min_vertices, .. } = *self;
            return Err(Error::Infeasible(Infeasible::TooFewVertices {
                parts,
                min_vertices,
                vertices: n,
            }));
        }
        if self.parts > 1 && self.max_chords == 0 && self.min_vertices == 3 {
            return Err(Error::Infeasible(Infeasible::NeedsChords { parts: self.parts }));
        }
        Ok(match self.objective {
            Objective::Perimeter => self.in_floats(&|a, b| ring.distance(a, b)),
            Objective::Area if ring.has_floats() => {
                self.in_floats(&|a, b| ring.float_cross(a, b) / 2.0)
            }
            Objective::Area => {
                self.in_integers(ring.cross_bound(), 1, &|a, b| ring.integer_cross(a, b))
            }
            Objective::Weights(weights) if weights.are_floats() => {
                let largest = margins::largest_float_weight(n);
                if (0..n * n).any(|index| weights.float(index).abs() > largest) {
                    return Err(Error::Overflow);
                }
                self.in_floats(&|a, b| weights.float(a * n + b))
            }
            Objective::Weights(weights) => {
                let largest = (0..n * n).map(|index| weights.integer(index).unsigned_abs()).max();
                self.in_integers(largest.unwrap_or(0), 2, &|a, b| weights.integer(a * n + b))
            }
        }?)
    }

    fn in_floats(&self, edge: &dyn Fn(usize, usize) -> f64) -> Result<Division, Halt> {
        let (value, parts) = self.divide(edge)?;
        Ok(Division { value, doubled_value: None, parts })
    }

    /// No edge is worth more than `largest`, and `doubling` times a total is twice the value.
    fn in_integers(
        &self,
        largest: u128,
        doubling: i128,
        edge: &dyn Fn(usize, usize) -> i128,
    ) -> Result<Division, Halt> {
        let (total, parts) = match margins::polygon_bits(largest, self.ring.vertices()) {
            ..=64 => self
                .divide(&|a, b| edge(a, b) as i64)
                .map(|(total, parts)| (i128::from(total), parts))?,
            65..=128 => self.divide(edge)?,
            _ => return Err(Halt::Overflow),
        };
        let doubled = total * doubling;
        Ok(Division { value: doubled as f64 / 2.0, doubled_value: Some(doubled), parts })
    }

    /// `edge(a, b)`, for `a < b`, is what the edge adds to a part that runs from `a` to `b`.
    fn divide<S: Total>(&self, edge: &dyn Fn(usize, usize) -> S) -> Result<(S, Vec<Part>), Halt> {
        let n = self.ring.vertices();
        let is_area = matches!(self.objective, Objective::Area);
        let is_geometric = !matches!(self.objective, Objective::Weights(_));
        // A part has at most n / 2 chords, since each cuts off a vertex.
        let mut most_needed = n / 2;
        if is_area && !self.ring.has_floats() {
            // Exact area gains from every vertex, so each chord has another part behind it.
            most_needed = most_needed.min(self.parts - 1);
        }
        let max_chords = Some(self.max_chords).filter(|chords| *chords < most_needed);
        let problem =
            Problem { n, parts: self.parts, min_vertices: self.min_vertices, max_chords, is_area };
        if is_geometric && self.parts == 1 {
            Meter::start(&self.control, n as u128, 8 * n as u128)?;
            let open = (1..n).fold(S::ZERO, |sum, vertex| sum + edge(vertex - 1, vertex));
            return Ok((problem.close(open, edge(0, n - 1)), vec![Part((0..n).collect())]));
        }
        let bytes = problem.cells().saturating_mul(size_of::<S>() as u128);
        let meter =
            Meter::start(&self.control, problem.work(), bytes)?.for_method("polygon recurrence");
        recurrence::solve(problem, edge, level(&self.control), &meter)
    }
}
