//! Reads cells as numbers. Those in text share a decimal mark, which their column must agree on.

use super::cells::CellKind;
use super::numerals::{self, Evidence};
use super::table::Table;
use crate::options::DecimalMark;
use sched_json::Decimal;
use sched_plan::support::mention::DECIMAL;
use sched_plan::support::messages::{Result, bail, error};

pub struct NumberReader<'a> {
    table: &'a Table,
    mark: DecimalMark,
}

#[derive(Clone, Copy)]
struct Position {
    row: usize,
    column: usize,
}

/// The first cell of text with each kind of evidence.
#[derive(Default)]
struct Examples {
    point: Option<Position>,
    comma: Option<Position>,
    ambiguous: Option<Position>,
    has_ambiguous_comma: bool,
    has_stored_numbers: bool,
}

impl Table {
    /// A reader for `columns`, which share one decimal mark.
    pub fn numbers(&self, columns: &[usize]) -> Result<NumberReader<'_>> {
        Ok(self.numbers_with(self.decimal_mark(columns)?))
    }

    pub fn numbers_with(&self, mark: DecimalMark) -> NumberReader<'_> {
        NumberReader { table: self, mark }
    }

    fn examples(&self, columns: &[usize]) -> Examples {
        let mut found = Examples::default();
        for row in 0..self.len() {
            for &column in columns {
                let cell = self.own_cell(row, column);
                if cell.is_stored_number {
                    found.has_stored_numbers = true;
                    continue;
                }
                let has_comma = cell.text.contains(',');
                // Once points are proved, only a cell with a comma is worth a closer look.
                if !has_comma && (found.point.is_some() || !cell.text.contains('.')) {
                    continue;
                }
                let example = match numerals::evidence(cell.text) {
                    Some(Evidence::Only(DecimalMark::Point)) => &mut found.point,
                    Some(Evidence::Only(DecimalMark::Comma)) => &mut found.comma,
                    Some(Evidence::Ambiguous) => {
                        found.has_ambiguous_comma |= has_comma;
                        &mut found.ambiguous
                    }
                    _ => continue,
                };
                example.get_or_insert(Position { row, column });
            }
        }
        found
    }

    /// The decimal mark of the text in `columns`.
    pub fn decimal_mark(&self, columns: &[usize]) -> Result<DecimalMark> {
        if let Some(given) = self.given_mark {
            return Ok(given);
        }
        let about = |cell: Position| self.about(cell.row, cell.column);
        let own = self.examples(columns);
        let ambiguous = match (own.point, own.comma, own.ambiguous) {
            (Some(point), Some(comma), _) => bail!(
                Malformed,
                "{} has a decimal point, but {} has a decimal comma",
                about(point),
                about(comma)
            ),
            (None, Some(_), _) => return Ok(DecimalMark::Comma),
            (None, None, Some(ambiguous)) => ambiguous,
            _ => return Ok(DecimalMark::Point),
        };
        let others = self.examples(&self.columns_of(CellKind::Number).collect::<Vec<usize>>());
        let may_be_plain = self.expects_points && !own.has_ambiguous_comma;
        // A program that writes "1.125" among stored numbers has seldom formatted it for a locale.
        let doubts_comma = may_be_plain && own.has_stored_numbers;
        match (others.point, others.comma) {
            (Some(_), None) => Ok(DecimalMark::Point),
            (None, Some(_)) if !doubts_comma => Ok(DecimalMark::Comma),
            (None, None) if may_be_plain => Ok(DecimalMark::Point),
            _ => bail!(
                Ambiguous,
                "{} may have a decimal mark or a thousands mark", about(ambiguous);
                "say which with {DECIMAL} point or {DECIMAL} comma"
            ),
        }
    }
}

impl NumberReader<'_> {
    /// `None` for a cell that is empty or says that its value is missing.
    pub fn get(&self, row: usize, column: usize) -> Result<Option<Decimal>> {
        let cell = self.table.own_cell(row, column);
        let mark = if cell.is_stored_number { DecimalMark::Point } else { self.mark };
        match numerals::parse(cell.text, mark) {
            Ok(number) => Ok(Some(number)),
            Err(_) if numerals::is_missing(cell.text) => Ok(None),
            Err(why) => {
                bail!(Malformed, "{} is not {}", self.table.about(row, column), why.wanted())
            }
        }
    }

    pub fn require(&self, row: usize, column: usize) -> Result<Decimal> {
        self.get(row, column)?.ok_or_else(|| {
            error!(
                Malformed,
                "{}, {}: the value is missing",
                self.table.place(row),
                self.table.label(column)
            )
        })
    }
}
