//! Finds the data among the titles, header, blank rows and footer of a sheet or of delimited text.

use super::cells::{CellKind, Cells};
use super::row_roles::RowRoles;
use super::separator::COMMA;
use super::table::{Origin, Shape, Table};
use crate::options::Separator;
use sched_json::support::{counted, quoted};
use sched_plan::Note;
use sched_plan::support::mention::SKIP;
use sched_plan::support::messages::{Result, bail, ensure, note};

/// A workbook's cells have no `separator`.
pub(super) fn find(
    mut cells: Cells,
    separator: Option<Separator>,
    shape: Shape,
    notes: &mut Vec<Note>,
) -> Result<Table> {
    let mut rows = rows_with_content(&cells, separator, shape);
    if let ([only], Shape::Series) = (&rows[..], shape) {
        cells = as_column(cells, *only as usize)?;
        rows = rows_with_content(&cells, separator, shape);
    }
    let kinds = cells.column_kinds(rows.iter().map(|row| *row as usize))?;
    let roles = RowRoles { cells: &cells, kinds: &kinds };
    let first = first_data_row(&roles, &rows, shape)?;
    let mut header = roles.header(&rows[..first]);
    rows.drain(..first);
    // Files that were joined end to end, and reports with pages, repeat their header.
    let repeats = |row: &u32, header: usize| cells.row(*row as usize).eq(cells.row(header));
    rows.retain(|row| header.is_none_or(|header| !repeats(row, header)));
    let end = roles.data_len(&rows);

    notes.extend(footer_note(&cells, &rows[end..]));
    rows.truncate(end);
    if header.is_none() && shape != Shape::Grid && roles.is_numeric_header(&rows) {
        let numbers = rows[0] as usize;
        rows.retain(|row| !repeats(row, numbers));
        header = Some(numbers);
    }
    if let Some(header) = header {
        let name = cells.get(header, 0);
        if kinds.len() == 1 && name.starts_with(|c: char| c.is_ascii_digit()) {
            let line = cells.line(header);
            notes.push(note!(Assumed, "line {line} was taken as the header: {}", quoted(name)));
        }
        refuse_long_rows(&cells, &rows, header, separator)?;
    }
    ensure!(!rows.is_empty(), Malformed, "every row repeats the header");
    let first_blank = first_blank(&cells, &rows);
    let mut table = Table::new(cells, rows, Origin::Lines)?;
    table.first_blank = first_blank;
    // Names split at blanks line up with the columns only if they are as many.
    let lines_up = |header: &usize| {
        separator != Some(Separator::Space) || table.cells.row_len(*header) == table.width()
    };
    if let Some(header) = header.filter(lines_up) {
        table.names = table.cells.row(header).map(str::to_owned).collect();
    }
    Ok(table)
}

/// The rows from the first with text to the last, without the blank ones.
fn rows_with_content(cells: &Cells, separator: Option<Separator>, shape: Shape) -> Vec<u32> {
    let has_text = |row: &usize| cells.used_len(*row) > 0;
    // A spreadsheet writes a lone empty cell as "", which is a value, unlike a blank line.
    let is_empty_values = |row: usize| {
        separator == Some(Separator::None) || shape == Shape::Grid && cells.row_len(row) > 1
    };
    let first = (0..cells.rows()).find(has_text);
    let last = (0..cells.rows()).rfind(has_text);
    let inside = first.zip(last).into_iter().flat_map(|(first, last)| first..=last);
    inside.filter(|row| has_text(row) || is_empty_values(*row)).map(|row| row as u32).collect()
}

/// The index in `rows` of the first that is neither a title nor a header.
fn first_data_row(roles: &RowRoles<'_>, rows: &[u32], shape: Shape) -> Result<usize> {
    let cells = roles.cells;
    let is_data = |index: &usize| {
        roles.resembles_data(rows[*index]) || roles.is_in_named_series(rows, *index)
    };
    let is_blank = |index: &usize| cells.used_len(rows[*index] as usize) == 0;
    let plain = (0..rows.len()).find(|index| roles.is_plainly_data(rows[*index]) && is_data(index));
    let Some(certain) = plain.or_else(|| (0..rows.len()).find(is_data)) else {
        let Some(&last) = rows.last() else { bail!(Malformed, "the file has no rows") };
        let line = cells.line(last as usize);
        let text = quoted(cells.get(last as usize, 0));
        bail!(Malformed, "no row holds numbers; line {line} has {text}");
    };
    let last_title = (0..certain).rfind(|index| !is_data(index) && !is_blank(index));
    let first = last_title.map_or(0, |title| title + 1);
    Ok((first..certain).find(|index| shape != Shape::Grid || !is_blank(index)).unwrap_or(certain))
}

fn footer_note(cells: &Cells, footer: &[u32]) -> Option<Note> {
    let first = *footer.first()? as usize;
    let text: Vec<&str> = cells.row(first).take(cells.used_len(first)).collect();
    Some(note!(
        LeftOut,
        "ignored {} below the data, from line {}: {}",
        counted(footer.len(), "row"),
        cells.line(first),
        quoted(&text.join(" "))
    ))
}

fn refuse_long_rows(
    cells: &Cells,
    rows: &[u32],
    header: usize,
    separator: Option<Separator>,
) -> Result<()> {
    let advice = match separator {
        None | Some(Separator::Space) => return Ok(()),
        Some(COMMA) => "numbers with commas need quotes".to_owned(),
        Some(_) => format!("{SKIP} drops lines that are no header"),
    };
    let mut rows = rows.iter().map(|row| *row as usize);
    let Some(row) = rows.find(|row| cells.used_len(*row) > cells.row_len(header)) else {
        return Ok(());
    };
    bail!(
        Malformed,
        "line {} has {} fields, but the header on line {} has {}",
        cells.line(row),
        cells.used_len(row),
        cells.line(header),
        cells.row_len(header);
        "{advice}"
    )
}

/// A single row of numbers is a series too.
fn as_column(cells: Cells, row: usize) -> Result<Cells> {
    if cells.row(row).any(|cell| CellKind::of(cell) == CellKind::Time) {
        return Ok(cells);
    }
    let mut column = Cells::new(&cells.limits);
    for cell in (0..cells.used_len(row)).map(|index| cells.cell(row, index)) {
        column.push_row(cells.line(row), [if cell.text.is_empty() { "-".into() } else { cell }])?;
    }
    Ok(column)
}

/// The first line between two of `rows` that is part of neither.
fn first_blank(cells: &Cells, rows: &[u32]) -> Option<usize> {
    let after = |row: usize| {
        cells.line(row) + 1 + cells.row(row).map(|cell| cell.matches('\n').count()).sum::<usize>()
    };
    let skips_lines = |pair: &&[u32]| {
        cells.line(pair[1] as usize) > cells.line(pair[0] as usize) + 1
            && cells.line(pair[1] as usize) > after(pair[0] as usize)
    };
    rows.windows(2).find(skips_lines).map(|pair| after(pair[0] as usize))
}
