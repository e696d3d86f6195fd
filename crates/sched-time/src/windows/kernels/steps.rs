//! The passes along one tile of a row.
//!
//! **Idea.** A sliding maximum looks only backwards, so a row can be cut into tiles. All that a
//! tile needs of those before it is a short *carry*.
//!
//! **Invariant.** Between tiles, the carry holds the last [`Lookback::behind`] input cells. If the
//! lookback reaches to the start, the maximum of all earlier cells follows them.
//!
//! **Example.** With lag 0 and span 1, the tile `3 1 4` gives `3 3 4` and leaves the carry `4`. The
//! next tile, `1 5`, is read as `4 1 5` and gives `4 5`.

use super::vectors::{RowLane, Scan, vectorised};
use crate::lane::Lane;
use core::ops::{Range, RangeInclusive};
use fearless_simd::Level;
use sched_core::Max;
use sched_core::support::{Aligned, Slider};

/// The cells that a sliding maximum looks at: from `lag` back to `lag + span` back, or to the start.
#[derive(Clone, Copy)]
pub(in crate::windows) struct Lookback {
    pub lag: usize,
    pub span: Option<usize>,
}

impl Lookback {
    /// In a row of `cells`, a span that reaches across all of them is as good as none.
    pub fn new(lag: usize, span: Option<usize>, cells: usize) -> Self {
        Self { lag, span: span.filter(|span| span.saturating_add(1) < cells) }
    }

    /// The cells before a tile that its first maximum reads.
    pub fn behind(self) -> usize {
        self.lag + self.span.unwrap_or(0)
    }

    /// The cells to carry from one tile to the next: the last ones, then any running maximum.
    pub fn carry_len(self) -> usize {
        self.lag + self.span.unwrap_or(1)
    }
}

/// Working memory for [`slide`].
pub(in crate::windows) struct Scratch<L> {
    joined: Aligned<L>,
    slider: Slider<L>,
}

impl<L: Lane> Scratch<L> {
    pub const BUFFERS: u128 = 3;

    /// For tiles and carries of `cells` together.
    pub fn new(cells: usize) -> Self {
        Self { joined: Aligned::new(cells, L::zero()), slider: Slider::new(cells, L::zero()) }
    }
}

/// What to add to, or take from, each maximum: `prefix[i] - base`. Measuring from a nearby base
/// keeps the numbers small enough for narrow lanes, however long the series.
#[derive(Clone, Copy)]
pub(in crate::windows) struct Term<'a, L> {
    pub prefix: &'a [L],
    pub base: L,
}

/// Writes the sliding maximum of `input`, plus or minus `term`, to `out`. `carry` stands for the
/// cells before `input`, and is left ready for the next tile.
#[inline]
pub(in crate::windows) fn slide<L: RowLane, const SUBTRACT: bool>(
    level: Level,
    lookback: Lookback,
    carry: &mut [L],
    input: &[L],
    term: Term<'_, L>,
    out: &mut [L],
    Scratch { joined, slider }: &mut Scratch<L>,
) {
    let behind = lookback.behind();
    if behind == 0 {
        return maxima::<L, SUBTRACT>(level, lookback, carry, input, term, out, slider);
    }
    let joined = &mut joined[..behind + out.len()];
    joined[behind..].copy_from_slice(input);
    let (tail, best) = carry.split_at_mut(lookback.behind());
    joined[..tail.len()].copy_from_slice(tail);
    tail.copy_from_slice(&joined[out.len()..]);
    maxima::<L, SUBTRACT>(level, lookback, best, joined, term, out, slider);
}

/// `best` holds the running maximum, if the lookback has one.
#[inline]
fn maxima<L: RowLane, const SUBTRACT: bool>(
    level: Level,
    lookback: Lookback,
    best: &mut [L],
    input: &[L],
    term: Term<'_, L>,
    out: &mut [L],
    slider: &mut Slider<L>,
) {
    let len = out.len();
    if let Some(span) = lookback.span {
        return bounded_maxima(level, &input[..len + span], term, SUBTRACT, out, slider);
    }
    let (input, before, Term { prefix, base }) = (&input[..len], best[0], term);
    best[0] =
        L::running_max::<SUBTRACT>(level, &mut Scan { best: before, input, prefix, base, out });
    debug_assert_eq!(best[0], input.iter().copied().fold(before, L::max));
}

/// The sliding maxima of `input`. Their width is `input.len() - out.len() + 1`.
#[inline(never)]
fn bounded_maxima<L: RowLane>(
    level: Level,
    input: &[L],
    Term { prefix, base }: Term<'_, L>,
    subtracts: bool,
    out: &mut [L],
    slider: &mut Slider<L>,
) {
    let last = out.len() - 1;
    let width = input.len() - out.len() + 1;
    vectorised!(L, level, {
        let [a, b, c, d] = slider.quarters::<Max>(input, width);
        let [a, b, c, d, prefix] =
            [&a[..=last], &b[..=last], &c[..=last], &d[..=last], &prefix[..=last]];
        let out = &mut out[..=last];
        // The compiler moves the test of `subtracts` out of the loop.
        for cell in 0..last + 1 {
            let best = L::max(a[cell], b[cell]).max(L::max(c[cell], d[cell]));
            let change = prefix[cell].minus(base);
            out[cell] = if subtracts { best.minus(change) } else { best.plus(change) };
        }
    });
    if cfg!(debug_assertions) {
        let change = prefix[last].minus(base);
        let best = if subtracts { out[last].plus(change) } else { out[last].minus(change) };
        debug_assert_eq!(Some(&best), input[last..].iter().max());
    }
}

/// Adds `change` to each cell.
#[inline(never)]
pub(in crate::windows) fn shift<L: RowLane>(level: Level, cells: &mut [L], change: L) {
    vectorised!(
        L,
        level,
        for cell in cells {
            *cell = cell.plus(change);
        }
    );
}

#[inline(never)]
pub(in crate::windows) fn set_unreachable<L: RowLane>(level: Level, cells: &mut [L]) {
    vectorised!(
        L,
        level,
        for cell in cells {
            *cell = L::UNREACHABLE;
        }
    );
}

/// Rules out the cells whose position is not `allowed`; `row[0]` is at position `first`.
#[inline]
pub(in crate::windows) fn mask<L: RowLane>(
    level: Level,
    row: &mut [L],
    first: usize,
    allowed: RangeInclusive<usize>,
) {
    let from = allowed.start().saturating_sub(first).min(row.len());
    let until = allowed.end().saturating_add(1).saturating_sub(first);
    if from > 0 {
        set_unreachable(level, &mut row[..from]);
    }
    if until < row.len() {
        set_unreachable(level, &mut row[until..]);
    }
}

/// The index and the value of the best reached cell whose index is `allowed`. Of equal cells it takes
/// the last. `row[0]` has the index `first`.
#[inline(never)]
pub(in crate::windows) fn last_best<L: RowLane>(
    level: Level,
    row: &[L],
    first: usize,
    allowed: Range<usize>,
) -> Option<(usize, i128)> {
    let from = allowed.start.saturating_sub(first);
    let cells = row.get(from..allowed.end.saturating_sub(first).min(row.len()))?;
    vectorised!(L, level, {
        let mut best = L::UNREACHABLE;
        for cell in cells {
            best = best.max(*cell);
        }
        Some((first + from + last_equal(cells, best)?, best.reached()?))
    })
}

/// The index of the last cell equal to `value`.
#[inline(always)]
pub(in crate::windows) fn last_equal<L: Lane>(cells: &[L], value: L) -> Option<usize> {
    // Whole blocks are compared without an early exit, which vectorises.
    let holds = |block: &[L]| block.iter().fold(false, |found, cell| found | (*cell == value));
    let skipped = cells.rchunks_exact(16).take_while(|block| !holds(block)).count();
    cells[..cells.len() - 16 * skipped].iter().rposition(|cell| *cell == value)
}
