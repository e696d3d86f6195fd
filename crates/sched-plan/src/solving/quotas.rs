//! Quotas and the bounds of periods as spans of slots.

use super::in_slots::total_in_slots;
use crate::error::{Result, bail, ensure};
use crate::message::mention::{COUNT, PART_SLOTS, PER, QUOTA, TOTAL};
use crate::note::{NoteKind, note};
use crate::question::quota::Quota;
use crate::series::part::Rounding;
use crate::series::ruler::{Point, Ruler};
use sched_json::Bounds;
use sched_json::windows as problem;
use std::mem::take;

/// A span for each occurrence of each quota within the ruler's focus, in order.
pub fn quotas_in_slots(quotas: &[Quota], ruler: &mut Ruler<'_>) -> Result<Vec<problem::Quota>> {
    ruler.about(QUOTA, |ruler| {
        let occurrences = occurrences(quotas, ruler)?;
        let spans = occurrences.into_iter().map(|(span, quota)| in_slots(span, quota, ruler));
        let mut spans = spans.collect::<Result<Vec<_>>>()?;
        spans.retain(|span| span.start < span.end);
        Ok(spans)
    })
}

/// Each occurrence that overlaps the ruler's focus, in order and uncut.
pub fn occurrences<'a>(
    quotas: &'a [Quota],
    ruler: &Ruler<'_>,
) -> Result<Vec<([Point; 2], &'a Quota)>> {
    let mut occurrences = Vec::new();
    for quota in quotas {
        let is_in_order = quota.count.min.zip(quota.count.max).is_none_or(|(min, max)| min <= max);
        ensure!(is_in_order, Invalid, "the least count is above the greatest");
        let spans = ruler.find(&quota.hours)?.into_iter().map(|found| found.span);
        occurrences.extend(spans.map(|span| (span, quota)));
    }
    let [first, last] = [ruler.start(), ruler.end()].map(Point::tick);
    occurrences.retain(|([start, end], _)| start.tick().max(first) < end.tick().min(last));
    occurrences.sort_by_key(|([start, _], _)| *start);
    for pair in occurrences.windows(2) {
        let [([_, end], _), ([start, _], _)] = [pair[0], pair[1]];
        ensure!(
            end.tick() <= start.tick(),
            Invalid,
            "two of them overlap at {}",
            ruler.when(start)
        );
    }
    Ok(occurrences)
}

fn in_slots(
    [from, until]: [Point; 2],
    quota: &Quota,
    ruler: &mut Ruler<'_>,
) -> Result<problem::Quota> {
    let [start, end] = [(from, Rounding::Up), (until, Rounding::Down)].map(|(point, rounding)| {
        let rounded = ruler.round(point, rounding);
        ruler.edge_within(rounded)
    });
    let mut total = total_in_slots(quota.total, ruler)?;
    let is_cut_short = from.tick() < ruler.start().tick() || until.tick() > ruler.end().tick();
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
        "the hours from {} hold no whole slot; {PART_SLOTS} uses the part of one",
        ruler.when(from)
    );
    let mut converted = problem::Quota::new(start..end);
    converted.total = total;
    converted.count = quota.count.is_given().then(|| Bounds::new(quota.count.min, quota.count.max));
    Ok(converted)
}

/// Moves the problem's total and count into a quota for each of the `periods`.
pub fn bound_each_period(problem: &mut problem::Windows, periods: &[[usize; 2]]) -> Result<()> {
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
    let quota = |&[start, end]: &[usize; 2]| {
        let mut quota = problem::Quota::new(start..end);
        quota.total = total;
        quota.count = count;
        quota
    };
    problem.quotas = periods.iter().map(quota).collect();
    Ok(())
}
