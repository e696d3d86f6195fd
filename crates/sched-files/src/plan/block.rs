//! Times that are off limits.

use crate::error::{Error, Result, bail, ensure};
use crate::series::ruler::{Point, Ruler};
use crate::time::duration::after_now;
use crate::time::stamp::Stamp;
use sched_json::support::quoted;
use std::str::FromStr;

/// A time that no window may cover.
///
/// It parses from two times joined by `-` or `/`. Two times of day, as in `22:00-06:00`, hold on every
/// day. `2026-01-31 16:00-19:00` holds once. A date alone is that whole day, also as the end of a range.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    from: String,
    until: String,
}

fn one_time(text: &str) -> Option<Stamp> {
    Stamp::parse_range(text).filter(|(_, end)| end.is_none()).map(|(stamp, _)| stamp)
}

fn is_date(text: &str) -> bool {
    one_time(text).is_some_and(|stamp| stamp.time.is_none())
}

impl FromStr for Block {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let is_time = |text: &str| one_time(text).is_some() || after_now(text).is_some();
        let is_number = |text: &str| text.parse::<usize>().is_ok();
        let splits = text
            .match_indices(['-', '/', '–'])
            .map(|(at, link)| [&text[..at], &text[at + link.len()..]].map(str::trim));
        let mut ranges = splits.filter(|ends| {
            ends.iter().all(|end| is_time(end)) || ends.iter().all(|end| is_number(end))
        });
        let Some([from, until]) = is_date(text).then_some([text; 2]).or_else(|| ranges.next())
        else {
            bail!(
                Invalid,
                "expected two times such as 16:00-19:00 or \"2026-01-31 16:00-19:00\", or a date"
            );
        };
        ensure!(from != until || is_date(from), Invalid, "it starts and ends at {}", quoted(from));
        Ok(Self { from: from.to_owned(), until: until.to_owned() })
    }
}

impl Block {
    pub(super) fn mentions_now(&self) -> bool {
        [&self.from, &self.until].iter().any(|text| after_now(text).is_some())
    }

    /// The runs of slots that it touches. They may reach past the last slot.
    pub(super) fn slots(&self, ruler: &mut Ruler<'_>) -> Result<Vec<[usize; 2]>> {
        let Self { from, until } = self;
        // Digits alone would be the number of a slot.
        let from = &if is_date(from) && ruler.has_times() {
            format!("{from} 00:00")
        } else {
            from.clone()
        };
        ensure!(
            !ruler.has_times() || from.parse::<usize>().is_err(),
            Invalid,
            "{from}-{until} may be hours or slots; write times of day as in 16:00-19:00"
        );
        let spans = if let (Some(from), Some(until)) =
            (Stamp::parse_time_of_day(from), Stamp::parse_time_of_day(until))
        {
            ruler.daily([from, until])?
        } else {
            let start = ruler.point(from, Point::default(), false)?;
            let end = ruler.point_from(
                &if is_date(until) { format!("{until} 24:00") } else { until.clone() },
                start,
            )?;
            ensure!(start < end, Invalid, "{} is not before {}", quoted(from), quoted(until));
            vec![[start, end]]
        };
        let outwards: Vec<[Point; 2]> = spans
            .iter()
            .map(|[start, end]| [ruler.round(*start)[0], ruler.round(*end)[1]])
            .collect();
        Ok(outwards.into_iter().map(|span| span.map(|point| ruler.edge(point))).collect())
    }
}
