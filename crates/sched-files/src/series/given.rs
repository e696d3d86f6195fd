//! Makes a series of values and times that are in memory already.

use super::read::Series;
use super::rows::arrange;
use super::summary::Summary;
use crate::error::{About, Result, bail, ensure};
use crate::limits::Limits;
use crate::note::Note;
use crate::time::clock::Local;
use crate::time::units::DAY;
use crate::timing::Timeline;
use sched_json::Numbers;
use std::ops::Range;

/// The instants of the years 1 to 9998.
const CALENDAR: Range<i64> = -719_162 * DAY..2_932_532 * DAY;

impl Series {
    /// The series that a file would give whose rows have these `values` and `starts`. Messages call it
    /// `name`.
    ///
    /// A start is in milliseconds since 1970 in UTC. `offsets` holds, in order, each instant from which
    /// the local clock is so many milliseconds ahead of UTC; the first holds before its instant too.
    /// With no offsets, the starts count on a wall clock that has no zone.
    ///
    /// ```
    /// use sched_files::{Control, Limits, plan::Windows, series::Series};
    ///
    /// let (hour, notes) = (3_600_000, &mut Vec::new());
    /// let (values, starts) = (vec![0.1, 0.2, -0.3].into(), [0, hour, 2 * hour]);
    /// let series = Series::from_starts("prices", values, &starts, &[(0, hour)], Limits::default(), notes)?;
    ///
    /// let plan = Windows::default().solve(&series, Control::new(), notes)?;
    /// assert_eq!(plan.value.to_string(), "0.3");
    /// assert_eq!(plan.slots.iso(plan.windows[0][1]).unwrap(), "1970-01-01T03:00:00+01:00");
    /// # Ok::<(), sched_files::Error>(())
    /// ```
    ///
    /// # Errors
    /// The lists differ in length or are past `limits`, a time or an offset is out of range, or there
    /// are no two different starts.
    pub fn from_starts(
        name: &str,
        values: Numbers,
        starts: &[i64],
        offsets: &[(i64, i64)],
        limits: Limits,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        check(values.len(), starts, offsets, limits).about(name)?;
        let local =
            if offsets.is_empty() { Local::wall([]) } else { Local::Offsets(offsets.to_vec()) };
        let timeline = Timeline::of_starts(starts, local, notes);
        let (clock, edge) = (timeline.clock.clone(), timeline.edge);
        let Some((rows, axis)) = arrange(&[timeline], clock, None, notes) else {
            bail!(Invalid, "{name}: it takes two different times to show how long a slot is");
        };
        let summary = Summary::named(name.to_owned()).with_times(edge, &rows, &axis);
        Ok(Self { columns: Vec::new(), given: Some(values), rows, axis, limits, summary })
    }
}

fn check(values: usize, starts: &[i64], offsets: &[(i64, i64)], limits: Limits) -> Result<()> {
    let count = starts.len();
    ensure!(values == count, Invalid, "there are {values} values, but {count} times");
    limits.admit_cells(count as u128, "rows")?;
    ensure!(u32::try_from(count).is_ok(), Limit, "a series can have at most {} rows", u32::MAX);
    if let Some(row) = starts.iter().position(|start| !CALENDAR.contains(start)) {
        bail!(Invalid, "the time at position {row} is outside the years 1 to 9998");
    }
    let is_sound = |(_, offset): &(i64, i64)| (-DAY..=DAY).contains(offset);
    ensure!(
        offsets.is_sorted() && offsets.iter().all(is_sound),
        Invalid,
        "the offsets must be in order of time, and of at most a day each"
    );
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use rstest::rstest;

    #[rstest]
    #[case(&[0], &[], "2 values, but 1 times")]
    #[case(&[0, 0], &[], "two different times")]
    #[case(&[0, i64::MIN], &[], "position 1 is outside the years")]
    #[case(&[0, DAY], &[(0, i64::MAX)], "at most a day")]
    #[case(&[0, DAY], &[(1, 0), (0, 0)], "in order of time")]
    fn refuses(#[case] starts: &[i64], #[case] offsets: &[(i64, i64)], #[case] cause: &str) {
        let (values, limits) = (vec![1_u8, 2].into(), Limits::default());
        let made = Series::from_starts("prices", values, starts, offsets, limits, &mut Vec::new());
        assert!(made.unwrap_err().to_string().contains(cause));
    }
}
