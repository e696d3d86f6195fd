//! The rules on when a device may run, and for how long.

use super::grain::Grain;
use crate::error::{Result, ensure};
use crate::message::Mention;
use crate::message::mention::{BLOCK, COUNT, FINISH_WITH, LENGTH, MAX_GAP, MIN_GAP, QUOTA};
use crate::question::extent::{Between, Extent};
use crate::question::quota::Quota;
use crate::series::ruler::{Point, Ruler};
use crate::series::runs::Runs;
use crate::time::hours::Hours;
use crate::time::quantities::{map_ends, overlap};
use crate::time::weekly::Occurrence;
use sched_json::windows::{Cover, Windows};
use sched_json::{Bounds, Ties};
use std::ops::Range;

pub struct Device<'a> {
    pub count: Between<usize>,
    pub length: Between<Extent>,
    pub min_gap: Option<Extent>,
    pub max_gap: Option<Extent>,
    /// An energy at one power is a total too.
    pub total: Between<Extent>,
    /// The setting that gave the total.
    pub total_setting: Mention,
    pub finish_with: Option<Extent>,
    pub quotas: &'a [Quota],
    pub block: &'a [Hours],
    pub cover: Cover,
    pub minimize: bool,
    pub ties: Ties,
}

/// A device's lengths in some grain.
#[derive(Clone, Copy)]
pub struct Lengths {
    pub run: Bounds,
    pub min_gap: usize,
    pub max_gap: Option<usize>,
    pub total: Option<Bounds>,
    pub finish_with: usize,
}

impl Lengths {
    pub fn shortest_run(&self) -> usize {
        self.run.min().unwrap_or(1)
    }

    pub fn longest_run(&self) -> usize {
        self.run.max().unwrap_or(usize::MAX)
    }
}

impl Device<'_> {
    pub fn lengths<G: Grain>(&self, grain: &mut G) -> Result<Lengths> {
        let run = grain.bounds(LENGTH, self.length)?;
        let total = grain.bounds(self.total_setting, self.total)?;
        let min_gap = grain.at_least(MIN_GAP, self.min_gap)?.unwrap_or(0).max(G::LEAST_GAP);
        let max_gap = grain.at_most(MAX_GAP, self.max_gap)?;
        let lengths = Lengths {
            run,
            min_gap,
            max_gap,
            total: self.total.is_given().then_some(total),
            finish_with: grain.at_least(FINISH_WITH, self.finish_with)?.unwrap_or(0),
        };
        ensure!(
            !self.length.max.is_some_and(Extent::is_zero),
            Invalid,
            "{LENGTH} must be above 0";
            "for optional windows, give {COUNT} a range"
        );
        Ok(lengths)
    }

    /// The problem that has these `lengths`, still without values, total, count and quotas.
    pub fn problem(&self, lengths: &Lengths) -> Windows {
        let mut problem = Windows::default();
        problem.length = lengths.run;
        problem.min_gap = lengths.min_gap;
        problem.max_gap = lengths.max_gap;
        problem.cover = self.cover;
        problem.minimize = self.minimize;
        problem.ties = self.ties;
        problem
    }

    /// What its blocks put off limits within the ruler's focus. `touched` gives the slots or the polls
    /// that a span of time touches.
    pub fn blocked(
        &self,
        ruler: &mut Ruler<'_>,
        mut touched: impl FnMut(Range<Point>, &mut Ruler<'_>) -> Range<usize>,
    ) -> Result<Runs> {
        ruler.about(BLOCK, |ruler| {
            let found: Result<Vec<Vec<Occurrence<Point>>>> =
                self.block.iter().map(|hours| ruler.find(hours)).collect();
            let spans = found?.into_iter().flatten().flat_map(|occurrence| occurrence.runs);
            Ok(spans.map(|span| touched(span, ruler)).collect())
        })
    }

    /// Each occurrence of a quota that overlaps the ruler's focus, in order and uncut.
    pub fn quota_spans(&self, ruler: &mut Ruler<'_>) -> Result<Vec<(Range<Point>, &Quota)>> {
        ruler.about(QUOTA, |ruler| {
            let mut all = Vec::new();
            for quota in self.quotas {
                quota.count.check_order()?;
                all.extend(ruler.find(&quota.hours)?.into_iter().map(|found| (found.span, quota)));
            }
            let focus = ruler.start().tick()..ruler.end().tick();
            all.retain(|(span, _)| overlap(&map_ends(span.clone(), Point::tick), &focus));
            all.sort_by_key(|(span, _)| span.start);
            for pair in all.windows(2) {
                let (end, start) = (pair[0].0.end, pair[1].0.start);
                ensure!(
                    !start.is_before(end),
                    Invalid,
                    "two of them overlap at {}",
                    ruler.when(start)
                );
            }
            Ok(all)
        })
    }
}
