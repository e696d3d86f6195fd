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
use super::problem::{Multipliers, Problem, Rest};
use alloc::{vec, vec::Vec};
use sched_core::support::{Halt, Meter};

type Point = [f64; 2];

/// One pass: the bound at some multipliers, and its slope in each.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    pub multipliers: Multipliers,
    pub bound: i128,
    slope: Point,
}

impl Probe {
    /// How far the plane through this probe is above `best`, at a point measured from `best`.
    fn excess(&self, best: &Self, [window, slot]: Point) -> f64 {
        let [by_window, by_slot] = self.slope.map(|slope| slope as i128);
        let at_best = self.bound - best.bound
            + by_window * (best.multipliers.window - self.multipliers.window)
            + by_slot * (best.multipliers.slot - self.multipliers.slot);
        at_best as f64 + self.slope[0] * window + self.slope[1] * slot
    }
}

/// The best probe for the sizes in `whole`, with multipliers of at most `reach` in size; `None` if there
/// is no schedule of any size. It stops early once the bound is below `floor`.
pub(super) fn tightest(
    problem: &Problem<'_>,
    whole: Rest,
    bound: &mut Bound,
    reach: i128,
    floor: i128,
    meter: &Meter<'_>,
) -> Result<Option<Probe>, Halt> {
    let mut probes: Vec<Probe> = Vec::new();
    let (mut next, mut best) = (Multipliers::default(), 0);
    while probes.len() < problem.layout.tuning.most_dual_passes {
        meter.advance(problem.layout.slots as u64)?;
        bound.compute(problem, next);
        let Some((net, size)) = bound.best(problem) else { return Ok(None) };
        let allowed = whole.dearest(next);
        let slope = [
            allowed.windows as f64 - size.windows as f64,
            allowed.slots as f64 - size.slots as f64,
        ];
        probes.push(Probe { multipliers: next, bound: net + whole.refund(next), slope });
        if probes[probes.len() - 1].bound < probes[best].bound {
            best = probes.len() - 1;
        }
        let Some(point) = centre(&probes, &probes[best], reach, problem.grain)
            .filter(|_| probes[best].bound >= floor)
        else {
            break;
        };
        let from = probes[best].multipliers;
        let [window, slot] = [from.window + point[0] as i128, from.slot + point[1] as i128]
            .map(|multiplier| multiplier.clamp(-reach, reach));
        next = Multipliers { window, slot };
        if probes.iter().any(|probe| probe.multipliers == next) {
            break;
        }
    }
    Ok(probes.get(best).copied())
}

/// The centroid of the points that may be clearly better than `best`, measured from it.
fn centre(probes: &[Probe], best: &Probe, reach: i128, grain: i128) -> Option<Point> {
    let Multipliers { window, slot } = best.multipliers;
    let corner =
        |across: i128, up: i128| [(across * reach - window) as f64, (up * reach - slot) as f64];
    let mut polygon = vec![corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)];
    // Schedules differ by whole grains, so a gain far below one is of no use.
    let useful_gain = grain as f64 / 8.0;
    // The first round may leave corners so far out that they round badly, and the second mends those.
    for probe in probes.iter().chain(probes) {
        polygon = clip(&polygon, |point| probe.excess(best, point) + useful_gain);
    }
    let first = *polygon.first()?;
    let (mut area, mut moments) = (0.0, [0.0; 2]);
    for pair in polygon[1..].windows(2) {
        let [a, b] = [pair[0], pair[1]].map(|point| [point[0] - first[0], point[1] - first[1]]);
        let triangle = a[0] * b[1] - a[1] * b[0];
        area += triangle;
        moments = [0, 1].map(|axis| moments[axis] + triangle * (a[axis] + b[axis]) / 3.0);
    }
    (area > 0.0).then(|| [0, 1].map(|axis| first[axis] + moments[axis] / area))
}

/// The part of a convex polygon where a linear function is at most 0.
fn clip(polygon: &[Point], height: impl Fn(Point) -> f64) -> Vec<Point> {
    let mut kept = Vec::with_capacity(polygon.len() + 1);
    for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let (here, there) = (height(from), height(to));
        if here <= 0.0 {
            kept.push(from);
        }
        if (here < 0.0 && there > 0.0) || (here > 0.0 && there < 0.0) {
            kept.push([0, 1].map(|axis| (from[axis] * there - to[axis] * here) / (there - here)));
        }
    }
    kept
}
