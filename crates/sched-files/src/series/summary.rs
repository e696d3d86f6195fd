//! How a series was read.

use super::column::Column;
use crate::options::Edge;
use crate::series::timeline::Timeline;
use sched_json::support::{counted, quoted};
use sched_plan::support::rows::{Axis, Row};
use std::fmt;

/// How a series was read, for a person to check. It displays as one line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The name of the column of values, or else its number from 1.
    pub column: String,
    /// In JSON and YAML, the paths of the lists that were read.
    pub lists: Vec<String>,
    /// The columns that the times come from, named in the same way. Empty if there are no times.
    pub time_columns: Vec<String>,
    /// Which edge of its slot each time is.
    pub times: Option<Edge>,
    /// The zone of the times, as [`Clock::zone_name`](crate::time::Clock::zone_name) gives it.
    pub zone: Option<String>,
    /// The shortest slot in milliseconds; `None` for months, and without times.
    pub slot_length: Option<i64>,
    /// When the first slot starts, in ISO 8601.
    pub first: Option<String>,
    /// When the last slot ends.
    pub last: Option<String>,
    line: String,
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.line)
    }
}

pub(super) fn summarise(
    columns: &[Column],
    timeline: Option<&Timeline>,
    rows: &[Row],
    axis: &Axis,
) -> Summary {
    let table = &columns[0].table;
    let values = columns[0].roles.values;
    let name = |column: usize| table.name_or_number(column);
    let mut lists: Vec<String> = columns
        .iter()
        .map(|column| column.table.list.clone())
        .filter(|list| !["", "."].contains(&list.as_str()))
        .collect();
    lists.dedup();
    let mut line = table.label(values);
    if !lists.is_empty() {
        line += &format!(" of {}", quoted(&lists.join(", ")));
    }
    let mut summary = Summary { lists, line, ..Summary::named(name(values)) };
    let Some(timeline) = timeline else {
        summary.line += &format!("; {} with no times", counted(table.len(), "slot"));
        return summary;
    };
    let labels: Vec<String> = timeline.columns.iter().map(|column| table.label(*column)).collect();
    let edges = if timeline.edge == Edge::Ends { "ends" } else { "starts" };
    summary.line += &format!("; {edges} in {}", labels.join(" with "));
    summary.time_columns = timeline.columns.iter().copied().map(name).collect();
    summary.with_times(timeline.edge, rows, axis)
}

impl Summary {
    pub(super) fn named(column: String) -> Self {
        Self {
            line: column.clone(),
            column,
            lists: Vec::new(),
            time_columns: Vec::new(),
            times: None,
            zone: None,
            slot_length: None,
            first: None,
            last: None,
        }
    }

    /// Adds when the rows are, of which there is at least one.
    pub(super) fn with_times(mut self, edge: Edge, rows: &[Row], axis: &Axis) -> Self {
        let Some(clock) = axis.clock() else { return self };
        let slots = || rows.iter().map(|row| row.slot);
        let shortest = slots().min().unwrap_or(0);
        let longest = slots().max().unwrap_or(0);
        let first = rows[0].start;
        let last = rows.iter().map(|row| row.end).max().unwrap_or(first);
        self.zone = clock.zone_name();
        self.line += &format!(
            "; {}; slots of {}{}; {} to {}",
            self.zone.as_deref().unwrap_or("no zone"),
            axis.how_long(shortest as u128),
            if longest > shortest {
                format!(" to {}", axis.how_long(longest as u128))
            } else {
                String::new()
            },
            axis.when(first),
            axis.when(last)
        );
        self.times = Some(edge);
        self.slot_length = matches!(axis, Axis::Time(_)).then_some(shortest);
        [self.first, self.last] =
            [first, last].map(|tick| Some(clock.iso(axis.instant(tick).millis())));
        self
    }
}
