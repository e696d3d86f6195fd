//! Files and streams of JSON problems.

use crate::options::Options;
use crate::source::{append_line, append_rest};
use crate::text::text;
use sched_json::Problem;
use sched_json::support::{Members, problem_from_members, shortened};
use sched_plan::support::messages::{Result, error, note};
use sched_plan::{Limits, Note};
use serde_json::Deserializer;
use std::io::BufRead;
use std::ops::ControlFlow;

/// Broken problems may have the parser read the input so many times over. Past that, each problem
/// must end where its indentation says.
const MOST_REREADINGS: usize = 16;

/// Visits each problem of `input` in order, until `visit` breaks. A bad problem, even broken JSON,
/// does not stop the ones after it.
///
/// While the problems stand one a line, each is visited as soon as its line has come, so that a
/// program can ask and be answered through a pipe.
///
/// # Errors
/// The input cannot be read, is not text, or has a line or a rest that is past the limit on bytes.
pub fn for_each(
    mut input: impl BufRead,
    limits: &Limits,
    notes: &mut Vec<Note>,
    mut visit: impl FnMut(Result<Problem>) -> ControlFlow<()>,
) -> Result<()> {
    let problem = |members: Members<'_>| Ok(problem_from_members(members)?);
    visit_each(&mut input, limits, notes, &mut |members| visit(members.and_then(problem)))
}

/// As [`for_each`], for the problems of every kind that `sched solve` takes.
///
/// # Errors
/// As for [`for_each`].
#[doc(hidden)]
pub fn for_each_of_any_kind(
    input: &mut dyn BufRead,
    limits: &Limits,
    notes: &mut Vec<Note>,
    visit: &mut dyn FnMut(Result<sched_plan::support::door::Problem>) -> ControlFlow<()>,
) -> Result<()> {
    let problem = sched_plan::support::door::Problem::from_members;
    visit_each(input, limits, notes, &mut |members| visit(members.and_then(problem)))
}

/// Not generic, so that the parser is compiled here, with this crate's optimisation.
fn visit_each(
    mut input: &mut dyn BufRead,
    limits: &Limits,
    notes: &mut Vec<Note>,
    visit: &mut dyn FnMut(Result<Members<'_>>) -> ControlFlow<()>,
) -> Result<()> {
    let mut visit =
        |members: Result<Members<'_>>| visit(members.and_then(|members| admitted(members, limits)));
    let (mut bytes, mut line) = (Vec::new(), 1);
    while append_line(&mut input, &mut bytes, limits)? {
        if let Some(members) =
            str::from_utf8(&bytes).ok().and_then(|text| serde_json::from_str(text).ok())
        {
            if visit(Ok(members)).is_break() {
                return Ok(());
            }
        // Before the first problem, a blank line could be half of a line feed in UTF-16.
        } else if line == 1 || !bytes.trim_ascii().is_empty() {
            append_rest(&mut input, &mut bytes, limits)?;
            break;
        }
        bytes.clear();
        line += 1;
    }
    // Every valid problem is ASCII, so a guess at the encoding can only affect a message.
    let text = text(bytes, &Options::default(), notes)?;
    if line == 1 && text.trim().is_empty() {
        notes.push(note!(LeftOut, "the input has no problems"));
    }
    let allowance = MOST_REREADINGS.saturating_mul(text.len());
    let _ = Problems { rest: &text, line, column: 0, allowance }.try_for_each(visit);
    Ok(())
}

fn admitted<'a>(members: Members<'a>, limits: &Limits) -> Result<Members<'a>> {
    members.0.iter().try_for_each(|(_, value)| limits.admit_json(value.get(), 1))?;
    Ok(members)
}

/// Splits text into JSON objects, and finds its footing again after broken JSON.
struct Problems<'a> {
    rest: &'a str,
    /// Where `rest` begins.
    line: usize,
    column: usize,
    /// The bytes that the parser may still read in vain.
    allowance: usize,
}

impl Problems<'_> {
    fn advance(&mut self, bytes: usize) {
        let passed;
        (passed, self.rest) = self.rest.split_at(bytes);
        self.line += passed.bytes().filter(|byte| *byte == b'\n').count();
        self.column = passed.rfind('\n').map_or(self.column + bytes, |last| bytes - last - 1);
    }

    /// The length of a broken problem: its first line, and those that are indented further or that
    /// plainly continue it.
    fn broken_len(&self, indent: usize) -> usize {
        let mut lines = self.rest.split_inclusive('\n');
        let continues = |line: &&str| {
            let text = line.trim_start();
            text.is_empty()
                || !text.starts_with("{\"problem\"")
                    && (line.len() - text.len() > indent || text.starts_with(['}', ']', '"', ',']))
        };
        lines.next().map_or(0, str::len) + lines.take_while(continues).map(str::len).sum::<usize>()
    }
}

impl<'a> Iterator for Problems<'a> {
    type Item = Result<Members<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        let blanks = self.rest.len()
            - self.rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}').len();
        let starts_line = self.column == 0 || self.rest[..blanks].contains('\n');
        self.advance(blanks);
        let indent = if starts_line { self.column } else { 0 };
        let visible =
            if self.allowance > 0 { self.rest } else { &self.rest[..self.broken_len(indent)] };
        let mut stream = Deserializer::from_str(visible).into_iter::<Members<'a>>();
        let error = match stream.next()? {
            Ok(members) => {
                self.advance(stream.byte_offset());
                return Some(Ok(members));
            }
            Err(error) => error,
        };
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(message.as_str(), |(cause, _)| cause);
        let (line, column) = (
            self.line + error.line().max(1) - 1,
            error.column() + if error.line() <= 1 { self.column } else { 0 },
        );
        let failure = error!(
            Malformed,
            "the problem that starts on line {} is not a valid JSON object: {} at line \
             {line}, column {column}",
            self.line,
            shortened(cause, 100)
        );
        let read: usize = visible.split_inclusive('\n').take(error.line()).map(str::len).sum();
        self.allowance = self.allowance.saturating_sub(read);
        self.advance(self.broken_len(indent));
        Some(Err(failure))
    }
}
