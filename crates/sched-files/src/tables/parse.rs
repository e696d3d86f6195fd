//! Tells the format of a table from its content.

use super::cells::{CellKind, Cells};
use super::separator::COMMA;
use super::table::{Origin, Shape, Table, Tables};
use super::{across, body, entsoe, records, separator, workbook, xml, yaml};
use crate::choices::OpenChoices;
use crate::options::{Options, Separator};
use crate::text::text;
use crate::unpack::is_zip;
use sched_json::support::quoted;
use sched_plan::Note;
use sched_plan::support::mention::KEY;
use sched_plan::support::messages::{Result, ensure, error};

/// The reading of one file's tables.
pub struct Parser<'a> {
    pub options: &'a Options,
    pub shape: Shape,
    pub notes: &'a mut Vec<Note>,
    pub open: &'a mut OpenChoices,
}

impl Parser<'_> {
    pub fn read(self, bytes: Vec<u8>) -> Result<Tables> {
        if !is_zip(&bytes) {
            let text = text(bytes, self.options, self.notes)?;
            return self.parse(&text);
        }
        let (sheet, cells) = workbook::read(&bytes, self.options, self.open)?;
        let table = self.open.about(&format!("sheet {}", quoted(&sheet)), |open| {
            Parser { notes: self.notes, open, ..self }.find_table(cells, None)
        })?;
        self.without_lists(Tables::one(table))
    }

    fn parse(mut self, text: &str) -> Result<Tables> {
        let options = self.options;
        let skipped: usize = text.split_inclusive('\n').take(options.skip).map(str::len).sum();
        let text = &text[skipped..];
        let start = text.trim_start();
        if start.is_empty() {
            return Ok(Tables::none(error!(Malformed, "the file is empty")));
        }
        if xml::is_xml(start) {
            let root = xml::root_name(start)?;
            if root.ends_with("_MarketDocument") {
                return self.without_lists(entsoe::read(start, options)?);
            }
            xml::refuse_other_documents(&root, self.shape)?;
            self.records(&xml::to_json(start, &options.limits)?, "XML")
        } else if records::is_json(start) && !records::has_single_quotes(start) {
            self.records(text, "JSON")
        } else if records::is_json(start) || options.separator.is_none() && yaml::is_yaml(text) {
            self.records(&yaml::to_json(text, &options.limits)?, "YAML")
        } else {
            let (separator, cells) = separator::split(text, options, self.shape, self.open)?;
            let is_lone_header =
                cells.rows() == 1 && cells.row(0).all(|cell| !CellKind::of(cell).is_data());
            match self.find_table(cells, Some(separator)) {
                Err(why) if is_lone_header => Ok(Tables::none(why)),
                table => self.without_lists(Tables::one(table?)),
            }
        }
    }

    /// `format` is what the file was before it became `json`.
    fn records(&mut self, json: &str, format: &str) -> Result<Tables> {
        let mut found = records::read(json, format, self.options)?;
        let wanted = self.options.column.as_deref();
        for table in found.tables.iter_mut().filter(|_| self.shape == Shape::Series) {
            if let Some(days) = across::lay_out_records(table, wanted, self.open)? {
                *table = days;
            }
        }
        Ok(found)
    }

    /// A workbook's cells have no `separator`.
    fn find_table(&mut self, cells: Cells, separator: Option<Separator>) -> Result<Table> {
        let across = match self.shape {
            Shape::Series => across::lay_out(&cells, self.options.column.as_deref(), self.open)?,
            Shape::Columns | Shape::Grid => None,
        };
        let mut table = match across {
            Some(table) => table,
            None => body::find(cells, separator, self.shape, self.notes)?,
        };
        if separator.is_some() && self.shape != Shape::Grid && self.options.column.is_none() {
            table.refuse_line_of_counts()?;
        }
        if table.origin == Origin::Lines && self.shape != Shape::Grid {
            table.find_group_labels();
        }
        if table.origin == Origin::Lines && separator.is_none() {
            table.origin = Origin::Rows;
        }
        table.expects_points = separator.is_none_or(|separator| separator == COMMA);
        Ok(table)
    }

    /// Applies the options to the table of a format that has no lists to choose from.
    fn without_lists(&self, mut found: Tables) -> Result<Tables> {
        ensure!(
            self.options.key.is_empty(),
            Invalid,
            "{KEY} is for the lists of JSON, YAML and plain XML, and this file has none"
        );
        for table in &mut found.tables {
            for (name, wanted) in &self.options.r#where {
                table.keep_where(name, wanted)?;
            }
            table.given_mark = self.options.decimal;
        }
        Ok(found)
    }
}

impl Table {
    pub fn read(
        bytes: Vec<u8>,
        options: &Options,
        shape: Shape,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        OpenChoices::require_none(notes, |notes, open| {
            Parser { options, shape, notes, open }.read(bytes)?.only()
        })
    }

    pub fn parse(
        text: &str,
        options: &Options,
        shape: Shape,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        OpenChoices::require_none(notes, |notes, open| {
            Parser { options, shape, notes, open }.parse(text)?.only()
        })
    }
}
