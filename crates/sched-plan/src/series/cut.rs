//! Cuts a part of a series into equal slots.

use super::axis::{Axis, Tick};
use super::part::Part;
use super::ruler::Ruler;
use super::slots::{Cut, Slots};
use crate::error::{About, Result};
use crate::note::{Note, note};
use crate::time::quantities::DAY;
use sched_json::support::counted;
use sched_json::{Decimal, Numbers};

impl Part<'_> {
    /// Puts a question in slots, and cuts the part into those.
    ///
    /// `measure` runs twice: once to find how fine the slots must be, and again to count in them.
    pub fn measure<T>(
        &self,
        notes: &mut Vec<Note>,
        measure: impl Fn(&mut Ruler<'_>) -> Result<T>,
    ) -> Result<(T, Slots)> {
        let mut ruler = Ruler::new(self);
        measure(&mut ruler)?;
        ruler.notes.clear();
        let measured = measure(&mut ruler)?;
        notes.append(&mut ruler.notes);
        Ok((measured, self.cut(ruler.slot, ruler.finest_cut, notes)?))
    }

    /// Slots of so many ticks, which must divide each piece. Each has the value of its piece.
    fn cut(&self, slot: i64, cause: Option<Cut>, notes: &mut Vec<Note>) -> Result<Slots> {
        let (axis, facts) = (&self.axis, &self.series.facts);
        let mut slots = Slots {
            name: facts.name.clone(),
            values: Numbers::default(),
            first_slot: if let Axis::Rows = axis { self.start.0 as usize } else { 0 },
            per_unit: (self.unit / slot) as usize,
            factor: Decimal::ONE,
            divisor: (self.unit / slot) as u64,
            costs: None,
            surplus: None,
            axis: axis.clone(),
            start: self.start,
            slot,
            finest_cut: cause,
            offset_changes: self.offset_changes(),
        };
        let count = (self.end - self.start) / slot;
        if count as u64 > facts.limits.max_cells {
            let [start, end] = [self.start, self.end].map(|tick| axis.when(tick));
            let what = format!("slots of {} from {start} to {end}", slots.how_long(1));
            let refusal = facts.limits.admit_cells(count as u128, what).about(&facts.subject);
            refusal.map_err(|why| slots.blaming_cut(why))?;
        }
        let values = &mut slots.values;
        if let Axis::Rows = axis {
            for row in self.start.0..self.end.0 {
                values.push(self.value_in(0, row as usize)?);
            }
        }
        let mut in_holes = 0;
        for piece in &self.pieces {
            let [start, end] =
                [piece.start, piece.end].map(|tick| ((tick - self.start) / slot) as usize);
            let value = self.value(piece)?;
            in_holes += start - values.len();
            (values.len()..start).for_each(|_| values.push(None));
            (start..end).for_each(|_| values.push(value));
        }
        in_holes += count as usize - values.len();
        (values.len()..count as usize).for_each(|_| values.push(None));
        notes.extend(self.blocked_note(&slots, in_holes));
        Ok(slots)
    }

    /// Whether the offset from UTC differs within the part.
    fn offset_changes(&self) -> bool {
        let Some(clock) = self.axis.clock().filter(|clock| clock.has_zone()) else { return false };
        let first = clock.offset_at(self.start.instant());
        // No zone changes twice in a day, so one look a day is enough.
        let mut next_look = self.start;
        let is_due = |tick: &Tick| {
            let is_due = *tick >= next_look;
            if is_due {
                next_look = *tick + DAY.millis();
            }
            is_due
        };
        let edges = self.pieces.iter().flat_map(|piece| [piece.start, piece.end - 1]);
        edges
            .filter(is_due)
            .chain([self.end - 1])
            .any(|tick| clock.offset_at(tick.instant()) != first)
    }

    fn blocked_note(&self, slots: &Slots, in_holes: usize) -> Option<Note> {
        let (missing, first) = slots.values.missing().zip(slots.values.first_missing())?;
        let blocked = missing.iter().filter(|missing| **missing).count();
        // Slots that were cut finer are not the series' own, so they are told as a length of time.
        let amount = |count: usize| {
            if slots.per_unit == 1 { count.to_string() } else { slots.how_long(count) }
        };
        let causes = [(blocked - in_holes, "with no value"), (in_holes, "with no row")];
        let causes: Vec<String> = causes
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, cause)| format!("{} {cause}", amount(*count)))
            .collect();
        let advice = match in_holes {
            0 => Vec::new(),
            _ => self.series.store.advice_on_holes(&self.series.facts, self.unit),
        };
        let all = if slots.per_unit == 1 { counted(blocked, "slot") } else { amount(blocked) };
        let place = slots.place(first);
        Some(
            note!(Blocked, "{all} blocked ({}), the first at {place}", causes.join(", "))
                .advising(advice),
        )
    }
}
