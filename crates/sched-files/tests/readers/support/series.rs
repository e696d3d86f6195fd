//! Reads a whole series into slots.

use super::{Outcome, options};
use sched_files::plan::Windows;
use sched_files::series::{Series, Slots, Summary};
use sched_files::{Control, Decimal, Source};

pub struct Read {
    pub summary: Summary,
    pub slots: Slots,
}

pub fn series(settings: &str, file: impl AsRef<[u8]>) -> Outcome<Read> {
    join(settings, &[file])
}

pub fn join(settings: &str, files: &[impl AsRef<[u8]>]) -> Outcome<Read> {
    let sources = files.iter().map(|file| Source::new("file", file.as_ref()));
    Outcome::of(|notes| {
        let series = Series::read(sources, &options(settings), notes)?;
        // Slots come with the answer to a question, and this one leaves them as they are.
        let mut question = Windows::default();
        question.count = 1.into();
        let slots = question.solve(&series, Control::new(), notes)?.slots;
        Ok(Read { summary: series.summary().clone(), slots })
    })
}

impl Read {
    fn each_value(&self) -> impl Iterator<Item = Option<Decimal>> {
        (0..self.slots.values.len()).map(|slot| self.slots.values.get(slot))
    }

    /// The slots' values, as in "1 2.5 - 4". A dash is a slot without one.
    pub fn values(&self) -> String {
        let show = |value: Option<Decimal>| value.map_or("-".to_owned(), |it| it.to_string());
        self.each_value().map(show).collect::<Vec<String>>().join(" ")
    }

    /// When the first slot starts and the last one ends.
    pub fn span(&self) -> [String; 2] {
        [0, self.slots.values.len()].map(|edge| self.slots.iso(edge).unwrap())
    }

    /// When the first slot with this value starts and ends.
    #[track_caller]
    pub fn slot_of(&self, value: i128) -> [String; 2] {
        let wanted = Some(Decimal::new(value, 0));
        let slot = self.each_value().position(|other| other == wanted).unwrap();
        [slot, slot + 1].map(|edge| self.slots.iso(edge).unwrap())
    }

    #[track_caller]
    pub fn start_of(&self, value: i128) -> String {
        let [start, _] = self.slot_of(value);
        start
    }
}
