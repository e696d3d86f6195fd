//! Disjoint convex parts of a convex polygon, with the largest total area or perimeter.

use crate::verdict::{Budget, candidate, sum};
use crate::{Fault, TooLarge};
use std::cmp::Reverse;

/// A strictly convex polygon and how to divide it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// The corners, in either direction.
    pub vertices: Vec<[i64; 2]>,
    /// The number of parts.
    pub parts: usize,
    /// The most edges of one part that are not edges of the polygon.
    pub max_chords: Option<usize>,
    /// What to maximise.
    pub objective: Objective,
    /// The fewest vertices of a part.
    pub min_vertices: usize,
}

/// What a part is worth.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    /// Its area.
    Area,
    /// The Euclidean length of its edges.
    Perimeter,
    /// The sum of its edges' entries in this symmetric table.
    Weights(Vec<Vec<i64>>),
}

/// A total: exact for area and weights, a float for Euclidean length.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// Twice the total, since an area may end in a half.
    Doubled(i128),
    /// The total, rounded.
    Float(f64),
}

/// The parts and their total.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Answer {
    /// The total.
    pub value: Value,
    /// The vertices of each part, ascending.
    pub parts: Vec<Vec<usize>>,
}

impl Value {
    /// The total as a float.
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Doubled(doubled) => doubled as f64 / 2.0,
            Self::Float(total) => total,
        }
    }

    /// Equality if both are exact, and otherwise agreement to a relative 10⁻⁹.
    pub fn agrees_with(self, other: Self) -> bool {
        match (self, other) {
            (Self::Doubled(a), Self::Doubled(b)) => a == b,
            _ => {
                (self.to_f64() - other.to_f64()).abs()
                    <= 1e-9 * self.to_f64().abs().min(other.to_f64().abs())
            }
        }
    }

    fn exceeds(self, other: Self) -> bool {
        match (self, other) {
            (Self::Doubled(a), Self::Doubled(b)) => a > b,
            _ => self.to_f64() > other.to_f64(),
        }
    }
}

impl Answer {
    /// An answer to [`check`](Problem::check).
    pub fn new(value: Value, parts: Vec<Vec<usize>>) -> Self {
        Self { value, parts }
    }
}

impl Problem {
    /// The largest area in `parts` parts of at least 3 vertices.
    pub fn new(vertices: impl IntoIterator<Item = [i64; 2]>, parts: usize) -> Self {
        Self {
            vertices: Vec::from_iter(vertices),
            parts,
            max_chords: None,
            objective: Objective::Area,
            min_vertices: 3,
        }
    }

    /// The best division, by giving each vertex to each part or to none. Of equal totals it is the
    /// one that `sched-space` describes.
    ///
    /// # Errors
    ///
    /// If there are too many ways to do that.
    pub fn solve(&self) -> Result<Option<Answer>, TooLarge> {
        let mut best = None;
        self.assign(0, &mut Vec::new(), &mut best, &mut Budget::for_size(self.vertices.len())?)?;
        Ok(best)
    }

    /// Confirms that `answer` meets every constraint and has its value, in O(n).
    ///
    /// # Errors
    ///
    /// The first fault found.
    pub fn check(&self, answer: &Answer) -> Result<(), Fault> {
        let value = self.score(&answer.parts)?;
        require!(value.agrees_with(answer.value), "the value is {value:?}, not {:?}", answer.value);
        Ok(())
    }

    fn assign(
        &self,
        vertex: usize,
        parts: &mut Vec<Vec<usize>>,
        best: &mut Option<Answer>,
        budget: &mut Budget,
    ) -> Result<(), TooLarge> {
        budget.spend()?;
        if vertex == self.vertices.len() {
            if parts.len() == self.parts
                && let Some(value) = candidate(self.score(parts))?
                && best.as_ref().is_none_or(|best| {
                    value.exceeds(best.value)
                        || (value == best.value && self.tie_key(parts) < self.tie_key(&best.parts))
                })
            {
                *best = Some(Answer::new(value, parts.clone()));
            }
            return Ok(());
        }
        self.assign(vertex + 1, parts, best, budget)?;
        for part in 0..parts.len() {
            parts[part].push(vertex);
            self.assign(vertex + 1, parts, best, budget)?;
            parts[part].pop();
        }
        if parts.len() < self.parts {
            parts.push(vec![vertex]);
            self.assign(vertex + 1, parts, best, budget)?;
            parts.pop();
        }
        Ok(())
    }

    /// The smaller wins. Parts are in order of their first vertex.
    fn tie_key(&self, parts: &[Vec<usize>]) -> Vec<impl Ord> {
        let counts_chords = self.max_chords.is_some_and(|max| {
            max < self.vertices.len() / 2
                && (self.objective != Objective::Area || max + 1 < self.parts)
        });
        let between =
            |a: usize, b: usize| parts.iter().filter(|part| a < part[0] && part[0] < b).count();
        let key = |part: &Vec<usize>| {
            let (first, last) = (part[0], part[part.len() - 1]);
            let edges_backwards: Vec<_> = part
                .windows(2)
                .rev()
                .map(|edge| {
                    (edge[0] != first, Reverse(edge[0]), Reverse(between(edge[0], edge[1])))
                })
                .collect();
            let chords = if counts_chords { self.chords(part) } else { 0 };
            (Reverse(first), last, between(first, last), part.len() < 3, chords, edges_backwards)
        };
        parts.iter().map(key).collect()
    }

    fn chords(&self, part: &[usize]) -> usize {
        let n = self.vertices.len();
        edges(part).filter(|&(a, b)| a.abs_diff(b) != 1 && a.abs_diff(b) != n - 1).count()
    }

    fn score(&self, parts: &[Vec<usize>]) -> Result<Value, Fault> {
        let n = self.vertices.len();
        require!(parts.len() == self.parts, "there are {} parts, not {}", parts.len(), self.parts);
        let mut owners = vec![None; n];
        for (index, part) in parts.iter().enumerate() {
            require!(part.len() >= self.min_vertices.max(1), "part {index} has too few vertices");
            require!(part.is_sorted(), "the vertices of part {index} do not ascend");
            for &vertex in part {
                require!(
                    owners.get(vertex) == Some(&None),
                    "vertex {vertex} is unknown or used twice"
                );
                owners[vertex] = Some(index);
            }
            let chords = self.chords(part);
            require!(
                self.max_chords.is_none_or(|max| chords <= max),
                "part {index} has {chords} chords"
            );
        }
        // Going round the polygon, parts that do not cross open and close like brackets.
        let mut open = Vec::new();
        for (vertex, owner) in owners.into_iter().enumerate() {
            let Some(index) = owner else { continue };
            if parts[index].first() == Some(&vertex) {
                open.push(index);
            }
            require!(open.last() == Some(&index), "part {index} crosses another");
            if parts[index].last() == Some(&vertex) {
                open.pop();
            }
        }
        let all_edges = parts.iter().flat_map(|part| edges(part));
        match &self.objective {
            Objective::Area => {
                sum(parts.iter().map(|part| self.doubled_area(part))).map(Value::Doubled)
            }
            Objective::Perimeter => {
                let lengths = all_edges
                    .map(|(a, b)| self.offset(a, b))
                    .map(|[x, y]| (x as f64).hypot(y as f64));
                Ok(Value::Float(lengths.sum()))
            }
            Objective::Weights(table) => {
                require!(
                    table.len() == n && table.iter().all(|row| row.len() == n),
                    "the weights are not n x n"
                );
                sum(all_edges.map(|(a, b)| Some(2 * i128::from(table[a][b])))).map(Value::Doubled)
            }
        }
    }

    fn offset(&self, from: usize, to: usize) -> [i128; 2] {
        [0, 1]
            .map(|axis| i128::from(self.vertices[to][axis]) - i128::from(self.vertices[from][axis]))
    }

    /// As a fan of triangles from the first vertex.
    fn doubled_area(&self, part: &[usize]) -> Option<i128> {
        let triangles = part[1..].windows(2).map(|pair| {
            let ([ax, ay], [bx, by]) =
                (self.offset(part[0], pair[0]), self.offset(part[0], pair[1]));
            ax.checked_mul(by)?.checked_sub(ay.checked_mul(bx)?)?.checked_abs()
        });
        sum(triangles).ok()
    }
}

/// A lone vertex has no edge, and a segment has one.
fn edges(part: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    let count = if part.len() < 3 { part.len() - 1 } else { part.len() };
    (0..count).map(|at| (part[at], part[(at + 1) % part.len()]))
}
