//! Tells the format of a table from its content.

use super::cells::Cells;
use super::separator::COMMA;
use super::table::{Origin, Shape, Table, Tables};
use super::{across, body, entsoe, records, separator, workbook, yaml};
use crate::options::{Options, Separator};
use crate::text::text;
use crate::unpack::is_zip;
use sched_json::support::quoted;
use sched_plan::Note;
use sched_plan::support::mention::KEY;
use sched_plan::support::{About, Result, ensure};

impl Tables {
    pub fn read(
        bytes: Vec<u8>,
        options: &Options,
        shape: Shape,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        if !is_zip(&bytes) {
            return Self::parse(&text(bytes, options, notes)?, options, shape, notes);
        }
        let (sheet, cells) = workbook::read(&bytes, options)?;
        let mut table = from_cells(cells, None, options, shape, notes)
            .about(format_args!("sheet {}", quoted(&sheet)))?;
        if table.origin == Origin::Lines {
            table.origin = Origin::Rows;
        }
        table.expects_points = true;
        Self::one(table, options)
    }

    fn parse(text: &str, options: &Options, shape: Shape, notes: &mut Vec<Note>) -> Result<Self> {
        let skipped: usize = text.split_inclusive('\n').take(options.skip).map(str::len).sum();
        let text = &text[skipped..];
        let start = text.trim_start();
        ensure!(!start.is_empty(), Malformed, "the file is empty");
        let is_xml = ["<?xml", "<!", "<html"].iter().any(|tag| start.starts_with(tag))
            || start
                .strip_prefix('<')
                .and_then(|rest| rest.split([' ', '>', '\n']).next())
                .is_some_and(|root| root.ends_with("_MarketDocument"));
        if is_xml {
            Self::one(entsoe::read(start, &options.limits)?, options)
        } else if records::is_json(start) && !records::has_single_quotes(start) {
            records::read(text, options)
        } else if records::is_json(start) || options.separator.is_none() && yaml::is_yaml(text) {
            records::read(&yaml::to_json(text, &options.limits)?, options)
        } else {
            let (separator, cells) = separator::split(text, options, shape)?;
            Self::one(from_cells(cells, Some(separator), options, shape, notes)?, options)
        }
    }

    /// A table that is not from JSON, with the options applied.
    fn one(mut table: Table, options: &Options) -> Result<Self> {
        ensure!(
            options.key.is_empty(),
            Invalid,
            "{KEY} is for JSON and YAML, and this file is neither"
        );
        options.r#where.iter().try_for_each(|(name, wanted)| table.keep_where(name, wanted))?;
        table.mark = options.decimal.or(table.mark);
        Ok(Self { tables: vec![table], if_unrelated: None })
    }
}

/// A workbook's cells have no `separator`.
fn from_cells(
    cells: Cells,
    separator: Option<Separator>,
    options: &Options,
    shape: Shape,
    notes: &mut Vec<Note>,
) -> Result<Table> {
    let across = (shape == Shape::Series)
        .then(|| across::lay_out(&cells, options.column.as_deref(), &options.limits));
    let mut table = match across.transpose()?.flatten() {
        Some(table) => table,
        None => body::find(cells, separator, shape, notes)?,
    };
    table.expects_points = separator == Some(COMMA);
    Ok(table)
}

impl Table {
    pub fn read(
        bytes: Vec<u8>,
        options: &Options,
        shape: Shape,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        Tables::read(bytes, options, shape, notes)?.only()
    }

    pub fn parse(
        text: &str,
        options: &Options,
        shape: Shape,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        Tables::parse(text, options, shape, notes)?.only()
    }
}
