//! Picks the one list of data in a JSON document, or those that the keys name.

use super::data::Data;
use super::lay_out::lay_out;
use super::search::search;
use crate::error::{Result, bail, error};
use crate::limits::Limits;
use crate::message::mention::KEY;
use crate::table::columns::Table;
use sched_json::support::quoted;
use serde_json::value::RawValue;

/// A title in brackets, such as `[Export]`, is not JSON.
pub fn is_json(text: &str) -> bool {
    let starts_value = |rest: &str| {
        rest.starts_with("null")
            || rest.starts_with(|c: char| c.is_ascii_digit() || "-\"[]{".contains(c))
    };
    text.starts_with('{')
        || text.strip_prefix('[').is_some_and(|rest| starts_value(rest.trim_start()))
}

pub fn read(text: &str, keys: &[String], limits: &Limits) -> Result<Table> {
    let documents: Vec<&RawValue> = serde_json::Deserializer::from_str(text)
        .into_iter()
        .collect::<Result<_, _>>()
        .map_err(|why| error!(Malformed, "the JSON is not valid: {why}"))?;
    let mut found = Vec::new();
    match documents[..] {
        [document] => search(document, String::new(), 0, &mut found, limits)?,
        _ => found.push((String::new(), Data::Rows(documents))),
    }
    let paths: Vec<String> = found.iter().take(20).map(|(path, _)| quoted(path)).collect();
    let choose = || {
        error!(
            Ambiguous,
            "choose one list with {KEY}, or repeat it to join several: {}",
            paths.join(", ")
        )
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
            _ => bail!(
                Invalid,
                "{KEY} {} names a list of another kind than the one before it",
                quoted(key)
            ),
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
        tables.pop().ok_or_else(|| error!(Malformed, "the JSON has no list with numbers in it"))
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
