//! JSON as a table: the one list of data in it, or those that `--key` picks.

mod lay_out;
mod search;

use super::Table;
use crate::console::quoted;
use crate::json::Members;
use crate::limits::Limits;
use anyhow::{Context, Result, anyhow, bail, ensure};
use lay_out::lay_out;
use search::search;
use serde_json::value::RawValue;

/// Each level is parsed on its own, so depth multiplies the time.
const MAX_DEPTH: usize = 32;

/// A title in brackets, such as `[Export]`, is not JSON.
pub(super) fn is_json(text: &str) -> bool {
    let starts_value = |rest: &str| {
        rest.starts_with("null")
            || rest.starts_with(|c: char| c.is_ascii_digit() || "-\"[]{".contains(c))
    };
    text.starts_with('{')
        || text.strip_prefix('[').is_some_and(|rest| starts_value(rest.trim_start()))
}

enum Data<'a> {
    /// Objects, lists or single values, one a row.
    Rows(Vec<&'a RawValue>),
    /// Lists of equal length in one object.
    Columns(Vec<(String, Vec<&'a RawValue>)>),
    /// An object from times to numbers.
    ByTime(Members<'a>),
}

pub(super) fn read(text: &str, keys: &[String], limits: &Limits) -> Result<Table> {
    let documents: Vec<&RawValue> = serde_json::Deserializer::from_str(text)
        .into_iter()
        .collect::<Result<_, _>>()
        .context("the JSON is not valid")?;
    let mut found = Vec::new();
    match documents[..] {
        [document] => search(document, String::new(), 0, &mut found, limits)?,
        _ => found.push((String::new(), Data::Rows(documents))),
    }
    let paths: Vec<String> = found.iter().take(20).map(|(path, _)| quoted(path)).collect();
    let choose = || {
        anyhow!("choose one list with --key, or repeat it to join several: {}", paths.join(", "))
    };
    let mut chosen: Option<Data<'_>> = None;
    for key in keys {
        let next = found.remove(find(&found, key).ok_or_else(choose)?).1;
        match (&mut chosen, next) {
            (None, next) => chosen = Some(next),
            (Some(Data::Rows(rows)), Data::Rows(more)) => rows.extend(more),
            (Some(Data::Columns(columns)), Data::Columns(more))
                if columns.len() + more.len() == 2 =>
            {
                columns[0].1.extend(&more[0].1)
            }
            _ => bail!("--key {} names a list of another kind than the one before it", quoted(key)),
        }
    }
    let candidates =
        chosen.map_or_else(|| found.into_iter().map(|(_, data)| data).collect(), |data| vec![data]);
    let mut tables: Vec<Table> =
        candidates.into_iter().map(|data| lay_out(data, limits)).collect::<Result<_>>()?;
    tables.retain(|table| table.kinds.iter().any(|kind| kind.is_data()));
    if tables.len() > 1 {
        Err(choose())
    } else {
        tables.pop().context("the JSON has no list with numbers in it")
    }
}

/// The one list whose path ends in `key`, or failing that contains it.
fn find(found: &[(String, Data<'_>)], key: &str) -> Option<usize> {
    let key = key.to_lowercase();
    let only = |matches: &dyn Fn(String) -> bool| {
        let mut matching = (0..found.len()).filter(|index| matches(found[*index].0.to_lowercase()));
        matching.next().filter(|_| matching.next().is_none())
    };
    only(&|path| path == key || path.ends_with(&format!(".{key}")))
        .or_else(|| only(&|path| path.contains(&key)))
}

fn admit_depth(depth: usize) -> Result<()> {
    ensure!(
        depth < MAX_DEPTH,
        "the JSON is nested more than {MAX_DEPTH} levels deep, which is the limit"
    );
    Ok(())
}

/// How lists and columns under a key are named, as in `price.net`.
fn child_path(parent: &str, key: &str) -> String {
    if parent.is_empty() { key.to_owned() } else { format!("{parent}.{key}") }
}

fn is_nested(value: &RawValue) -> bool {
    value.get().starts_with(['[', '{'])
}

fn items<'a>(list: &'a RawValue, limits: &Limits) -> Result<Option<Vec<&'a RawValue>>> {
    if !list.get().starts_with('[') {
        return Ok(None);
    }
    limits.admit_json(list.get(), 1)?;
    Ok(Some(serde_json::from_str(list.get())?))
}

impl Data<'_> {
    fn len(&self) -> usize {
        match self {
            Self::Rows(rows) => rows.len(),
            Self::Columns(columns) => columns[0].1.len(),
            Self::ByTime(members) => members.0.len(),
        }
    }
}
