//! The scan of a band when the only rule is `max_range` and only area counts, in vectors.
//!
//! **Idea.** A better site needs some least width. So it is enough to know which runs of just that width
//! keep the rule, and that takes a sliding minimum and a sliding maximum, without branches. On an even
//! slope nearly every run is close to the limit, and a scan that skips would have to read them all.
//! Only a single band that gets through the sieve is read column by column.
//!
//! **Invariant.** Each promising window that keeps the rule lies within one of the band's windows. Those
//! are disjoint and may be wider than the rule allows, until the band is settled.
//!
//! **Example.** With a range of 2 and a least width of 3, the heights `1 4 5 6 9` have the ranges `4 2 4`.
//! So only `1..4` can hold a better site.

use super::band::{Band, Scan};
use super::bound::Bound;
use super::queue::{Queue, Union};
use super::spread::{Extremes, Spread};
use super::terrain::{Id, Terrain};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use fearless_simd::{Level, dispatch};
use sched_core::support::Slider;
use sched_core::{Max, Min};

/// Runs that start so close together are kept or dropped together.
const STARTS_PER_TEST: usize = 16;

/// The lowest and the highest id of each column.
#[derive(Default)]
pub(super) struct Columns<I> {
    lows: Vec<I>,
    highs: Vec<I>,
}

pub(super) struct Sieve<'a, I> {
    terrain: &'a Terrain<'a>,
    spread: &'a Spread<'a>,
    level: Level,
    lows: Slider<I>,
    highs: Slider<I>,
    /// Whether the run at each start may keep the rule.
    passes: Vec<bool>,
    /// The windows of a band while its new ones are found.
    spans: Vec<Range<usize>>,
    extremes: Vec<Extremes>,
    queue: Queue<Extremes>,
    steps: u64,
}

/// The memory of a sieve for each column, at most.
pub(super) const BYTES_PER_COLUMN: usize = 4 * size_of::<u64>() + 1 + 3 * size_of::<Extremes>();

impl<'a, I: Id> Scan<'a> for Sieve<'a, I> {
    type Columns = Columns<I>;

    fn new(terrain: &'a Terrain<'a>, level: Level) -> Self {
        Self {
            terrain,
            spread: terrain.spread.as_ref().expect("the sieve is only for a max_range"),
            level,
            lows: Slider::new(terrain.cols, I::zero()),
            highs: Slider::new(terrain.cols, I::zero()),
            passes: vec![false; terrain.cols],
            spans: Vec::new(),
            extremes: vec![Extremes::EMPTY; terrain.cols],
            queue: Queue::new(terrain.cols),
            steps: 0,
        }
    }

    fn grow(
        &mut self,
        band: &mut Band<Columns<I>>,
        parent: Option<&Band<Columns<I>>>,
        rows: Range<usize>,
        spans: &[Range<usize>],
        bound: &Bound<'_>,
    ) {
        let terrain = self.terrain;
        let Columns { lows, highs } = &mut band.columns;
        lows.resize(terrain.cols, I::zero());
        highs.resize(terrain.cols, I::zero());
        for span in spans {
            let (lows, highs) = (&mut lows[span.clone()], &mut highs[span.clone()]);
            match parent {
                Some(parent) => {
                    lows.copy_from_slice(&parent.columns.lows[span.clone()]);
                    highs.copy_from_slice(&parent.columns.highs[span.clone()]);
                }
                None => {
                    lows.fill(I::max_value());
                    highs.fill(I::zero());
                }
            }
            dispatch!(self.level, _ => for row in rows.clone() {
                let ids = terrain.row::<I>(row, span.clone());
                for ((low, high), id) in lows.iter_mut().zip(highs.iter_mut()).zip(ids) {
                    *low = I::min(*low, *id);
                    *high = I::max(*high, *id);
                }
            });
            self.steps += rows.len() as u64 * span.len() as u64;
        }
        band.windows.clear();
        band.windows.extend_from_slice(spans);
        self.tighten(band, bound);
    }

    fn tighten(&mut self, band: &mut Band<Columns<I>>, bound: &Bound<'_>) {
        let mut spans = core::mem::take(&mut self.spans);
        spans.clear();
        spans.append(&mut band.windows);
        let least = bound.least_width();
        for span in spans.iter().filter(|span| span.len() >= least) {
            // A window that only ties must come first, and none does so sooner than the span's first.
            let width = least + usize::from(!bound.is_promising(span.start..span.start + least));
            if span.len() >= width {
                self.sift(band, span.clone(), width);
            }
        }
        self.spans = spans;
    }

    fn settle(&mut self, band: &mut Band<Columns<I>>, bound: &Bound<'_>) {
        let mut spans = core::mem::take(&mut self.spans);
        spans.clear();
        spans.append(&mut band.windows);
        let least = bound.least_width();
        for span in &spans {
            let mut left = span.start;
            self.queue.begin(left);
            for right in span.clone() {
                let (low, high) = (band.columns.lows[right], band.columns.highs[right]);
                self.extremes[right] = Extremes { low: low.into(), high: high.into() };
                self.queue.push_right(&self.extremes, right);
                let widest = left..right;
                while left <= right && !self.allows(self.queue.all()) {
                    self.queue.pop(&self.extremes, left..right + 1);
                    left += 1;
                }
                if left > widest.start {
                    band.keep(widest, least, bound);
                }
            }
            band.keep(left..span.end, least, bound);
            self.steps += span.len() as u64;
        }
        self.spans = spans;
    }

    fn take_steps(&mut self) -> u64 {
        core::mem::take(&mut self.steps)
    }
}

impl<I: Id> Sieve<'_, I> {
    fn allows(&self, extremes: Extremes) -> bool {
        extremes.high != I::max_value().into() && self.spread.allows(extremes)
    }

    /// Adds to the band's windows the parts of `span` that hold its runs of `width` which may keep the rule.
    fn sift(&mut self, band: &mut Band<Columns<I>>, span: Range<usize>, width: usize) {
        let passes = &mut self.passes[..span.len() - width + 1];
        let Band { columns, windows, .. } = band;
        dispatch!(self.level, _ => {
            let lows = self.lows.quarters::<Min>(&columns.lows[span.clone()], width);
            let highs = self.highs.quarters::<Max>(&columns.highs[span.clone()], width);
            match self.spread {
                Spread::Whole(range) => {
                    let range = I::from(*range).unwrap_or(I::max_value());
                    test_runs(lows, highs, passes, #[inline(always)] |low, high| high - low <= range);
                }
                Spread::Singles(range) | Spread::Doubles(range) => {
                    test_runs(lows, highs, passes, #[inline(always)] |low, high| range.may_allow(low.float(), high.float()));
                }
                Spread::Ceilings(_) => passes.fill(true),
            }
        });
        for (group, passes) in passes.chunks(STARTS_PER_TEST).enumerate() {
            if !passes.iter().fold(false, |any, passes| any | passes) {
                continue;
            }
            let start = span.start + group * STARTS_PER_TEST;
            let end = start + passes.len() - 1 + width;
            match windows.last_mut() {
                Some(window) if start <= window.end => window.end = end,
                _ => windows.push(start..end),
            }
        }
        self.steps += span.len() as u64;
    }
}

/// Writes whether `test` passes on the lowest and the highest id of each run, and no cell is blocked.
/// Those are the best of four `lows` and of four `highs`.
#[inline(always)]
fn test_runs<I: Id>(
    lows: [&[I]; 4],
    highs: [&[I]; 4],
    passes: &mut [bool],
    test: impl Fn(I, I) -> bool,
) {
    let len = passes.len();
    let [low_a, low_b, low_c, low_d] =
        [&lows[0][..len], &lows[1][..len], &lows[2][..len], &lows[3][..len]];
    let [high_a, high_b, high_c, high_d] =
        [&highs[0][..len], &highs[1][..len], &highs[2][..len], &highs[3][..len]];
    for run in 0..len {
        let low = I::min(low_a[run], low_b[run]).min(I::min(low_c[run], low_d[run]));
        let high = I::max(high_a[run], high_b[run]).max(I::max(high_c[run], high_d[run]));
        passes[run] = (high != I::max_value()) & test(low, high);
    }
}
