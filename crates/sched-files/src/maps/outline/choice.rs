//! Picks one of a file's polygons, whatever its format.

use crate::maps::Crs;
use sched_json::Decimal;
use sched_json::support::{printable, quoted, shortened};
use sched_plan::Note;
use sched_plan::support::mention::FEATURE;
use sched_plan::support::messages::{Result, bail, ensure, note};
use std::rc::Rc;

pub type Ring = Vec<[Decimal; 2]>;

#[derive(Clone)]
pub struct Candidate {
    /// The outer ring, then the holes.
    pub rings: Vec<Ring>,
    /// The feature's id and the values of its properties, which its polygons share.
    pub labels: Rc<[String]>,
    pub crs: Rc<Crs>,
    /// Whether it belongs to the same feature as the polygon before it.
    pub is_further_part: bool,
}

impl Candidate {
    /// An empty polygon has its number in the file like any other, but is never chosen.
    pub fn is_empty(&self) -> bool {
        self.rings.iter().all(Vec::is_empty)
    }

    fn describe(&self) -> String {
        let corners = self.rings.first().map_or(0, |ring| ring.len().saturating_sub(1));
        let labels = printable(&shortened(&self.labels.join(", "), 70));
        format!("{corners} vertices{}{labels}", if labels.is_empty() { "" } else { "; " })
    }
}

/// Whether a line ends where it starts, and so is a polygon's ring.
pub fn is_closed<T: PartialEq>(line: &[T]) -> bool {
    line.len() > 3 && line.first() == line.last()
}

pub fn choose(
    mut candidates: Vec<Candidate>,
    wanted: Option<&str>,
    notes: &mut Vec<Note>,
) -> Result<Candidate> {
    let count = candidates.len();
    ensure!(!candidates.iter().all(Candidate::is_empty), Malformed, "the file has no polygon");
    let by_number = wanted
        .and_then(|wanted| wanted.parse::<usize>().ok()?.checked_sub(1))
        .filter(|index| *index < count);
    let lower = wanted.map(str::to_lowercase);
    let is_wanted = |index: &usize| {
        let labels = &candidates[*index].labels;
        !candidates[*index].is_empty()
            && lower
                .as_ref()
                .is_none_or(|wanted| labels.iter().any(|label| label.to_lowercase() == *wanted))
    };
    let matching: Vec<usize> = (0..count).filter(is_wanted).collect();
    if let (Some(index), _) | (None, &[index]) = (by_number, &matching[..]) {
        ensure!(!candidates[index].is_empty(), Malformed, "polygon {} is empty", index + 1);
        if count > 1 {
            let also = match matching.iter().find(|other| **other != index) {
                Some(other) => format!(". That number is also a label of polygon {}", other + 1),
                None => String::new(),
            };
            let taken = candidates[index].describe();
            notes.push(note!(LeftOut, "using polygon {} of {count}: {taken}{also}", index + 1));
        }
        return Ok(candidates.swap_remove(index));
    }
    let line = |(number, candidate): (usize, &Candidate)| {
        format!("\n  {number}: {}", candidate.describe())
    };
    let list: String = (1..).zip(&candidates).take(40).map(line).collect();
    let cause = wanted.map_or(String::new(), |wanted| {
        format!("{} matches {} of them, so ", quoted(wanted), matching.len())
    });
    bail!(Ambiguous, "the file has {count} polygons"; "{cause}choose one with {FEATURE}:{list}")
}
