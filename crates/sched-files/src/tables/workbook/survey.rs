//! Looks through a workbook's parts before `calamine` opens it, since that holds whatever it finds.

use super::sheet::Merge;
use crate::capacity::{CELL, SHARED_STRINGS, STYLES, TABLE_TEXT};
use crate::tables::xml::{Tag, attribute, walk};
use crate::unpack::{Member, Unpacker, open_zip};
use memchr::{memchr_iter, memmem};
use quick_xml::events::{BytesStart, Event};
use sched_json::support::{quoted, shortened};
use sched_plan::support::messages::{Result, ensure, error};
use sched_plan::{Error, Limits};
use std::collections::{HashMap, HashSet};
use std::fmt::Display;

/// A cell of an ods takes about so many times the memory that a cell of a table does.
const CELLS_PER_ODS_CELL: u128 = 8;
/// The same for a range of merged cells, and for a tag of the styles or of the list of sheets.
const CELLS_PER_ENTRY: u128 = 10;
/// A cell style takes about so many bytes, besides its copies of a font's name and of a format.
const BYTES_PER_STYLE: usize = 1000;
/// So many tags are allowed whatever the limit on cells, since the least workbook has some hundreds.
const FREE_TAGS: usize = 10_000;

#[derive(Default)]
pub struct Survey {
    pub is_ods: bool,
    /// Whether an xlsx has merged cells on any sheet.
    pub has_merges: bool,
    /// By the names of the sheets. `calamine` does not give them.
    pub ods_merges: HashMap<String, Vec<Merge>>,
    /// The ids by which the sheets of an xlsx refer to their parts, and the part that each id means.
    sheet_ids: Vec<String>,
    parts: HashMap<String, String>,
}

pub fn broken(why: impl Display) -> Error {
    error!(Malformed, "the workbook cannot be read: {}", shortened(&why.to_string(), 200))
}

impl Survey {
    /// Refuses a workbook that would take too much memory or time.
    pub fn of(bytes: &[u8], limits: &Limits) -> Result<Self> {
        let mut zip = open_zip(bytes)?;
        ensure!(
            zip.index_for_name("xl/workbook.bin").is_none(),
            Unsupported,
            "the file is a binary Excel workbook";
            "save it as xlsx or CSV"
        );
        let is_ods = zip.index_for_name("xl/workbook.xml").is_none();
        let mut survey = Self { is_ods, ..Self::default() };
        Unpacker::new(limits).extract(&mut zip, |part| survey.look_at(&part, limits))?;
        let mut seen = HashSet::new();
        for part in survey.sheet_ids.iter().filter_map(|id| survey.parts.get(id)) {
            if !seen.insert(part) {
                return Err(broken(format_args!("several sheets claim the part {}", quoted(part))));
            }
        }
        Ok(survey)
    }

    fn look_at(&mut self, Member { name, bytes }: &Member, limits: &Limits) -> Result<()> {
        let name = name.to_lowercase();
        if name.ends_with("sharedstrings.xml") {
            SHARED_STRINGS.admit(bytes.len(), limits)?;
        }
        if !bytes.trim_ascii_start().iter().take(4).any(|byte| *byte == b'<') {
            return Ok(());
        }
        let longest = longest_tag_with_text(bytes);
        CELL.admit(longest, limits)?;
        let count = |text: &str| memmem::find_iter(bytes, text).count();
        let admit_tags = |weight: u128| {
            let tags = count("<").saturating_sub(FREE_TAGS) as u128;
            limits.admit_cells(weight * tags, "or more cells' worth of strings, styles and names")
        };
        if self.is_ods {
            if name == "content.xml" {
                self.ods_merges = look_at_ods(bytes, limits)?;
            }
        } else if name.ends_with("sharedstrings.xml") {
            admit_tags(1)?;
        } else if name.ends_with("styles.xml") {
            admit_tags(CELLS_PER_ENTRY)?;
            let styles = (count("<xf") + count(":xf")).saturating_mul(BYTES_PER_STYLE + longest);
            STYLES.admit(styles.saturating_sub(FREE_TAGS * BYTES_PER_STYLE), limits)?;
        } else if name.ends_with("workbook.xml") || name.ends_with("workbook.xml.rels") {
            admit_tags(CELLS_PER_ENTRY)?;
            self.note_parts(bytes, limits);
        } else {
            let merges = count("mergeCell ") as u128;
            limits.admit_cells(CELLS_PER_ENTRY * merges, "or more cells' worth of merged cells")?;
            self.has_merges |= merges > 0;
        }
        Ok(())
    }

    fn note_parts(&mut self, xml: &[u8], limits: &Limits) {
        // What is wrong with the XML is left for `calamine` to say.
        let _ = walk(&String::from_utf8_lossy(xml), limits, |path, tag| {
            let Tag::Opening(element) = tag else { return Ok(()) };
            if path.last().is_some_and(|name| name == "sheet") {
                let mut attributes = element.attributes().flatten();
                let id = attributes.find(|it| it.key.local_name().as_ref() == "id");
                self.sheet_ids.extend(id.map(|id| id.value.into_owned()));
            } else if let Some((id, target)) =
                attribute(element, "Id").zip(attribute(element, "Target"))
            {
                let part = target.to_lowercase();
                let part = part.trim_start_matches('/').trim_start_matches("xl/");
                self.parts.insert(id, part.to_owned());
            }
            Ok(())
        });
    }
}

/// The most bytes from one `<` to the next.
fn longest_tag_with_text(xml: &[u8]) -> usize {
    let mut start = 0;
    let mut longest = 0;
    for end in memchr_iter(b'<', xml).chain([xml.len()]) {
        longest = longest.max(end - start);
        start = end;
    }
    longest
}

/// How far the reading of one sheet of an ods has come, with its repeats written out.
#[derive(Default)]
struct OdsSheet {
    name: String,
    rows: u128,
    cols: u128,
    row_repeats: u128,
    /// How many cells the current one stands for.
    copies: u128,
    /// Up to the last cell with a value, as sheets end in a million empty rows.
    height: u128,
    width: u128,
}

fn count_in(element: &BytesStart<'_>, name: &str) -> u128 {
    attribute(element, name).map_or(1, |count| count.parse().unwrap_or(u64::MAX)).into()
}

impl OdsSheet {
    fn begin_row(&mut self, row: &BytesStart<'_>) {
        self.row_repeats = count_in(row, "table:number-rows-repeated");
        self.rows += self.row_repeats;
        self.cols = 0;
    }

    /// Returns the merge that the cell begins, if it has a value and reaches down.
    fn begin_cell(&mut self, cell: &BytesStart<'_>) -> Option<Merge> {
        let col = self.cols;
        let repeats = count_in(cell, "table:number-columns-repeated");
        self.cols += repeats;
        self.copies = self.row_repeats.saturating_mul(repeats);
        if !has_value(cell) {
            return None;
        }
        self.height = self.rows;
        self.width = self.width.max(self.cols);
        let below =
            count_in(cell, "table:number-rows-spanned").checked_sub(1).filter(|it| *it > 0)?;
        let top = self.rows.checked_sub(1)?;
        Some(Merge {
            top: top.try_into().ok()?,
            bottom: (top + below).try_into().ok()?,
            col: col.try_into().ok()?,
        })
    }

    fn cells(&self) -> u128 {
        self.height.saturating_mul(self.width)
    }
}

fn has_value(cell: &BytesStart<'_>) -> bool {
    cell.contains("value") || cell.contains("formula")
}

/// Finds the merges, and refuses repeated rows and cells that would fill too much memory.
fn look_at_ods(content: &[u8], limits: &Limits) -> Result<HashMap<String, Vec<Merge>>> {
    let mut reader = quick_xml::Reader::from_reader(content);
    let mut merges: HashMap<String, Vec<Merge>> = HashMap::new();
    let mut sheet = OdsSheet::default();
    let mut earlier_cells = 0_u128;
    let mut bytes = 0_u128;
    loop {
        let mut text_len = 0;
        match reader.read_event().map_err(broken)? {
            Event::Start(element) | Event::Empty(element) => match element.local_name().as_ref() {
                "table" => {
                    // Even an empty sheet is held.
                    earlier_cells += sheet.cells().max(1);
                    let name = attribute(&element, "table:name").unwrap_or_default();
                    sheet = OdsSheet { name, ..OdsSheet::default() };
                }
                "table-row" => sheet.begin_row(&element),
                "table-cell" | "covered-table-cell" => {
                    if let Some(merge) = sheet.begin_cell(&element) {
                        merges.entry(sheet.name.clone()).or_default().push(merge);
                    }
                    text_len = if has_value(&element) { element.len() as u128 } else { 0 };
                }
                "s" => text_len = count_in(&element, "text:c"),
                _ => {}
            },
            Event::Text(text) if !text.trim().is_empty() => text_len = text.len() as u128,
            Event::Eof => return Ok(merges),
            _ => {}
        }
        bytes = bytes.saturating_add(text_len.saturating_mul(sheet.copies));
        let cells = earlier_cells.saturating_add(sheet.cells()).saturating_mul(CELLS_PER_ODS_CELL);
        limits.admit_cells(cells, "or more cells' worth of sheets")?;
        TABLE_TEXT.admit(bytes.try_into().unwrap_or(usize::MAX), limits)?;
    }
}
