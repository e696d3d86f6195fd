//! Lays a list of JSON data out as a table.
//!
//! A list inside each record stays one cell, unless the values or a column that the options name are
//! in it. Then it is opened: its one item counts as a field, or each of its items makes a row.

use super::data::{Data, admit_depth, child_path, is_nested, items, members, unquoted};
use crate::capacity::{CELL, NAMES, admit_columns};
use crate::options::Options;
use crate::tables::cells::{Cell, CellKind, Cells};
use crate::tables::table::{Origin, Table};
use sched_json::support::quoted;
use sched_plan::Limits;
use sched_plan::support::messages::{Result, ensure};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

/// Each turn lays the table out anew, and opens lists that lie one level deeper.
const MOST_TURNS: usize = 4;
/// A longer list that stays closed is not copied into its cell.
const LONGEST_LIST_SHOWN: usize = 200;

#[derive(Clone, Default)]
struct Field<'a> {
    text: Cow<'a, str>,
    is_stored_number: bool,
}

/// The lists that the records have under one name.
#[derive(Clone, Copy)]
struct InnerLists<'a> {
    column: usize,
    most_items: usize,
    /// The JSON of the longest.
    example: &'a str,
}

/// The names of the inner lists that are opened.
#[derive(Default)]
struct Opened {
    as_fields: Vec<String>,
    as_rows: Option<String>,
}

/// A table being filled one record at a time.
struct Builder<'a, 'o> {
    cells: Cells,
    names: Vec<String>,
    name_bytes: usize,
    columns: HashMap<String, usize>,
    /// The number of the record, from 1, and its fields so far.
    record: usize,
    row: Vec<Field<'a>>,
    /// The items of that record's list that makes rows.
    inner_rows: Vec<&'a RawValue>,
    opened: &'o Opened,
    closed: BTreeMap<String, InnerLists<'a>>,
}

impl<'a, 'o> Builder<'a, 'o> {
    fn new(opened: &'o Opened, limits: &Limits) -> Self {
        Self {
            cells: Cells::new(limits),
            names: Vec::new(),
            name_bytes: 0,
            columns: HashMap::new(),
            record: 0,
            row: Vec::new(),
            inner_rows: Vec::new(),
            opened,
            closed: BTreeMap::new(),
        }
    }

    fn add_record(&mut self, data: &Data<'a>, index: usize) -> Result<()> {
        self.record = index + 1;
        self.row.clear();
        match data {
            Data::Rows(rows) => match items(rows[index], &self.cells.limits)? {
                Some(fields) => {
                    admit_columns(fields.len())?;
                    self.row = fields.iter().map(|it| self.field(it)).collect::<Result<_>>()?;
                }
                None if is_nested(rows[index]) => self.put("", rows[index], 0)?,
                None => self.row.push(self.field(rows[index])?),
            },
            Data::Columns(columns) => {
                for (name, list) in columns {
                    self.put(name, list[index], 0)?;
                }
            }
            Data::ByKey(members) => {
                let (key, value) = &members[index];
                if is_nested(value) {
                    self.put_key(key.clone());
                    self.put("", value, 0)?;
                } else {
                    self.row =
                        vec![Field { text: key.clone(), ..Field::default() }, self.field(value)?];
                }
            }
            Data::Frame { index: keys, columns } => {
                self.put_key(keys[index].clone());
                for (name, list) in columns {
                    if index == 0 {
                        self.names.push(name.clone());
                    }
                    self.row.push(self.field(list[index])?);
                }
            }
        }
        let inner_rows = std::mem::take(&mut self.inner_rows);
        let Some(name) = self.opened.as_rows.as_ref().filter(|_| !inner_rows.is_empty()) else {
            return self.push_row();
        };
        let shared = self.row.clone();
        for item in inner_rows {
            self.row.clone_from(&shared);
            self.put(name, item, 1)?;
            self.push_row()?;
        }
        ensure!(self.inner_rows.is_empty(), Unsupported, "{} has lists of lists", quoted(name));
        Ok(())
    }

    /// Begins a row of named fields with its key, in a column that has no name.
    fn put_key(&mut self, key: Cow<'a, str>) {
        if self.names.is_empty() {
            self.names.push(String::new());
        }
        self.row.push(Field { text: key, ..Field::default() });
    }

    fn push_row(&mut self) -> Result<()> {
        // A record with no fields is a row too, and counts against the limit.
        self.row.resize(self.row.len().max(1), Field::default());
        let cells = self.row.iter();
        let cells = cells.map(|it| Cell { text: &it.text, is_stored_number: it.is_stored_number });
        self.cells.push_row(self.record, cells)
    }

    fn put(&mut self, name: &str, value: &'a RawValue, depth: usize) -> Result<()> {
        let limits = self.cells.limits;
        if let Some(members) = members(value, &limits)? {
            admit_depth(depth)?;
            for (key, member) in members {
                match (name, &*key) {
                    ("", "") => self.put("value", member, depth + 1)?,
                    ("", key) => self.put(key, member, depth + 1)?,
                    (_, key) => self.put(&child_path(name, key)?, member, depth + 1)?,
                }
            }
            return Ok(());
        }
        let Some(list) = items(value, &limits)? else {
            return self.put_field(name, value).map(drop);
        };
        admit_depth(depth)?;
        if self.opened.as_rows.as_deref() == Some(name) {
            self.inner_rows = list;
        } else if self.opened.as_fields.iter().any(|opened| opened == name) {
            list.into_iter().try_for_each(|item| self.put(name, item, depth + 1))?;
        } else {
            let column = self.put_field(name, value)?;
            if self.closed.get(name).is_none_or(|known| known.most_items < list.len()) {
                let lists = InnerLists { column, most_items: list.len(), example: value.get() };
                self.closed.insert(name.to_owned(), lists);
            }
        }
        Ok(())
    }

    /// Returns the column.
    fn put_field(&mut self, name: &str, value: &'a RawValue) -> Result<usize> {
        let column = self.column(name)?;
        self.row.resize(self.row.len().max(column + 1), Field::default());
        ensure!(
            self.row[column].text.is_empty(),
            Malformed,
            "record {}: {} is given twice",
            self.record,
            quoted(name)
        );
        self.row[column] = self.field(value)?;
        Ok(column)
    }

    fn column(&mut self, name: &str) -> Result<usize> {
        if let Some(column) = self.columns.get(name) {
            return Ok(*column);
        }
        self.name_bytes += name.len();
        NAMES.admit(self.name_bytes, &self.cells.limits)?;
        admit_columns(self.names.len() + 1)?;
        self.columns.insert(name.to_owned(), self.names.len());
        self.names.push(name.to_owned());
        Ok(self.names.len() - 1)
    }

    fn field(&self, value: &'a RawValue) -> Result<Field<'a>> {
        let json = value.get();
        let text = if json.starts_with('"') {
            CELL.admit(json.len(), &self.cells.limits)?;
            unquoted(value)?
        } else if is_nested(value) && json.len() > LONGEST_LIST_SHOWN {
            "[...]".into()
        } else {
            json.into()
        };
        let is_stored_number = json.starts_with(|c: char| c == '-' || c.is_ascii_digit());
        Ok(Field { text, is_stored_number })
    }
}

pub(super) fn lay_out(data: &Data<'_>, options: &Options) -> Result<Table> {
    let mut opened = Opened::default();
    let mut turns = 0;
    loop {
        let mut builder = Builder::new(&opened, &options.limits);
        (0..data.len()).try_for_each(|index| builder.add_record(data, index))?;
        let Builder { cells, names, closed, .. } = builder;
        let mut table = Table::of_all_rows(cells, names, Origin::Records)?;
        table.index = matches!(data, Data::ByKey(_) | Data::Frame { .. }).then_some(0);
        turns += 1;
        if turns == MOST_TURNS || !opened.open_more(closed, &table, options) {
            table.find_dates_of_groups();
            return Ok(table);
        }
    }
}

impl Opened {
    /// Opens the lists that hold what `table` lacks, and returns whether there were any.
    fn open_more(
        &mut self,
        closed: BTreeMap<String, InnerLists<'_>>,
        table: &Table,
        options: &Options,
    ) -> bool {
        let has = |kind: CellKind| table.columns_of(kind).next().is_some();
        let lacks_values = has(CellKind::Time) && !has(CellKind::Number);
        let wanted = options.column.iter().chain(options.r#where.iter().map(|(name, _)| name));
        let is_found = |wanted: &String| {
            let mut names = table.names().iter().filter(|name| !closed.contains_key(*name));
            wanted.parse::<usize>().is_ok() || names.any(|it| it.to_lowercase().contains(wanted))
        };
        let lacking: Vec<String> =
            wanted.map(|name| name.to_lowercase()).filter(|name| !is_found(name)).collect();
        let has_lacking = |name: &str, lists: &InnerLists<'_>| {
            lacking.iter().any(|wanted| {
                let key = wanted.rsplit('.').next().unwrap_or(wanted);
                name.to_lowercase().contains(key) || lists.example.to_lowercase().contains(key)
            })
        };
        let mut useful: Vec<(&String, &InnerLists<'_>)> =
            closed.iter().filter(|(name, lists)| has_lacking(name, lists)).collect();
        if useful.is_empty() && lacks_values {
            let has_digits = |json: &str| json.contains(|c: char| c.is_ascii_digit());
            useful = closed.iter().filter(|(_, lists)| has_digits(lists.example)).collect();
        }
        let singles = useful.iter().filter(|(_, lists)| lists.most_items == 1);
        let before = self.as_fields.len();
        self.as_fields.extend(singles.take(100).map(|(name, _)| (*name).clone()));
        if self.as_fields.len() > before {
            return true;
        }
        let has_records = |json: &str| json[1..].trim_start().starts_with('{');
        let of_records = useful.into_iter().filter(|(_, lists)| has_records(lists.example));
        let first = of_records.min_by_key(|(_, lists)| lists.column);
        if self.as_rows.is_some() || first.is_none() {
            return false;
        }
        self.as_rows = first.map(|(name, _)| name.clone());
        true
    }
}
