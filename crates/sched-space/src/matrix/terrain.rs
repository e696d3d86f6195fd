//! The heights as dense ids, turned so that the search branches on the shorter side.
//!
//! In the search, "rows" are that side and "columns" the other.

use super::dictionary::Dictionary;
use super::{Algorithm, Rules};
use crate::Number;
use alloc::{vec, vec::Vec};
use core::cmp::Ordering;
use core::ops::Range;
use sched_core::support::{Halt, Widen, is_float};

/// The id of a blocked cell. It is above every other, so a maximum finds it.
pub(super) const BLOCKED: u32 = u32::MAX;

/// The caller's rows are converted this many at a time, so that turning them writes whole cache lines.
const STRIP: usize = 16;

pub(super) struct Terrain {
    pub rows: usize,
    pub cols: usize,
    /// Whether these rows are the caller's columns.
    pub turned: bool,
    /// Column by column.
    ids: Vec<u32>,
    stride: usize,
    pub distinct: usize,
    pub has_blocked: bool,
    /// `None` if it cannot bind.
    pub max_distinct: Option<usize>,
    /// With a `max_range`, ids ascend with height, and this is the highest id allowed with each.
    pub ceilings: Option<Vec<u32>>,
    pub prefers_lists: bool,
}

impl Terrain {
    /// `admit` may refuse so many bytes.
    pub fn new<H: Number>(
        rules: &Rules<'_, H>,
        admit: &dyn Fn(u128) -> Result<(), Halt>,
    ) -> Result<Self, Halt> {
        let grid = rules.heights;
        let turned = grid.cols() < grid.rows();
        let (rows, cols) = (grid.rows().min(grid.cols()), grid.rows().max(grid.cols()));
        // An odd number of cache lines, or a row's cells would all fall in one cache set.
        let stride = if rows < 64 { rows } else { rows.next_multiple_of(16) | 16 };
        let id_bytes = 4 * stride as u128 * cols as u128;
        admit(id_bytes)?;
        let mut ids = vec![0; stride * cols];
        let mut dictionary = Dictionary::new();
        let blocked = rules
            .blocked
            .map(|blocked| blocked.as_slice())
            .filter(|blocked| blocked.contains(&true));
        for strip in (0..grid.rows()).step_by(STRIP) {
            for col in 0..grid.cols() {
                for row in strip..(strip + STRIP).min(grid.rows()) {
                    let index = row * grid.cols() + col;
                    let id = match blocked {
                        Some(blocked) if blocked[index] => BLOCKED,
                        _ => dictionary
                            .id(grid.as_slice()[index], &|bytes| admit(id_bytes + bytes))?,
                    };
                    ids[if turned { row * stride + col } else { col * stride + row }] = id;
                }
            }
        }
        let heights = dictionary.into_heights();
        let distinct = heights.len();
        Ok(Self {
            rows,
            cols,
            turned,
            stride,
            distinct,
            has_blocked: blocked.is_some(),
            max_distinct: rules.max_distinct.filter(|most| *most < distinct),
            ceilings: rules.max_range.map(|range| rank_by_height(&heights, range, &mut ids)),
            prefers_lists: rules.algorithm == Algorithm::BranchAndBoundOnLists,
            ids,
        })
    }

    pub fn bytes(&self) -> u128 {
        4 * (self.ids.len() + self.ceilings.as_ref().map_or(0, Vec::len)) as u128
    }

    #[inline(always)]
    pub fn column(&self, col: usize, rows: Range<usize>) -> &[u32] {
        &self.ids[col * self.stride..][rows]
    }

    /// A rectangle in the caller's rows and columns.
    #[inline(always)]
    pub fn unturn(&self, rows: Range<usize>, cols: Range<usize>) -> (Range<usize>, Range<usize>) {
        if self.turned { (cols, rows) } else { (rows, cols) }
    }
}

/// Renumbers `ids` in order of height, and returns the highest id within `range` of each.
fn rank_by_height<H: Number>(heights: &[H], range: H, ids: &mut [u32]) -> Vec<u32> {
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
            high.widen_float() - low.widen_float() <= range.widen_float()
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
