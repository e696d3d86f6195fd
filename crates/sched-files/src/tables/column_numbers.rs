//! Reads cells as numbers, with a decimal mark that the whole column agrees on.

use super::cells::CellKind;
use super::table::Table;
use crate::tables::numerals::{self, DecimalMark, Evidence};
use sched_json::Decimal;
use sched_plan::support::mention::DECIMAL;
use sched_plan::support::{Result, bail, error};

pub struct NumberReader<'a> {
    table: &'a Table,
    mark: DecimalMark,
}

/// The first cell with each kind of evidence, as a row and a column.
#[derive(Default)]
struct Witnesses {
    point: Option<(usize, usize)>,
    comma: Option<(usize, usize)>,
    ambiguous: Option<(usize, usize)>,
    has_ambiguous_comma: bool,
}

impl Table {
    /// A reader for `columns`, which share one decimal mark.
    pub fn numbers(&self, columns: &[usize]) -> Result<NumberReader<'_>> {
        Ok(NumberReader {
            table: self,
            mark: self.mark.map_or_else(|| self.settle_mark(columns), Ok)?,
        })
    }

    fn witnesses(&self, columns: &[usize]) -> Witnesses {
        let mut found = Witnesses::default();
        for (row, column) in
            (0..self.len()).flat_map(|row| columns.iter().map(move |column| (row, *column)))
        {
            let cell = self.cell(row, column);
            let has_comma = cell.contains(',');
            // Once points are proved, only a cell with a comma is worth a closer look.
            if !has_comma && (found.point.is_some() || !cell.contains('.')) {
                continue;
            }
            let witness = match numerals::evidence(cell) {
                Some(Evidence::Only(DecimalMark::Point)) => &mut found.point,
                Some(Evidence::Only(DecimalMark::Comma)) => &mut found.comma,
                Some(Evidence::Ambiguous) => {
                    found.has_ambiguous_comma |= has_comma;
                    &mut found.ambiguous
                }
                _ => continue,
            };
            witness.get_or_insert((row, column));
        }
        found
    }

    fn settle_mark(&self, columns: &[usize]) -> Result<DecimalMark> {
        let own = self.witnesses(columns);
        let (row, column) = match (own.point, own.comma, own.ambiguous) {
            (Some(point), Some(comma), _) => {
                bail!(
                    Malformed,
                    "{} has a decimal point, but {} has a decimal comma",
                    self.about(point.0, point.1),
                    self.about(comma.0, comma.1)
                )
            }
            (None, Some(_), _) => return Ok(DecimalMark::Comma),
            (None, None, Some(ambiguous)) => ambiguous,
            _ => return Ok(DecimalMark::Point),
        };
        let others = self.witnesses(&self.columns_of(CellKind::Number).collect::<Vec<usize>>());
        match (others.point, others.comma) {
            (Some(_), None) => Ok(DecimalMark::Point),
            (None, Some(_)) => Ok(DecimalMark::Comma),
            (None, None) if self.expects_points && !own.has_ambiguous_comma => {
                Ok(DecimalMark::Point)
            }
            _ => bail!(
                Ambiguous,
                "{} may have a decimal mark or a thousands mark; say which with \
                 {DECIMAL} point or {DECIMAL} comma",
                self.about(row, column)
            ),
        }
    }
}

impl NumberReader<'_> {
    /// `None` for a cell that is empty or says that its value is missing.
    pub fn get(&self, row: usize, column: usize) -> Result<Option<Decimal>> {
        let cell = self.table.cell(row, column);
        match numerals::parse(cell, self.mark) {
            Ok(number) => Ok(Some(number)),
            Err(_) if numerals::is_missing(cell) => Ok(None),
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
