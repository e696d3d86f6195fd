//! Quotas and the bounds of periods as spans of slots.

use crate::error::{Result, bail, ensure};
use crate::message::mention::{COUNT, PART_SLOTS, PER, QUOTA, TOTAL};
use crate::note::{NoteKind, note};
use crate::question::quota::Quota;
use crate::rules::device::Device;
use crate::rules::grain;
use crate::series::part::Rounding;
use crate::series::ruler::{Point, Ruler};
use sched_json::Bounds;
use sched_json::windows as problem;
use std::mem::take;
use std::ops::Range;

/// A span for each occurrence of each quota within the ruler's focus, in order.
pub fn quotas_in_slots(device: &Device<'_>, ruler: &mut Ruler<'_>) -> Result<Vec<problem::Quota>> {
    let occurrences = device.quota_spans(ruler)?;
    ruler.about(QUOTA, |ruler| {
        let spans = occurrences.into_iter().map(|(span, quota)| in_slots(span, quota, ruler));
        let mut spans = spans.collect::<Result<Vec<_>>>()?;
        spans.retain(|span| span.start < span.end);
        Ok(spans)
    })
}

fn in_slots(
    Range { start: from, end: until }: Range<Point>,
    quota: &Quota,
    ruler: &mut Ruler<'_>,
) -> Result<problem::Quota> {
    let [start, end] = [(from, Rounding::Up), (until, Rounding::Down)].map(|(point, rounding)| {
        let rounded = ruler.round(point, rounding);
        ruler.edge_within(rounded)
    });
    let mut total = Some(grain::in_slots(quota.total, ruler)?).filter(|_| quota.total.is_given());
    let is_cut_short = from.is_before(ruler.start()) || ruler.end().is_before(until);
    if let Some(bounds) = total.filter(|_| is_cut_short) {
        let least = bounds.min().map(|least| least.min(end.saturating_sub(start)));
        total = Some(Bounds::new(least, bounds.max()));
        if ruler.notes.iter().all(|note| note.kind() != NoteKind::BeyondData) {
            let from = ruler.when(from);
            ruler.notes.push(note!(
                BeyondData,
                "{QUOTA}: the plan covers only part of the hours from {from}, so their total holds \
                 for that part, as far as it fits"
            ));
        }
    }
    ensure!(
        start < end || is_cut_short,
        Invalid,
        "the hours from {} hold no whole slot", ruler.when(from);
        "{PART_SLOTS} uses the part of one"
    );
    let mut converted = problem::Quota::new(start..end);
    converted.total = total;
    converted.count = quota.count.is_given().then(|| quota.count.bounds());
    Ok(converted)
}

/// Moves the problem's total and count into a quota for each of the `periods`.
pub fn bound_each_period(problem: &mut problem::Windows, periods: &[Range<usize>]) -> Result<()> {
    let total = problem.total.take();
    let count = Some(take(&mut problem.count)).filter(|count| *count != Bounds::default());
    if total.or(count).is_none() {
        return Ok(());
    }
    if !problem.quotas.is_empty() {
        bail!(
            Invalid,
            "{PER} makes a quota of each period's {TOTAL} and {COUNT}, and a {QUOTA} cannot lie \
             inside another"
        );
    }
    let quota = |period: &Range<usize>| {
        let mut quota = problem::Quota::new(period.clone());
        quota.total = total;
        quota.count = count;
        quota
    };
    problem.quotas = periods.iter().map(quota).collect();
    Ok(())
}
