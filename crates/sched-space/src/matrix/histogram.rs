//! The best rectangle of a single height, or of any heights, in one pass over the rows.
//!
//! Each cell takes the tallest column of like cells that ends at it, and widens that as far as it
//! goes. Every rectangle that cannot grow arises so.

use super::Rules;
use super::score::{Incumbent, Rank};
use crate::Number;
use alloc::vec;
use core::hint::select_unpredictable as select;
use sched_core::support::{Halt, Meter};

pub(super) const BYTES_PER_COLUMN: u128 = 4 * size_of::<Reach>() as u128 / 3;

/// The rectangle of the cell in the current row.
#[derive(Clone, Copy)]
struct Reach {
    height: usize,
    left: usize,
    right: usize,
}

pub(super) fn best<H: Number>(
    rules: &Rules<'_, H>,
    mut incumbent: Incumbent<'_>,
    meter: &Meter<'_>,
) -> Result<Option<Rank>, Halt> {
    let (cols, any_height) = (rules.heights.cols(), !rules.needs_one_height());
    let mut reaches = vec![Reach { height: 0, left: 0, right: 0 }; cols];
    // Whether a run of like cells begins at each column, and at the end of the row.
    let mut begins = vec![true; cols + 1];
    let none_blocked = vec![false; cols];
    let mut above = &rules.heights.as_slice()[..cols];
    for (row, heights) in rules.heights.as_slice().chunks_exact(cols).enumerate() {
        let blocked = rules.blocked.and_then(|blocked| blocked.row(row)).unwrap_or(&none_blocked);
        for ((begins, pair), blocked) in
            begins[1..].iter_mut().zip(heights.windows(2)).zip(blocked.windows(2))
        {
            *begins = blocked[0] | blocked[1] | (!any_height & (pair[0] != pair[1]));
        }
        let mut left = 0;
        let cells = heights.iter().zip(above).zip(blocked).zip(&begins);
        for (col, (reach, (((height, above), blocked), begins))) in
            reaches.iter_mut().zip(cells).enumerate()
        {
            left = select(*begins, col, left);
            let continues = (reach.height > 0) & (any_height | (height == above));
            reach.height = select(*blocked, 0, select(continues, reach.height + 1, 1));
            reach.left = select(continues, reach.left.max(left), left);
            reach.right = select(continues, reach.right, cols);
        }
        let (mut right, least_area) = (cols, incumbent.least_area());
        for (col, (reach, ends)) in reaches.iter_mut().zip(&begins[1..]).enumerate().rev() {
            right = select(*ends, col + 1, right);
            reach.right = reach.right.min(right);
            if reach.height * (reach.right - reach.left) >= least_area {
                incumbent.offer(row + 1 - reach.height..row + 1, reach.left..reach.right);
            }
        }
        above = heights;
        meter.advance(cols as u64)?;
    }
    Ok(incumbent.best)
}
