//! What a person should know about a terrain and the sites found on it.

use super::layer::Layer;
use super::question::Siting;
use crate::map::place::Place;
use crate::message::mention::{HEIGHT_UNIT, MAX_RANGE, MAX_SLOPE, NODATA, STEP, WITHIN};
use crate::note::{Note, note};
use sched_json::matrix::{Answer, Matrix};
use sched_json::support::counted;
use sched_json::{Decimal, NumberGrid, Numbers};
use std::collections::HashSet;

pub fn on_layers(
    question: &Siting,
    heights: &Layer,
    utilities: Option<&Layer>,
    notes: &mut Vec<Note>,
) {
    if heights.is_from_file {
        notes.extend(on_missing_cells(heights.grid.cells()));
    }
    if question.max_slope.is_some() {
        notes.extend(on_height_unit(question, heights));
    }
    if question.within.is_some() && heights.place.is_none() {
        notes.push(note!(
            Assumed,
            "the grid has no map position, so {WITHIN} counts cells from its lower left corner"
        ));
    }
    if let Some(own) = &heights.place
        && let Some(theirs) = utilities.and_then(|layer| layer.place.as_ref())
        && are_apart(own, theirs, &heights.grid)
    {
        notes.push(note!(
            Assumed,
            "the utilities lie elsewhere on the map than the heights; they were matched cell by \
             cell"
        ));
    }
}

fn on_height_unit(question: &Siting, heights: &Layer) -> Option<Note> {
    match (question.height_unit, heights.height_unit) {
        (None, None) if heights.is_from_file => Some(note!(
            Assumed,
            "{MAX_SLOPE} takes the heights as metres";
            "if they are feet, give {HEIGHT_UNIT}"
        )),
        (Some(given), Some(own)) if given != own => Some(note!(
            Assumed,
            "the grid says that its heights are in {own}, but {HEIGHT_UNIT} {given} overrules that"
        )),
        _ => None,
    }
}

fn on_missing_cells(cells: &Numbers) -> Option<Note> {
    let count = cells.missing()?.iter().filter(|is_missing| **is_missing).count();
    Some(note!(Blocked, "{count} of {} blocked, with no data", counted(cells.len(), "cell")))
}

/// Whether the first or the last corner of `grid` differs by more than half a cell.
fn are_apart(a: &Place, b: &Place, grid: &NumberGrid) -> bool {
    [(0, 0), (grid.rows(), grid.cols())].into_iter().any(|(row, col)| {
        let ([ax, ay], [bx, by]) = (a.corner(row, col), b.corner(row, col));
        (ax - bx).hypot(ay - by) > a.per_col[0].hypot(a.per_col[1]) / 2.0
    })
}

pub fn on_distinct_heights(problem: &Matrix) -> Option<Note> {
    let counts_heights = problem.max_distinct.is_some() && problem.max_range.is_none();
    (counts_heights && is_nearly_all_distinct(problem.heights.cells())).then(|| {
        note!(
            Assumed,
            "nearly every height is different, so any site will be tiny";
            "group heights with {STEP}, or use {MAX_RANGE}"
        )
    })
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
        "the site has the height {height}{rounded}";
        "if the file marks missing cells so, give its marker as {NODATA}"
    ))
}
