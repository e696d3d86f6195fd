//! What a good programmer would write in an afternoon for the solvers in space: plain safe Rust,
//! `i64`, one thread, and the value only.

use hashbrown::HashMap;
use sched_core::Grid;

/// The largest area with at most `most` heights: two pointers over every band of rows. A top row is
/// left once its widest window cannot win.
pub fn band_scan(heights: &Grid<i64>, most: usize) -> usize {
    let (rows, cols) = (heights.rows(), heights.cols());
    let mut dictionary = HashMap::new();
    let id_of = |height: &i64| {
        let next = dictionary.len() as u32;
        *dictionary.entry(*height).or_insert(next)
    };
    let ids: Vec<u32> = heights.iter().map(id_of).collect();
    let first_tops = first_tops(&ids, cols, dictionary.len());
    let mut counts = vec![0_u32; dictionary.len()];
    let mut lists: Vec<Vec<u32>> = vec![Vec::new(); cols];
    let mut best = 0;
    for top in 0..rows {
        lists.iter_mut().for_each(Vec::clear);
        for bottom in top..rows {
            let cells = ids[bottom * cols..].iter().zip(&first_tops[bottom * cols..]);
            for (list, (id, first_top)) in lists.iter_mut().zip(cells) {
                if list.len() <= most && top >= *first_top as usize {
                    list.push(*id);
                }
            }
            let widest = widest_window(&lists, most, &mut counts);
            best = best.max(widest * (bottom + 1 - top));
            if widest * (rows - top) <= best {
                break;
            }
        }
    }
    best
}

/// For each cell, the first top row from which its height is new to its column.
fn first_tops(ids: &[u32], cols: usize, distinct: usize) -> Vec<u32> {
    let (mut tops, mut last_seen) = (vec![0; ids.len()], vec![(usize::MAX, 0); distinct]);
    for col in 0..cols {
        for (index, below) in (col..ids.len()).step_by(cols).zip(1..) {
            let (seen_in, top) =
                std::mem::replace(&mut last_seen[ids[index] as usize], (col, below));
            tops[index] = if seen_in == col { top } else { 0 };
        }
    }
    tops
}

/// `counts` are 0 before and after.
fn widest_window(lists: &[Vec<u32>], most: usize, counts: &mut [u32]) -> usize {
    let mut widest = 0;
    for run in lists.split(|list| list.len() > most) {
        if run.len() <= widest {
            continue;
        }
        let (mut left, mut distinct) = (0, 0);
        for (right, list) in run.iter().enumerate() {
            for id in list {
                counts[*id as usize] += 1;
                distinct += usize::from(counts[*id as usize] == 1);
            }
            while distinct > most {
                for id in &run[left] {
                    counts[*id as usize] -= 1;
                    distinct -= usize::from(counts[*id as usize] == 0);
                }
                left += 1;
            }
            widest = widest.max(right + 1 - left);
        }
        run[left..].iter().flatten().for_each(|id| counts[*id as usize] = 0);
    }
    widest
}

/// Marks a state that cannot be reached. It stays negative whatever is added to it.
const NEVER: i64 = i64::MIN / 4;

/// Twice the largest area of `parts` parts with at most `max_chords` chords each, on vertices that
/// run counter-clockwise: the edge-by-edge recurrence, with no pruning.
pub fn plain_recurrence(vertices: &[[i64; 2]], parts: usize, max_chords: usize) -> Option<i64> {
    let (n, counts) = (vertices.len(), parts + 1);
    // By first vertex, end and parts.
    let mut best = vec![NEVER; (n + 1) * (n + 1) * counts];
    best.iter_mut().step_by(counts).for_each(|none| *none = 0);
    let at = |first: usize, end: usize| (first * (n + 1) + end) * counts;
    for first in (0..n).rev() {
        let offset = |vertex: usize, axis: usize| vertices[vertex][axis] - vertices[first][axis];
        // By last vertex, chords and parts beneath.
        let states = (max_chords + 1) * parts;
        let mut chains = vec![NEVER; n * states];
        best.copy_within(at(first + 1, 0)..at(first + 2, 0), at(first, 0));
        for last in first + 1..n {
            let (earlier, chain) = chains[..(last + 1) * states].split_at_mut(last * states);
            for from in first + 1..last {
                let area = offset(from, 0) * offset(last, 1) - offset(from, 1) * offset(last, 0);
                let beneath = &best[at(from + 1, last)..][..parts];
                let longer = chain.chunks_mut(parts).skip(usize::from(last > from + 1));
                for (longer, shorter) in longer.zip(earlier[from * states..].chunks(parts)) {
                    combine(longer, shorter, beneath, area);
                }
            }
            let closable = max_chords + usize::from(last - first == n - 1);
            let closed: Vec<i64> = (0..parts)
                .map(|beneath| chain[beneath..].iter().step_by(parts).take(closable).max())
                .map(|area| area.copied().unwrap_or(NEVER))
                .collect();
            for end in last + 1..=n {
                let (here, after) = best.split_at_mut(at(last + 1, end));
                combine(&mut here[at(first, end) + 1..][..parts], &closed, after, 0);
            }
            // A single edge is no part, so it joins the chains only after they were closed.
            if let Some(single) = chain.chunks_mut(parts).nth(usize::from(last > first + 1)) {
                combine(single, &[0], &best[at(first + 1, last)..], 0);
            }
        }
    }
    Some(best[at(0, n) + parts]).filter(|area| *area >= 0)
}

/// Raises `totals[i + j]` to `a[i] + b[j] + gain`.
#[inline(always)]
fn combine(totals: &mut [i64], a: &[i64], b: &[i64], gain: i64) {
    for (i, a) in a.iter().enumerate().filter(|(_, a)| **a >= 0) {
        for (total, b) in totals[i..].iter_mut().zip(b) {
            *total = (*total).max(a + gain + b);
        }
    }
}
