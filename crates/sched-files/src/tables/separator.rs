//! Splits text into fields, at the separator under which the most of it reads as numbers and times.

use super::cells::{CellKind, Cells};
use super::table::Shape;
use crate::options::{Options, Separator};
use crate::tables::numerals::DecimalMark;
use sched_json::support::quoted;
use sched_plan::Limits;
use sched_plan::support::mention::SEPARATOR;
use sched_plan::support::{Result, bail, ensure, malformed};

const SAMPLE_LINES: usize = 300;
const SAMPLE_BYTES: usize = 1 << 18;

pub(super) const COMMA: Separator = Separator::Byte(b',');

pub(super) fn split(text: &str, options: &Options, shape: Shape) -> Result<(Separator, Cells)> {
    let limits = &options.limits;
    let (mut text, mut first_line, mut separator) = (text, options.skip + 1, options.separator);
    // Excel's own hint.
    if let Some((hint, rest)) = text.strip_prefix("sep=").and_then(|rest| rest.split_once('\n'))
        && let Ok(hinted) = hint.parse()
    {
        (text, first_line, separator) = (rest, first_line + 1, separator.or(Some(hinted)));
    }
    let separator = separator.map_or_else(|| detect(text, options, shape, limits), Ok)?;
    let cells = separator.split(text, first_line, limits)?;
    if let Some(last) = cells.rows().checked_sub(1) {
        let swallows_lines =
            cells.row(last).any(|cell| cell.contains('\n')) && text.matches('"').count() % 2 == 1;
        ensure!(
            !swallows_lines,
            Malformed,
            "line {}: a quote is opened and never closed",
            cells.line(last)
        );
    }
    Ok((separator, cells))
}

/// Whether `text` starts with a comment line.
fn is_comment(text: &str) -> bool {
    ["# ", "#\n", "//"].iter().any(|start| text.starts_with(start)) || text == "#"
}

impl Separator {
    fn split(self, text: &str, first_line: usize, limits: &Limits) -> Result<Cells> {
        let mut cells = Cells::default();
        let Self::Byte(byte) = self else {
            for (line, text) in (first_line..).zip(text.lines()) {
                let unquoted = |field| {
                    str::trim(field)
                        .strip_prefix('"')
                        .and_then(|rest| rest.strip_suffix('"'))
                        .unwrap_or(field)
                };
                match self {
                    _ if text.trim().is_empty() || is_comment(text) => {}
                    Self::Space => {
                        cells.push_row(line, text.split_ascii_whitespace().map(unquoted))?
                    }
                    _ => cells.push_row(line, [unquoted(text)])?,
                }
                cells.admit(limits)?;
            }
            return Ok(cells);
        };
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(byte)
            .from_reader(text.as_bytes());
        let mut record = csv::StringRecord::new();
        while reader.read_record(&mut record).map_err(malformed)? {
            // The reader's position is from before the blank lines that it skipped.
            let (line, start) = record
                .position()
                .map_or((1, 0), |position| (position.line() as usize, position.byte() as usize));
            let blank_lines =
                text.as_bytes()[start..].iter().take_while(|byte| **byte == b'\n').count();
            if !is_comment(&text[start + blank_lines..]) {
                cells.push_row(first_line + line + blank_lines - 1, &record)?;
            }
            cells.admit(limits)?;
        }
        Ok(cells)
    }
}

fn detect(text: &str, options: &Options, shape: Shape, limits: &Limits) -> Result<Separator> {
    let lines: usize = text.split_inclusive('\n').take(SAMPLE_LINES).map(str::len).sum();
    let sample = (0..=lines.min(SAMPLE_BYTES)).rev().find_map(|end| text.get(..end)).unwrap_or("");
    let whole = Separator::None.split(sample, 1, limits)?;
    let mut best = (score(&whole), Separator::None, Cells::default());
    // Earlier ones win ties: a tab or a semicolon is seldom anything but a separator.
    for separator in [
        Separator::Byte(b'\t'),
        Separator::Byte(b';'),
        COMMA,
        Separator::Byte(b'|'),
        Separator::Space,
    ] {
        let cells = separator.split(sample, 1, limits)?;
        let splits = |row: usize| cells.row_len(row) > 1;
        let (data, others): (Vec<usize>, Vec<usize>) =
            (0..cells.rows()).partition(|row| has_data(&cells, *row));
        let is_used = match separator {
            Separator::Space => 2 * data.iter().filter(|row| splits(**row)).count() > data.len(),
            _ => if data.is_empty() { others } else { data }.into_iter().any(splits),
        };
        let score = score(&cells);
        let wins = if best.1 == Separator::None {
            score >= best.0
        } else {
            // Blanks also stand inside text, where they may set a number free.
            score > best.0 && (separator != Separator::Space || is_all_data(&cells))
        };
        if is_used && wins {
            best = (score, separator, cells);
        }
    }
    let (_, separator, cells) = best;
    let is_one_number = |row: usize| CellKind::of(whole.get(row, 0)) == CellKind::Number;
    let data_lines = (0..cells.rows()).filter(|row| has_data(&cells, *row)).count();
    let reads_whole =
        10 * (0..whole.rows()).filter(|row| is_one_number(*row)).count() > 9 * data_lines;
    let could_be_mark =
        matches!(separator, COMMA | Separator::Space) && shape == Shape::Series && reads_whole;
    if could_be_mark { one_field_or_two(separator, &cells, &whole, options) } else { Ok(separator) }
}

fn has_data(cells: &Cells, row: usize) -> bool {
    cells.row(row).any(|cell| CellKind::of(cell).is_data())
}

/// Whether the rows that have a number or a time have nothing else.
fn is_all_data(cells: &Cells) -> bool {
    let rows = || (0..cells.rows()).filter(|row| has_data(cells, *row));
    rows().filter(|row| cells.row(*row).any(|cell| CellKind::of(cell) == CellKind::Text)).count()
        * 4
        <= rows().count()
}

/// The bytes that read as numbers, times and missing values, each field with its separator.
fn score(cells: &Cells) -> usize {
    let fields =
        (0..cells.rows()).filter(|row| has_data(cells, *row)).flat_map(|row| cells.row(row));
    fields.filter(|cell| CellKind::of(cell) != CellKind::Text).map(|cell| cell.len() + 1).sum()
}

/// Each line is one number, such as "12,5" or "1 200", and also two.
fn one_field_or_two(
    separator: Separator,
    split: &Cells,
    whole: &Cells,
    options: &Options,
) -> Result<Separator> {
    let data: Vec<usize> = (0..split.rows()).filter(|row| has_data(split, *row)).collect();
    let header = data.first().and_then(|first| first.checked_sub(1));
    let is_ragged = data.iter().any(|row| split.row_len(*row) != split.row_len(data[0]));
    let example = (0..whole.rows())
        .map(|row| whole.get(row, 0))
        .find(|cell| CellKind::of(cell).is_data())
        .unwrap_or("");
    match header.map(|header| split.row_len(header)) {
        _ if is_ragged => Ok(Separator::None),
        _ if separator == COMMA && options.decimal == Some(DecimalMark::Comma) => {
            Ok(Separator::None)
        }
        Some(1) => Ok(Separator::None),
        Some(_) if separator == COMMA => Ok(COMMA),
        // The empty corner of a data frame.
        None if example.starts_with(',') => Ok(COMMA),
        _ => {
            let name = if separator == COMMA { "," } else { "space" };
            bail!(
                Ambiguous,
                "{} could be one number or several; say which with {SEPARATOR} none or \
                 {SEPARATOR} {name}",
                quoted(example)
            )
        }
    }
}
