//! The best rectangle of a single height, or of any heights: the largest rectangle in a histogram.
//!
//! **Idea.** Each cell takes the tallest column of like cells that ends at it, and widens that as
//! far as it goes. Every rectangle that cannot grow arises so, from a column that stops it at the
//! top. Every site lies in one of those.
//!
//! **Invariant.** After a row, the bar of each free cell is that rectangle. It holds the cell, and
//! it lies within the columns of the bar above if it continues that one.
//!
//! **Example.** Under the row `a a b`, the row `a a a` has the bars 2 x 2, 2 x 2 and 1 x 3.

use super::problem::Problem;
use super::score::{Incumbent, Rank};
use crate::Number;
use alloc::vec;
use core::hint::select_unpredictable as select;
use sched_core::support::{Halt, Meter};

pub(super) const BYTES_PER_COLUMN: u128 = 4 * size_of::<Bar>() as u128 / 3;

/// The rectangle of the cell in the current row.
#[derive(Clone, Copy)]
struct Bar {
    rows: usize,
    left: usize,
    right: usize,
}

pub(super) fn best<H: Number>(
    problem: &Problem<'_, H>,
    mut incumbent: Incumbent<'_>,
    meter: &Meter<'_>,
) -> Result<Option<Rank>, Halt> {
    let (cols, any_height) = (problem.heights.cols, !problem.needs_one_height());
    let mut bars = vec![Bar { rows: 0, left: 0, right: 0 }; cols];
    // Whether a run of like cells begins at each column, and at the end of the row.
    let mut begins = vec![true; cols + 1];
    let none_blocked = vec![false; cols];
    let mut above = &problem.heights.cells[..cols];
    for (row, heights) in problem.heights.cells.chunks_exact(cols).enumerate() {
        let blocked = problem.blocked.and_then(|blocked| blocked.row(row)).unwrap_or(&none_blocked);
        for ((begins, pair), blocked) in
            begins[1..].iter_mut().zip(heights.windows(2)).zip(blocked.windows(2))
        {
            *begins = blocked[0] | blocked[1] | (!any_height & (pair[0] != pair[1]));
        }
        let mut left = 0;
        let cells = heights.iter().zip(above).zip(blocked).zip(&begins);
        for (col, (bar, (((height, above), blocked), begins))) in
            bars.iter_mut().zip(cells).enumerate()
        {
            left = select(*begins, col, left);
            let continues = (bar.rows > 0) & (any_height | (height == above));
            bar.rows = select(*blocked, 0, select(continues, bar.rows + 1, 1));
            bar.left = select(continues, bar.left.max(left), left);
            bar.right = select(continues, bar.right, cols);
        }
        let (mut right, least_area) = (cols, incumbent.least_area());
        for (col, (bar, ends)) in bars.iter_mut().zip(&begins[1..]).enumerate().rev() {
            right = select(*ends, col + 1, right);
            bar.right = bar.right.min(right);
            debug_assert!(bar.rows <= row + 1 && (bar.left..bar.right).contains(&col));
            if bar.rows * (bar.right - bar.left) >= least_area {
                incumbent.offer(row + 1 - bar.rows..row + 1, bar.left..bar.right);
            }
        }
        above = heights;
        meter.advance(1)?;
    }
    Ok(incumbent.best)
}
