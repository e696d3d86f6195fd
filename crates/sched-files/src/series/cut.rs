//! Cuts a part of a series into equal slots.

use super::axis::Axis;
use super::part::Part;
use super::slots::Slots;
use crate::error::{About, Result};
use crate::message::mention::{FILL, TIME_COLUMN, TIMEZONE};
use crate::note::{Note, note};
use crate::time::units::DAY;
use sched_json::support::counted;
use sched_json::{Decimal, Numbers};
use std::fmt;

impl Part<'_> {
    /// Slots of so many ticks, which must divide each piece. Each has the value of its piece.
    pub(super) fn cut(&self, slot: i64, notes: &mut Vec<Note>) -> Result<Slots> {
        let axis = &self.axis;
        let span = fmt::from_fn(|f| {
            let [start, end] = [self.start, self.end].map(|tick| axis.when(tick));
            write!(f, "slots of {} from {start} to {end}", axis.how_long(slot as u128))
        });
        self.series
            .limits
            .admit_cells(((self.end - self.start) / slot) as u128, span)
            .about(self.series.subject())?;
        let (mut values, mut in_holes) = (Numbers::default(), 0);
        if let Axis::Rows = axis {
            let column = &self.series.columns[0];
            for row in self.start..self.end {
                values.push(self.readers[0].get(row as usize, column.values).about(&column.file)?);
            }
        }
        for piece in &self.pieces {
            let [start, end] =
                [piece.start, piece.end].map(|tick| ((tick - self.start) / slot) as usize);
            let value = self.value(piece)?;
            in_holes += start - values.len();
            (values.len()..start).for_each(|_| values.push(None));
            (start..end).for_each(|_| values.push(value));
        }
        let offset_changes = axis.clock().filter(|clock| clock.has_zone()).is_some_and(|clock| {
            // No zone changes twice in a few days.
            let first = clock.shift(self.start);
            let mut next_check = self.start;
            let due =
                self.pieces.iter().flat_map(|piece| [piece.start, piece.end - 1]).filter(|tick| {
                    let is_due = *tick >= next_check;
                    next_check = if is_due { tick + DAY } else { next_check };
                    is_due
                });
            due.chain([self.end - 1]).any(|tick| clock.shift(tick) != first)
        });
        let slots = Slots {
            name: self.series.name().to_owned(),
            values,
            first_slot: if let Axis::Rows = axis { self.start as usize } else { 0 },
            per_unit: (self.unit / slot) as usize,
            worth: (Decimal::ONE, (self.unit / slot) as u64),
            axis: axis.clone(),
            start: self.start,
            slot,
            offset_changes,
        };
        notes.extend(self.blocked_note(&slots, in_holes));
        Ok(slots)
    }

    fn blocked_note(&self, slots: &Slots, in_holes: usize) -> Option<Note> {
        let (missing, first) = slots.values.missing().zip(slots.values.first_missing())?;
        let blocked = missing.iter().filter(|missing| **missing).count();
        // Slots that were cut finer are not the file's, so they are told as a length of time.
        let amount = |count: usize| {
            if slots.per_unit == 1 { count.to_string() } else { slots.how_long(count) }
        };
        let causes = [(blocked - in_holes, "with no value"), (in_holes, "with no row")];
        let causes: Vec<String> = causes
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, cause)| format!("{} {cause}", amount(*count)))
            .collect();
        let mut advice = String::new();
        if in_holes > 0 && self.series.given.is_none() {
            advice = format!(
                "; if the file records only changes, {FILL} previous carries each value \
                 over the hole after it"
            );
            let is_one_series_in_order = self.series.columns.len() == 1
                && self
                    .series
                    .rows
                    .windows(2)
                    .all(|pair| pair[0].row < pair[1].row && pair[0].start < pair[1].start);
            if self.unit % DAY == 0 && is_one_series_in_order {
                advice += &format!(", and {TIME_COLUMN} none closes the holes");
            } else if self.unit % DAY != 0
                && matches!(&self.axis, Axis::Time(clock) if !clock.has_zone())
            {
                advice += &format!("; if a hole is a clock change, {TIMEZONE} closes it");
            }
        }
        let all = if slots.per_unit == 1 { counted(blocked, "slot") } else { amount(blocked) };
        Some(note!(
            Blocked,
            "{all} blocked ({}), the first at {}{advice}",
            causes.join(", "),
            slots.place(first)
        ))
    }
}
