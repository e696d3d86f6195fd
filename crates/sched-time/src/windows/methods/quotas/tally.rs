//! What each span counts, and which cell of a row stands for which counts.

use crate::Bounds;
use crate::saturating::product;
use crate::windows::kernels::key_row::KeyRow;
use crate::windows::kernels::vectors::RowLane;
use crate::windows::problem::rules::Rules;
use crate::windows::quota::Quota;
use alloc::vec::Vec;
use core::ops::Range;

/// Inclusive bounds that some number meets.
#[derive(Clone, Copy, Default)]
pub(super) struct Interval {
    pub least: usize,
    pub most: usize,
}

impl Interval {
    pub fn contains(self, number: usize) -> bool {
        self.least <= number && number <= self.most
    }

    fn len(self) -> usize {
        self.most - self.least + 1
    }

    /// The part from `least` to `most`, if there is one.
    fn clip(self, least: usize, most: usize) -> Option<Self> {
        let part = Self { least: self.least.max(least), most: self.most.min(most) };
        (part.least <= part.most).then_some(part)
    }

    /// The numbers of these that give one in `sums` when one of `others` is added.
    fn leading_to(self, sums: Self, others: Self) -> Option<Self> {
        self.clip(sums.least.saturating_sub(others.most), sums.most.checked_sub(others.least)?)
    }
}

/// The bounds on the whole series that a sweep keeps track of.
#[derive(Clone, Copy, Default)]
pub(super) struct Overall {
    pub total: Option<Interval>,
    pub count: Option<Interval>,
}

/// A number of slots or of windows so far, in two parts.
#[derive(Clone, Copy)]
pub(super) struct Tally {
    /// What the earlier spans had, if it must be kept apart from what this span has.
    pub carried: usize,
    /// The part that grows within the span.
    pub current: usize,
}

/// How a span counts slots, or how it counts windows.
#[derive(Clone, Copy, Default)]
pub(super) struct Counter {
    /// The bounds within the span and over the whole series, where they are kept track of.
    quota: Option<Interval>,
    overall: Option<Interval>,
    carried: Interval,
    /// The current part at the span's first edge and at its last.
    at_start: Interval,
    at_end: Interval,
}

impl Counter {
    /// What one more slot or window adds to the current part.
    pub fn step(&self) -> usize {
        usize::from(self.quota.or(self.overall).is_some())
    }

    fn current(&self) -> Interval {
        Interval { least: self.at_start.least, most: self.at_end.most }
    }

    /// What `tally` becomes in the `next` span, unless it breaks a bound.
    fn hand_over(&self, tally: Tally, next: &Self) -> Option<Tally> {
        let sum = if self.overall.is_some() { tally.carried + tally.current } else { 0 };
        let handed = match next.quota {
            Some(_) => Tally { carried: sum, current: 0 },
            None => Tally { carried: 0, current: sum },
        };
        let is_allowed = self.at_end.contains(tally.current)
            && next.carried.contains(handed.carried)
            && next.at_start.contains(handed.current);
        is_allowed.then_some(handed)
    }

    /// Whether `tally` meets both bounds if so many more follow in this span, and so many in all.
    pub fn allows(&self, tally: Tally, more_in_span: usize, more_in_all: usize) -> bool {
        let sum = tally.carried + tally.current + more_in_all;
        self.quota.is_none_or(|quota| quota.contains(tally.current + more_in_span))
            && self.overall.is_none_or(|overall| overall.contains(sum))
    }
}

/// The slots of one quota, or those between two.
///
/// A row has a *block* of cells for each current number of covered slots. Within a block, cells are
/// in order of the current windows, then the carried windows, then the carried slots.
pub(super) struct Span {
    pub slots: Range<usize>,
    pub covered: Counter,
    pub windows: Counter,
}

impl Span {
    /// The cells of the longest row. The other methods are for spans whose rows fit in memory.
    pub fn longest_row(&self) -> u128 {
        let Counter { carried, at_start, at_end, .. } = self.covered;
        let most_free = at_start.most + self.slots.len() - at_end.least;
        let blocks = self.covered.current().len().min(most_free + 1);
        let parts =
            [blocks, self.windows.current().len(), self.windows.carried.len(), carried.len()];
        product(parts.map(|part| part as u128))
    }

    /// How far apart two cells are that differ by one current window.
    fn window_stride(&self) -> usize {
        self.windows.carried.len() * self.covered.carried.len()
    }

    fn block_len(&self) -> usize {
        self.windows.current().len() * self.window_stride()
    }

    /// The cells that can be reached at `position`, and from which the span's bounds can be met.
    pub fn live_cells(&self, position: usize) -> Range<i64> {
        let Counter { at_start, at_end, .. } = self.covered;
        let least = at_start.least.max(at_end.least.saturating_sub(self.slots.end - position));
        let most = at_end.most.min(at_start.most + (position - self.slots.start));
        let block = self.block_len() as i64;
        least as i64 * block..(most as i64 + 1) * block
    }

    /// How many cells a window moves on if it is open from the span's start to `position`.
    pub fn shift_at(&self, position: usize) -> i64 {
        ((position - self.slots.start) * self.covered.step()) as i64 * self.block_len() as i64
    }

    /// The covered slots and the windows that `cell` stands for.
    pub fn tallies(&self, cell: i64) -> (Tally, Tally) {
        let block = self.block_len() as i64;
        let within_block = (cell % block) as usize;
        let carried = within_block % self.window_stride();
        let covered = Tally {
            carried: self.covered.carried.least + carried % self.covered.carried.len(),
            current: (cell / block) as usize,
        };
        let windows = Tally {
            carried: self.windows.carried.least + carried / self.covered.carried.len(),
            current: self.windows.at_start.least + within_block / self.window_stride(),
        };
        (covered, windows)
    }

    fn cell(&self, covered: Tally, windows: Tally) -> i64 {
        let within_block = (windows.current - self.windows.at_start.least) * self.window_stride()
            + (windows.carried - self.windows.carried.least) * self.covered.carried.len()
            + (covered.carried - self.covered.carried.least);
        covered.current as i64 * self.block_len() as i64 + within_block as i64
    }

    /// The cell that `cell` becomes in the `next` span, unless its tallies break a bound.
    fn cell_in_next(&self, cell: i64, next: &Self) -> Option<i64> {
        let (covered, windows) = self.tallies(cell);
        let covered = self.covered.hand_over(covered, &next.covered)?;
        let windows = self.windows.hand_over(windows, &next.windows)?;
        Some(next.cell(covered, windows))
    }

    /// Keeps the tallies of `row` that this span allows at its end, and numbers them as the `next` does.
    pub fn hand_over<L: RowLane>(&self, row: &mut KeyRow<L>, next: &Self) {
        let live = next.live_cells(next.slots.start);
        let mut handed = KeyRow::default();
        for (cell, key) in row.cells().filter(|(_, key)| key.reached().is_some()) {
            let Some(cell) = self.cell_in_next(cell, next) else { continue };
            if handed.is_empty() {
                handed = KeyRow::unreachable(live.clone());
            }
            let best = &mut handed.keys_mut()[(cell - live.start) as usize];
            *best = key.max(*best);
        }
        *row = handed;
    }

    /// Moves each key of `row` to the cell with one more window, if this span counts them.
    pub fn count_window<L: RowLane>(&self, row: &mut KeyRow<L>) {
        if self.windows.step() == 0 || row.is_empty() {
            return;
        }
        let keys = row.keys_mut();
        let stride = self.window_stride();
        keys.copy_within(..keys.len() - stride, stride);
        for block in keys.chunks_exact_mut(self.block_len()) {
            block[..stride].fill(L::UNREACHABLE);
        }
    }
}

/// The spans of the series in order, and after them one without slots, which takes the finished
/// schedules. `None` if the bounds cannot be met.
pub(super) fn spans(rules: &Rules, overall: Overall) -> Option<Vec<Span>> {
    let mut quotas = Vec::with_capacity(2 * rules.quotas.len() + 2);
    let mut position = 0;
    for quota in &rules.quotas {
        if position < quota.start {
            quotas.push(Quota::new(position..quota.start));
        }
        quotas.push(*quota);
        position = quota.end;
    }
    if position < rules.slots {
        quotas.push(Quota::new(position..rules.slots));
    }
    quotas.push(Quota::new(rules.slots..rules.slots));

    let min = rules.task(0).min;
    let most_windows = |quota: &Quota| {
        // The span's edge may cut one window short.
        let by_total = quota.total.counts().1.div_ceil(min);
        quota.span().len().div_ceil(min + rules.min_gap).min(by_total)
    };
    let covered = counters(&quotas, |quota| (quota.total, quota.span().len()), overall.total)?;
    let windows = counters(&quotas, |quota| (quota.count, most_windows(quota)), overall.count)?;
    let spans = quotas.iter().zip(covered).zip(windows);
    let span = |((quota, covered), windows): ((&Quota, _), _)| Span {
        slots: quota.span(),
        covered,
        windows,
    };
    Some(spans.map(span).collect())
}

/// A counter for each of `quotas`. `measure` gives a quota's bounds, and the most that fits its span.
fn counters(
    quotas: &[Quota],
    measure: impl Fn(&Quota) -> (Bounds, usize),
    overall: Option<Interval>,
) -> Option<Vec<Counter>> {
    let mut shares = Vec::with_capacity(quotas.len());
    for quota in quotas {
        let (bounds, fitting) = measure(quota);
        let (least, most) = bounds.counts();
        let share = Interval { least, most }.clip(0, fitting)?;
        shares.push((share, least > 0 || most < fitting));
    }
    // The sum over the spans before each edge. It stays 0 if no bound needs it.
    let mut sums = alloc::vec![Interval::default(); quotas.len() + 1];
    if let Some(overall) = overall {
        for (index, (share, _)) in shares.iter().enumerate() {
            let Interval { least, most } = sums[index];
            sums[index + 1] = Interval { least: least + share.least, most: most + share.most };
        }
        sums[quotas.len()] = sums[quotas.len()].clip(overall.least, overall.most)?;
        for (index, (share, _)) in shares.iter_mut().enumerate().rev() {
            sums[index] = sums[index].leading_to(sums[index + 1], *share)?;
            *share = share.leading_to(sums[index + 1], sums[index])?;
        }
    }
    let counter = |(&(share, binds), sums): (&(Interval, bool), &[Interval])| {
        let plain = Counter { overall, ..Counter::default() };
        if binds {
            Counter { quota: Some(share), carried: sums[0], at_end: share, ..plain }
        } else {
            Counter { at_start: sums[0], at_end: sums[1], ..plain }
        }
    };
    Some(shares.iter().zip(sums.windows(2)).map(counter).collect())
}
