//! Tells the format of a table from its content.

use super::cells::Cells;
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
use sched_plan::support::messages::{Result, ensure};

/// The reading of one file's tables.
pub struct Parser<'a> {
    pub options: &'a Options,
    pub shape: Shape,
    pub notes: &'a mut Vec<Note>,
    pub open: &'a mut OpenChoices,
}

impl Parser<'_> {
    pub fn read(mut self, bytes: Vec<u8>) -> Result<Tables> {
        if !is_zip(&bytes) {
            let text = text(bytes, self.options, self.notes)?;
            return self.parse(&text);
        }
        let (sheet, cells) = workbook::read(&bytes, self.options, self.open)?;
        let table = self.open.about(&format!("sheet {}", quoted(&sheet)), |open| {
            Parser { notes: self.notes, open, ..self }.find_table(cells, None)
        })?;
        self.only_table(table)
    }

    fn parse(mut self, text: &str) -> Result<Tables> {
        let options = self.options;
        let skipped: usize = text.split_inclusive('\n').take(options.skip).map(str::len).sum();
        let text = &text[skipped..];
        let start = text.trim_start();
        ensure!(!start.is_empty(), Malformed, "the file is empty");
        if xml::is_xml(start) {
            let root = xml::root_name(start)?;
            if root.ends_with("_MarketDocument") {
                return self.only_table(entsoe::read(start, options)?);
            }
            xml::refuse_other_documents(&root, self.shape)?;
            records::read(&xml::to_json(start, &options.limits)?, "XML", options)
        } else if records::is_json(start) && !records::has_single_quotes(start) {
            records::read(text, "JSON", options)
        } else if records::is_json(start) || options.separator.is_none() && yaml::is_yaml(text) {
            records::read(&yaml::to_json(text, &options.limits)?, "YAML", options)
        } else {
            let (separator, cells) = separator::split(text, options, self.shape, self.open)?;
            let table = self.find_table(cells, Some(separator))?;
            self.only_table(table)
        }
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
    fn only_table(&mut self, mut table: Table) -> Result<Tables> {
        ensure!(
            self.options.key.is_empty(),
            Invalid,
            "{KEY} is for the lists of JSON, YAML and plain XML, and this file has none"
        );
        for (name, wanted) in &self.options.r#where {
            table.keep_where(name, wanted)?;
        }
        table.given_mark = self.options.decimal;
        Ok(Tables { tables: vec![table], if_unrelated: None })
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
