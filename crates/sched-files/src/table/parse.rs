//! Tells the format of a table from its content.

use super::columns::{Layout, Table};
use super::{body, records, separator};
use crate::error::{Result, bail, ensure};
use crate::message::mention::KEY;
use crate::note::Note;
use crate::options::Options;
use crate::text::text;

impl Table {
    pub fn read(
        bytes: Vec<u8>,
        options: &Options,
        layout: Layout,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        Self::parse(&text(bytes, options, notes)?, options, layout, notes)
    }

    pub fn parse(
        text: &str,
        options: &Options,
        layout: Layout,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let skipped: usize = text.split_inclusive('\n').take(options.skip).map(str::len).sum();
        let text = &text[skipped..];
        let start = text.trim_start();
        ensure!(!start.is_empty(), Malformed, "the file is empty");
        if start.starts_with("<?xml") || start.starts_with("<!") || start.starts_with("<html") {
            bail!(Unsupported, "the file is XML or HTML; download it as CSV or JSON");
        }
        let mut table = if records::is_json(start) {
            records::read(text, &options.key, &options.limits)?
        } else {
            ensure!(options.key.is_empty(), Invalid, "{KEY} is for JSON, and this file is not");
            let (separator, cells) = separator::split(text, options, layout)?;
            body::find(cells, separator, layout, notes)?
        };
        table.mark = options.decimal.or(table.mark);
        Ok(table)
    }
}
