//! Picks a workbook's sheet, and reads it through `calamine`.

use super::sheet::{Merge, SheetBuilder};
use super::survey::{Survey, broken};
use crate::choices::OpenChoices;
use crate::options::Options;
use crate::tables::cells::{CellKind, Cells, Size};
use calamine::{DataRef, Ods, Reader, Sheet, SheetType, SheetVisible, Xlsx};
use sched_json::support::quoted;
use sched_plan::Setting;
use sched_plan::support::mention::SHEET;
use sched_plan::support::messages::{Result, bail, ensure, error};
use std::io::Cursor;

const MOST_SHEETS: usize = 10_000;
const MOST_LISTED: usize = 40;

/// The name and the cells of the sheet that the options name, or else of the only one with data.
pub fn read(bytes: &[u8], options: &Options, open: &mut OpenChoices) -> Result<(String, Cells)> {
    let mut survey = Survey::of(bytes, &options.limits)?;
    if survey.is_ods {
        let mut book = Ods::new(Cursor::new(bytes)).map_err(broken)?;
        return choose(book.sheets_metadata().to_vec(), options, open, |name| {
            let merges = survey.ods_merges.remove(name).unwrap_or_default();
            let mut sheet = SheetBuilder::new(merges, options);
            let range = book.worksheet_range(name).map_err(broken)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, col, data) in range.used_cells() {
                sheet.put(top as usize + row, left as usize + col, data)?;
            }
            sheet.finish()
        });
    }
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(broken)?;
    choose(book.sheets_metadata().to_vec(), options, open, |name| {
        // Finding the merged cells takes a pass of its own.
        let merged = survey.has_merges.then(|| book.merge_cells_by_sheet_name(name));
        let merged = merged.transpose().map_err(broken)?.unwrap_or_default();
        let merges = merged.iter().map(|range| Merge {
            top: range.start.0 as usize,
            bottom: range.end.0 as usize,
            col: range.start.1 as usize,
        });
        let mut sheet = SheetBuilder::new(merges.collect(), options);
        let mut reader = book.worksheet_cells_reader(name).map_err(broken)?;
        while let Some(cell) = reader.next_cell().map_err(broken)? {
            let (row, col) = cell.get_position();
            if *cell.get_value() != DataRef::Empty {
                sheet.put(row as usize, col as usize, &cell.get_value().clone().into())?;
            }
        }
        sheet.finish()
    })
}

fn list<'a>(sheets: impl IntoIterator<Item = &'a Sheet>) -> String {
    let names = sheets.into_iter().take(MOST_LISTED).map(|sheet| quoted(&sheet.name));
    names.collect::<Vec<String>>().join(", ")
}

/// Up to two, which make a sheet data. A sheet of notes may have a version or a year.
fn number_count(cells: &Cells) -> usize {
    let all = (0..cells.rows()).flat_map(|row| cells.row(row));
    all.filter(|cell| CellKind::of(cell) == CellKind::Number).take(2).count()
}

fn choose(
    mut sheets: Vec<Sheet>,
    options: &Options,
    open: &mut OpenChoices,
    mut read: impl FnMut(&str) -> Result<Cells>,
) -> Result<(String, Cells)> {
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    if let Some(wanted) = &options.sheet {
        let by_name = sheets.iter().find(|it| it.name.to_lowercase() == wanted.to_lowercase());
        let by_number = || sheets.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
        let Some(sheet) = by_name.or_else(by_number) else {
            let names = list(&sheets);
            bail!(Invalid, "{SHEET} {} matches no sheet. The sheets are {names}", quoted(wanted));
        };
        return Ok((sheet.name.clone(), read(&sheet.name)?));
    }
    ensure!(
        sheets.len() <= MOST_SHEETS,
        Limit,
        "the workbook has more than {MOST_SHEETS} sheets to look through";
        "name one with {SHEET}"
    );
    let (visible, hidden): (Vec<&Sheet>, Vec<&Sheet>) =
        sheets.iter().partition(|sheet| sheet.visible == SheetVisible::Visible);
    let mut size = Size::default();
    let mut best: Option<(String, Cells)> = None;
    let mut most_numbers = 0;
    // Hidden sheets hold lookups and settings, so they count only if no other has data.
    for group in [visible, hidden] {
        for sheet in &group {
            let cells = read(&sheet.name)?;
            size.add(cells.size(), &options.limits)?;
            let numbers = number_count(&cells);
            if let Some((first, _)) = best.as_ref().filter(|_| numbers == 2 && most_numbers == 2) {
                let names = list(group.iter().copied());
                let question = error!(
                    Ambiguous,
                    "several sheets hold data";
                    "choose one with {SHEET}: {names}"
                );
                open.ask(question, Setting::Sheet, first);
                break;
            }
            if numbers > most_numbers {
                most_numbers = numbers;
                best = Some((sheet.name.clone(), cells));
            }
        }
        if most_numbers == 2 {
            break;
        }
    }
    best.ok_or_else(|| error!(Malformed, "no sheet of the workbook holds numbers"))
}
