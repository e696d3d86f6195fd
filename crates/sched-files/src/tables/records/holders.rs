//! Chooses among lists by the fields of the records that hold them.

use super::data::unquoted;
use super::search::List;
use crate::tables::filter::{advice, matches, some_of};
use sched_json::support::{quoted, shortened};
use sched_plan::Error;
use sched_plan::support::mention::{KEY, WHERE};
use sched_plan::support::messages::error;

/// A field is copied for each list that it describes.
const LONGEST_LABEL: usize = 300;

/// The field `name` of the nearest object around `list` that has one. A path counts by its last part.
pub fn label(list: &List<'_>, name: &str) -> Option<String> {
    let is_named = |key: &str| {
        key.eq_ignore_ascii_case(name)
            || name.rsplit_once('.').is_some_and(|(_, last)| key.eq_ignore_ascii_case(last))
    };
    list.holders()
        .flat_map(|holder| &holder.fields)
        .find(|(key, _)| is_named(key))
        .and_then(|(_, value)| Some(shortened(&unquoted(value).ok()?, LONGEST_LABEL)))
}

/// Whether the objects around `list` have the field `name` with the value `wanted`.
pub fn is_held_by(list: &List<'_>, (name, wanted): &(String, String)) -> bool {
    label(list, name).is_some_and(|label| matches(&label, wanted))
}

pub fn no_such_holder(lists: &[List<'_>], (name, wanted): &(String, String)) -> Error {
    let labels: Vec<String> = lists.iter().filter_map(|list| label(list, name)).collect();
    error!(
        Invalid,
        "{WHERE}: no record with a list has {} in {}, which has {}",
        quoted(wanted),
        quoted(name),
        some_of(labels.iter().map(String::as_str))
    )
}

/// Asks to choose among `lists`: by a field that tells their records apart, or else by key.
pub fn choose_among(lists: &[&List<'_>]) -> Error {
    let by_field = |name: &str| {
        let labels: Vec<String> =
            lists.iter().map(|list| label(list, name)).collect::<Option<_>>()?;
        labels
            .iter()
            .any(|label| *label != labels[0])
            .then(|| advice(name, labels.iter().map(String::as_str)))
    };
    let holders: Vec<_> = lists.first().into_iter().flat_map(|list| list.holders()).collect();
    let paths: Vec<String> = lists.iter().take(20).map(|list| quoted(&list.path)).collect();
    let by_key =
        format!("choose one list with {KEY}, or repeat it to join several: {}", paths.join(", "));
    match holders
        .iter()
        .rev()
        .flat_map(|holder| &holder.fields)
        .take(100)
        .find_map(|(name, _)| by_field(name))
    {
        Some(by_field) => error!(
            Ambiguous,
            "several records hold a list";
            "{by_field}. Or {by_key}"
        ),
        None => error!(Ambiguous, "{by_key}"),
    }
}
