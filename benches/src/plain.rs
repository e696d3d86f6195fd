//! Range queries as a textbook has them.

use sched_core::Grid;
use std::collections::VecDeque;
use std::ops::Range;

/// The sliding maximum with the standard library's deque.
pub fn sliding_max(values: &[i64], width: usize) -> Vec<i64> {
    let mut candidates: VecDeque<usize> = VecDeque::new();
    let mut maxima = Vec::with_capacity(values.len());
    for (index, value) in values.iter().enumerate() {
        while candidates.back().is_some_and(|last| values[*last] < *value) {
            candidates.pop_back();
        }
        candidates.push_back(index);
        if candidates[0] + width <= index {
            candidates.pop_front();
        }
        if index + 1 >= width {
            maxima.push(values[candidates[0]]);
        }
    }
    maxima
}

/// A 2D sparse table as nested vectors: by row level, column level, row and column.
#[derive(Debug)]
pub struct NestedTable(Vec<Vec<Vec<Vec<i64>>>>);

impl NestedTable {
    /// Builds every level of a grid that is not empty.
    pub fn new(grid: &Grid<i64>) -> Self {
        let larger =
            |a: &[i64], b: &[i64]| a.iter().zip(b).map(|(a, b)| *a.max(b)).collect::<Vec<i64>>();
        let mut wider: Vec<Vec<Vec<i64>>> =
            vec![grid.as_slice().chunks(grid.cols()).map(<[i64]>::to_vec).collect()];
        for level in 0..grid.cols().ilog2() as usize {
            wider.push(wider[level].iter().map(|row| larger(row, &row[1 << level..])).collect());
        }
        let mut levels = vec![wider];
        for level in 0..grid.rows().ilog2() as usize {
            let taller = |rows: &Vec<Vec<i64>>| {
                rows.iter().zip(&rows[1 << level..]).map(|(a, b)| larger(a, b)).collect()
            };
            levels.push(levels[level].iter().map(taller).collect());
        }
        Self(levels)
    }

    /// The maximum of a rectangle that is not empty.
    #[inline]
    pub fn query(&self, rows: Range<usize>, cols: Range<usize>) -> i64 {
        let (a, b) = (rows.len().ilog2() as usize, cols.len().ilog2() as usize);
        let along =
            |row: usize| self.0[a][b][row][cols.start].max(self.0[a][b][row][cols.end - (1 << b)]);
        along(rows.start).max(along(rows.end - (1 << a)))
    }
}
