//! The heights as ids, transposed so that the search branches on the shorter side.
//!
//! In the search, "rows" are that side and "columns" the other.

use super::dictionary::{BLOCKED, Dictionary, Label};
use super::problem::{Algorithm, Problem, View};
use super::spread::{
    Extremes, FloatRange, Spread, double_of_id, id_of_double, id_of_single, single_of_id,
    span_of_whole,
};
use super::tuning::Tuning;
use crate::Number;
use alloc::{vec, vec::Vec};
use core::cmp::Ordering;
use core::hash::Hash;
use core::ops::Range;
use num_traits::PrimInt;
use sched_core::support::{Halt, Widen, is_float};

/// It may refuse so many bytes.
pub(super) type Admit<'a> = &'a dyn Fn(u128) -> Result<(), Halt>;

pub(super) struct Terrain<'a> {
    pub rows: usize,
    pub cols: usize,
    /// Whether these rows are the caller's columns.
    pub transposed: bool,
    /// Whether the ids are held row by row, for the sieve. If not, they are column by column.
    pub is_by_rows: bool,
    ids: Vec<u32>,
    /// In place of `ids`, for heights that need 64 bits and only have a `max_range`.
    wide_ids: Vec<u64>,
    stride: usize,
    /// For each id, whether just one cell has it. Empty where too few could be to matter.
    lone: Vec<bool>,
    /// How many ids there are, or 0 if they are not dense.
    pub distinct: usize,
    pub has_blocked: bool,
    /// `None` if it cannot bind.
    pub max_distinct: Option<usize>,
    /// With a `max_range`, ids ascend with height.
    pub spread: Option<Spread<'a>>,
    pub prefers_lists: bool,
    pub tuning: Tuning,
}

impl<'a> Terrain<'a> {
    pub fn of_numbers<H: Number>(
        problem: &Problem<'a, H>,
        has_utilities: bool,
        admit: Admit<'_>,
    ) -> Result<Self, Halt> {
        let grid = problem.heights;
        let range_alone = problem.max_range.filter(|_| problem.max_distinct.is_none());
        let whole = range_alone.and_then(|_| span_of_whole(grid.cells));
        // The sieve needs ids that are heights, and not ranks.
        let is_by_rows = range_alone.is_some()
            && whole.is_none_or(|(_, span)| span < u64::MAX.into())
            && !has_utilities
            && problem.algorithm == Algorithm::Automatic;
        let source = Lines::new(problem, is_by_rows);
        let id_bytes = source.id_bytes();
        admit(id_bytes)?;
        let floats = |range: H| FloatRange::new(range, problem.judge);
        let mut wide_ids = Vec::new();
        let (ids, distinct, spread) = if problem.max_range.is_none()
            && problem.max_distinct.is_none()
        {
            (source.ids(|_| Ok(0))?, 1, None)
        } else if let Some(range) = range_alone
            && is_float::<H>()
        {
            if size_of::<H>() == size_of::<f32>() {
                let ids = source.ids(|&height| Ok(id_of_single(height.widen_float() as f32)))?;
                (ids, 0, Some(Spread::Singles(floats(range))))
            } else {
                admit(2 * id_bytes)?;
                wide_ids = source.ids(|&height| Ok(id_of_double(height.widen_float())))?;
                (Vec::new(), 0, Some(Spread::Doubles(floats(range))))
            }
        } else if let Some((range, (base, span))) = range_alone.zip(whole)
            && span < u64::MAX.into()
        {
            let spread = Some(Spread::Whole(range.widen_int().try_into().unwrap_or(u64::MAX)));
            if size_of::<H>() < size_of::<u32>() || span < BLOCKED.into() {
                (source.ids(|&height| Ok((height.widen_int() - base) as u32))?, 0, spread)
            } else {
                admit(2 * id_bytes)?;
                wide_ids = source.ids(|&height| Ok((height.widen_int() - base) as u64))?;
                (Vec::new(), 0, spread)
            }
        } else {
            let mut dictionary = Dictionary::new(problem.tuning.recent);
            let mut ids =
                source.ids(|&height| dictionary.id(height, &|bytes| admit(id_bytes + bytes)))?;
            let heights = dictionary.into_heights();
            let rank = |range| rank_by_height(&heights, range, floats(range), &mut ids);
            let spread = problem.max_range.map(rank).map(Spread::Ceilings);
            (ids, heights.len(), spread)
        };
        Ok(Self { wide_ids, spread, ..Self::of_ids(problem, &source, ids, distinct) })
    }

    pub fn of_labels<L: Eq + Hash>(
        problem: &Problem<'a, L>,
        admit: Admit<'_>,
    ) -> Result<Self, Halt> {
        let source = Lines::new(problem, false);
        let id_bytes = source.id_bytes();
        admit(id_bytes)?;
        if problem.max_distinct.is_none() {
            return Ok(Self::of_ids(problem, &source, source.ids(|_| Ok(0))?, 1));
        }
        let mut dictionary = Dictionary::new(1);
        let ids =
            source.ids(|label| dictionary.id(Label(label), &|bytes| admit(id_bytes + bytes)))?;
        Ok(Self::of_ids(problem, &source, ids, dictionary.into_heights().len()))
    }

    /// Without a rule on the range.
    fn of_ids<H>(
        problem: &Problem<'a, H>,
        source: &Lines<'_, H>,
        ids: Vec<u32>,
        distinct: usize,
    ) -> Self {
        let Lines { grid, transposed, is_by_rows, stride, .. } = *source;
        let (rows, cols) = (grid.rows.min(grid.cols), grid.rows.max(grid.cols));
        Self {
            rows,
            cols,
            transposed,
            is_by_rows,
            stride,
            lone: lone_ids(&ids, if is_by_rows { cols } else { rows }, stride, distinct),
            wide_ids: Vec::new(),
            distinct,
            has_blocked: source.blocked.is_some(),
            max_distinct: problem.max_distinct.filter(|most| *most < distinct),
            spread: None,
            prefers_lists: problem.algorithm == Algorithm::BranchAndBoundOnLists,
            tuning: problem.tuning,
            ids,
        }
    }

    pub fn bytes(&self) -> u128 {
        let ceilings = self.spread.as_ref().map_or(0, |_| self.distinct);
        (4 * (self.ids.len() + ceilings) + 8 * self.wide_ids.len() + self.lone.len()) as u128
    }

    #[inline(always)]
    pub fn column(&self, col: usize, rows: Range<usize>) -> &[u32] {
        &self.ids[col * self.stride..][rows]
    }

    pub fn has_wide_ids(&self) -> bool {
        !self.wide_ids.is_empty()
    }

    /// For ids that are held row by row.
    #[inline(always)]
    pub fn row<I: Id>(&self, row: usize, cols: Range<usize>) -> &[I] {
        &I::all(self)[row * self.stride..][cols]
    }

    /// `None` if one of the cells is blocked.
    #[inline(always)]
    pub fn extremes(&self, col: usize, rows: Range<usize>) -> Option<Extremes> {
        if self.wide_ids.is_empty() {
            extremes_of(self.column(col, rows))
        } else {
            self.wide_extremes(col, rows)
        }
    }

    /// Few instruction sets compare 64-bit lanes, so one copy serves all and compiles sooner.
    #[inline(never)]
    fn wide_extremes(&self, col: usize, rows: Range<usize>) -> Option<Extremes> {
        extremes_of(&self.wide_ids[col * self.stride..][rows])
    }

    /// False says nothing.
    #[inline(always)]
    pub fn is_lone(&self, id: u32) -> bool {
        self.lone.get(id as usize) == Some(&true)
    }

    /// Turns the search's rows and columns into the caller's, or back.
    #[inline(always)]
    pub fn as_given<T>(&self, rows: T, cols: T) -> (T, T) {
        if self.transposed { (cols, rows) } else { (rows, cols) }
    }
}

/// The type of a terrain's ids.
pub(super) trait Id: PrimInt + Into<u64> + Default + Send {
    fn all<'t>(terrain: &'t Terrain<'_>) -> &'t [Self];

    /// The height that it stands for, if heights are floats.
    fn float(self) -> f64;
}

impl Id for u32 {
    #[inline(always)]
    fn all<'t>(terrain: &'t Terrain<'_>) -> &'t [Self] {
        &terrain.ids
    }

    #[inline(always)]
    fn float(self) -> f64 {
        single_of_id(self)
    }
}

impl Id for u64 {
    #[inline(always)]
    fn all<'t>(terrain: &'t Terrain<'_>) -> &'t [Self] {
        &terrain.wide_ids
    }

    #[inline(always)]
    fn float(self) -> f64 {
        double_of_id(self)
    }
}

/// The greatest value of an id's type marks a blocked cell.
#[inline(always)]
fn extremes_of<I: PrimInt + Into<u64>>(ids: &[I]) -> Option<Extremes> {
    let (mut low, mut high) = (I::max_value(), I::zero());
    for id in ids {
        (low, high) = (low.min(*id), high.max(*id));
    }
    (high != I::max_value()).then(|| Extremes { low: low.into(), high: high.into() })
}

/// Whether each id has just one cell; empty if that could hold for under an eighth of the cells.
fn lone_ids(ids: &[u32], rows: usize, stride: usize, distinct: usize) -> Vec<bool> {
    if distinct < ids.len() / stride * rows / 8 {
        return Vec::new();
    }
    let mut cells = vec![0_u8; distinct];
    for id in ids.chunks(stride).flat_map(|column| &column[..rows]) {
        if let Some(cells) = cells.get_mut(*id as usize) {
            *cells = cells.saturating_add(1);
        }
    }
    cells.into_iter().map(|cells| cells == 1).collect()
}

/// Columns that are turned together.
const TILE_COLS: usize = 64;

/// How cells become the lines of ids.
struct Lines<'a, H> {
    grid: View<'a, H>,
    blocked: Option<&'a [bool]>,
    transposed: bool,
    is_by_rows: bool,
    lines: usize,
    stride: usize,
    strip: usize,
}

impl<'a, H> Lines<'a, H> {
    fn new(problem: &Problem<'a, H>, is_by_rows: bool) -> Self {
        let grid = problem.heights;
        let (rows, cols) = (grid.rows.min(grid.cols), grid.rows.max(grid.cols));
        let (lines, line_len) = if is_by_rows { (rows, cols) } else { (cols, rows) };
        // An odd number of cache lines, or the cells across the lines would all fall in one cache set.
        let stride = if line_len < 64 { line_len } else { line_len.next_multiple_of(16) | 16 };
        let blocked = problem.blocked.map(|view| view.cells).filter(|cells| cells.contains(&true));
        // A square grid is quicker to copy than to turn.
        let transposed = if grid.rows == grid.cols { !is_by_rows } else { grid.cols < grid.rows };
        Self { grid, blocked, transposed, is_by_rows, lines, stride, strip: problem.tuning.strip }
    }

    /// For ids of 32 bits.
    fn id_bytes(&self) -> u128 {
        4 * self.stride as u128 * self.lines as u128
    }

    fn ids<I: PrimInt>(
        &self,
        mut id_of: impl FnMut(&'a H) -> Result<I, Halt>,
    ) -> Result<Vec<I>, Halt> {
        let Self { grid, blocked, stride, strip, .. } = *self;
        // Whether each of the caller's rows is a line. If not, each column is.
        let keeps_lines = self.transposed != self.is_by_rows;
        let mut fill = |ids: &mut [I], first: usize| {
            let heights = &grid.cells[first..][..ids.len()];
            let blocked = blocked.map(|blocked| &blocked[first..][..ids.len()]);
            for (index, (id, height)) in ids.iter_mut().zip(heights).enumerate() {
                let is_blocked = blocked.is_some_and(|blocked| blocked[index]);
                *id = if is_blocked { I::max_value() } else { id_of(height)? };
            }
            Ok(())
        };
        lay_out(grid.size(), keeps_lines, stride, strip, &mut fill)
    }
}

/// Writes the ids of a run of cells, given the index of the first.
type Fill<'a, I> = &'a mut dyn FnMut(&mut [I], usize) -> Result<(), Halt>;

/// It does not know the type of the heights, so that it is not compiled again for each.
fn lay_out<I: PrimInt>(
    (height, width): (usize, usize),
    keeps_lines: bool,
    stride: usize,
    strip: usize,
    fill: Fill<'_, I>,
) -> Result<Vec<I>, Halt> {
    let mut ids = vec![I::zero(); stride * if keeps_lines { height } else { width }];
    // Rows that must be turned wait here, a strip at a time.
    let mut waiting = vec![I::zero(); if keeps_lines { 0 } else { strip * TILE_COLS }];
    let tile_cols = if keeps_lines { width } else { TILE_COLS };
    for top in (0..height).step_by(strip) {
        let rows = strip.min(height - top);
        for left in (0..width).step_by(tile_cols) {
            let cols = tile_cols.min(width - left);
            for row in 0..rows {
                let line = if keeps_lines {
                    &mut ids[(top + row) * stride..]
                } else {
                    &mut waiting[row * TILE_COLS..]
                };
                fill(&mut line[..cols], (top + row) * width + left)?;
            }
            for col in (0..cols).filter(|_| !keeps_lines) {
                let column = &mut ids[(left + col) * stride + top..][..rows];
                for (id, line) in column.iter_mut().zip(waiting.chunks_exact(TILE_COLS)) {
                    *id = line[col];
                }
            }
        }
    }
    Ok(ids)
}

/// Renumbers `ids` in order of height, and returns the highest id within `range` of each.
fn rank_by_height<H: Number>(
    heights: &[H],
    range: H,
    floats: FloatRange<'_>,
    ids: &mut [u32],
) -> Vec<u32> {
    let mut sorted: Vec<u32> = (0..heights.len() as u32).collect();
    sorted.sort_unstable_by(|a, b| {
        heights[*a as usize].partial_cmp(&heights[*b as usize]).unwrap_or(Ordering::Equal)
    });
    let mut ranks = vec![0; heights.len()];
    for (rank, id) in sorted.iter().enumerate() {
        ranks[*id as usize] = rank as u32;
    }
    for id in ids {
        *id = ranks.get(*id as usize).copied().unwrap_or(BLOCKED);
    }
    let within = |low: u32, high: u32| {
        let (low, high) = (heights[low as usize], heights[high as usize]);
        if is_float::<H>() {
            floats.allows(low.widen_float(), high.widen_float())
        } else {
            high.widen_int().abs_diff(low.widen_int()) <= range.widen_int() as u128
        }
    };
    let mut ceiling = 0;
    let ceilings = sorted.iter().map(|low| {
        while sorted.get(ceiling + 1).is_some_and(|high| within(*low, *high)) {
            ceiling += 1;
        }
        ceiling as u32
    });
    ceilings.collect()
}
