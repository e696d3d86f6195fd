//! YAML as JSON text, so that both are searched for data in one way.

use super::records::{MAX_DEPTH, items, json_string, members};
use crate::capacity::REWRITTEN_TEXT;
use saphyr_parser::{Event, Parser, ScalarStyle};
use sched_json::Decimal;
use sched_json::support::shortened;
use sched_plan::Limits;
use sched_plan::support::messages::{Result, bail, ensure, error, malformed};
use serde_json::value::RawValue;
use std::collections::{HashMap, HashSet};

const SAMPLE_LINES: usize = 30;
/// What the parser and the writer keep of an anchor besides its text.
const BYTES_PER_ANCHOR: usize = 100;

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

/// The key under which a mapping takes in the entries of others.
const MERGE_KEY: &str = "<<";

/// A list or a mapping that has begun.
struct Open {
    is_mapping: bool,
    has_merge_key: bool,
    /// Keys and values so far.
    nodes: usize,
    anchor: usize,
    start: usize,
    values_before: u128,
}

/// What an alias copies.
struct Anchor {
    json: String,
    values: u128,
}

/// JSON being written.
struct Writer<'a> {
    json: String,
    open: Vec<Open>,
    anchors: HashMap<usize, Anchor>,
    anchor_bytes: usize,
    values: u128,
    limits: &'a Limits,
}

pub(super) fn to_json(text: &str, limits: &Limits) -> Result<String> {
    REWRITTEN_TEXT.admit(text.len(), limits)?;
    let mut writer = Writer {
        json: String::new(),
        open: Vec::new(),
        anchors: HashMap::new(),
        anchor_bytes: 0,
        values: 0,
        limits,
    };
    for event in Parser::new_from_str(text) {
        let (event, _) = event.map_err(|why| {
            error!(Malformed, "the YAML is not valid: {}", shortened(&why.to_string(), 200))
        })?;
        match event {
            Event::Scalar(text, style, anchor, _) => writer.scalar(&text, style, anchor)?,
            Event::SequenceStart(anchor, _) => writer.begin(false, anchor)?,
            Event::MappingStart(anchor, _) => writer.begin(true, anchor)?,
            Event::SequenceEnd | Event::MappingEnd => writer.end()?,
            Event::Alias(anchor) => writer.copy(anchor)?,
            Event::DocumentEnd => writer.json.push('\n'),
            _ => {}
        }
        limits.admit_cells(writer.values / 2, "or more YAML values")?;
    }
    Ok(writer.json)
}

/// The JSON of an unquoted scalar that is a number or stands for none. Other words for a missing
/// value are read from strings too.
fn plain_value(text: &str) -> Option<String> {
    if matches!(text, "~" | ".nan" | ".NaN" | ".NAN") {
        return Some("null".to_owned());
    }
    if !text.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c)) {
        return None;
    }
    if serde_json::from_str::<serde_json::Number>(text).is_ok() {
        return Some(text.to_owned());
    }
    // YAML also has +1.5, .5 and 01.5.
    Decimal::parse(text).ok().filter(|_| text.contains('.')).map(|number| number.to_string())
}

/// An object without its merge key. Its own entries win over merged ones, and earlier over later.
fn merged(object: &str, limits: &Limits) -> Result<String> {
    let object: &RawValue = serde_json::from_str(object).map_err(malformed)?;
    let all = members(object, limits)?.unwrap_or_default();
    let (merges, mut entries): (Vec<_>, Vec<_>) = all.into_iter().partition(|it| it.0 == MERGE_KEY);
    let mut keys: HashSet<_> = entries.iter().map(|(key, _)| key.clone()).collect();
    for (_, value) in merges {
        for mapping in items(value, limits)?.unwrap_or_else(|| vec![value]) {
            let Some(more) = members(mapping, limits)? else {
                bail!(Malformed, "the YAML has {MERGE_KEY} before something that is no mapping");
            };
            entries.extend(more.into_iter().filter(|(key, _)| keys.insert(key.clone())));
        }
    }
    let entries = entries.iter().map(|(key, value)| format!("{}:{value}", json_string(key)));
    Ok(format!("{{{}}}", entries.collect::<Vec<String>>().join(",")))
}

impl Writer<'_> {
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

    fn scalar(&mut self, text: &str, style: ScalarStyle, anchor: usize) -> Result<()> {
        let is_key = self.begin_node();
        let is_plain = style == ScalarStyle::Plain;
        if let Some(mapping) = self.open.last_mut() {
            mapping.has_merge_key |= is_key && is_plain && text == MERGE_KEY;
        }
        let start = self.json.len();
        let value = (is_plain && !is_key).then(|| plain_value(text)).flatten();
        self.json += &value.unwrap_or_else(|| json_string(text));
        self.values += 1;
        self.remember(anchor, start, 1)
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
            has_merge_key: false,
            nodes: 0,
            anchor,
            start: self.json.len(),
            values_before: self.values,
        });
        self.json.push(if is_mapping { '{' } else { '[' });
        Ok(())
    }

    fn end(&mut self) -> Result<()> {
        let Some(open) = self.open.pop() else { return Ok(()) };
        self.json.push(if open.is_mapping { '}' } else { ']' });
        if open.has_merge_key {
            let object = merged(&self.json[open.start..], self.limits)?;
            self.json.replace_range(open.start.., &object);
        }
        self.values += 1;
        self.remember(open.anchor, open.start, self.values - open.values_before)
    }

    /// Keeps a copy of the node from `start` on, unless its anchor is 0, which stands for none.
    fn remember(&mut self, anchor: usize, start: usize, values: u128) -> Result<()> {
        if anchor > 0 {
            self.anchor_bytes += self.json.len() - start + BYTES_PER_ANCHOR;
            REWRITTEN_TEXT.admit(self.anchor_bytes, self.limits)?;
            self.anchors.insert(anchor, Anchor { json: self.json[start..].to_owned(), values });
        }
        Ok(())
    }

    fn copy(&mut self, anchor: usize) -> Result<()> {
        self.begin_node();
        let Some(Anchor { json, values }) = self.anchors.get(&anchor) else {
            bail!(Malformed, "the YAML has an alias inside its own anchor");
        };
        self.values += values;
        let things = "or more YAML values, with its aliases written out";
        self.limits.admit_cells(self.values / 2, things)?;
        REWRITTEN_TEXT.admit(self.json.len() + json.len(), self.limits)?;
        self.json += json;
        Ok(())
    }
}
