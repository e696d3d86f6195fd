//! Data frames, as pandas writes them: by columns, by rows, split into parts, or under a schema.
//!
//! Each has an index, whose keys are row numbers or times, and never values.

use super::data::{Data, Members, child_path, is_nested, items, members, unquoted};
use crate::capacity::admit_columns;
use crate::tables::cells::CellKind;
use crate::tables::numerals::any_epoch_millis;
use sched_plan::Limits;
use sched_plan::support::cells::Stamp;
use sched_plan::support::messages::{Result, ensure};
use serde_json::value::RawValue;

fn keys<'m>(members: &'m Members<'_>) -> impl Iterator<Item = &'m str> {
    members.iter().map(|(key, _)| &**key)
}

fn member<'a>(members: &Members<'a>, name: &str) -> Option<&'a RawValue> {
    members.iter().find(|(key, _)| key == name).map(|(_, value)| *value)
}

pub fn is_flat(members: &Members<'_>) -> bool {
    !members.iter().any(|(_, value)| is_nested(value))
}

/// Whether the keys are numbers or times, and so no names.
pub fn is_index(members: &Members<'_>) -> bool {
    let is_label =
        |key: &str| CellKind::of(key) != CellKind::Text || Stamp::parse_month(key).is_some();
    !members.is_empty() && keys(members).all(is_label)
}

fn is_dated(text: &str) -> bool {
    Stamp::parse(text).is_some_and(|stamp| stamp.day.is_some()) || any_epoch_millis(text).is_some()
}

fn dated_values(members: &Members<'_>) -> usize {
    let is_date = |value: &RawValue| unquoted(value).is_ok_and(|text| is_dated(&text));
    members.iter().filter(|(_, value)| is_date(value)).count()
}

/// Whether `outer`, whose keys are an index, has a record of the same fields under each.
pub fn has_rows(outer: &Members<'_>, limits: &Limits) -> Result<bool> {
    let Some(first) = members(outer[0].1, limits)?.filter(is_flat) else { return Ok(false) };
    // Columns may be numbered too. Then the dates show which way the rows run.
    let is_record = !is_index(&first)
        || outer.len() > 1 && (first.len() == 1 || is_dated(&outer[0].0)) && !is_dated(&first[0].0)
        || (1..first.len()).contains(&dated_values(&first));
    if !is_record {
        return Ok(false);
    }
    for (_, record) in &outer[1..] {
        if !members(record, limits)?.is_some_and(|record| keys(&record).eq(keys(&first))) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The frame of `columns` with these `names`, if they have one index. Columns that are numbered
/// could as well be rows, unless dates run down them.
pub fn of_columns<'a>(
    names: Vec<String>,
    columns: &[&Members<'a>],
    are_numbered: bool,
) -> Option<Data<'a>> {
    let first = columns.first()?;
    let has_dates = || {
        is_dated(&first[0].0) || columns.iter().any(|column| dated_values(column) == column.len())
    };
    let is_frame = columns[1..].iter().all(|column| keys(column).eq(keys(first)))
        && columns.iter().all(|column| !is_nested(column[0].1))
        && (!are_numbered || columns.len() == 1 || has_dates());
    let values = |column: &&Members<'a>| column.iter().map(|(_, value)| *value).collect();
    is_frame.then(|| Data::Frame {
        index: first.iter().map(|(key, _)| key.clone()).collect(),
        columns: names.into_iter().zip(columns.iter().map(values)).collect(),
    })
}

/// A frame or a series that is split into its names, its index and its data.
pub fn of_parts<'a>(parts: &Members<'a>, limits: &Limits) -> Result<Option<Data<'a>>> {
    let has = |name: &str| member(parts, name).is_some();
    let is_part = |key: &str| ["name", "columns", "index", "data"].contains(&key);
    if !(keys(parts).all(is_part) && (has("columns") || has("name") && has("index"))) {
        return Ok(None);
    }
    let list = |name: &str| member(parts, name).map_or(Ok(None), |part| items(part, limits));
    let Some(data) = list("data")?.filter(|data| !data.is_empty()) else { return Ok(None) };
    let index = list("index")?;
    let columns = match (list("columns")?, member(parts, "name")) {
        (Some(names), _) => by_columns(&names, &data, limits)?,
        (None, Some(name)) if index.is_some() && !is_nested(data[0]) => {
            // It goes by the key of its list, as any list does, and by its own name.
            let name = Some(unquoted(name)?).filter(|name| name != "null");
            vec![(name.map_or("data".to_owned(), |name| format!("data.{name}")), data)]
        }
        _ => Vec::new(),
    };
    let Some(len) = columns.first().map(|(_, values)| values.len()) else { return Ok(None) };
    let Some(index) = index else { return Ok(Some(Data::Columns(columns))) };
    if index.len() != len {
        return Ok(None);
    }
    ensure!(
        !is_nested(index[0]),
        Unsupported,
        "the data frame's index has several levels";
        "make them columns with reset_index()"
    );
    let index = index.into_iter().map(unquoted).collect::<Result<_>>()?;
    Ok(Some(Data::Frame { index, columns }))
}

/// Empty unless each of `rows` is a list with an item for each name.
fn by_columns<'a>(
    names: &[&RawValue],
    rows: &[&'a RawValue],
    limits: &Limits,
) -> Result<Vec<(String, Vec<&'a RawValue>)>> {
    admit_columns(names.len())?;
    let mut columns = Vec::new();
    for name in names {
        if name.get().starts_with('{') {
            return Ok(Vec::new());
        }
        columns.push((child_path("", &unquoted(name)?)?, Vec::new()));
    }
    for row in rows {
        let Some(row) = items(row, limits)?.filter(|row| row.len() == names.len()) else {
            return Ok(Vec::new());
        };
        columns.iter_mut().zip(row).for_each(|((_, values), value)| values.push(value));
    }
    Ok(columns)
}

/// The field that a schema among these `parts` names as the index of the records beside it.
pub fn primary_key(parts: &Members<'_>, limits: &Limits) -> Option<String> {
    let schema = members(member(parts, "schema")?, limits).ok()??;
    let [name] = items(member(&schema, "primaryKey")?, limits).ok()??[..] else { return None };
    Some(unquoted(name).ok()?.into_owned())
}
