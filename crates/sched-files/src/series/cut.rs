//! Cuts a part of a series into equal slots.

use super::arrange::arrange;
use super::read::Series;
use super::slots::Slots;
use crate::error::{About, Result, ensure, error};
use crate::message::mention::{FROM, TIME_COLUMN, TIMEZONE, UNTIL};
use crate::note::{Note, note};
use sched_json::Numbers;
use sched_json::support::counted;

impl Series {
    pub(crate) fn cut(
        &self,
        from: Option<&str>,
        until: Option<&str>,
        notes: &mut Vec<Note>,
    ) -> Result<Slots> {
        self.try_cut(from, until, notes).about(&self.file_name)
    }

    fn try_cut(
        &self,
        from: Option<&str>,
        until: Option<&str>,
        notes: &mut Vec<Note>,
    ) -> Result<Slots> {
        let (table, column) = (&self.table, self.column);
        let reader = table.numbers(&[column])?;
        let (mut values, mut holes, mut times, mut first_slot) = (Numbers::default(), 0, None, 0);
        if let Some(timeline) = &self.timeline {
            let (slot_times, rows) = arrange(
                table,
                &timeline.instants,
                timeline.clock.clone(),
                (from, until),
                &self.limits,
                notes,
            )?;
            for (slot, row) in rows {
                holes += slot - values.len();
                (values.len()..slot).for_each(|_| values.push(None));
                values.push(reader.get(row, column)?);
            }
            times = Some(slot_times);
        } else {
            let number = |flag: crate::message::Mention, text: &str| {
                text.parse::<usize>().ok().ok_or_else(|| {
                    error!(Invalid, "the file has no times, so {flag} takes a slot number")
                })
            };
            first_slot = from.map_or(Ok(0), |from| number(FROM, from))?;
            let end = until.map_or(Ok(usize::MAX), |until| number(UNTIL, until))?.min(table.len());
            ensure!(
                first_slot < end,
                Invalid,
                "{FROM} and {UNTIL} leave none of the {}",
                counted(table.len(), "slot")
            );
            (first_slot..end)
                .try_for_each(|row| reader.get(row, column).map(|value| values.push(value)))?;
            if let Some(line) = table.first_blank {
                notes.push(note!(
                    LeftOut,
                    "skipped rows without data, the first on line {line}; write - for a \
                     slot whose value is missing"
                ));
            }
        }

        let slots = Slots { name: table.name(column).to_owned(), values, first_slot, times };
        notes.extend(blocked_note(&slots, holes));
        Ok(slots)
    }
}

fn blocked_note(slots: &Slots, holes: usize) -> Option<Note> {
    let (missing, first) = slots.values.missing().zip(slots.values.first_missing())?;
    let blocked = missing.iter().filter(|missing| **missing).count();
    let causes = [(blocked - holes, "with no value"), (holes, "with no row")];
    let causes: Vec<String> = causes
        .iter()
        .filter(|(count, _)| *count > 0)
        .map(|(count, cause)| format!("{count} {cause}"))
        .collect();

    let advice = match &slots.times {
        Some(times) if holes > 0 && times.is_daily() => {
            format!("; {TIME_COLUMN} none closes the holes")
        }
        Some(times) if holes > 0 && !times.clock.has_zone() => {
            format!("; if a hole is a clock change, {TIMEZONE} closes it")
        }
        _ => String::new(),
    };
    let place = if slots.times.is_some() { "" } else { "slot " };
    Some(note!(
        Blocked,
        "{} blocked ({}), the first at {place}{}{advice}",
        counted(blocked, "slot"),
        causes.join(", "),
        slots.when(first)
    ))
}
