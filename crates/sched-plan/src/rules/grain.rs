//! What lengths are counted in.

use crate::error::{About, Result, bail, ensure};
use crate::message::Mention;
use crate::question::extent::{Between, Extent};
use crate::series::ruler::Ruler;
use crate::time::polls::Polls;
use crate::time::quantities::Duration;
use sched_json::Bounds;

pub trait Grain {
    /// The fewest that lie between two runs.
    const LEAST_GAP: usize;

    /// A range of lengths, whose errors are about `setting`. The greatest is never below the least.
    fn bounds(&mut self, setting: Mention, lengths: Between<Extent>) -> Result<Bounds>;

    /// A length that must be reached.
    fn at_least(&mut self, setting: Mention, length: Option<Extent>) -> Result<Option<usize>> {
        Ok(self.bounds(setting, Between { min: length, max: None })?.min())
    }

    /// A length that must not be passed.
    fn at_most(&mut self, setting: Mention, length: Option<Extent>) -> Result<Option<usize>> {
        Ok(self.bounds(setting, Between { min: None, max: length })?.max())
    }
}

/// Slots are cut as fine as a length needs, so nothing rounds.
impl Grain for Ruler<'_> {
    const LEAST_GAP: usize = 0;

    fn bounds(&mut self, setting: Mention, lengths: Between<Extent>) -> Result<Bounds> {
        self.about(setting, |ruler| in_slots(lengths, ruler))
    }
}

/// As [`Grain::bounds`], within the measuring of a setting.
pub fn in_slots(lengths: Between<Extent>, ruler: &mut Ruler<'_>) -> Result<Bounds> {
    check_order(lengths, ruler.unit())?;
    let mut count = |length: Extent| match length {
        Extent::Slots(count) => Ok(ruler.units(count)),
        Extent::Duration(millis) => ruler.duration(Duration::from_millis(millis)),
    };
    Ok(Bounds::new(lengths.min.map(&mut count).transpose()?, lengths.max.map(count).transpose()?))
}

/// Least lengths round up to whole polls, and greatest ones down.
#[derive(Clone, Copy)]
pub struct InPolls {
    pub polls: Polls,
    /// How long a length of one slot is.
    pub unit: Duration,
}

impl InPolls {
    /// What is left of a range of lengths after so much has been `used`.
    pub fn left_of(self, lengths: Between<Extent>, used: Duration) -> Bounds {
        let left = |length: Extent| length.duration(self.unit) - used;
        let least = lengths.min.map(|least| self.polls.rounded_up(left(least)));
        let most =
            lengths.max.map(|most| self.polls.rounded_down(left(most)).max(least.unwrap_or(0)));
        Bounds::new(least, most)
    }
}

impl Grain for InPolls {
    /// Runs that touch are one run.
    const LEAST_GAP: usize = 1;

    fn bounds(&mut self, setting: Mention, lengths: Between<Extent>) -> Result<Bounds> {
        check_order(lengths, self.unit).about(setting)?;
        Ok(self.left_of(lengths, Duration::ZERO))
    }
}

fn check_order(lengths: Between<Extent>, unit: Duration) -> Result<()> {
    if let (Some(Extent::Slots(slots @ 1..)), Some(Extent::Duration(_))) =
        (lengths.min, lengths.max)
    {
        bail!(
            Invalid,
            "{slots} may be slots or may share the other end's unit";
            "give both ends a unit, or neither"
        );
    }
    let [min, max] = [lengths.min, lengths.max].map(|end| Some(end?.duration(unit)));
    let is_negative = [min, max].iter().flatten().any(|end| *end < Duration::ZERO);
    ensure!(!is_negative, Invalid, "a duration cannot be negative");
    if let Some((least, most)) = lengths.min.zip(lengths.max).filter(|_| min > max) {
        bail!(Invalid, "the least, {least}, is above the greatest, {most}");
    }
    Ok(())
}
