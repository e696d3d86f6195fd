//! Grids as CSV, TSV, blank-separated text, JSON rows or a sheet of a workbook.

use super::filling::Filling;
use super::points;
use crate::foreign::TO_GEOTIFF;
use crate::tables::{CellKind, Origin, Table};
use sched_plan::Note;
use sched_plan::support::messages::{Result, bail, ensure};

/// Refuses text that has numbers in rows, but not as the cells of a grid.
pub(super) fn refuse_other_text(text: &str) -> Result<()> {
    let text = text.trim_start();
    let other_grid = [("DSAA", "Surfer"), ("north:", "GRASS")]
        .into_iter()
        .find(|(start, _)| text.starts_with(start));
    if let Some((_, name)) = other_grid {
        bail!(Unsupported, "the file is a {name} grid"; "{TO_GEOTIFF}");
    }
    let has = |keys: &[&str]| keys.iter().any(|key| text.contains(&format!("\"{key}\"")));
    let is_geojson = text.starts_with(['{', '[', '\u{1e}'])
        && has(&["type"])
        && has(&["coordinates", "FeatureCollection", "Feature", "Topology"]);
    let is_wkt = ["POLYGON", "MULTIPOLYGON", "SRID="]
        .iter()
        .any(|word| text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word)))
        && text.contains("((");
    ensure!(
        !is_geojson && !is_wkt,
        Unsupported,
        "the file is {}, which holds shapes and no grid", if is_wkt { "WKT" } else { "GeoJSON" };
        "use it for the polygon problem, or make a grid of it with gdal_rasterize"
    );
    Ok(())
}

pub(super) fn read(table: &Table, filling: &mut Filling<'_>, notes: &mut Vec<Note>) -> Result<()> {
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
        || table.kind(0) == CellKind::Text
        || table.kind(0) == CellKind::Number && table.numeric_columns().first() != Some(&0);
    // A separator at the end of each line adds no column.
    let end = (0..table.width())
        .rfind(|column| table.column(*column).any(|cell| !cell.is_empty()))
        .map_or(0, |last| last + 1);
    let columns: Vec<usize> = (usize::from(has_labels)..end).collect();
    points::refuse(table, &columns, notes)?;
    let reader = table.numbers(&columns)?;
    for row in usize::from(has_frame)..table.len() {
        // A workbook does not store the empty cells at the end of a row.
        let stored = if table.origin == Origin::Rows { end } else { table.row_len(row).min(end) };
        let len = stored.saturating_sub(usize::from(has_labels));
        ensure!(
            filling.rows == 0 || len == filling.cols,
            Malformed,
            "{}: the row has {len} cells, but the first has {}",
            table.place(row),
            filling.cols
        );
        filling.rows += 1;
        filling.cols = len;
        columns[..len].iter().try_for_each(|column| filling.push(reader.get(row, *column)?))?;
    }
    Ok(())
}
