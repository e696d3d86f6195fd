//! What a person should know about a terrain and the sites found on it.

use super::place::Place;
use sched_json::matrix::{Answer, Matrix};
use sched_json::support::counted;
use sched_json::{Decimal, NumberGrid, Numbers};
use sched_plan::Note;
use sched_plan::support::mention::{MAX_RANGE, NODATA, STEP};
use sched_plan::support::note;
use std::collections::HashSet;

/// `places` are those of the heights and the utilities.
pub fn on_ground(problem: &Matrix, places: Option<(&Place, &Place)>, notes: &mut Vec<Note>) {
    let heights = &problem.heights;
    if let Some(missing) = heights.cells().missing() {
        notes.push(note!(
            Blocked,
            "{} of {} blocked, with no data",
            missing.iter().filter(|missing| **missing).count(),
            counted(missing.len(), "cell")
        ));
    }
    if problem.max_distinct.is_some()
        && problem.max_range.is_none()
        && is_nearly_all_distinct(heights.cells())
    {
        notes.push(note!(
            Assumed,
            "nearly every height is different, so any site will be tiny; group heights with \
             {STEP}, or use {MAX_RANGE}"
        ));
    }
    let is_apart = |(a, b): (&Place, &Place), (row, col): (usize, usize)| {
        let ([ax, ay], [bx, by]) = (a.corner(row, col), b.corner(row, col));
        (ax - bx).hypot(ay - by) > a.per_col[0].hypot(a.per_col[1]) / 2.0
    };
    if places.is_some_and(|places| {
        is_apart(places, (0, 0)) || is_apart(places, (heights.rows(), heights.cols()))
    }) {
        notes.push(note!(
            Assumed,
            "the utilities lie elsewhere on the map than the heights; they were matched cell by \
             cell"
        ));
    }
}

/// Judged from the first few thousand cells that have a height.
fn is_nearly_all_distinct(cells: &Numbers) -> bool {
    let sample: Vec<Decimal> = cells.iter().flatten().take(5000).collect();
    sample.len() >= 20 && 10 * sample.iter().collect::<HashSet<_>>().len() >= 8 * sample.len()
}

/// Some heights are more likely an undeclared NODATA value than ground.
pub fn on_markers(heights: &NumberGrid, site: &Answer, is_stepped: bool) -> Option<Note> {
    let Answer { rows: [top, bottom], cols: [left, right], .. } = *site;
    let mut extremes = heights.extremes(top..bottom, left..right)?.into_iter();
    let height = extremes.find(|height| height.to_f64() <= -9999.0 || height.to_f64() > 1e30)?;
    let rounded = if is_stepped { format!(" after {STEP}") } else { String::new() };
    Some(note!(
        Assumed,
        "the site has the height {height}{rounded}; if the file marks missing cells so, give its \
         marker as {NODATA}"
    ))
}
