//! Finds the lists of data in a JSON document, at whatever depth.

use super::data::{Data, admit_depth, child_path, is_nested, items};
use crate::error::Result;
use crate::limits::Limits;
use crate::table::cells::Kind;
use sched_json::support::Members;
use serde_json::value::RawValue;

/// Items of longer lists are records, and are not searched for lists of their own.
const LONGEST_WRAPPER: usize = 16;

/// Adds each list within `value` to `found`, after its path.
pub(super) fn search<'a>(
    value: &'a RawValue,
    path: String,
    depth: usize,
    found: &mut Vec<(String, Data<'a>)>,
    limits: &Limits,
) -> Result<()> {
    admit_depth(depth)?;
    let child = |name: &str| child_path(&path, name);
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
