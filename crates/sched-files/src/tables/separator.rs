//! Finds the separator under which the most of a text reads as numbers and times.

use super::cells::{CellKind, Cells};
use super::fields;
use super::table::Shape;
use crate::choices::OpenChoices;
use crate::options::{DecimalMark, Options, Separator};
use sched_json::support::quoted;
use sched_plan::Setting;
use sched_plan::support::mention::SEPARATOR;
use sched_plan::support::messages::{Result, bail, ensure};

const SAMPLE_LINES: usize = 300;
const SAMPLE_BYTES: usize = 1 << 18;

pub(super) const COMMA: Separator = Separator::Byte(b',');
/// Earlier ones win ties: a tab or a semicolon is seldom anything but a separator.
const CANDIDATES: [Separator; 5] =
    [Separator::Byte(b'\t'), Separator::Byte(b';'), COMMA, Separator::Byte(b'|'), Separator::Space];

pub(super) fn split(
    mut text: &str,
    options: &Options,
    shape: Shape,
    open: &mut OpenChoices,
) -> Result<(Separator, Cells)> {
    let mut first_line = options.skip.saturating_add(1);
    let mut separator = options.separator;
    // Excel's own hint.
    if let Some((hint, rest)) = text.strip_prefix("sep=").and_then(|rest| rest.split_once('\n'))
        && let Ok(hinted) = hint.parse()
    {
        text = rest;
        first_line += 1;
        separator = separator.or(Some(hinted));
    }
    let separator = separator.map_or_else(|| detect(text, options, shape, open), Ok)?;
    let cells = fields::split(text, separator, first_line, &options.limits)?;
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

/// A sample of the text, split at one separator.
struct Trial {
    separator: Separator,
    cells: Cells,
    score: usize,
}

impl Trial {
    fn new(sample: &str, separator: Separator, options: &Options) -> Result<Self> {
        let cells = fields::split(sample, separator, 1, &options.limits)?;
        Ok(Self { separator, score: score(&cells), cells })
    }

    /// Whether the separator stands in the rows of data.
    fn is_used(&self) -> bool {
        let splits = |row: usize| self.cells.row_len(row) > 1;
        let (data, others): (Vec<usize>, Vec<usize>) =
            (0..self.cells.rows()).partition(|row| has_data(&self.cells, *row));
        match self.separator {
            Separator::Space => 2 * data.iter().filter(|row| splits(**row)).count() > data.len(),
            _ => if data.is_empty() { others } else { data }.into_iter().any(splits),
        }
    }

    fn beats(&self, other: &Self) -> bool {
        // Blanks also stand inside text, where they may set a number free.
        self.score > other.score && (self.separator != Separator::Space || is_all_data(&self.cells))
    }
}

fn detect(
    text: &str,
    options: &Options,
    shape: Shape,
    open: &mut OpenChoices,
) -> Result<Separator> {
    let most = (0..=text.len().min(SAMPLE_BYTES)).rfind(|at| text.is_char_boundary(*at));
    let lines = text[..most.unwrap_or(0)].split_inclusive('\n').take(SAMPLE_LINES);
    let sample = &text[..lines.map(str::len).sum()];
    let whole = Trial::new(sample, Separator::None, options)?;
    let mut best: Option<Trial> = None;
    for separator in CANDIDATES {
        let trial = Trial::new(sample, separator, options)?;
        let wins = best.as_ref().map_or(trial.score >= whole.score, |best| trial.beats(best));
        if wins && trial.is_used() {
            best = Some(trial);
        }
    }
    let Some(Trial { separator, cells, .. }) = best else { return Ok(Separator::None) };
    let is_one_number = |row: &usize| CellKind::of(whole.cells.get(*row, 0)) == CellKind::Number;
    let number_lines = (0..whole.cells.rows()).filter(is_one_number).count();
    let data_lines = (0..cells.rows()).filter(|row| has_data(&cells, *row)).count();
    let may_be_in_numbers = matches!(separator, COMMA | Separator::Space)
        && shape == Shape::Series
        && 10 * number_lines > 9 * data_lines;
    if !may_be_in_numbers {
        return Ok(separator);
    }
    Ok(one_field_or_two(separator, &cells, &whole.cells, options).unwrap_or_else(|question| {
        open.ask(question, Setting::Separator, "none");
        Separator::None
    }))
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
                "{} could be one number or several", quoted(example);
                "say which with {SEPARATOR} none or {SEPARATOR} {name}"
            )
        }
    }
}
