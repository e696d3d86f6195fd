//! Chooses the type in which edges are added up, the bounds that can bind, and the method.
//!
//! | problem | method |
//! |---|---|
//! | one part, without weights | the whole polygon |
//! | area, where no part can have any | the last vertices, since all divisions tie |
//! | area, with enough vertices for each part | cheap links, which give way if they are many |
//! | any other | the recurrence |

use super::division::{Division, Part};
use super::error::{Error, Infeasible};
use super::links::{self, Area, Effort, Outline, Stop};
use super::problem::{Algorithm, Problem};
use super::{handover, numbers::Numbers, recurrence, ring::Measures, total::Total};
use crate::{Control, margins};
use alloc::{vec, vec::Vec};
use sched_core::support::{Halt, Meter, Restarts, level};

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
    pub algorithm: Algorithm,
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
        let restarts = Restarts::default();
        let control = restarts.join(&self.control);
        if is_area && self.algorithm != Algorithm::Recurrence {
            let can_give_way = self.algorithm == Algorithm::Automatic
                && Meter::admit(&control, problem.work(), bytes).is_ok();
            if let Some(parts) = self.without_recurrence(problem, can_give_way, &control)? {
                return Ok((total_area(&parts, n, edge), parts));
            }
        }
        let meter = Meter::start(&control, problem.work(), bytes)?.for_method("polygon recurrence");
        recurrence::solve(problem, edge, level(&control), &meter)
    }

    /// The parts with the most area, or `None` to leave them to the recurrence.
    fn without_recurrence(
        &self,
        problem: Problem,
        can_give_way: bool,
        control: &Control<'_>,
    ) -> Result<Option<Vec<Part>>, Halt> {
        let Problem { n, parts, min_vertices, .. } = problem;
        if !problem.can_enclose_area() {
            let bytes = n as u128 * (size_of::<i128>() + size_of::<Part>()) as u128;
            Meter::start(control, n as u128, bytes)?;
            let firsts = (n - parts * min_vertices..n).step_by(min_vertices);
            return Ok(Some(
                firsts.map(|first| Part((first..first + min_vertices).collect())).collect(),
            ));
        }
        if self.algorithm == Algorithm::Automatic && !handover::links_may_pay(&problem) {
            return Ok(None);
        }
        let patience = if can_give_way { handover::patience(&problem) } else { u64::MAX };
        let ring = self.ring;
        let found = if ring.has_floats() {
            let grain = ring.float_box() * margins::LEAST_LOSS_SHARE;
            by_links(problem, &|vertex| ring.float_point(vertex), grain, patience, control)
        } else if margins::losses_fit_i64(ring.cross_bound()) {
            let point = |vertex: usize| ring.integer_point(vertex).map(|x| x as i64);
            by_links(problem, &point, 1, patience, control)
        } else {
            by_links(problem, &|vertex| ring.integer_point(vertex), 1, patience, control)
        };
        match found {
            Ok(parts) => Ok(Some(parts)),
            Err(Stop::TooManyLinks) => Ok(None),
            Err(Stop::Halt(Halt::Limit(_))) if can_give_way => Ok(None),
            Err(Stop::Halt(halt)) => Err(halt),
        }
    }
}

fn by_links<A: Area>(
    problem: Problem,
    point: &dyn Fn(usize) -> [A; 2],
    grain: A,
    patience: u64,
    control: &Control<'_>,
) -> Result<Vec<Part>, Stop> {
    let mut effort = Effort::start(control, problem.work(), patience, links::bytes::<A>(&problem))?;
    links::solve(problem, &Outline::new(problem.n, point, grain), &mut effort)
}

/// The area of parts that leave no vertex unused between them. It adds in the order of the
/// recurrence, so that floats round alike.
fn total_area<S: Total>(parts: &[Part], n: usize, edge: &dyn Fn(usize, usize) -> S) -> S {
    // By its first vertex, a part's area with that of the parts beneath it and beside it on the right.
    let mut totals = vec![S::ZERO; n + 1];
    for part in parts.iter().rev() {
        let (first, last) = (part[0], part[part.len() - 1]);
        let under = |from: usize| totals[from + 1];
        let with_beneath = match part.len() {
            1 => S::ZERO,
            2 => under(first),
            _ => {
                let hops = part.windows(2).map(|ends| edge(ends[0], ends[1]) + under(ends[0]));
                hops.fold(S::ZERO, |chain, hop| chain + hop) - edge(first, last)
            }
        };
        totals[first] = with_beneath + totals[last + 1];
    }
    totals[parts[0][0]]
}
