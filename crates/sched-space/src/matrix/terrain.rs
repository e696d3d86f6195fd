//! The heights as ids, transposed so that the search branches on the shorter side.
//!
//! In the search, "rows" are that side and "columns" the other.

use super::dictionary::{BLOCKED, Dictionary};
use super::problem::{Algorithm, Problem, View};
use super::spread::{FloatRange, Spread, base_of_whole, id_of_single};
use super::tuning::Tuning;
use crate::Number;
use alloc::{vec, vec::Vec};
use core::cmp::Ordering;
use core::ops::Range;
use sched_core::support::{Halt, Widen, is_float};

pub(super) struct Terrain<'a> {
    pub rows: usize,
    pub cols: usize,
    /// Whether these rows are the caller's columns.
    pub transposed: bool,
    /// Column by column.
    ids: Vec<u32>,
    stride: usize,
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
    /// `admit` may refuse so many bytes.
    pub fn new<H: Number>(
        problem: &Problem<'a, H>,
        admit: &dyn Fn(u128) -> Result<(), Halt>,
    ) -> Result<Self, Halt> {
        let grid = problem.heights;
        let transposed = grid.cols < grid.rows;
        let (rows, cols) = (grid.rows.min(grid.cols), grid.rows.max(grid.cols));
        // An odd number of cache lines, or a row's cells would all fall in one cache set.
        let stride = if rows < 64 { rows } else { rows.next_multiple_of(16) | 16 };
        let id_bytes = 4 * stride as u128 * cols as u128;
        admit(id_bytes)?;
        let blocked = problem
            .blocked
            .map(|blocked| blocked.as_slice())
            .filter(|blocked| blocked.contains(&true));
        let layout = Layout { grid, blocked, transposed, stride, strip: problem.tuning.strip };
        let floats = |range: H| FloatRange::new(range, problem.judge);
        let range_alone = problem.max_range.filter(|_| problem.max_distinct.is_none());
        let (ids, distinct, spread) = if let Some(range) = range_alone
            && is_float::<H>()
            && size_of::<H>() == size_of::<f32>()
        {
            let ids = layout.ids(|height| Ok(id_of_single(height.widen_float() as f32)))?;
            (ids, 0, Some(Spread::Singles(floats(range))))
        } else if let Some(range) = range_alone
            && let Some(base) = base_of_whole(grid.cells)
        {
            let ids = layout.ids(|height| Ok((height.widen_int() - base) as u32))?;
            (ids, 0, Some(Spread::Whole(range.widen_int().try_into().unwrap_or(u32::MAX))))
        } else {
            let mut dictionary = Dictionary::new(problem.tuning.recent);
            let mut ids =
                layout.ids(|height| dictionary.id(height, &|bytes| admit(id_bytes + bytes)))?;
            let heights = dictionary.into_heights();
            let rank = |range| rank_by_height(&heights, range, floats(range), &mut ids);
            let spread = problem.max_range.map(rank).map(Spread::Ceilings);
            (ids, heights.len(), spread)
        };
        Ok(Self {
            rows,
            cols,
            transposed,
            stride,
            distinct,
            has_blocked: layout.blocked.is_some(),
            max_distinct: problem.max_distinct.filter(|most| *most < distinct),
            spread,
            prefers_lists: problem.algorithm == Algorithm::BranchAndBoundOnLists,
            tuning: problem.tuning,
            ids,
        })
    }

    pub fn bytes(&self) -> u128 {
        4 * (self.ids.len() + self.spread.as_ref().map_or(0, |_| self.distinct)) as u128
    }

    #[inline(always)]
    pub fn column(&self, col: usize, rows: Range<usize>) -> &[u32] {
        &self.ids[col * self.stride..][rows]
    }

    /// A rectangle in the caller's rows and columns.
    #[inline(always)]
    pub fn as_given(&self, rows: Range<usize>, cols: Range<usize>) -> (Range<usize>, Range<usize>) {
        if self.transposed { (cols, rows) } else { (rows, cols) }
    }
}

/// How cells become the columns of ids.
struct Layout<'a, H> {
    grid: View<'a, H>,
    blocked: Option<&'a [bool]>,
    transposed: bool,
    stride: usize,
    strip: usize,
}

impl<H: Number> Layout<'_, H> {
    fn ids(&self, mut id_of: impl FnMut(H) -> Result<u32, Halt>) -> Result<Vec<u32>, Halt> {
        let Self { grid, blocked, transposed, stride, strip } = *self;
        let mut ids = vec![0; stride * grid.rows.max(grid.cols)];
        for top in (0..grid.rows).step_by(strip) {
            for col in 0..grid.cols {
                for row in top..(top + strip).min(grid.rows) {
                    let index = row * grid.cols + col;
                    let id = match blocked {
                        Some(blocked) if blocked[index] => BLOCKED,
                        _ => id_of(grid.cells[index])?,
                    };
                    ids[if transposed { row * stride + col } else { col * stride + row }] = id;
                }
            }
        }
        Ok(ids)
    }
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
