//! Runs passes until the multiplier is right, in 64 bits while the sums allow it.

use super::bracket::{Bracket, Next, Probe};
use super::pass::Pass;
use super::sample::{self, Guess};
use super::unbounded;
use crate::lane::Lane;
use crate::windows::problem::rules::Rules;
use crate::windows::scale::count_key::CountKey;
use crate::windows::scale::earnings::{Best, Earnings};
use crate::{Control, margins};
use alloc::vec::Vec;
use sched_core::support::{Halt, Meter};

pub(in crate::windows) fn applies(rules: &Rules) -> bool {
    // A pass needs each window to move time forwards; see `solve` for the one way round that.
    let moves_on = |(min, max): (usize, usize)| {
        min + rules.min_gap > 0 || (max > 0 && rules.borders.are_open())
    };
    rules.total.is_none() && rules.shared_lengths().is_some_and(moves_on)
}

pub(in crate::windows) fn headroom(rules: &Rules) -> u128 {
    let fitting = rules.most_fitting();
    let factor = CountKey::for_counts_up_to(fitting).factor();
    margins::search_headroom(rules.slots, rules.most, rules.blocked_slots, fitting, factor)
}

pub(in crate::windows) fn solve(
    rules: &Rules,
    earnings: &Earnings<'_>,
    control: &Control<'_>,
) -> Result<Option<Best>, Halt> {
    let search =
        |rules: &Rules, start_cost: i128| match search::<i64>(rules, earnings, start_cost, control)
        {
            Err(Halt::Overflow) => search::<i128>(rules, earnings, start_cost, control),
            narrow => narrow,
        };
    let best = if rules.task(0).min + rules.min_gap > 0 {
        search(rules, earnings.start_cost)?
    } else {
        // Empty windows that may touch go anywhere. The latest schedule has as few real windows as
        // it can, and the empty ones at the very end.
        let mut real = Rules { fewest: 0, ..rules.clone() };
        real.tasks[0].min = 1;
        search(&real, 0)?.map(|mut best| {
            let empty =
                core::iter::repeat_n(rules.slots..rules.slots, rules.most - best.traced.len());
            best.traced.splice(..0, empty);
            best
        })
    };
    Ok(best.and_then(|best| {
        Some(Best { value: earnings.net(best.value, best.traced.len())?, ..best })
    }))
}

/// The best schedule, valued before start costs.
fn search<L: Lane>(
    rules: &Rules,
    earnings: &Earnings<'_>,
    start_cost: i128,
    control: &Control<'_>,
) -> Result<Option<Best>, Halt> {
    let fitting = rules.most_fitting();
    let count_key = CountKey::for_counts_up_to(fitting);
    let admit = |multiplier: i128| {
        let bound =
            earnings.magnitudes.pass_bound(rules.slots, multiplier, fitting, count_key.factor());
        if bound < L::LIMIT { Ok(()) } else { Err(Halt::Overflow) }
    };
    let mut multiplier = if rules.fewest == rules.most { 0 } else { start_cost };
    admit(multiplier)?;
    let slots = rules.slots as u128 + 1;
    // Three rows, and for a series without bounds the positions that they stand for.
    let cells = 3 * slots + Pass::<L>::window_cells(rules).unwrap_or(slots);
    let sampled = sample::rules(rules);
    let cells = cells + sampled.as_ref().map_or(0, |sample| 3 * (sample.slots as u128 + 1));
    let bytes = cells * size_of::<L>() as u128 + 16 * rules.most as u128;
    let meter = Meter::start(control, rules.tuning.usual_passes * slots, bytes)?
        .for_method("multiplier search");
    if let Some(best) =
        unbounded::solve::<L>(rules, earnings, start_cost, count_key, admit, &meter)?
    {
        return Ok(Some(best));
    }
    let mut prefix = Vec::<L>::new();
    earnings.source.accumulate(0..rules.slots, earnings.rates(count_key.factor()), &mut prefix);
    let probe = |pass: &mut Pass<'_, L>, multiplier: i128, meter| -> Result<Probe, Halt> {
        admit(multiplier)?;
        let (net, count) = pass.run(multiplier, meter)?;
        Ok(Probe { multiplier, count, earned: net + multiplier * count as i128 })
    };
    let stride = earnings.magnitudes.per_slot() as i128;
    let limit = earnings.magnitudes.multiplier_limit(rules.slots);
    let unwatched = Meter::start(&Control::new(), 0, 0)?;
    let guess = |count: usize, prefix: &[L]| {
        let sample = sampled.as_ref()?;
        let mut pass = Pass::new(sample, sample::prefix(sample, prefix), count_key);
        let target = (count as u128 * sample.slots as u128 / rules.slots as u128) as usize;
        let bracket = Bracket::new(target, stride, limit);
        Guess::new(target, bracket, &mut |multiplier| probe(&mut pass, multiplier, &unwatched).ok())
    };

    let mut pass = Pass::new(rules, prefix, count_key);
    // At the true start cost the best count shows itself, and by concavity the nearest allowed one
    // is the best allowed.
    let is_open = rules.fewest < rules.most;
    let first = is_open.then(|| probe(&mut pass, multiplier, &meter)).transpose()?;
    let target = first.map_or(rules.most, |first| first.count.clamp(rules.fewest, rules.most));
    let is_met = first.is_some_and(|first| first.count == target);
    let guess = if is_met { None } else { guess(target, pass.prefix()) };
    multiplier = guess.as_ref().map_or(multiplier, |guess| guess.multiplier);
    let mut last = match first.filter(|first| first.multiplier == multiplier) {
        Some(first) => first,
        None => probe(&mut pass, multiplier, &meter)?,
    };
    let stride = guess.map_or(stride, |guess| guess.stride(last.count, target));
    let mut bracket = Bracket::new(target, stride, limit);
    loop {
        match bracket.after(last) {
            Next::Try(next) => multiplier = next,
            Next::Done => break,
            Next::Infeasible => return Ok(None),
        }
        last = probe(&mut pass, multiplier, &meter)?;
    }
    let net = last.earned - multiplier * last.count as i128;
    Ok(Some(Best {
        value: net + multiplier * target as i128,
        traced: pass.trace(multiplier, net, target),
    }))
}
