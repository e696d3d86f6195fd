//! Finds the list of data in a JSON document, at whatever depth, and lays it out as a table.

use super::Table;
use super::cells::{Cells, Kind};
use crate::console::quoted;
use crate::json::Members;
use crate::limits::Limits;
use crate::read::spelling::DecimalMark;
use anyhow::{Context, Result, anyhow, bail, ensure};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::collections::HashMap;

/// Each level is parsed on its own, so depth multiplies the time.
const MAX_DEPTH: usize = 32;
/// Items of longer lists are records, and are not searched for lists of their own.
const LONGEST_WRAPPER: usize = 16;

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

fn search<'a>(
    value: &'a RawValue,
    path: String,
    depth: usize,
    found: &mut Vec<(String, Data<'a>)>,
    limits: &Limits,
) -> Result<()> {
    ensure!(
        depth < MAX_DEPTH,
        "the JSON is nested more than {MAX_DEPTH} levels deep, which is the limit"
    );
    let child =
        |name: &str| if path.is_empty() { name.to_owned() } else { format!("{path}.{name}") };
    if let Some(list) = items(value, limits)? {
        let before = found.len();
        if list.len() <= LONGEST_WRAPPER {
            for (index, item) in list
                .iter()
                .enumerate()
                .filter(|(_, item)| is_nested(item) && item.get()[1..].contains('['))
            {
                search(item, child(&index.to_string()), depth + 1, found, limits)?;
            }
        }
        // Records that wrap longer lists are not the data.
        let wraps_more = found[before..].iter().any(|(_, data)| data.len() > list.len());
        if !wraps_more && !list.is_empty() {
            found.truncate(before);
            found.push((path, Data::Rows(list)));
        }
    } else if let Ok(members) = serde_json::from_str::<Members<'_>>(value.get()) {
        if !members.0.is_empty()
            && members.0.iter().all(|(key, value)| !is_nested(value) && Kind::of(key) != Kind::Text)
        {
            found.push((path, Data::ByTime(members)));
            return Ok(());
        }
        let mut columns = Vec::new();
        for (name, member) in members.0.into_iter().filter(|(_, member)| is_nested(member)) {
            match items(member, limits)?
                .filter(|list| !list.is_empty() && !list.iter().any(|item| is_nested(item)))
            {
                Some(list) => columns.push((name, list)),
                None => search(member, child(&name), depth + 1, found, limits)?,
            }
        }
        if columns.len() > 1 && columns.iter().all(|(_, list)| list.len() == columns[0].1.len()) {
            found.push((
                if path.is_empty() { ".".to_owned() } else { path },
                Data::Columns(columns),
            ));
        } else {
            found.extend(
                columns
                    .into_iter()
                    .map(|(name, list)| (child(&name), Data::Columns(vec![(name, list)]))),
            );
        }
    }
    Ok(())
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

/// A table being filled one record at a time.
#[derive(Default)]
struct Builder<'a> {
    cells: Cells,
    names: Vec<String>,
    columns: HashMap<String, usize>,
    row: Vec<Cow<'a, str>>,
    has_quoted_numbers: bool,
}

impl<'a> Builder<'a> {
    fn put(&mut self, name: &str, value: &'a RawValue, depth: usize) -> Result<()> {
        if let Some(members) =
            value.get().starts_with('{').then(|| serde_json::from_str::<Members<'_>>(value.get()))
        {
            ensure!(
                depth < MAX_DEPTH,
                "the JSON is nested more than {MAX_DEPTH} levels deep, which is the limit"
            );
            let child =
                |key: &str| if name.is_empty() { key.to_owned() } else { format!("{name}.{key}") };
            return members?
                .0
                .into_iter()
                .try_for_each(|(key, member)| self.put(&child(&key), member, depth + 1));
        }
        let column = self.columns.get(name).copied().unwrap_or_else(|| {
            self.columns.insert(name.to_owned(), self.names.len());
            self.names.push(name.to_owned());
            self.names.len() - 1
        });
        self.row.resize(self.row.len().max(column + 1), Cow::Borrowed(""));
        ensure!(
            self.row[column].is_empty(),
            "record {}: {} is given twice",
            self.cells.rows() + 1,
            quoted(name)
        );
        self.row[column] = self.text(value)?;
        Ok(())
    }

    fn text(&mut self, value: &'a RawValue) -> Result<Cow<'a, str>> {
        if !value.get().starts_with('"') {
            return Ok(value.get().into());
        }
        let text: String = serde_json::from_str(value.get())?;
        self.has_quoted_numbers |= text.contains(',') && Kind::of(&text) == Kind::Number;
        Ok(text.into())
    }
}

fn lay_out(data: Data<'_>, limits: &Limits) -> Result<Table> {
    let mut builder = Builder::default();
    for index in 0..data.len() {
        match &data {
            Data::Rows(rows) => match items(rows[index], limits)? {
                Some(fields) => {
                    builder.row = fields
                        .into_iter()
                        .map(|field| builder.text(field))
                        .collect::<Result<_>>()?
                }
                None if is_nested(rows[index]) => builder.put("", rows[index], 0)?,
                None => builder.row = vec![builder.text(rows[index])?],
            },
            Data::Columns(columns) => {
                columns.iter().try_for_each(|(name, list)| builder.put(name, list[index], 0))?
            }
            Data::ByTime(members) => {
                builder.row =
                    vec![members.0[index].0.clone().into(), builder.text(members.0[index].1)?]
            }
        }
        builder.cells.push_row(index + 1, builder.row.iter().map(AsRef::as_ref))?;
        builder.cells.admit(limits)?;
        builder.row.clear();
    }
    let Builder { cells, names, has_quoted_numbers, .. } = builder;
    let (rows, kinds) = ((0..cells.rows() as u32).collect(), cells.column_kinds(0..cells.rows()));
    let mark = (!has_quoted_numbers).then_some(DecimalMark::Point);
    Ok(Table {
        cells,
        rows,
        names,
        kinds,
        is_json: true,
        mark,
        expects_points: true,
        first_blank: None,
    })
}
