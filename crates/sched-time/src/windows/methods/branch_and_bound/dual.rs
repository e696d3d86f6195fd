//! Finds the multipliers with the tightest bound, by the method of centres of gravity.
//!
//! **Idea.** The bound is convex in the two multipliers. Each pass gives its value and its slope at
//! one point, and so a half-plane outside which it is no lower than the best so far. The next pass
//! goes to the centroid of what is left, so the area shrinks by at least four ninths each time.
//!
//! **Invariant.** Every point of the first rectangle with a lower bound than the best is in the
//! polygon, up to rounding. Rounding can only cost time, as any multipliers give a true bound.
//!
//! **Example.** A pass that covers 7 slots too many has the slope -7 in the multiplier for slots. If
//! its bound is 21 above the best, that multiplier must rise by 3 or more.

use super::bound::Bound;
use super::problem::{Multipliers, NEGLIGIBLE_PARTS, Problem};
use alloc::{vec, vec::Vec};
use num_traits::float::FloatCore;
use sched_core::support::{Halt, Meter};

/// The exact multipliers are sought to one of this many parts of a grain. That is well within the digits
/// of a float, so the bisection ends.
const FINEST_PARTS: f64 = (1_u64 << 36) as f64;

/// A change in the two multipliers, or a slope in them.
#[derive(Clone, Copy)]
struct Point {
    window: f64,
    slot: f64,
}

/// One pass: the bound at some multipliers, and its slope in each.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    pub multipliers: Multipliers,
    pub bound: i128,
    slope: Point,
}

impl Probe {
    /// How far the plane through this probe is above `best`, at a point measured from `best`.
    fn excess(&self, best: &Self, point: Point) -> f64 {
        let at_best = self.bound - best.bound
            + self.slope.window as i128 * (best.multipliers.window - self.multipliers.window)
            + self.slope.slot as i128 * (best.multipliers.slot - self.multipliers.slot);
        at_best as f64 + self.slope.window * point.window + self.slope.slot * point.slot
    }
}

/// The passes so far.
pub(super) struct Dual<'a> {
    problem: &'a Problem<'a>,
    probes: Vec<Probe>,
    /// The probe with the lowest bound.
    pub best: Probe,
}

impl<'a> Dual<'a> {
    /// Makes passes until no multipliers are clearly better, or until the bound is below `floor`. `None` if
    /// there is no schedule of any size. The passes overwrite `scratch`.
    pub fn solve(
        problem: &'a Problem<'a>,
        floor: i128,
        scratch: &mut Bound,
        meter: &Meter<'_>,
    ) -> Result<Option<Self>, Halt> {
        let Some(first) = probe(problem, Multipliers::default(), scratch) else { return Ok(None) };
        let mut dual = Self { problem, probes: vec![first], best: first };
        let useful_gain = problem.grain as f64 / NEGLIGIBLE_PARTS as f64;
        while let Some(next) = dual.centre(useful_gain).filter(|_| dual.best.bound >= floor) {
            meter.advance(problem.cells() as u64)?;
            if !dual.try_new(next, scratch) {
                break;
            }
        }
        Ok(Some(dual))
    }

    /// The very best multipliers, rounded. This is Kelley's method: go to the lowest point above all
    /// the planes so far, until a pass there gives no new plane.
    pub fn exact(&mut self, scratch: &mut Bound, meter: &Meter<'_>) -> Result<Multipliers, Halt> {
        loop {
            let mut lowest = self.best.multipliers;
            let mut gains = -1.0..self.problem.grain as f64;
            while gains.end - gains.start > self.problem.grain as f64 / FINEST_PARTS {
                let gain = gains.start.midpoint(gains.end);
                match self.centre(gain) {
                    Some(centre) => {
                        lowest = centre;
                        gains.start = gain;
                    }
                    None => gains.end = gain,
                }
            }
            meter.advance(0)?;
            if !self.try_new(lowest, scratch) {
                return Ok(lowest);
            }
        }
    }

    /// Makes a pass, unless one was made at `multipliers` already or there have been too many.
    fn try_new(&mut self, multipliers: Multipliers, scratch: &mut Bound) -> bool {
        if self.probes.len() >= self.problem.rules.tuning.most_dual_passes
            || self.probes.iter().any(|probe| probe.multipliers == multipliers)
        {
            return false;
        }
        let Some(new) = probe(self.problem, multipliers, scratch) else { return false };
        self.probes.push(new);
        if new.bound < self.best.bound {
            self.best = new;
        }
        true
    }

    /// The centroid of the multipliers whose bound may be `gain` below the best.
    fn centre(&self, gain: f64) -> Option<Multipliers> {
        let best = self.best;
        let reach = self.problem.reach;
        let from = best.multipliers;
        let corner = |across: i128, up: i128| Point {
            window: (across * reach - from.window) as f64,
            slot: (up * reach - from.slot) as f64,
        };
        let mut polygon = vec![corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)];
        // The first round may leave corners so far out that they round badly, and the second mends those.
        for probe in self.probes.iter().chain(&self.probes) {
            clip(&mut polygon, |point| probe.excess(&best, point) + gain);
        }
        let change = centroid(&polygon)?;
        let rounded = |change: f64| FloatCore::round(change) as i128;
        Some(self.problem.moved(from, rounded(change.window), rounded(change.slot)))
    }
}

/// `None` if there is no schedule of any size.
fn probe(problem: &Problem<'_>, multipliers: Multipliers, scratch: &mut Bound) -> Option<Probe> {
    scratch.compute(problem, multipliers);
    let (net, size) = scratch.best(problem)?;
    let refunded = problem.sizes().most_charged(multipliers);
    let slope = Point {
        window: refunded.windows as f64 - size.windows as f64,
        slot: refunded.slots as f64 - size.slots as f64,
    };
    Some(Probe { multipliers, bound: net + multipliers.charge(refunded), slope })
}

/// `None` if the polygon has no area.
fn centroid(polygon: &[Point]) -> Option<Point> {
    let first = *polygon.first()?;
    let from_first =
        |point: Point| Point { window: point.window - first.window, slot: point.slot - first.slot };
    let mut area = 0.0;
    let mut moment = Point { window: 0.0, slot: 0.0 };
    for pair in polygon[1..].windows(2) {
        let a = from_first(pair[0]);
        let b = from_first(pair[1]);
        let triangle = a.window * b.slot - a.slot * b.window;
        area += triangle;
        moment.window += triangle * (a.window + b.window) / 3.0;
        moment.slot += triangle * (a.slot + b.slot) / 3.0;
    }
    (area > 0.0).then(|| Point {
        window: first.window + moment.window / area,
        slot: first.slot + moment.slot / area,
    })
}

/// Keeps the part of a convex polygon where a linear function is at most 0.
fn clip(polygon: &mut Vec<Point>, height: impl Fn(Point) -> f64) {
    if polygon.iter().all(|point| height(*point) <= 0.0) {
        return;
    }
    let mut kept = Vec::with_capacity(polygon.len() + 1);
    for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let here = height(from);
        let there = height(to);
        if here <= 0.0 {
            kept.push(from);
        }
        if (here < 0.0 && there > 0.0) || (here > 0.0 && there < 0.0) {
            let crossing = |from: f64, to: f64| (from * there - to * here) / (there - here);
            kept.push(Point {
                window: crossing(from.window, to.window),
                slot: crossing(from.slot, to.slot),
            });
        }
    }
    *polygon = kept;
}
