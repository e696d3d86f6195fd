//! Turns a tile of one row into the same tile of the next.
//!
//! **Idea.** The gap step and the length step are sliding maxima, which look only backwards. So all
//! that a tile needs of those before it is a short *carry*. Blocked slots earn 0 in both steps, and
//! the few cells that looked back across one are mended afterwards.
//!
//! **Invariant.** After the step for a row, cell `x` holds the best earnings of the windows so far
//! when the last ends at `row.first_end() + x`, or is unreachable. No cell reaches the lane's limit.
//!
//! **Example.** Two windows of 1 or 2 slots on `4 -3 5 -9` have three cells each. The first ends at
//! 1, 2 or 3, and its row is `4 1 5`. The second ends at 2, 3 or 4, and its row is `1 9 0`: the 9 is
//! the 4 of `0..1` and the 5 of `2..3`. If slot 0 is blocked, the first row is mended to `- -3 5`.

use super::geometry::{Row, RowGeometry, carry_len, intersection};
use crate::lane::Lane;
use crate::windows::kernels::blocks::{Blocks, HEAD, VECTOR};
use crate::windows::kernels::steps::{Term, mask, shift};
use crate::windows::kernels::vectors::{RowLane, Scan};
use crate::windows::methods::dynamic_programme::edge_terms::{EdgeTerms, ProfileTerms};
use crate::windows::problem::rules::Rules;
use core::ops::Range;
use fearless_simd::Level;
use sched_core::support::{Aligned, Meter};

/// What all sweeps of one solve share.
pub(super) struct Sweeper<'a, L> {
    pub rules: &'a Rules,
    pub geometry: &'a RowGeometry,
    pub edge_terms: EdgeTerms<'a, L>,
    /// The runs of blocked slots in order, unless the terms have penalties for them.
    pub blocked: &'a [Range<usize>],
    pub level: Level,
    pub meter: &'a Meter<'a>,
    /// The solves like this one that share the meter's steps.
    pub solves: u64,
}

pub(super) struct Workspace<L> {
    /// The input of the length step, then that of a bounded gap step, each after its head.
    inputs: Aligned<L>,
    pub terms: ProfileTerms<L>,
}

/// What a row remembers from one tile to the next, beside its carries.
pub(super) struct RowState<L> {
    gaps: Sliding,
    lengths: Sliding,
    /// Later cells only fill up a vector.
    last_end: usize,
    /// The prefix sum that the starts are measured from, and the cell from which a new one is due.
    base: L,
    base_until: usize,
    /// The first blocked run that may still matter, and the best start since its end.
    blocked_run: usize,
    best_since_blocked: L,
}

struct Sliding {
    width: Option<usize>,
    filled: usize,
}

impl<L: Lane> RowState<L> {
    pub fn carry_len(&self) -> usize {
        carry_len(self.gaps.width) + carry_len(self.lengths.width)
    }
}

impl<L: RowLane> Sweeper<'_, L> {
    /// Every tile is a multiple of so many cells.
    pub fn cells_per_vector(&self) -> usize {
        if L::HAS_VECTORS && self.geometry.tile >= VECTOR { VECTOR } else { 1 }
    }

    pub fn workspace_cells(rules: &Rules, geometry: &RowGeometry) -> usize {
        (1 + usize::from(rules.max_gap.is_some())) * (HEAD + geometry.tile)
    }

    pub fn workspace(&self) -> Workspace<L> {
        let inputs = Aligned::new(Self::workspace_cells(self.rules, self.geometry), L::UNREACHABLE);
        Workspace { inputs, terms: ProfileTerms::new() }
    }

    /// The state of `row` before the first of its `cells`.
    pub fn initial_state(&self, row: &Row, cells: &Range<usize>) -> RowState<L> {
        let widths = row.widths(self.rules, cells.len());
        let passed = self.blocked.partition_point(|run| run.end <= row.offset + cells.start);
        RowState {
            gaps: Sliding { width: widths.gaps, filled: 0 },
            lengths: Sliding { width: widths.lengths, filled: 0 },
            last_end: row.task.deadline.min((row.first_end() + cells.end).saturating_sub(1)),
            base: L::zero(),
            base_until: 0,
            blocked_run: passed.saturating_sub(1),
            best_since_blocked: L::UNREACHABLE,
        }
    }

    /// Replaces a tile of the row before `row` with the same tile of `row`. It starts at cell `first`.
    pub fn step(
        &self,
        row: &Row,
        (state, carry): (&mut RowState<L>, &mut [L]),
        tile: &mut [L],
        first: usize,
        workspace: &mut Workspace<L>,
    ) {
        let start = row.offset + first;
        let (enter, leave) =
            self.edge_terms.terms(&row.task, start, tile.len(), &mut workspace.terms);
        let (gap_carry, length_carry) = carry.split_at_mut(carry_len(state.gaps.width));
        if first >= state.base_until {
            if state.base_until > 0 {
                let change = enter[0].minus(state.base);
                shift(self.level, length_carry, change);
                state.best_since_blocked = state.best_since_blocked.plus(change);
            }
            state.base = enter[0];
            state.base_until = first + self.geometry.stretch - self.geometry.tile + 1;
        }
        let [enter, leave] = [enter, leave].map(|prefix| Term { prefix, base: state.base });
        let (starts, ends) = workspace.inputs.split_at_mut(HEAD + self.geometry.tile);
        let starts = &mut starts[..HEAD + tile.len()];

        if state.gaps.width.is_some() {
            let ends = &mut ends[..HEAD + tile.len()];
            ends[HEAD..].copy_from_slice(tile);
            self.slide::<true>(&mut state.gaps, gap_carry, ends, enter, &mut starts[HEAD..]);
        } else {
            gap_carry[0] = self.scan::<true>(gap_carry[0], tile, enter, &mut starts[HEAD..]);
        }
        mask(self.level, &mut starts[HEAD..], start, row.task.release..=row.last_start);
        self.slide::<false>(&mut state.lengths, length_carry, starts, leave, tile);
        self.correct_near_blocked(row, state, start, &starts[HEAD..], leave, tile);
        mask(self.level, tile, start + row.task.min, self.rules.borders.first_end..=state.last_end);
        debug_assert!(tile.iter().all(|cell| *cell < L::wrap(L::LIMIT as i128)));
    }

    /// The sliding maximum of the tile after the head of `joined`, plus or minus a term.
    #[inline(always)]
    fn slide<const SUBTRACT: bool>(
        &self,
        Sliding { width, filled }: &mut Sliding,
        carry: &mut [L],
        joined: &mut [L],
        term: Term<'_, L>,
        out: &mut [L],
    ) {
        let Some(width) = *width else {
            carry[0] = self.scan::<SUBTRACT>(carry[0], &joined[HEAD..], term, out);
            return;
        };
        let Term { prefix, base } = term;
        let mut blocks = Blocks { width, carry, filled, joined, prefix, base, out };
        if self.cells_per_vector() == 1 {
            blocks.by_element::<SUBTRACT>()
        } else {
            L::block_max::<SUBTRACT>(self.level, &mut blocks)
        }
    }

    #[inline(always)]
    fn scan<const SUBTRACT: bool>(
        &self,
        best: L,
        input: &[L],
        Term { prefix, base }: Term<'_, L>,
        out: &mut [L],
    ) -> L {
        let mut scan = Scan { best, input, prefix, base, out };
        if input.len() < VECTOR {
            return scan.by_element::<SUBTRACT>(0);
        }
        L::running_max::<SUBTRACT>(self.level, &mut scan)
    }

    /// Corrects the cells whose windows could cover a blocked slot. A cell goes by its latest start,
    /// which for the tile's first is `first`.
    ///
    /// If the shortest window covers a blocked slot, so do all. After a blocked run, the starts in
    /// view are those since its end, which is a running maximum until the width is reached.
    fn correct_near_blocked(
        &self,
        row: &Row,
        state: &mut RowState<L>,
        first: usize,
        starts: &[L],
        leave: Term<'_, L>,
        tile: &mut [L],
    ) {
        let end = first + tile.len();
        let min = row.task.min;
        let within = |starts: Range<usize>| {
            let starts = intersection(&starts, &(first..end));
            starts.start.min(end) - first..starts.end.min(end) - first
        };
        let first_covering = |run: &Range<usize>| (run.start + 1).saturating_sub(min);
        while let Some(run) = self.blocked.get(state.blocked_run) {
            let covering = within(first_covering(run)..run.end);
            if min > 0 {
                tile[covering].fill(L::UNREACHABLE);
            } else {
                // An empty window may lie anywhere.
                for cell in covering {
                    tile[cell] = starts[cell].plus(leave.prefix[cell].minus(leave.base));
                }
            }
            let next = self.blocked.get(state.blocked_run + 1).map_or(usize::MAX, first_covering);
            let cut = within(run.end..next.min(run.end + (row.task.max - min)));
            let term = Term { prefix: &leave.prefix[cut.start..], ..leave };
            state.best_since_blocked = self.scan::<false>(
                state.best_since_blocked,
                &starts[cut.clone()],
                term,
                &mut tile[cut],
            );
            if next >= end {
                return;
            }
            state.blocked_run += 1;
            state.best_since_blocked = L::UNREACHABLE;
        }
    }
}
