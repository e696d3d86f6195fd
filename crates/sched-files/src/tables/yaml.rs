//! YAML as JSON text, so that both are searched for data in one way.

use super::records::MAX_DEPTH;
use saphyr_parser::{Event, Parser, ScalarStyle};
use sched_json::support::shortened;
use sched_plan::Limits;
use sched_plan::support::{Result, bail, ensure, error, malformed};
use std::collections::HashMap;
use std::ops::Range;

const SAMPLE_LINES: usize = 30;

/// Whether text starts as YAML does. A title such as `Source: somewhere` above a table does not count.
pub(super) fn is_yaml(text: &str) -> bool {
    let is_item = |line: &str| line.starts_with("- ") || line == "-";
    let is_key = |line: &str| {
        let key = line.split_once(": ").map(|(key, _)| key).or(line.strip_suffix(':'));
        key.is_some_and(|key| !key.contains([',', ';', '\t', '|']))
    };
    let is_blank = |line: &&str| {
        line.trim().is_empty()
            || line.trim_start().starts_with('#')
            || ["---", "..."].contains(&line.trim_end())
            || line.starts_with("%YAML")
    };
    let lines: Vec<&str> =
        text.lines().filter(|line| !is_blank(line)).take(SAMPLE_LINES).map(str::trim_end).collect();
    let is_marked = |line: &str| is_item(line.trim_start()) || is_key(line.trim_start());
    let has_flow_list = lines.iter().any(|line| is_marked(line) && line.contains(" ["));
    lines.first().is_some_and(|first| is_marked(first))
        && lines.iter().all(|line| is_marked(line) || line.starts_with([' ', ']', '}']))
        && (has_flow_list
            || 2 * lines.iter().filter(|line| is_marked(line)).count() > lines.len().max(2))
}

/// A list or a mapping that has begun.
struct Open {
    is_mapping: bool,
    /// Keys and values so far.
    nodes: usize,
    anchor: usize,
    start: usize,
    values_before: u128,
}

/// JSON being written. An alias is a copy of what its anchor wrote.
#[derive(Default)]
struct Writer {
    json: String,
    open: Vec<Open>,
    /// Each anchor's text, and how many values it holds.
    anchors: HashMap<usize, (Range<usize>, u128)>,
    values: u128,
}

pub(super) fn to_json(text: &str, limits: &Limits) -> Result<String> {
    let mut writer = Writer::default();
    for event in Parser::new_from_str(text) {
        let (event, _) = event.map_err(|why| {
            error!(Malformed, "the YAML is not valid: {}", shortened(&why.to_string(), 200))
        })?;
        match event {
            Event::Scalar(text, style, anchor, _) => {
                let is_key = writer.begin_node();
                let start = writer.json.len();
                // The words for a missing value and other spellings of numbers are read from strings too.
                let is_number = style == ScalarStyle::Plain
                    && !is_key
                    && text.starts_with(|c: char| c == '-' || c.is_ascii_digit())
                    && serde_json::from_str::<serde_json::Number>(&text).is_ok();
                match &*text {
                    number if is_number => writer.json += number,
                    "~" | ".nan" | ".NaN" if !is_key => writer.json += "null",
                    other => writer.json += &serde_json::to_string(other).map_err(malformed)?,
                }
                writer.values += 1;
                writer.name(anchor, start, 1);
            }
            Event::SequenceStart(anchor, _) => writer.begin(false, anchor)?,
            Event::MappingStart(anchor, _) => writer.begin(true, anchor)?,
            Event::SequenceEnd | Event::MappingEnd => writer.end(),
            Event::Alias(anchor) => writer.copy(anchor, limits)?,
            Event::DocumentEnd => writer.json.push('\n'),
            _ => {}
        }
        limits.admit_cells(writer.values / 2, "or more YAML values")?;
    }
    Ok(writer.json)
}

impl Writer {
    /// Writes what goes before a node, and returns whether the node is a key.
    fn begin_node(&mut self) -> bool {
        let Some(open) = self.open.last_mut() else { return false };
        let is_value = open.is_mapping && open.nodes % 2 == 1;
        if open.nodes > 0 {
            self.json.push(if is_value { ':' } else { ',' });
        }
        open.nodes += 1;
        open.is_mapping && !is_value
    }

    fn begin(&mut self, is_mapping: bool, anchor: usize) -> Result<()> {
        ensure!(!self.begin_node(), Unsupported, "the YAML has a list or a mapping as a key");
        ensure!(
            self.open.len() < MAX_DEPTH,
            Limit,
            "the YAML is nested more than {MAX_DEPTH} levels deep, which is the limit"
        );
        self.open.push(Open {
            is_mapping,
            nodes: 0,
            anchor,
            start: self.json.len(),
            values_before: self.values,
        });
        self.json.push(if is_mapping { '{' } else { '[' });
        Ok(())
    }

    fn end(&mut self) {
        if let Some(open) = self.open.pop() {
            self.json.push(if open.is_mapping { '}' } else { ']' });
            self.values += 1;
            self.name(open.anchor, open.start, self.values - open.values_before);
        }
    }

    /// Remembers the node from `start` on, unless its anchor is 0, which stands for none.
    fn name(&mut self, anchor: usize, start: usize, values: u128) {
        if anchor > 0 {
            self.anchors.insert(anchor, (start..self.json.len(), values));
        }
    }

    fn copy(&mut self, anchor: usize, limits: &Limits) -> Result<()> {
        let Some((text, values)) = self.anchors.get(&anchor).cloned() else {
            bail!(Malformed, "the YAML has an alias inside its own anchor");
        };
        self.values += values;
        limits.admit_cells(self.values / 2, "or more YAML values, with its aliases written out")?;
        limits.admit_size((self.json.len() + text.len()) as u64)?;
        self.begin_node();
        self.json.extend_from_within(text);
        Ok(())
    }
}
