//! Finds the lists of data in a JSON document, at whatever depth.

use super::data::{Data, Members, admit_depth, child_path, is_nested, items, members, unquoted};
use super::frames;
use crate::capacity::NAMES;
use crate::tables::cells::CellKind;
use sched_plan::Limits;
use sched_plan::support::messages::Result;
use serde_json::value::RawValue;
use std::rc::Rc;

/// Unless the search is thorough, items of longer lists are records, and are not searched for lists.
const LONGEST_WRAPPER: usize = 16;

/// An object around a list, whose plain fields say what the list is about.
pub struct Holder<'a> {
    pub fields: Members<'a>,
    pub outer: Option<Rc<Holder<'a>>>,
}

pub struct List<'a> {
    pub path: String,
    pub data: Data<'a>,
    pub holder: Option<Rc<Holder<'a>>>,
    /// The field that a schema names as the index of the records.
    pub primary_key: Option<String>,
}

impl<'a> List<'a> {
    pub fn new(path: String, data: Data<'a>, holder: Option<Rc<Holder<'a>>>) -> Self {
        Self { path, data, holder, primary_key: None }
    }

    /// The objects around the list, from the innermost.
    pub fn holders(&self) -> impl Iterator<Item = &Rc<Holder<'a>>> {
        std::iter::successors(self.holder.as_ref(), |holder| holder.outer.as_ref())
    }
}

pub struct Search<'a, 'l> {
    found: Vec<List<'a>>,
    /// Whether to find every list, even the empty ones and the short ones inside records.
    is_thorough: bool,
    /// The length of all paths in `found`.
    path_bytes: usize,
    limits: &'l Limits,
}

/// The lists within `document`.
pub fn search<'a>(
    document: &'a RawValue,
    is_thorough: bool,
    limits: &Limits,
) -> Result<Vec<List<'a>>> {
    let mut search = Search { found: Vec::new(), is_thorough, path_bytes: 0, limits };
    search.visit(document, String::new(), None, 0)?;
    let mut lists = search.found;
    // Records under keys are mostly summaries or settings, if there is a longer list.
    let longest = lists.iter().map(|list| list.data.len()).max().unwrap_or(0);
    let is_aside = |list: &List<'_>| matches!(&list.data, Data::ByKey(rows) if is_nested(rows[0].1) && rows.len() < longest);
    lists.retain(|list| is_thorough || !is_aside(list));
    Ok(lists)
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
        if let Some(list) = items(value, self.limits)? {
            self.visit_list(list, path, holder, depth)
        } else if let Some(members) = members(value, self.limits)? {
            self.visit_object(members, path, holder, depth)
        } else {
            Ok(())
        }
    }

    fn keep(&mut self, list: List<'a>) -> Result<()> {
        self.path_bytes += list.path.len();
        self.found.push(list);
        NAMES.admit(self.path_bytes, self.limits)?;
        // Each list that is found takes the memory of some tens of cells.
        let others = self.found.len() as u128 - 1;
        self.limits.admit_cells(30 * others, "or more cells' worth of JSON lists")
    }

    /// The kinds of a record's plain fields.
    fn field_kinds(&self, record: &RawValue) -> Option<Vec<CellKind>> {
        let fields = members(record, self.limits).ok()??;
        let plain = fields.into_iter().filter(|(_, value)| !is_nested(value));
        plain.map(|(_, value)| Some(CellKind::of(&unquoted(value).ok()?))).collect()
    }

    /// Whether `records` have times and no values, and the records in the `inner` lists have no times.
    /// Then each is a slot with several series in it.
    fn are_slots(&self, records: &[&RawValue], inner: &[List<'_>]) -> bool {
        let lacks_times = |list: &List<'_>| match &list.data {
            Data::Rows(rows) => {
                let kinds = rows.first().and_then(|first| self.field_kinds(first));
                kinds.is_some_and(|kinds| !kinds.contains(&CellKind::Time))
            }
            _ => false,
        };
        let has_only_times = |kinds: Vec<CellKind>| {
            kinds.contains(&CellKind::Time) && !kinds.contains(&CellKind::Number)
        };
        records.len() > 1
            && self.field_kinds(records[0]).is_some_and(has_only_times)
            && inner.iter().all(lacks_times)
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
                self.visit(
                    item,
                    child_path(&path, &index.to_string())?,
                    holder.clone(),
                    depth + 1,
                )?;
            }
        }
        if !self.is_thorough {
            // Records that wrap longer lists are not the data.
            let inner = &self.found[before..];
            let wraps_more = inner.iter().any(|inner| inner.data.len() > list.len());
            if list.is_empty() || wraps_more && !self.are_slots(&list, inner) {
                return Ok(());
            }
            self.found.truncate(before);
        }
        self.keep(List::new(path, Data::Rows(list), holder))
    }

    fn visit_object(
        &mut self,
        members: Members<'a>,
        path: String,
        outer: Option<Rc<Holder<'a>>>,
        depth: usize,
    ) -> Result<()> {
        let is_index = frames::is_index(&members);
        if is_index && frames::is_flat(&members) {
            return self.keep(List::new(path, Data::ByKey(members), outer));
        }
        if is_index && frames::has_rows(&members, self.limits)? {
            if self.is_thorough {
                self.visit_members(&members, &path, &outer, depth)?;
            }
            return self.keep(List::new(path, Data::ByKey(members), outer));
        }
        let split = frames::of_parts(&members, self.limits)?;
        let primary_key = frames::primary_key(&members, self.limits);
        // One object under a name is a column only if it is the whole document.
        let fewest_columns = if depth == 0 && members.len() == 1 { 1 } else { 2 };
        let (nested, fields): (Vec<_>, Vec<_>) =
            members.into_iter().partition(|(_, member)| is_nested(member));
        let holder = Some(Rc::new(Holder { fields, outer }));
        let before = self.found.len();
        if split.is_none() || self.is_thorough {
            self.visit_members(&nested, &path, &holder, depth)?;
        }
        if let Some(name) = primary_key {
            self.found[before..].iter_mut().for_each(|list| list.primary_key = Some(name.clone()));
        }
        let by_columns = || {
            let inner = &self.found[before..];
            let fits = inner.len() == nested.len() && inner.len() >= fewest_columns;
            fits.then(|| frame_of(inner, &nested, &path, is_index)).flatten()
        };
        let Some(frame) = split.or_else(by_columns) else { return Ok(()) };
        let path = match &nested[..] {
            [(name, _)] => child_path(&path, name)?,
            _ => path_of_object(&path),
        };
        if !self.is_thorough {
            self.found.truncate(before);
        }
        // A thorough search may have the same data under this path already.
        self.found.pop_if(|list| list.path == path);
        self.keep(List::new(path, frame, holder))
    }

    /// Searches the lists and objects in the object at `path`.
    fn visit_members(
        &mut self,
        nested: &Members<'a>,
        path: &str,
        holder: &Option<Rc<Holder<'a>>>,
        depth: usize,
    ) -> Result<()> {
        let mut columns = Vec::new();
        for (name, member) in nested {
            let is_plain = |list: &Vec<&RawValue>| {
                !list.is_empty() && !list.iter().any(|item| is_nested(item))
            };
            match items(member, self.limits)?.filter(is_plain) {
                Some(list) => columns.push((child_path("", name)?, list)),
                None => self.visit(member, child_path(path, name)?, holder.clone(), depth + 1)?,
            }
        }
        let is_table =
            columns.len() > 1 && columns.iter().all(|(_, list)| list.len() == columns[0].1.len());
        if self.is_thorough || !is_table {
            for column in &columns {
                let path = child_path(path, &column.0)?;
                let data = Data::Columns(vec![column.clone()]);
                self.keep(List::new(path, data, holder.clone()))?;
            }
        }
        if is_table {
            self.keep(List::new(path_of_object(path), Data::Columns(columns), holder.clone()))?;
        }
        Ok(())
    }
}

/// The document itself needs a path by which a key can name it.
fn path_of_object(path: &str) -> String {
    if path.is_empty() { "." } else { path }.to_owned()
}

/// The frame whose columns are the `lists`, if each is one of the `members` of the object at `path`.
fn frame_of<'a>(
    lists: &[List<'a>],
    members: &Members<'a>,
    path: &str,
    are_numbered: bool,
) -> Option<Data<'a>> {
    let mut columns = Vec::new();
    for (list, (name, _)) in lists.iter().zip(members) {
        let Data::ByKey(column) = &list.data else { return None };
        columns.push((child_path(path, name).ok()? == list.path).then_some(column)?);
    }
    let names = members.iter().map(|(name, _)| name.to_string()).collect();
    frames::of_columns(names, &columns, are_numbered)
}
