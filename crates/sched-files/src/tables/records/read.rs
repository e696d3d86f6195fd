//! Picks the data of a JSON document: its one list, or those that the options name.

use super::data::Data;
use super::holders::{choose_among, is_held_by, label, no_such_holder};
use super::lay_out::lay_out;
use super::python::{may_have_nan, without_nan};
use super::search::{List, search};
use crate::capacity::REWRITTEN_TEXT;
use crate::options::Options;
use crate::tables::cells::Size;
use crate::tables::table::{Table, Tables};
use sched_json::support::quoted;
use sched_plan::Limits;
use sched_plan::support::mention::KEY;
use sched_plan::support::messages::{Result, bail, ensure, error};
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

fn documents<'a>(text: &'a str, limits: &Limits) -> Result<Vec<&'a RawValue>> {
    let mut documents = Vec::new();
    for document in serde_json::Deserializer::from_str(text).into_iter() {
        documents.push(document.map_err(|why| error!(Malformed, "the JSON is not valid: {why}"))?);
        limits.admit_cells(documents.len() as u128, "or more JSON records")?;
    }
    Ok(documents)
}

/// `format` is what the file was before it became `json`.
pub fn read(json: &str, format: &str, options: &Options) -> Result<Tables> {
    match documents(json, &options.limits) {
        Err(_) if may_have_nan(json) => {
            REWRITTEN_TEXT.admit(json.len(), &options.limits)?;
            tables(documents(&without_nan(json), &options.limits)?, format, options)
        }
        strict => tables(strict?, format, options),
    }
}

fn tables(documents: Vec<&RawValue>, format: &str, options: &Options) -> Result<Tables> {
    let lists = match documents[..] {
        [document] => chosen_lists(document, options)?,
        _ => {
            ensure!(
                options.key.is_empty(),
                Invalid,
                "{KEY} is for one {format} document, and this file has one for each record"
            );
            vec![List::new(String::new(), Data::Rows(documents), None)]
        }
    };
    let mut tables = Vec::new();
    let mut with_data = Vec::new();
    let mut unmatched = None;
    let mut size = Size::default();
    for list in &lists {
        let mut table = lay_out(&list.data, options)?;
        size.add(table.size(), &options.limits)?;
        if !table.kinds.iter().any(|kind| kind.is_data()) {
            continue;
        }
        if let Some(key) = &list.primary_key {
            table.index = table.names.iter().position(|name| name == key);
        }
        match apply_conditions(&mut table, list, options) {
            Ok(None) => {
                table.given_mark = options.decimal;
                table.list = list.path.clone();
                tables.push(table);
                with_data.push(list);
            }
            Ok(Some(failed)) => {
                unmatched = unmatched.or_else(|| Some(no_such_holder(&lists, failed)))
            }
            Err(why) => unmatched = unmatched.or(Some(why)),
        }
    }
    if tables.is_empty() {
        let no_list = error!(Malformed, "the {format} has no list with numbers in it");
        return unmatched.map_or(Ok(Tables::none(no_list)), Err);
    }
    Ok(Tables { if_not_one: (tables.len() > 1).then(|| choose_among(&with_data)), tables })
}

/// Keeps the rows of a list's `table` that meet the conditions on its columns. Returns a condition on
/// the records around it that they do not meet, if there is one.
fn apply_conditions<'o>(
    table: &mut Table,
    list: &List<'_>,
    options: &'o Options,
) -> Result<Option<&'o (String, String)>> {
    let (mut on_rows, on_holders): (Vec<_>, Vec<_>) =
        options.r#where.iter().partition(|(name, _)| {
            let is_column = table.names.iter().any(|column| column.eq_ignore_ascii_case(name));
            is_column || label(list, name).is_none()
        });

    for condition in on_holders.into_iter().filter(|condition| !is_held_by(list, condition)) {
        if table.column_ending_in(&condition.0).is_none() {
            return Ok(Some(condition));
        }
        on_rows.push(condition);
    }
    for (name, wanted) in on_rows {
        table.keep_where(name, wanted)?;
    }
    Ok(None)
}

/// The lists that may be the data. Only a key or a condition leads past those in plain sight.
fn chosen_lists<'a>(document: &'a RawValue, options: &Options) -> Result<Vec<List<'a>>> {
    let in_sight = search(document, false, &options.limits)?;
    // A key that fits a frame may be meant for one of its columns.
    let names_one_list = |key: &String| match matching(&in_sight, key)[..] {
        [only] => !matches!(in_sight[only].data, Data::Frame { .. }),
        _ => false,
    };
    let is_plain = options.r#where.is_empty() && options.key.iter().all(names_one_list);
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
    if all.is_empty() || options.key.is_empty() && picking.is_empty() {
        return Ok(in_sight);
    }
    all.retain(|list| picking.iter().all(|condition| is_held_by(list, condition)));
    by_keys(all, &options.key)
}

/// The lists whose paths are `key`, or failing that end in it, or failing that contain it.
fn matching(lists: &[List<'_>], key: &str) -> Vec<usize> {
    let key = key.to_lowercase();
    let all = |matches: &dyn Fn(String) -> bool| {
        (0..lists.len())
            .filter(|index| matches(lists[*index].path.to_lowercase()))
            .collect::<Vec<usize>>()
    };
    let tests: [&dyn Fn(String) -> bool; 3] =
        [&|path| path == key, &|path| path.ends_with(&format!(".{key}")), &|path| {
            path.contains(&key)
        }];
    tests.into_iter().map(all).find(|found| !found.is_empty()).unwrap_or_default()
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
            (Data::ByKey(members), Data::ByKey(more)) => members.extend(more),
            _ => bail!(
                Invalid,
                "{KEY} {} names a list of another kind than the one before it",
                quoted(key)
            ),
        }
    }
    Ok(joined.map_or(lists, |list| vec![list]))
}
