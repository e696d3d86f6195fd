//! Section 7, in O(M²N min(M, K)): every band of rows, with hash tables of heights.

use hashbrown::{HashMap, HashSet, hash_map::Entry};
use sched_core::{Grid, MaxTable, PrefixSums2d};
use std::ops::Range;

/// The best sum, and its area. Without utilities each cell is worth 1.
pub fn by_sum(
    heights: &Grid<i64>,
    max_distinct: usize,
    utilities: Option<&Grid<i64>>,
) -> Option<(i64, usize)> {
    match utilities {
        None => best(heights, max_distinct, |rows, cols| Some((rows.len() * cols.len()) as i64)),
        Some(utilities) => {
            let sums = PrefixSums2d::new(utilities).ok()?;
            best(heights, max_distinct, |rows, cols| sums.sum(rows, cols))
        }
    }
}

/// The best maximum, and its area.
pub fn by_max(
    heights: &Grid<i64>,
    max_distinct: usize,
    utilities: &Grid<i64>,
) -> Option<(i64, usize)> {
    let table = MaxTable::new(utilities).ok()?;
    best(heights, max_distinct, |rows, cols| table.query(rows, cols))
}

fn best(
    heights: &Grid<i64>,
    max_distinct: usize,
    worth: impl Fn(Range<usize>, Range<usize>) -> Option<i64>,
) -> Option<(i64, usize)> {
    let mut columns: Vec<(Vec<i64>, HashSet<i64>)> = vec![Default::default(); heights.cols()];
    let mut window: HashMap<i64, u32> = HashMap::new();
    let mut best = None;
    for top in 0..heights.rows() {
        for (list, seen) in &mut columns {
            list.clear();
            seen.clear();
        }
        for bottom in top..heights.rows() {
            for ((list, seen), height) in columns.iter_mut().zip(heights.row(bottom)?) {
                if list.len() <= max_distinct && seen.insert(*height) {
                    list.push(*height);
                }
            }
            window.clear();
            let mut left = 0;
            for (right, (list, _)) in columns.iter().enumerate() {
                for height in list {
                    *window.entry(*height).or_insert(0) += 1;
                }
                while window.len() > max_distinct {
                    columns[left].0.iter().for_each(|height| release(&mut window, *height));
                    left += 1;
                }
                if left <= right {
                    let (rows, cols) = (top..bottom + 1, left..right + 1);
                    best = best
                        .max(Some((worth(rows.clone(), cols.clone())?, rows.len() * cols.len())));
                }
            }
        }
    }
    best
}

fn release(window: &mut HashMap<i64, u32>, height: i64) {
    if let Entry::Occupied(mut entry) = window.entry(height) {
        *entry.get_mut() -= 1;
        if *entry.get() == 0 {
            entry.remove();
        }
    }
}
