//! Branch and bound over the top and bottom rows.
//!
//! **Idea.** A node is a range of tops and a range of bottoms. The rows that all its bands share
//! limit the columns, and the rows that any of them has bound the worth. A child adds rows to its
//! parent's column summaries and never reads a band afresh, so even with no pruning the search
//! costs no more than trying every band.
//!
//! **Invariant.** No top of a node is below any of its bottoms. Each rectangle of the node that
//! is a site and beats the incumbent lies within one of its band's windows.
//!
//! **Example.** The tops `0..3` and bottoms `2..5` share row 2. If its widest window has 4 columns,
//! no band of the node has over 5 x 4 cells, and an incumbent of 21 settles all nine bands.

use super::band::{Band, Scan, Scanner};
use super::bound::Bound;
use super::score::{Incumbent, Rank};
use super::sets::{Bits, Lists, Uncounted};
use super::sieve::{self, Sieve};
use super::spread::Extremes;
use super::terrain::Terrain;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use fearless_simd::Level;
use sched_core::Budget;
use sched_core::support::{Halt, Meter};

/// The most words in a bit set. Past that, lists are faster.
const MAX_WORDS: usize = 16;
/// The words of a bit set, or `None` for lists.
fn words(terrain: &Terrain<'_>) -> Option<usize> {
    let words = [2, 4, MAX_WORDS].into_iter().find(|words| terrain.distinct <= 64 * words)?;
    // Short lists beat wide sets.
    let is_worth_it =
        words < MAX_WORDS || terrain.max_distinct >= Some(terrain.tuning.fewest_for_wide_bits);
    (is_worth_it && !terrain.prefers_lists).then_some(words)
}

/// A root, and then each halving of the tops or the bottoms.
fn depth(terrain: &Terrain<'_>) -> usize {
    2 * terrain.rows.next_power_of_two().ilog2() as usize + 1
}

fn threads(terrain: &Terrain<'_>) -> usize {
    #[cfg(feature = "parallel")]
    let available = rayon::current_num_threads;
    #[cfg(not(feature = "parallel"))]
    let available = || 1;
    if terrain.rows * terrain.cols >= terrain.tuning.fewest_cells_to_share {
        available()
    } else {
        1
    }
}

/// The most steps for each band and column, on average, if no list has more than `longest_list`
/// ids.
///
/// A list is copied, and pushed and popped up to one and a half times. Halving adds fewer than 3
/// rows a band, and each is read for the range and for the set. The rest covers the column, the
/// node, and making the terrain. If it `tries_places`, a node has no more tops for a site than it has
/// tops, which come to fewer than 3 a band, and the band itself one more; each takes two steps.
pub(super) fn most_steps_per_column(longest_list: u128, tries_places: bool) -> u128 {
    4 * longest_list + 2 * 3 + 3 + if tries_places { 2 * (3 + 1) } else { 0 }
}

/// The most memory that a search allocates.
pub(super) fn bytes(terrain: &Terrain<'_>) -> u128 {
    let set = terrain.max_distinct.map_or(0, |most| {
        words(terrain).map_or(16 + 4 * terrain.rows.min(most + 1), |words| 8 * words)
    });
    let extremes = terrain.spread.as_ref().map_or(0, |_| size_of::<Extremes>());
    let column = (set + extremes + size_of::<Range<usize>>()) as u128;
    let per_thread =
        (depth(terrain) + 1) as u128 * terrain.cols as u128 * column + 5 * terrain.distinct as u128;
    let sieve =
        if terrain.is_by_rows { terrain.cols as u128 * sieve::BYTES_PER_COLUMN as u128 } else { 0 };
    (per_thread + sieve) * threads(terrain) as u128
}

pub(super) fn best(
    terrain: &Terrain<'_>,
    incumbent: Incumbent<'_>,
    level: Level,
    meter: &Meter<'_>,
    budget: &mut Budget,
) -> Result<Option<Rank>, Halt> {
    match terrain.max_distinct.map(|_| words(terrain)) {
        None if terrain.is_by_rows && terrain.has_wide_ids() => {
            best_with::<Sieve<'_, u64>>(terrain, incumbent, level, meter, budget)
        }
        None if terrain.is_by_rows => {
            best_with::<Sieve<'_, u32>>(terrain, incumbent, level, meter, budget)
        }
        None => best_with::<Scanner<'_, Uncounted>>(terrain, incumbent, level, meter, budget),
        Some(Some(2)) => {
            best_with::<Scanner<'_, Bits<2>>>(terrain, incumbent, level, meter, budget)
        }
        Some(Some(4)) => {
            best_with::<Scanner<'_, Bits<4>>>(terrain, incumbent, level, meter, budget)
        }
        Some(Some(_)) => {
            best_with::<Scanner<'_, Bits<MAX_WORDS>>>(terrain, incumbent, level, meter, budget)
        }
        Some(None) => best_with::<Scanner<'_, Lists>>(terrain, incumbent, level, meter, budget),
    }
}

/// Every band crosses the middle row of exactly one range in a halving of the rows. The ranges are
/// taken widest first, which samples the whole grid early.
fn best_with<'a, S: Scan<'a> + Send>(
    terrain: &'a Terrain<'a>,
    mut incumbent: Incumbent<'a>,
    level: Level,
    meter: &'a Meter<'a>,
    budget: &mut Budget,
) -> Result<Option<Rank>, Halt> {
    let new_worker = |_| {
        let bands = (0..depth(terrain)).map(|_| Band::default()).collect();
        let scanner = S::new(terrain, level);
        (
            Search {
                terrain,
                scanner,
                incumbent,
                spans: Vec::new(),
                meter,
                settled: 0,
                unreported: 0,
                budget: *budget,
            },
            bands,
        )
    };
    let mut workers: Vec<Worker<'a, S>> = (0..threads(terrain)).map(new_worker).collect();
    let mut ranges = vec![0..terrain.rows; 1];
    while !ranges.is_empty() {
        // Short rounds, so that workers soon learn of each other's finds.
        for round in ranges.chunks(terrain.tuning.roots_per_round * workers.len()) {
            let (sharing, before) = (workers.len(), *budget);
            let work = |(index, (search, bands)): (usize, &mut Worker<'a, S>)| {
                search.incumbent.best = incumbent.best;
                search.budget = before;
                round
                    .iter()
                    .skip(index)
                    .step_by(sharing)
                    .try_for_each(|rows| search.root(rows.clone(), bands))
            };
            for_each_worker(&mut workers, work)?;
            let steps = workers.iter().map(|(search, _)| search.budget.spent() - before.spent());
            budget.spend(steps.sum()).map_err(Halt::Limit)?;
            incumbent.best = workers.iter().filter_map(|(search, _)| search.incumbent.best).max();
        }
        let halves = |rows: Range<usize>| [rows.start..middle(&rows), middle(&rows) + 1..rows.end];
        ranges = ranges.into_iter().flat_map(halves).filter(|rows| !rows.is_empty()).collect();
    }
    Ok(incumbent.best)
}

fn for_each_worker<W: Send>(
    workers: &mut [W],
    work: impl Fn((usize, &mut W)) -> Result<(), Halt> + Send + Sync,
) -> Result<(), Halt> {
    #[cfg(feature = "parallel")]
    if workers.len() > 1 {
        use rayon::prelude::*;
        return workers.par_iter_mut().enumerate().try_for_each(work);
    }
    workers.iter_mut().enumerate().try_for_each(work)
}

fn middle(range: &Range<usize>) -> usize {
    range.start + range.len() / 2
}

/// The bands whose first row is in `tops` and whose last is in `bottoms`.
#[derive(Clone)]
struct Node {
    tops: Range<usize>,
    bottoms: Range<usize>,
}

impl Node {
    fn outer_rows(&self) -> Range<usize> {
        self.tops.start..self.bottoms.end
    }

    fn bound<'a>(&self, terrain: &'a Terrain<'a>, incumbent: &'a Incumbent<'a>) -> Bound<'a> {
        let shared = self.tops.end - 1..self.bottoms.start + 1;
        Bound { terrain, incumbent, outer: self.outer_rows(), shared }
    }

    /// The child that has the same shared rows, then the one that has more, with those rows.
    fn split(&self) -> (Self, Self, Range<usize>) {
        let Self { tops, bottoms } = self.clone();
        if tops.len() >= bottoms.len() {
            let cut = middle(&tops);
            (
                Self { tops: cut..tops.end, ..self.clone() },
                Self { tops: tops.start..cut, bottoms },
                cut - 1..tops.end - 1,
            )
        } else {
            let cut = middle(&bottoms);
            (
                Self { bottoms: bottoms.start..cut, ..self.clone() },
                Self { tops, bottoms: cut..bottoms.end },
                bottoms.start + 1..cut + 1,
            )
        }
    }
}

/// A search, and a band for each of its depths.
type Worker<'a, S> = (Search<'a, S>, Vec<Band<<S as Scan<'a>>::Columns>>);

struct Search<'a, S> {
    terrain: &'a Terrain<'a>,
    scanner: S,
    incumbent: Incumbent<'a>,
    /// The columns that a new band needs, as disjoint ranges.
    spans: Vec<Range<usize>>,
    meter: &'a Meter<'a>,
    /// Bands dealt with, and steps taken, since the watcher last heard.
    settled: u64,
    unreported: u64,
    /// A copy, taken as each round begins.
    budget: Budget,
}

impl<'a, S: Scan<'a>> Search<'a, S> {
    fn root(&mut self, rows: Range<usize>, bands: &mut [Band<S::Columns>]) -> Result<(), Halt> {
        let row = middle(&rows);
        let node = Node { tops: rows.start..row + 1, bottoms: row..rows.end };
        self.deepen(node, None, row..row + 1, bands)
    }

    /// Visits a node whose shared rows are those of `parent` and `added`.
    fn deepen(
        &mut self,
        node: Node,
        parent: Option<&Band<S::Columns>>,
        added: Range<usize>,
        bands: &mut [Band<S::Columns>],
    ) -> Result<(), Halt> {
        debug_assert!(node.tops.end <= node.bottoms.start + 1);
        let terrain = self.terrain;
        let bound = node.bound(terrain, &self.incumbent);
        let whole = Some(0..terrain.cols)
            .filter(|cols| parent.is_none() && bound.is_promising(cols.clone()));
        self.spans.clear();
        // The parent's windows have just passed the same bound, since the outer rows are the same.
        let windows = parent.map_or(whole.as_slice(), |parent| &parent.windows);
        for window in windows {
            match self.spans.last_mut() {
                Some(span) if window.start < span.end => span.end = window.end,
                _ => self.spans.push(window.clone()),
            }
        }
        let mut steps = 1;
        if let Some(caps) = self.incumbent.caps_with_a_choice() {
            steps += bound.sift(
                caps,
                &mut self.spans,
                windows.iter().map(Range::len).max().unwrap_or(0),
            );
        }
        let (band, deeper) = bands.split_first_mut().expect("there is a band for each halving");
        self.scanner.grow(band, parent, added, &self.spans, &bound);
        steps += self.scanner.take_steps();
        self.spend(steps)?;
        self.visit(node, band, deeper)
    }

    #[inline(always)]
    fn spend(&mut self, steps: u64) -> Result<(), Halt> {
        self.budget.spend(steps).map_err(Halt::Limit)?;
        self.unreported += steps;
        if self.unreported >= self.terrain.tuning.steps_per_report {
            self.meter.advance(core::mem::take(&mut self.settled))?;
            self.unreported = 0;
        }
        Ok(())
    }

    /// Visits a node whose shared rows are those of `band`.
    fn visit(
        &mut self,
        mut node: Node,
        band: &mut Band<S::Columns>,
        deeper: &mut [Band<S::Columns>],
    ) -> Result<(), Halt> {
        while !band.windows.is_empty() && node.tops.len() * node.bottoms.len() > 1 {
            let (shorter, taller, added) = node.split();
            self.deepen(taller, Some(band), added, deeper)?;
            node = shorter;
            self.scanner.tighten(band, &node.bound(self.terrain, &self.incumbent));
        }
        // Any windows that are left belong to a single band.
        if !band.windows.is_empty() {
            let bound = node.bound(self.terrain, &self.incumbent);
            self.scanner.settle(band, &bound);
            let widest = bound.greatest_width();
            // A site that starts before this lies in an earlier window too.
            let mut untried = 0;
            for window in &band.windows {
                let cols = window.start.max(untried)..window.end;
                untried = (window.end + 1).saturating_sub(widest);
                let (rows, cols) = self.terrain.as_given(node.outer_rows(), cols);
                let steps = self.incumbent.offer(rows, cols);
                self.spend(steps)?;
            }
        }
        let steps = self.scanner.take_steps();
        self.spend(steps)?;
        self.settled += (node.tops.len() * node.bottoms.len()) as u64;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_child_adds_only_the_rows_that_its_parent_lacks() {
        assert_eq!(Node { tops: 2..8, bottoms: 7..9 }.split().2, 4..7);
        assert_eq!(Node { tops: 6..8, bottoms: 7..13 }.split().2, 8..11);
    }
}
