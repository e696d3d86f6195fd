//! Finds the lists of data in a JSON document, at whatever depth.

use super::data::{Data, admit_depth, child_path, is_nested, items};
use crate::tables::cells::CellKind;
use sched_json::support::Members;
use sched_plan::Limits;
use sched_plan::support::{Result, Stamp};
use serde_json::value::RawValue;
use std::rc::Rc;

/// Unless the search is thorough, items of longer lists are records, and are not searched for lists.
const LONGEST_WRAPPER: usize = 16;

/// An object around a list, whose plain fields say what the list is about.
pub struct Holder<'a> {
    pub fields: Vec<(String, &'a RawValue)>,
    pub outer: Option<Rc<Holder<'a>>>,
}

pub struct List<'a> {
    pub path: String,
    pub data: Data<'a>,
    pub holder: Option<Rc<Holder<'a>>>,
}

impl<'a> List<'a> {
    /// The objects around the list, from the innermost.
    pub fn holders(&self) -> impl Iterator<Item = &Rc<Holder<'a>>> {
        std::iter::successors(self.holder.as_ref(), |holder| holder.outer.as_ref())
    }
}

pub struct Search<'a, 'l> {
    found: Vec<List<'a>>,
    /// Whether to find every list, even the empty ones and the short ones inside records.
    is_thorough: bool,
    limits: &'l Limits,
}

/// The lists within `document`.
pub fn search<'a>(
    document: &'a RawValue,
    is_thorough: bool,
    limits: &Limits,
) -> Result<Vec<List<'a>>> {
    let mut search = Search { found: Vec::new(), is_thorough, limits };
    search.visit(document, String::new(), None, 0).map(|()| search.found)
}

impl<'a> Search<'a, '_> {
    fn visit(
        &mut self,
        value: &'a RawValue,
        path: String,
        holder: Option<Rc<Holder<'a>>>,
        depth: usize,
    ) -> Result<()> {
        admit_depth(depth)?;
        // Each list that is found takes the memory of some tens of cells.
        self.limits
            .admit_cells(30 * self.found.len() as u128, "or more cells' worth of JSON lists")?;
        if let Some(list) = items(value, self.limits)? {
            self.visit_list(list, path, holder, depth)
        } else if let Ok(members) = serde_json::from_str(value.get()) {
            self.visit_object(members, path, holder, depth)
        } else {
            Ok(())
        }
    }

    fn visit_list(
        &mut self,
        list: Vec<&'a RawValue>,
        path: String,
        holder: Option<Rc<Holder<'a>>>,
        depth: usize,
    ) -> Result<()> {
        let before = self.found.len();
        if self.is_thorough || list.len() <= LONGEST_WRAPPER {
            let has_list = |item: &RawValue| {
                let text = item.get();
                is_nested(item) && text[1..].contains('[')
                    || text.starts_with('[') && text.contains('{')
            };
            for (index, item) in list.iter().enumerate().filter(|(_, item)| has_list(item)) {
                self.visit(item, child_path(&path, &index.to_string()), holder.clone(), depth + 1)?;
            }
        }
        // Records that wrap longer lists are not the data.
        let wraps_more = self.found[before..].iter().any(|inner| inner.data.len() > list.len());
        if !self.is_thorough {
            if wraps_more || list.is_empty() {
                return Ok(());
            }
            self.found.truncate(before);
        }
        self.found.push(List { path, data: Data::Rows(list), holder });
        Ok(())
    }

    fn visit_object(
        &mut self,
        members: Members<'a>,
        path: String,
        outer: Option<Rc<Holder<'a>>>,
        depth: usize,
    ) -> Result<()> {
        let is_time =
            |key: &str| CellKind::of(key) != CellKind::Text || Stamp::parse_month(key).is_some();
        if !members.0.is_empty()
            && members.0.iter().all(|(key, value)| !is_nested(value) && is_time(key))
        {
            self.found.push(List { path, data: Data::ByTime(members), holder: outer });
            return Ok(());
        }
        let (nested, fields): (Vec<_>, Vec<_>) =
            members.0.into_iter().partition(|(_, member)| is_nested(member));
        let holder = Some(Rc::new(Holder { fields, outer }));
        let mut columns = Vec::new();
        for (name, member) in nested {
            let is_plain = |list: &Vec<&RawValue>| {
                !list.is_empty() && !list.iter().any(|item| is_nested(item))
            };
            match items(member, self.limits)?.filter(is_plain) {
                Some(list) => columns.push((name, list)),
                None => self.visit(member, child_path(&path, &name), holder.clone(), depth + 1)?,
            }
        }
        let is_table =
            columns.len() > 1 && columns.iter().all(|(_, list)| list.len() == columns[0].1.len());
        if self.is_thorough || !is_table {
            self.found.extend(columns.iter().map(|column| List {
                path: child_path(&path, &column.0),
                data: Data::Columns(vec![column.clone()]),
                holder: holder.clone(),
            }));
        }
        if is_table {
            let path = if path.is_empty() { ".".to_owned() } else { path };
            self.found.push(List { path, data: Data::Columns(columns), holder });
        }
        Ok(())
    }
}
