//! Lays a list of JSON data out as a table.

use super::data::{Data, admit_depth, child_path, is_nested, items};
use crate::tables::cells::{CellKind, Cells};
use crate::tables::numerals::DecimalMark;
use crate::tables::table::{Origin, Table};
use sched_json::support::{Members, quoted};
use sched_plan::Limits;
use sched_plan::support::{Result, ensure, malformed};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::collections::HashMap;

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
            admit_depth(depth)?;
            return members.map_err(malformed)?.0.into_iter().try_for_each(|(key, member)| {
                self.put(&child_path(name, &key), member, depth + 1)
            });
        }
        let column = self.columns.get(name).copied().unwrap_or_else(|| {
            self.columns.insert(name.to_owned(), self.names.len());
            self.names.push(name.to_owned());
            self.names.len() - 1
        });
        self.row.resize(self.row.len().max(column + 1), Cow::Borrowed(""));
        ensure!(
            self.row[column].is_empty(),
            Malformed,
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
        let text: String = serde_json::from_str(value.get()).map_err(malformed)?;
        self.has_quoted_numbers |= text.contains(',') && CellKind::of(&text) == CellKind::Number;
        Ok(text.into())
    }
}

pub(super) fn lay_out(data: &Data<'_>, limits: &Limits) -> Result<Table> {
    let mut builder = Builder::default();
    for index in 0..data.len() {
        match data {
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
    let mut table = Table::of_all_rows(cells, names, Origin::Records);
    table.mark = (!has_quoted_numbers).then_some(DecimalMark::Point);
    Ok(table)
}
