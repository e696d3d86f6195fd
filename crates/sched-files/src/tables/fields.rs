//! Splits text into fields at a known separator.

use super::cells::Cells;
use crate::capacity::LINE;
use crate::options::Separator;
use csv_core::ReadRecordResult;
use sched_plan::Limits;
use sched_plan::support::mention::SEPARATOR;
use sched_plan::support::messages::{About, Result, ensure, malformed};

/// In bytes. A longer line goes to the parser, which holds it against the limits.
const LONGEST_PLAIN_LINE: usize = 1024;

/// Whether `text` starts with a comment line.
fn is_comment(text: &str) -> bool {
    ["# ", "#\n", "//"].iter().any(|start| text.starts_with(start)) || text == "#"
}

fn unquoted(field: &str) -> &str {
    let inside = field.trim_start().strip_prefix('"');
    inside.and_then(|rest| rest.trim_end().strip_suffix('"')).unwrap_or(field)
}

pub(super) fn split(
    text: &str,
    separator: Separator,
    first_line: usize,
    limits: &Limits,
) -> Result<Cells> {
    if let Separator::Byte(byte) = separator {
        return split_csv(text, byte, first_line, limits);
    }
    let mut cells = Cells::new(limits);
    for (line, text) in (first_line..).zip(text.lines()) {
        match separator {
            _ if text.trim_start().is_empty() || is_comment(text) => {}
            Separator::Space => {
                cells.push_row(line, text.split_ascii_whitespace().map(unquoted))?
            }
            _ => cells.push_row(line, [unquoted(text)])?,
        }
    }
    Ok(cells)
}

fn split_csv(text: &str, separator: u8, first_line: usize, limits: &Limits) -> Result<Cells> {
    ensure!(separator.is_ascii(), Invalid, "{SEPARATOR} must be an ASCII character");
    let mut cells = Cells::new(limits);
    let mut reader = RecordReader::new(text, separator);
    while let Some(start) = reader.skip_blank_lines() {
        let line = first_line + reader.lines_read();
        if let Some(plain) = reader.line_without_quotes() {
            if !is_comment(start) {
                cells.push_row(line, plain.split(char::from(separator)))?;
            }
            continue;
        }
        let fields = reader.next(limits).about(format_args!("line {line}"))?;
        if !is_comment(start) {
            cells.push_row(line, fields)?;
        }
    }
    Ok(cells)
}

/// The `csv` crate would let one record grow without limit, so this drives its parser directly.
struct RecordReader<'a> {
    parser: csv_core::Reader,
    text: &'a str,
    position: usize,
    /// The lines that the parser has not seen.
    passed_lines: usize,
    /// The fields of one record, and where each ends.
    fields: Vec<u8>,
    ends: Vec<usize>,
}

impl<'a> RecordReader<'a> {
    fn new(text: &'a str, separator: u8) -> Self {
        Self {
            parser: csv_core::ReaderBuilder::new().delimiter(separator).build(),
            text,
            position: 0,
            passed_lines: 0,
            fields: vec![0; 1024],
            ends: vec![0; 64],
        }
    }

    /// The text from the next record on, if there is one.
    fn skip_blank_lines(&mut self) -> Option<&'a str> {
        let rest = &self.text[self.position..];
        let blank_lines = rest.bytes().take_while(|byte| *byte == b'\n').count();
        self.position += blank_lines;
        self.passed_lines += blank_lines;
        Some(&rest[blank_lines..]).filter(|rest| !rest.is_empty())
    }

    /// Takes the next record if it needs no parser, as most do not. That is quicker.
    fn line_without_quotes(&mut self) -> Option<&'a str> {
        let rest = &self.text[self.position..];
        let end = memchr::memchr3(b'\n', b'\r', b'"', rest.as_bytes())?;
        (rest.as_bytes()[end] == b'\n' && end <= LONGEST_PLAIN_LINE).then(|| {
            self.position += end + 1;
            self.passed_lines += 1;
            &rest[..end]
        })
    }

    fn lines_read(&self) -> usize {
        self.parser.line() as usize - 1 + self.passed_lines
    }

    fn next(&mut self, limits: &Limits) -> Result<impl Iterator<Item = &str>> {
        let mut len = 0;
        let mut count = 0;
        loop {
            let (result, read, written, ended) = self.parser.read_record(
                &self.text.as_bytes()[self.position..],
                &mut self.fields[len..],
                &mut self.ends[count..],
            );
            self.position += read;
            len += written;
            count += ended;
            match result {
                ReadRecordResult::Record | ReadRecordResult::End => break,
                // One more turn, with no input, ends the last record.
                ReadRecordResult::InputEmpty => {}
                ReadRecordResult::OutputFull => {
                    LINE.admit(len, limits)?;
                    let most = LINE.most_bytes(limits).saturating_add(1);
                    grow(&mut self.fields, most);
                }
                ReadRecordResult::OutputEndsFull => {
                    limits.admit_cells(count as u128, "or more cells")?;
                    grow(&mut self.ends, usize::MAX);
                }
            }
        }
        let record = str::from_utf8(&self.fields[..len]).map_err(malformed)?;
        let starts = std::iter::once(0).chain(self.ends.iter().copied());
        Ok(starts.zip(&self.ends[..count]).map(|(start, end)| &record[start..*end]))
    }
}

fn grow<T: Clone + Default>(buffer: &mut Vec<T>, most: usize) {
    let len = (2 * buffer.len()).min(most);
    buffer.reserve_exact(len - buffer.len());
    buffer.resize(len, T::default());
}
