//! Tells a delimited file's data rows from its titles, header, blank rows and footer.

use super::cells::{CellKind, Cells};
use super::separator::COMMA;
use super::table::{Origin, Shape, Table};
use crate::options::Separator;
use sched_json::support::{counted, quoted};
use sched_plan::Note;
use sched_plan::support::mention::SKIP;
use sched_plan::support::{Result, bail, note};
use std::collections::HashSet;

const SUMMARY_WORDS: [&str; 9] =
    ["total", "totals", "grand total", "sum", "summe", "mean", "average", "min", "max"];

struct Rows<'a> {
    cells: &'a Cells,
    kinds: &'a [CellKind],
}

impl Rows<'_> {
    /// The cells of a row that stand in columns of numbers or times, each with that kind.
    fn typed(&self, row: usize) -> impl Iterator<Item = (&str, CellKind)> {
        self.cells.row(row).zip(self.kinds.iter().copied()).filter(|(_, kind)| kind.is_data())
    }

    fn is_summary(&self, row: usize) -> bool {
        let label = self.cells.row(row).find(|cell| !cell.is_empty()).unwrap_or("");
        SUMMARY_WORDS.iter().any(|word| label.trim_end_matches(':').eq_ignore_ascii_case(word))
    }

    /// Whether the row is plainly data: all its numbers and times are where they belong.
    fn is_sound(&self, row: usize) -> bool {
        let reaches_last = self
            .kinds
            .iter()
            .rposition(|kind| kind.is_data())
            .is_some_and(|last| self.cells.row_len(row) > last.min(1));
        reaches_last
            && self.typed(row).any(|(cell, kind)| CellKind::of(cell) == kind)
            && self.typed(row).all(|(cell, kind)| {
                CellKind::of(cell) == kind
                    || (kind == CellKind::Number && CellKind::of(cell) == CellKind::Missing)
            })
    }

    /// Whether the row is data, though maybe faulty. Such a row must not pass for a title or a note.
    fn resembles_data(&self, row: usize) -> bool {
        let is_mostly_digits =
            |cell: &str| 2 * cell.bytes().filter(u8::is_ascii_digit).count() > cell.len();
        if self.is_summary(row) {
            return false;
        }
        if self.kinds.contains(&CellKind::Time) {
            return self.typed(row).any(|(cell, kind)| {
                kind == CellKind::Time
                    && (CellKind::of(cell) == CellKind::Time || is_mostly_digits(cell))
            });
        }
        self.typed(row).any(|(cell, _)| match CellKind::of(cell) {
            CellKind::Number => true,
            CellKind::Missing => !cell.is_empty(),
            CellKind::Text => {
                is_mostly_digits(cell)
                    || cell.starts_with('#')
                    || cell.trim_start_matches('-').eq_ignore_ascii_case("inf")
            }
            CellKind::Time => false,
        })
    }

    /// The names among the rows above the data: of the last three, the one with the most
    /// different names that are not units.
    fn header(&self, above: &[u32]) -> Option<usize> {
        let names = |row: usize| self.cells.row(row).filter(|cell| !cell.is_empty());
        let can_be_header = |row: &usize| {
            self.kinds.len() == 1
                || self.cells.used_len(*row) > 1
                || self.kinds[1..].iter().all(|kind| *kind == CellKind::Missing)
        };
        let is_unit = |cell: &str| {
            cell.starts_with(['(', '['])
                || cell.chars().count() <= 12
                    && cell.contains(['/', '€', '$', '%'])
                    && !cell.contains(' ')
        };
        let candidates =
            above.iter().rev().take(3).rev().map(|row| *row as usize).filter(can_be_header);
        candidates.max_by_key(|row| {
            names(*row)
                .filter(|cell| !is_unit(cell) && !CellKind::of(cell).is_data())
                .collect::<HashSet<&str>>()
                .len()
        })
    }

    /// Whether the first row is a header although its names are numbers: it stands beside the empty
    /// corner of a data frame, or lists years in order.
    fn is_numeric_header(&self, rows: &[u32]) -> bool {
        let [first, rest @ ..] = rows else { return false };
        let corner = |row: &u32| self.cells.get(*row as usize, 0);
        let years: Vec<Option<u16>> = self
            .cells
            .row(*first as usize)
            .skip(1)
            .map(|cell| cell.parse().ok().filter(|year| (1900..2100).contains(year)))
            .collect();
        let lists_years = years.len() > 1
            && years.windows(2).all(|pair| pair[0].is_some_and(|year| Some(year + 1) == pair[1]));
        let has_index = corner(first).is_empty()
            && rest.iter().zip(0_usize..).all(|(row, index)| corner(row).parse() == Ok(index));
        rest.len() > 1 && (lists_years || has_index)
    }
}

/// A workbook's cells have no `separator`.
pub(super) fn find(
    mut cells: Cells,
    separator: Option<Separator>,
    shape: Shape,
    notes: &mut Vec<Note>,
) -> Result<Table> {
    // A spreadsheet writes a lone empty cell as "", which is a value, unlike a blank line.
    let keeps_empty = |cells: &Cells, row: usize| {
        separator == Some(Separator::None) || shape == Shape::Grid && cells.row_len(row) > 1
    };
    let content = |cells: &Cells| -> Vec<u32> {
        let has_text = |row: &usize| cells.used_len(*row) > 0;
        let (first, last) = ((0..cells.rows()).find(has_text), (0..cells.rows()).rfind(has_text));
        let inside = first.zip(last).into_iter().flat_map(|(first, last)| first..=last);
        inside
            .filter(|row| has_text(row) || cells.used_len(*row) == 0 && keeps_empty(cells, *row))
            .map(|row| row as u32)
            .collect()
    };
    let mut rows = content(&cells);
    if let ([only], Shape::Series) = (&rows[..], shape) {
        cells = as_column(cells, *only as usize)?;
        rows = content(&cells);
    }
    let kinds = cells.column_kinds(rows.iter().map(|row| *row as usize));
    let judge = Rows { cells: &cells, kinds: &kinds };
    let resembles_data = |row: &u32| judge.resembles_data(*row as usize);
    let Some(sound) = rows
        .iter()
        .position(|row| judge.is_sound(*row as usize) && resembles_data(row))
        .or_else(|| rows.iter().position(resembles_data))
    else {
        match rows.last() {
            Some(last) => bail!(
                Malformed,
                "no row holds numbers; line {} has {}",
                cells.line(*last as usize),
                quoted(cells.get(*last as usize, 0))
            ),
            None => bail!(Malformed, "the file has no rows"),
        }
    };
    let first = rows[..sound]
        .iter()
        .rposition(|row| !resembles_data(row) && cells.used_len(*row as usize) > 0)
        .map_or(0, |title| title + 1);
    let first = first
        + rows[first..]
            .iter()
            .take_while(|row| cells.used_len(**row as usize) == 0 && shape == Shape::Grid)
            .count();
    let end = rows.iter().rposition(resembles_data).map_or(rows.len(), |last| last + 1);
    if let Some(footer) = rows.get(end).map(|row| *row as usize) {
        let text: Vec<&str> = cells.row(footer).take(cells.used_len(footer)).collect();
        notes.push(note!(
            LeftOut,
            "ignored {} below the data, from line {}: {}",
            counted(rows.len() - end, "row"),
            cells.line(footer),
            quoted(&text.join(" "))
        ));
    }
    let (header, first) = match judge.header(&rows[..first]) {
        None if shape != Shape::Grid && judge.is_numeric_header(&rows[first..end]) => {
            (Some(rows[first] as usize), first + 1)
        }
        header => (header, first),
    };
    if let Some(row) = header.filter(|row| {
        kinds.len() == 1 && cells.get(*row, 0).starts_with(|c: char| c.is_ascii_digit())
    }) {
        notes.push(note!(
            Assumed,
            "line {} was taken as the header: {}",
            cells.line(row),
            quoted(cells.get(row, 0))
        ));
    }
    rows.truncate(end);
    rows.drain(..first);
    if let Some(header) = header {
        // Files that were joined end to end repeat their header.
        rows.retain(|row| !cells.row(*row as usize).eq(cells.row(header)));
        if let Some(row) = rows.iter().map(|row| *row as usize).find(|row| {
            separator.is_some_and(|separator| separator != Separator::Space)
                && cells.used_len(*row) > cells.row_len(header)
        }) {
            let advice = if separator == Some(COMMA) {
                "numbers with commas need quotes".to_owned()
            } else {
                format!("{SKIP} drops lines that are no header")
            };
            bail!(
                Malformed,
                "line {} has {} fields, but the header on line {} has {}; {advice}",
                cells.line(row),
                cells.used_len(row),
                cells.line(header),
                cells.row_len(header)
            );
        }
    }
    let kinds = cells.column_kinds(rows.iter().map(|row| *row as usize));
    // Names split at blanks line up with the columns only if they are as many.
    let header = header.filter(|header| {
        separator != Some(Separator::Space) || cells.row_len(*header) == kinds.len()
    });
    let names =
        header.into_iter().flat_map(|header| cells.row(header)).map(str::to_owned).collect();
    Ok(Table {
        first_blank: first_blank(&cells, &rows),
        names,
        kinds,
        rows,
        cells,
        origin: Origin::Lines,
        list: String::new(),
        mark: None,
        expects_points: false,
    })
}

/// A single row of numbers is a series too.
fn as_column(cells: Cells, row: usize) -> Result<Cells> {
    if cells.row(row).any(|cell| CellKind::of(cell) == CellKind::Time) {
        return Ok(cells);
    }
    let mut column = Cells::default();
    cells.row(row).take(cells.used_len(row)).try_for_each(|cell| {
        column.push_row(cells.line(row), [if cell.is_empty() { "-" } else { cell }])
    })?;
    Ok(column)
}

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
