//! The sheets of xlsx and ods workbooks, as cells of text.

use super::cells::{CellKind, Cells};
use crate::options::Options;
use crate::tables::numerals::DecimalMark;
use crate::unpack::{Unpacker, open_zip};
use calamine::{Data, DataRef, ExcelDateTime, Ods, Reader, Xlsx};
use quick_xml::events::{BytesStart, Event};
use sched_json::support::{quoted, shortened};
use sched_plan::support::mention::SHEET;
use sched_plan::support::{Result, bail, ensure, error};
use sched_plan::{Error, Limits};
use std::fmt::Display;
use std::io::Cursor;

/// A cell of an ods takes about so many times the memory that a cell of a table does.
const CELLS_PER_ODS_CELL: u128 = 8;

/// The sheet that the options name, or else the only one with data, and its name.
pub(super) fn read(bytes: &[u8], options: &Options) -> Result<(String, Cells)> {
    let limits = &options.limits;
    let mut zip = open_zip(bytes)?;
    ensure!(
        zip.index_for_name("xl/workbook.bin").is_none(),
        Unsupported,
        "the file is a binary Excel workbook; save it as xlsx or CSV"
    );
    let is_ods = zip.index_for_name("xl/workbook.xml").is_none();
    // The library unpacks as much as there is, so the size is checked first.
    Unpacker::new(limits).extract(&mut zip, limits, |member| {
        if is_ods && member.name == "content.xml" {
            admit_repeats(&member.bytes, limits)
        } else {
            Ok(())
        }
    })?;
    if is_ods {
        let mut book = Ods::new(Cursor::new(bytes)).map_err(broken)?;
        choose(book.sheet_names(), options, |name, sheet| {
            let range = book.worksheet_range(name).map_err(broken)?;
            let (top, left) = range.start().unwrap_or_default();
            range.used_cells().try_for_each(|(row, col, data)| {
                sheet.put(top as usize + row, left as usize + col, data)
            })
        })
    } else {
        let mut book = Xlsx::new(Cursor::new(bytes)).map_err(broken)?;
        let is_table = |sheet: &&calamine::Sheet| sheet.typ == calamine::SheetType::WorkSheet;
        let names = book.sheets_metadata().iter().filter(is_table).map(|sheet| sheet.name.clone());
        choose(names.collect(), options, |name, sheet| {
            let mut reader = book.worksheet_cells_reader(name).map_err(broken)?;
            while let Some(cell) = reader.next_cell().map_err(broken)? {
                let (row, col) = cell.get_position();
                if *cell.get_value() != DataRef::Empty {
                    sheet.put(row as usize, col as usize, &cell.get_value().clone().into())?;
                }
            }
            Ok(())
        })
    }
}

fn broken(why: impl Display) -> Error {
    error!(Malformed, "the workbook cannot be read: {}", shortened(&why.to_string(), 200))
}

fn choose(
    names: Vec<String>,
    options: &Options,
    mut fill: impl FnMut(&str, &mut Sheet<'_>) -> Result<()>,
) -> Result<(String, Cells)> {
    let list = |names: &[&String]| {
        names.iter().take(40).map(|name| quoted(name)).collect::<Vec<String>>().join(", ")
    };
    let mut read = |name: &String| {
        let mut sheet =
            Sheet { cells: Cells::default(), row: Vec::new(), line: 0, bytes: 0, options };
        fill(name, &mut sheet).and_then(|()| sheet.end_row()).map(|()| (name.clone(), sheet.cells))
    };
    if let Some(wanted) = &options.sheet {
        let by_name = names.iter().find(|name| name.to_lowercase() == wanted.to_lowercase());
        let by_number = || names.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
        let Some(name) = by_name.or_else(by_number) else {
            bail!(
                Invalid,
                "{SHEET} {} matches no sheet. The sheets are {}",
                quoted(wanted),
                list(&Vec::from_iter(&names))
            );
        };
        return read(name);
    }
    // A sheet of notes may have a date or a version, but not rows of numbers.
    let number_count = |cells: &Cells| {
        (0..cells.rows())
            .flat_map(|row| cells.row(row))
            .filter(|cell| CellKind::of(cell) == CellKind::Number)
            .take(2)
            .count()
    };
    let (mut best, mut most, mut with_data) = (None, 0, Vec::new());
    for name in &names {
        let sheet = read(name)?;
        let count = number_count(&sheet.1);
        with_data.extend((count == 2).then_some(name));
        if count > most {
            (best, most) = (Some(sheet), count);
        }
        ensure!(
            with_data.len() < 2,
            Ambiguous,
            "several sheets hold data; choose one with {SHEET}: {}",
            list(&Vec::from_iter(&names))
        );
    }
    best.ok_or_else(|| error!(Malformed, "no sheet of the workbook holds numbers"))
}

/// A sheet being filled, row by row and from left to right.
struct Sheet<'a> {
    cells: Cells,
    row: Vec<String>,
    /// The number of that row, from 1.
    line: usize,
    /// The text so far.
    bytes: u64,
    options: &'a Options,
}

impl Sheet<'_> {
    fn put(&mut self, row: usize, col: usize, data: &Data) -> Result<()> {
        if row + 1 != self.line {
            self.end_row()?;
            self.line = row + 1;
        }
        self.options.limits.admit_cells(col as u128 + 1, "or more cells")?;
        let has_comma = self.options.decimal == Some(DecimalMark::Comma);
        self.row.resize(self.row.len().max(col + 1), String::new());
        self.row[col] = match data {
            Data::Float(number) if has_comma => number.to_string().replace('.', ","),
            Data::DateTime(time) => date_time(time),
            Data::DurationIso(time) => time_of_day(time).unwrap_or_else(|| time.clone()),
            other => other.to_string(),
        };
        // Many cells may share one long string.
        self.bytes += self.row[col].len() as u64;
        self.options.limits.admit_size(self.bytes)
    }

    fn end_row(&mut self) -> Result<()> {
        if !self.row.is_empty() && self.line > self.options.skip {
            self.cells.push_row(self.line, self.row.iter().map(String::as_str))?;
        }
        self.row.clear();
        self.cells.admit(&self.options.limits)
    }
}

/// A count of days as text, to the second. Up to one day it is a time of day, and 1 is 24:00.
fn date_time(time: &ExcelDateTime) -> String {
    let days = time.as_f64();
    let seconds = (days * 86_400.0).round();
    if (0.0..=86_400.0).contains(&seconds) {
        return on_clock(seconds as i64);
    }
    if time.is_duration() || !(1.0..2_958_466.0).contains(&days) {
        return days.to_string();
    }
    let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
    let exact = jiff::civil::DateTime::new(
        year as i16,
        month as i8,
        day as i8,
        hour as i8,
        minute as i8,
        second as i8,
        i32::from(milli.min(999)) * 1_000_000,
    );
    match exact.and_then(|exact| exact.round(jiff::Unit::Second)) {
        Ok(rounded) if seconds % 86_400.0 == 0.0 => rounded.date().to_string(),
        Ok(rounded) => rounded.to_string(),
        Err(_) => days.to_string(),
    }
}

/// ods writes 22:15 as PT22H15M00S.
fn time_of_day(duration: &str) -> Option<String> {
    let seconds = (duration.parse::<jiff::SignedDuration>().ok()?.as_secs_f64()).round() as i64;
    (0..=86_400).contains(&seconds).then(|| on_clock(seconds))
}

fn on_clock(seconds: i64) -> String {
    format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

/// Refuses an ods whose repeated rows and cells would fill too much memory once written out.
fn admit_repeats(content: &[u8], limits: &Limits) -> Result<()> {
    let repeats = |element: &BytesStart<'_>, name: &str| {
        let count =
            element.try_get_attribute(name).ok().flatten().map(|count| count.value.parse::<u64>());
        u128::from(count.map_or(1, |count| count.unwrap_or(u64::MAX)))
    };
    let mut reader = quick_xml::Reader::from_reader(content);
    // Empty cells count only before one with a value, as sheets end in a million empty rows.
    let (mut rows, mut row_repeats, mut cols, mut copies) = (0, 0, 0, 0);
    let (mut height, mut width, mut earlier_cells, mut bytes) = (0_u128, 0_u128, 0_u128, 0_u128);
    loop {
        let mut text = 0;
        match reader.read_event().map_err(broken)? {
            Event::Start(element) | Event::Empty(element) => match element.local_name().as_ref() {
                "table" => {
                    earlier_cells += height * width;
                    (rows, height, width) = (0, 0, 0);
                }
                "table-row" => {
                    row_repeats = repeats(&element, "table:number-rows-repeated");
                    (rows, cols) = (rows + row_repeats, 0);
                }
                "table-cell" | "covered-table-cell" => {
                    let col_repeats = repeats(&element, "table:number-columns-repeated");
                    (cols, copies) = (cols + col_repeats, row_repeats.saturating_mul(col_repeats));
                    if element.contains("value") || element.contains("formula") {
                        (height, width, text) = (rows, width.max(cols), element.len() as u128);
                    }
                }
                "s" => text = repeats(&element, "text:c"),
                _ => {}
            },
            Event::Text(content) if !content.trim().is_empty() => text = content.len() as u128,
            Event::Eof => return Ok(()),
            _ => {}
        }
        bytes = bytes.saturating_add(text.saturating_mul(copies));
        let cells = earlier_cells.saturating_add(height.saturating_mul(width));
        limits.admit_cells(
            cells.saturating_mul(CELLS_PER_ODS_CELL),
            "or more cells' worth of sheets",
        )?;
        limits.admit_size(bytes.try_into().unwrap_or(u64::MAX))?;
    }
}
