//! Picks the data of a JSON document: its one list, or those that the options name.

use super::data::Data;
use super::holders::{choose_among, is_held_by, label, no_such_holder};
use super::lay_out::lay_out;
use super::python::without_nan;
use super::search::{List, search};
use crate::options::Options;
use crate::tables::table::Tables;
use sched_json::support::quoted;
use sched_plan::support::mention::KEY;
use sched_plan::support::{Result, bail, ensure, error};
use serde_json::value::RawValue;
use std::rc::Rc;

/// A title in brackets, such as `[Export]`, is not JSON.
pub fn is_json(text: &str) -> bool {
    let starts_value = |rest: &str| {
        rest.starts_with("null")
            || rest.starts_with("NaN")
            || rest.starts_with(|c: char| c.is_ascii_digit() || "-\"'[]{".contains(c))
    };
    text.starts_with('{')
        || text.strip_prefix('[').is_some_and(|rest| starts_value(rest.trim_start()))
}

fn documents(text: &str) -> Result<Vec<&RawValue>> {
    let stream = serde_json::Deserializer::from_str(text).into_iter();
    stream
        .collect::<Result<_, _>>()
        .map_err(|why| error!(Malformed, "the JSON is not valid: {why}"))
}

pub fn read(text: &str, options: &Options) -> Result<Tables> {
    match documents(text) {
        Ok(documents) => tables(documents, options),
        Err(_) => tables(documents(&without_nan(text))?, options),
    }
}

fn tables(documents: Vec<&RawValue>, options: &Options) -> Result<Tables> {
    let lists = match documents[..] {
        [document] => chosen_lists(document, options)?,
        _ => {
            ensure!(
                options.key.is_empty(),
                Invalid,
                "{KEY} is for one JSON document, and this file has a record on each line"
            );
            vec![List { path: String::new(), data: Data::Rows(documents), holder: None }]
        }
    };
    let (mut tables, mut with_data, mut unmatched) = (Vec::new(), Vec::new(), None);
    for list in &lists {
        let mut table = lay_out(&list.data, &options.limits)?;
        if !table.kinds.iter().any(|kind| kind.is_data()) {
            continue;
        }
        let is_column =
            |name: &str| table.names.iter().any(|column| column.eq_ignore_ascii_case(name));
        let on_rows: Vec<_> = options
            .r#where
            .iter()
            .filter(|(name, _)| is_column(name) || label(list, name).is_none())
            .collect();
        let mut on_holders =
            options.r#where.iter().filter(|condition| !on_rows.contains(condition));
        let kept = match on_holders.find(|condition| !is_held_by(list, condition)) {
            Some(condition) => Err(no_such_holder(&lists, condition)),
            None => on_rows.iter().try_for_each(|(name, wanted)| table.keep_where(name, wanted)),
        };
        match kept {
            Ok(()) => {
                table.mark = options.decimal.or(table.mark);
                table.list = list.path.clone();
                tables.push(table);
                with_data.push(list);
            }
            Err(why) => unmatched = unmatched.or(Some(why)),
        }
    }
    if tables.is_empty() {
        return Err(unmatched
            .unwrap_or_else(|| error!(Malformed, "the JSON has no list with numbers in it")));
    }
    Ok(Tables { if_unrelated: (tables.len() > 1).then(|| choose_among(&with_data)), tables })
}

/// The lists that may be the data. Only a key or a condition leads past those in plain sight.
fn chosen_lists<'a>(document: &'a RawValue, options: &Options) -> Result<Vec<List<'a>>> {
    let in_sight = search(document, false, &options.limits)?;
    let is_plain = options.r#where.is_empty()
        && options.key.iter().all(|key| matching(&in_sight, key).len() == 1);
    if is_plain {
        return by_keys(in_sight, &options.key);
    }
    let mut all = search(document, true, &options.limits)?;
    let picks_a_record = |condition: &&(String, String)| {
        let has_field = |holder: &&Rc<super::search::Holder<'_>>| {
            holder.fields.iter().any(|(key, _)| key.eq_ignore_ascii_case(&condition.0))
        };
        let mut holders = all
            .iter()
            .filter(|list| is_held_by(list, condition))
            .map(|list| list.holders().find(has_field).map(Rc::as_ptr));
        holders.next().is_some_and(|first| holders.all(|other| other == first))
    };
    let picking: Vec<&(String, String)> = options.r#where.iter().filter(picks_a_record).collect();
    if options.key.is_empty() && picking.is_empty() {
        return Ok(in_sight);
    }
    all.retain(|list| picking.iter().all(|condition| is_held_by(list, condition)));
    by_keys(all, &options.key)
}

/// The lists whose paths end in `key`, or failing that contain it.
fn matching(lists: &[List<'_>], key: &str) -> Vec<usize> {
    let key = key.to_lowercase();
    let all = |matches: &dyn Fn(String) -> bool| {
        (0..lists.len())
            .filter(|index| matches(lists[*index].path.to_lowercase()))
            .collect::<Vec<usize>>()
    };
    let by_end = all(&|path| path == key || path.ends_with(&format!(".{key}")));
    if by_end.is_empty() { all(&|path| path.contains(&key)) } else { by_end }
}

/// With one key, all that it matches. With several, the list of each, joined in their order.
fn by_keys<'a>(mut lists: Vec<List<'a>>, keys: &[String]) -> Result<Vec<List<'a>>> {
    let mut joined: Option<List<'a>> = None;
    for key in keys {
        let found = matching(&lists, key);
        if found.is_empty() {
            let paths: Vec<String> = lists.iter().take(20).map(|list| quoted(&list.path)).collect();
            bail!(
                Invalid,
                "{KEY} {} matches no list. The lists are {}",
                quoted(key),
                paths.join(", ")
            );
        }
        if keys.len() == 1 {
            let chosen = lists
                .into_iter()
                .enumerate()
                .filter(|(index, _)| found.binary_search(index).is_ok());
            return Ok(chosen.map(|(_, list)| list).collect());
        }
        let [index] = found[..] else {
            return Err(choose_among(
                &found.iter().map(|index| &lists[*index]).collect::<Vec<_>>(),
            ));
        };
        let next = lists.remove(index);
        let Some(list) = joined.as_mut().filter(|list| list.data.len() > 0) else {
            joined = Some(next);
            continue;
        };
        list.path = format!("{}, {}", list.path, next.path);
        match (&mut list.data, next.data) {
            // Tomorrow's prices may not be out yet.
            (_, more) if more.len() == 0 => {}
            (Data::Rows(rows), Data::Rows(more)) => rows.extend(more),
            (Data::Columns(columns), Data::Columns(more)) if columns.len() + more.len() == 2 => {
                columns[0].1.extend(&more[0].1)
            }
            (Data::ByTime(members), Data::ByTime(more)) => members.0.extend(more.0),
            _ => bail!(
                Invalid,
                "{KEY} {} names a list of another kind than the one before it",
                quoted(key)
            ),
        }
    }
    Ok(joined.map_or(lists, |list| vec![list]))
}
