//! Tells a list of points from a grid, which it looks like.

use crate::tables::Table;
use sched_plan::Note;
use sched_plan::support::messages::{Result, ensure, note};
use std::collections::HashSet;

const X_NAMES: [&str; 6] = ["x", "lon", "long", "lng", "longitude", "easting"];
const Y_NAMES: [&str; 4] = ["y", "lat", "latitude", "northing"];
/// With fewer rows, a true grid may well show a weak sign of points by chance.
const MANY_ROWS: usize = 16;

pub fn refuse(table: &Table, columns: &[usize], notes: &mut Vec<Note>) -> Result<()> {
    let named = |names: &[&str]| {
        let mut found = (0..table.width()).filter(|column| table.name_has(*column, names));
        found.next().filter(|_| found.next().is_none())
    };
    let is_named = named(&X_NAMES).zip(named(&Y_NAMES)).is_some_and(|(x, y)| x != y);
    let is_listed = match *columns {
        [x, y, height] => are_positions(table, x, y, height),
        // An id may come before the position, and further values after it.
        [a, b, c, d, ..] if columns.len() <= 7 && table.len() >= MANY_ROWS => {
            are_positions(table, a, b, c) || are_positions(table, b, c, d)
        }
        _ => false,
    };
    ensure!(
        !is_named && !is_listed,
        Unsupported,
        "the file lists points as x, y and height, and is no grid";
        "if they lie on a lattice, convert it with gdal_translate -if XYZ FILE out.tif, and \
         otherwise with gdal_grid. If it is a grid, put ncols and nrows above it, as in ESRI \
         ASCII"
    );
    if columns.len() == 3 && table.len() >= MANY_ROWS {
        notes.push(note!(
            Assumed,
            "the file was read as a grid of 3 columns";
            "if it lists x, y and height, make a grid of it with gdal_grid"
        ));
    }
    Ok(())
}

/// Whether two columns run through a lattice, maybe with holes, or lie far from the heights.
fn are_positions(table: &Table, x: usize, y: usize, height: usize) -> bool {
    let len = table.len();
    let [xs, ys] = [x, y].map(|column| table.column(column).collect::<HashSet<_>>().len());
    let places = table.column(x).zip(table.column(y)).collect::<HashSet<_>>().len();
    // A long list may repeat a few points.
    if xs.min(ys) < 2 || places < len - len / 50 {
        return false;
    }
    let numbers = |column: usize| {
        table.column(column).filter_map(|cell| cell.replace(',', ".").parse::<f64>().ok())
    };
    let is_sorted = |column: usize| {
        numbers(column).is_sorted() || numbers(column).map(|number| -number).is_sorted()
    };
    let spans = [x, y, height].map(|column| {
        let extreme = |pick: fn(f64, f64) -> f64| numbers(column).fold(f64::NAN, pick);
        (extreme(f64::min), extreme(f64::max))
    });
    // Neighbours in a true grid have like heights.
    let are_apart = |a: usize, b: usize| {
        let ((a_low, a_high), (b_low, b_high)) = (spans[a], spans[b]);
        (b_low - a_high).max(a_low - b_high) > 10.0 * (a_high - a_low).min(b_high - b_low)
    };
    let width = |column: usize| spans[column].1 - spans[column].0;
    let unlike_heights = |axis: usize| are_apart(axis, 2) || width(2) > 100.0 * width(axis);
    let is_in_rows = len > 4 && 3 * xs.max(ys) <= 2 * len && (is_sorted(x) || is_sorted(y));
    // A ramp has columns far apart too, but they run in step.
    let is_scattered = are_apart(0, 1)
        && unlike_heights(0)
        && unlike_heights(1)
        && !(is_sorted(x) && is_sorted(y));
    xs * ys == len
        || is_in_rows && xs * ys <= len * if len < MANY_ROWS { 2 } else { 10 }
        || len >= MANY_ROWS && xs * ys <= 2 * len
        || len > 4 && is_scattered
}
