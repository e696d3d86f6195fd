//! The sizes of the schedules that tie at the tightest bound.
//!
//! **Idea.** Those sizes fill a convex polygon, but only the points of a [`Lattice`] in it. A search that
//! knows neither goes astray. Each side of the polygon gives a *nudged* bound: move the multipliers
//! straight across that side, as far as the best schedule stays one of the tied. That bound drops a
//! state as soon as the rest of its size lies beyond the side.
//!
//! **Invariant.** The multipliers are the best ones, each rounded by at most a half. So two schedules
//! that tie differ in net value by less than they differ in windows and slots together.
//!
//! **Example.** Of 365 cheap nights of 28 slots, any number tie. A state with 10 windows and 200 slots
//! left is as good as any by the tightest bound, but beyond the side where slots = 28 x windows.

use super::bound::Bound;
use super::lattice::Lattice;
use super::problem::{Multipliers, Problem, Size};
use crate::lane::Lane;
use alloc::{vec, vec::Vec};
use sched_core::MaxDeque;
use sched_core::support::gcd;
use sched_core::support::{Halt, Meter};

/// Finding the sides of the polygon stops after so many chords.
const MOST_CHORDS: usize = 16;

/// A number of windows and of slots, either of which may be negative.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Vector {
    windows: i128,
    slots: i128,
}

impl Vector {
    fn between(from: Size, to: Size) -> Self {
        Self {
            windows: to.windows as i128 - from.windows as i128,
            slots: to.slots as i128 - from.slots as i128,
        }
    }

    fn length(self) -> i128 {
        self.windows.abs() + self.slots.abs()
    }
}

pub(super) struct TiedSizes<'a> {
    problem: &'a Problem<'a>,
    /// The bound at the best multipliers.
    pub bound: Bound,
    /// The net value and the size of one tied schedule.
    net: i128,
    size: Size,
}

impl<'a> TiedSizes<'a> {
    /// `None` if there is no schedule of any size.
    pub fn new(problem: &'a Problem<'a>, best: Multipliers) -> Option<Self> {
        let bound = Bound::at(problem, best);
        let (net, size) = bound.best(problem)?;
        Some(Self { problem, bound, net, size })
    }

    /// How far a schedule falls short of the tied ones, beyond what rounding explains. `net` is its
    /// value at other `multipliers`.
    fn loss(&self, net: i128, size: Size, multipliers: Multipliers) -> i128 {
        let net = net + multipliers.charge(size) - self.bound.multipliers.charge(size);
        self.net - net - Vector::between(self.size, size).length()
    }

    /// The memory that [`lattice`](Self::lattice) takes for each position: six sizes,
    /// and a place in two deques that may be half empty and are copied as they grow.
    pub const LATTICE_BYTES: u128 =
        (6 * size_of::<Size>() + 6 * size_of::<(usize, i128)>()) as u128;

    /// The lattice of the differences between tied schedules. `mirrored` is the problem's mirror image.
    ///
    /// It looks from four corners of the polygon, with multipliers that are moved just enough to outweigh
    /// their rounding. From each it takes the best schedule through each end. Of those that are tied, it
    /// compares the whole sizes, and the sizes up to the same end.
    ///
    /// Some schedules tie on any series. It returns `None` if there are too few differences for a family.
    pub fn lattice(&self, mirrored: &Problem<'_>) -> Option<Lattice> {
        let problem = self.problem;
        let best = self.bound.multipliers;
        let slots = problem.rules.slots;
        let mut lattice = Lattice::default();
        let fewest = problem.rules.tuning.fewest_tied_differences;
        let mut different = Vec::with_capacity(fewest);
        let mut first_size_before = vec![None; slots + 1];
        for (window, slot) in [(slots as i128, 0), (-(slots as i128), 0), (0, 2), (0, -2)] {
            let multipliers = problem.moved(best, window, slot);
            let behind = Bound::at(problem, multipliers);
            let ahead = Bound::at(mirrored, multipliers);
            let sizes_behind = EdgeSizes::new(problem, &behind);
            let sizes_ahead = EdgeSizes::new(mirrored, &ahead);
            // In the mirror image, an end is a start.
            for (end, start) in (0..=slots).rev().enumerate() {
                let net_before = behind.ends[end].reached();
                let net_after = ahead.before(mirrored, mirrored.band(0), start, true).reached();
                let Some((net_before, net_after)) = net_before.zip(net_after) else { continue };
                let before = sizes_behind.ends[end];
                let whole = before + sizes_ahead.starts[start];
                if self.loss(net_before + net_after, whole, multipliers) <= 0 {
                    let first = *first_size_before[end].get_or_insert(before);
                    for difference in
                        [Vector::between(self.size, whole), Vector::between(first, before)]
                    {
                        lattice.include(difference.windows, difference.slots);
                        if different.len() < fewest && !different.contains(&difference) {
                            different.push(difference);
                        }
                    }
                }
            }
        }
        // Where a multiplier is 0, any size within its range is as good as another.
        let sizes = self.problem.sizes();
        if self.bound.multipliers.window == 0 && sizes.least.windows < sizes.most.windows {
            lattice.include(1, 0);
        }
        if self.bound.multipliers.slot == 0 && sizes.least.slots < sizes.most.slots {
            lattice.include(0, 1);
        }
        lattice.complete();
        (different.len() == fewest).then_some(lattice)
    }

    /// The multipliers of nudged bounds for a goal that is `slack` below the tightest bound.
    pub fn nudges(&self, slack: i128, meter: &Meter<'_>) -> Result<Vec<Multipliers>, Halt> {
        let mut scratch = Bound::new(self.problem);
        let mut nudges = Vec::new();
        for outwards in self.sides(&mut scratch, meter)? {
            let (among_tied, _) = self.farthest(outwards, 0, &mut scratch, meter)?;
            let (within_slack, _) = self.farthest(outwards, slack, &mut scratch, meter)?;
            nudges.push(among_tied);
            nudges.extend(Some(within_slack).filter(|nudge| *nudge != among_tied));
        }
        Ok(nudges)
    }

    /// The four directions of the axes, and the directions straight out of the polygon's other sides.
    fn sides(&self, scratch: &mut Bound, meter: &Meter<'_>) -> Result<Vec<Vector>, Halt> {
        let axes = [(1, 0), (0, 1), (-1, 0), (0, -1)];
        let mut sides = Vec::from(axes.map(|(windows, slots)| Vector { windows, slots }));
        let mut corners = Vec::new();
        for axis in &sides {
            corners.push(self.farthest(*axis, 0, scratch, meter)?.1);
        }
        // A chord between two corners is a side, unless a further corner lies beyond it.
        let mut chords: Vec<_> =
            (0..4).map(|index| (corners[index], corners[(index + 1) % 4])).collect();
        for _ in 0..MOST_CHORDS {
            let Some((from, to)) = chords.pop() else { break };
            let chord = Vector::between(from, to);
            if chord.windows == 0 || chord.slots == 0 {
                continue;
            }
            let divisor = gcd(chord.windows, chord.slots);
            let outwards =
                Vector { windows: chord.slots / divisor, slots: -chord.windows / divisor };
            let (_, corner) = self.farthest(outwards, 0, scratch, meter)?;
            let beyond = Vector::between(from, corner);
            if beyond.windows * outwards.windows + beyond.slots * outwards.slots > 0 {
                chords.extend([(from, corner), (corner, to)]);
            } else {
                sides.push(outwards);
            }
        }
        Ok(sides)
    }

    /// The multipliers that favour `direction` as much as they can, to within a factor of 2, while
    /// their best schedule loses no more than `most_loss`. The size of that schedule comes too.
    /// Multipliers that refund another size would bound that size, so they are too far.
    fn farthest(
        &self,
        direction: Vector,
        most_loss: i128,
        scratch: &mut Bound,
        meter: &Meter<'_>,
    ) -> Result<(Multipliers, Size), Halt> {
        let best = self.bound.multipliers;
        let reach = self.problem.reach;
        let mut found = (best, self.size);
        let mut exponents = 0..(reach / direction.length()).checked_ilog2().unwrap_or(0);
        while !exponents.is_empty() {
            let exponent = exponents.start.midpoint(exponents.end);
            let nudged = self.problem.moved(
                best,
                -direction.windows << exponent,
                -direction.slots << exponent,
            );
            if !self.problem.sizes().refunds_alike(best, nudged) {
                exponents.end = exponent;
                continue;
            }
            meter.advance(0)?;
            scratch.compute(self.problem, nudged);
            match scratch.best(self.problem) {
                Some((net, size)) if self.loss(net, size, nudged) <= most_loss => {
                    found = (nudged, size);
                    exponents.start = exponent + 1;
                }
                _ => exponents.end = exponent,
            }
        }
        Ok(found)
    }
}

/// For each edge, the size of a schedule before it that has the bound's value there.
struct EdgeSizes {
    starts: Vec<Size>,
    ends: Vec<Size>,
}

impl EdgeSizes {
    fn new(problem: &Problem<'_>, bound: &Bound) -> Self {
        let rules = problem.rules;
        let task = problem.rules.task(0);
        let mut starts = vec![Size::default(); rules.slots + 1];
        let mut ends = starts.clone();
        let mut best_start = MaxDeque::new();
        let mut best_end = MaxDeque::new();
        for position in 0..=rules.slots {
            if let Some(start) = position.checked_sub(task.min) {
                best_start.push(bound.starts[start]);
                best_start.expire_before(position.saturating_sub(task.max));
            }
            if let Some((start, _)) = best_start.best() {
                ends[position] = starts[start] + Size { windows: 1, slots: position - start };
            }
            if let Some(end) = position.checked_sub(rules.min_gap) {
                best_end.push(bound.ends[end]);
                best_end.expire_before(rules.max_gap.map_or(0, |max| position.saturating_sub(max)));
            }
            // If no end gives the start's value, the window is the first.
            let net = bound.before(problem, problem.band(0), position, true);
            if let Some((end, _)) = best_end.best().filter(|(_, best)| **best == net) {
                starts[position] = ends[end];
            }
        }
        Self { starts, ends }
    }
}
