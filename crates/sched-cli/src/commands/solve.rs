//! `sched solve`: JSON problems in, a line of JSON out for each.

use crate::console::{print, quoted};
use crate::json::{Fields, Json, Members};
use crate::limits::Limits;
use crate::problem::status::{Status, failure_line, optimal_line};
use crate::problem::{Problem, anchored, lexmin, matrix, pack, polygon, windows};
use crate::read::source;
use anyhow::{Context, Result, anyhow, bail};
use serde::Serialize;
use serde_json::Deserializer;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// Problems, one a line or pretty-printed one after another; - for standard input
    #[arg(default_value = "-")]
    file: PathBuf,
}

impl Args {
    pub fn run(&self, limits: &Limits) -> Result<Status> {
        let bytes = source::bytes(&self.file, limits).with_context(|| source::name(&self.file))?;
        // Every valid problem is ASCII, so a guess at the encoding can only affect a message.
        let text = source::text(bytes, None).with_context(|| source::name(&self.file))?;
        let mut worst = Status::Optimal;
        for problem in (Problems { rest: &text, line: 1, column: 0 }) {
            let line =
                problem.and_then(|members| answer(members, limits)).unwrap_or_else(|error| {
                    worst = worst.max(Status::of(&error));
                    failure_line(&error)
                });
            if !print(line)? {
                break;
            }
        }
        Ok(worst)
    }
}

fn answer(members: Members<'_>, limits: &Limits) -> Result<String> {
    fn solve<'a, P: Problem<Answer: Serialize>>(
        mut fields: Fields<'a>,
        read: fn(&mut Fields<'a>) -> Result<P>,
        limits: &Limits,
    ) -> Result<String> {
        let problem = read(&mut fields)?;
        fields.finish()?;
        optimal_line(problem.solve(limits)?)
    }
    members.0.iter().try_for_each(|(_, value)| limits.admit_json(value.get(), 1))?;
    let mut fields = Fields::new(members, String::new());
    match fields.required("problem", Json::string)?.as_str() {
        "windows" => solve(fields, windows::Windows::from_json, limits),
        "anchored" => solve(fields, anchored::Anchored::from_json, limits),
        "pack" => solve(fields, pack::Pack::from_json, limits),
        "lexmin" => solve(fields, lexmin::Lexmin::from_json, limits),
        "polygon" => solve(fields, polygon::Polygon::from_json, limits),
        "matrix" => solve(fields, matrix::Matrix::from_json, limits),
        other => bail!(
            "unknown problem {}; the problems are windows, anchored, pack, lexmin, polygon, matrix",
            quoted(other)
        ),
    }
}

/// Splits the input into problems, and finds its footing again after broken JSON.
struct Problems<'a> {
    rest: &'a str,
    /// Where `rest` begins.
    line: usize,
    column: usize,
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
        let mut stream = Deserializer::from_str(self.rest).into_iter::<Members<'a>>();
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
        let failure = anyhow!(
            "the problem that starts on line {} is not a valid JSON object: {} at line {line}, column {column}",
            self.line,
            crate::console::shortened(cause, 100)
        );
        self.advance(self.broken_len(if starts_line { self.column } else { 0 }));
        Some(Err(failure))
    }
}
