//! The vector passes along one tile of a row.

use crate::lane::{Lane, Scan};
use core::ops::{Range, RangeInclusive};
use fearless_simd::Simd;
use sched_core::Max;
use sched_core::support::{Aligned, Slider};

/// The cells that a sliding maximum looks at: from `lag` back to `lag + span` back, or to the start.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub lag: usize,
    pub span: Option<usize>,
}

impl Reach {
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
pub(super) struct Scratch<L> {
    joined: Aligned<L>,
    pub slider: Slider<L>,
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
pub(super) struct Term<'a, L> {
    pub prefix: &'a [L],
    pub base: L,
}

/// Writes the sliding maximum of `input`, plus or minus `term`, to `out`. `carry` stands for the
/// cells before `input`, and is left ready for the next tile.
#[inline(always)]
pub(super) fn slide<S: Simd, L: Lane, const SUBTRACT: bool>(
    simd: S,
    reach: Reach,
    carry: &mut [L],
    input: &[L],
    term: Term<'_, L>,
    out: &mut [L],
    scratch: &mut Scratch<L>,
) {
    let behind = reach.behind();
    if behind == 0 {
        return finish::<S, L, SUBTRACT>(simd, reach, carry, input, term, out, &mut scratch.slider);
    }
    let joined = &mut scratch.joined[..behind + out.len()];
    joined[behind..].copy_from_slice(input);
    slide_joined::<S, L, SUBTRACT>(simd, reach, carry, joined, term, out, &mut scratch.slider);
}

/// As [`slide`], for input that already has room for the cells behind it at its start.
#[inline(always)]
pub(super) fn slide_joined<S: Simd, L: Lane, const SUBTRACT: bool>(
    simd: S,
    reach: Reach,
    carry: &mut [L],
    joined: &mut [L],
    term: Term<'_, L>,
    out: &mut [L],
    slider: &mut Slider<L>,
) {
    let (tail, best) = carry.split_at_mut(reach.behind());
    joined[..tail.len()].copy_from_slice(tail);
    tail.copy_from_slice(&joined[out.len()..]);
    finish::<S, L, SUBTRACT>(simd, reach, best, joined, term, out, slider);
}

/// `best` holds the running maximum, if the reach has one.
#[inline(always)]
fn finish<S: Simd, L: Lane, const SUBTRACT: bool>(
    simd: S,
    reach: Reach,
    best: &mut [L],
    input: &[L],
    Term { prefix, base }: Term<'_, L>,
    out: &mut [L],
    slider: &mut Slider<L>,
) {
    let len = out.len();
    let Some(span) = reach.span else {
        best[0] = L::running_max::<S, SUBTRACT>(
            simd,
            Scan { best: best[0], input: &input[..len], prefix, base, out },
        );
        return;
    };
    let (input, width) = (&input[..len + span], span + 1);
    let [a, b, c, d] = slider.quarters_after::<Max>(
        input,
        width,
        #[inline(always)]
        |out| L::run_maxima(simd, input, width, out),
    );
    for (((((out, a), b), c), d), prefix) in out.iter_mut().zip(a).zip(b).zip(c).zip(d).zip(prefix)
    {
        let (best, change) = (L::max(*a, *b).max(L::max(*c, *d)), prefix.minus(base));
        *out = if SUBTRACT { best.minus(change) } else { best.plus(change) };
    }
}

/// Rules out the cells whose position is not `allowed`; `row[0]` is at position `first`.
#[inline(always)]
pub(super) fn mask<L: Lane>(row: &mut [L], first: usize, allowed: RangeInclusive<usize>) {
    let len = row.len();
    row[..allowed.start().saturating_sub(first).min(len)].fill(L::UNREACHABLE);
    row[allowed.end().saturating_add(1).saturating_sub(first).min(len)..].fill(L::UNREACHABLE);
}

/// The best reached cell among those whose index is `allowed`, the last of equals, after that
/// index; `row[0]` has index `first`.
#[inline(always)]
pub(super) fn last_best<L: Lane>(
    row: &[L],
    first: usize,
    allowed: Range<usize>,
) -> Option<(usize, i128)> {
    let from = allowed.start.saturating_sub(first);
    let cells = row.get(from..allowed.end.saturating_sub(first).min(row.len()))?;
    let best = cells.iter().copied().fold(L::UNREACHABLE, L::max);
    Some((first + from + last_equal(cells, best)?, best.reached()?))
}

/// The index of the last cell equal to `value`.
#[inline(always)]
pub(super) fn last_equal<L: Lane>(cells: &[L], value: L) -> Option<usize> {
    // Whole blocks are compared without an early exit, which vectorises.
    let holds = |block: &[L]| block.iter().fold(false, |found, cell| found | (*cell == value));
    let skipped = cells.rchunks_exact(16).take_while(|block| !holds(block)).count();
    cells[..cells.len() - 16 * skipped].iter().rposition(|cell| *cell == value)
}
