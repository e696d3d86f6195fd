//! Grids as CSV, TSV, blank-separated text or JSON rows.

use super::filling::Filling;
use crate::error::{Result, bail, ensure};
use crate::note::Note;
use crate::options::Options;
use crate::table::{Kind, Layout, Table};
use std::collections::HashSet;

pub(super) fn read(
    text: &str,
    options: &Options,
    filling: &mut Filling<'_>,
    notes: &mut Vec<Note>,
) -> Result<()> {
    let other_format = [("DSAA", "Surfer"), ("north:", "GRASS")]
        .into_iter()
        .find(|(start, _)| text.trim_start().starts_with(start));
    if let Some((_, name)) = other_format {
        bail!(Unsupported, "the file is a {name} grid; convert it to GeoTIFF or ESRI ASCII");
    }
    let table = Table::parse(text, options, Layout::Grid, notes)?;
    ensure!(
        !lists_points(&table),
        Unsupported,
        "the file lists points as x, y and height; convert it to a grid first"
    );
    // A data frame writes its column numbers beside an empty corner, and its row numbers below that.
    let counts = |cells: &mut dyn Iterator<Item = &str>, first: usize| {
        (first..).zip(cells).all(|(count, cell)| cell.parse() == Ok(count))
    };
    let has_frame = table.len() > 1
        && table.width() > 1
        && table.cell(0, 0).is_empty()
        && [0, 1].into_iter().any(|first| {
            counts(&mut (1..table.width()).map(|column| table.cell(0, column)), first)
                && counts(&mut table.column(0).skip(1), first)
        });
    let has_labels = has_frame
        || table.kind(0) == Kind::Text
        || table.kind(0) == Kind::Number && table.numeric_columns().first() != Some(&0);
    // A separator at the end of each line adds no column.
    let end = (0..table.width())
        .rfind(|column| table.column(*column).any(|cell| !cell.is_empty()))
        .map_or(0, |last| last + 1);
    let columns: Vec<usize> = (usize::from(has_labels)..end).collect();
    let reader = table.numbers(&columns)?;
    for row in usize::from(has_frame)..table.len() {
        let len = table.row_len(row).min(end).saturating_sub(usize::from(has_labels));
        ensure!(
            filling.rows == 0 || len == filling.cols,
            Malformed,
            "{}: the row has {len} cells, but the first has {}",
            table.place(row),
            filling.cols
        );
        (filling.rows, filling.cols) = (filling.rows + 1, len);
        columns[..len].iter().try_for_each(|column| filling.push(reader.get(row, *column)?))?;
    }
    Ok(())
}

/// Three columns of which the first two are named as coordinates, or run once through a lattice.
fn lists_points(table: &Table) -> bool {
    let is_named = || {
        table.name_has(0, &["x", "lon", "easting"]) && table.name_has(1, &["y", "lat", "northing"])
    };
    let is_lattice = || {
        let [xs, ys] = [0, 1].map(|column| table.column(column).collect::<HashSet<&str>>().len());
        xs.min(ys) > 1
            && xs * ys == table.len()
            && table.column(0).zip(table.column(1)).collect::<HashSet<_>>().len() == table.len()
    };
    table.width() == 3 && (is_named() || is_lattice())
}
