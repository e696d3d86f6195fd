//! Lends the cells of a series' tables to its questions.

use super::column::{Column, ColumnRoles};
use sched_json::support::quoted;
use sched_plan::support::mention::{FILL, KEY, TIME_COLUMN, TIMEZONE};
use sched_plan::support::messages::{About, Result, error, note};
use sched_plan::support::rows::{Axis, Facts, Row, Store, ValueReader};
use sched_plan::support::time::DAY;
use sched_plan::{Error, Note};

/// A row's `table` is the index of its column here.
pub struct Columns(pub Vec<Column>);

impl Store for Columns {
    fn reader(&self) -> Result<ValueReader<'_>> {
        Ok(Box::new(|table, row| {
            let Column { file, table, roles, mark } = &self.0[table as usize];
            table.numbers_with(*mark).get(row, roles.values).about(file)
        }))
    }

    fn disagreement(&self, facts: &Facts, a: &Row, b: &Row) -> Error {
        let when = facts.axis.when(a.start.max(b.start));
        let [first, second] = [a, b].map(|row| &self.0[row.table as usize]);
        let [(place_a, value_a), (place_b, value_b)] =
            [(a, first), (b, second)].map(|(row, column)| {
                let list = Some(&column.table.list)
                    .filter(|_| first.table.list != second.table.list)
                    .map_or(String::new(), |list| format!(" of {}", quoted(list)));
                (
                    column.table.place(row.row as usize) + &list,
                    quoted(column.table.cell(row.row as usize, column.roles.values)),
                )
            });
        let other_file =
            if first.file == second.file { String::new() } else { format!(" of {}", second.file) };
        let ColumnRoles { times, in_use, .. } = &first.roles;
        let needed = first.table.conditions_needed(times, in_use);
        if let Some(question) = (needed.len() > 1).then(|| needed.into_error()).flatten() {
            return question.about(&first.file);
        }
        let advice =
            first.table.advice_to_separate(a.row as usize, &second.table, b.row as usize, in_use);
        let covering = if place_a == place_b && other_file.is_empty() {
            format!("{place_a} covers {when} twice")
        } else {
            format!("{place_a} and {place_b}{other_file} both cover {when}")
        };
        let clash = format!("{}: {covering}, with the values {value_a} and {value_b}", first.file);
        let lacks_zone = facts.axis.clock().is_some_and(|it| !it.has_zone() && it.has_dates());
        let is_between_lists = first.file == second.file && first.table.list != second.table.list;
        match advice {
            _ if is_between_lists => error!(Ambiguous, "{clash}"; "choose one list with {KEY}"),
            Some(advice) => error!(Ambiguous, "{clash}"; "{advice}"),
            None if lacks_zone => error!(
                Malformed,
                "{clash}";
                "remove one, or if the clocks went back then, give {TIMEZONE}"
            ),
            None => error!(Malformed, "{clash}"; "remove one"),
        }
    }

    fn advice_on_holes(&self, facts: &Facts, slot: i64) -> Vec<String> {
        let mut advice = vec![format!(
            "if the file records only changes, {FILL} previous carries each value over the hole after it"
        )];
        let follows = |pair: &[Row]| pair[0].row < pair[1].row && pair[0].start < pair[1].start;
        let is_one_series_in_order = self.0.len() == 1 && facts.rows.windows(2).all(follows);
        let is_days = slot % DAY.millis() == 0;
        if is_days && is_one_series_in_order {
            advice.push(format!("{TIME_COLUMN} none closes the holes"));
        } else if !is_days && matches!(&facts.axis, Axis::Time(clock) if !clock.has_zone()) {
            advice.push(format!("if a hole is a clock change, {TIMEZONE} closes it"));
        }
        advice
    }

    fn note_on_numbering(&self) -> Option<Note> {
        let line = self.0[0].table.first_blank?;
        Some(note!(
            LeftOut,
            "skipped rows without data, the first on line {line}";
            "write - for a slot whose value is missing"
        ))
    }
}
