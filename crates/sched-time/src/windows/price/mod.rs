//! The price search, for windows that share their bounds.
//!
//! The optimum is concave in the number of windows. So for every count there is a whole price per
//! window at which a schedule of that count is among the best of any count, and the best of any
//! count takes one O(N) pass.

mod bracket;
mod pass;
mod unbounded;

use super::count_key::CountKey;
use super::earnings::Earnings;
use super::engine::Best;
use super::layout::Layout;
use crate::Control;
use crate::lane::Lane;
use crate::saturating::{product, sum};
use alloc::vec::Vec;
use bracket::{Bracket, Next, Probe};
use pass::Pass;
use sched_core::support::{Halt, Meter};

/// The passes to budget for; most searches take fewer.
const USUAL_PASSES: u128 = 16;

pub(super) fn applies(layout: &Layout) -> bool {
    // A pass needs each window to move time forwards; see `solve` for the one way round that.
    let moves_on = |(min, max): (usize, usize)| {
        min + layout.min_gap > 0 || (max > 0 && layout.max_gap.is_none())
    };
    layout.total.is_none() && layout.shared_lengths().is_some_and(moves_on)
}

/// The most windows of any schedule that a pass weighs.
fn most_fitting(layout: &Layout) -> usize {
    (layout.slots + layout.min_gap) / (layout.task(0).min + layout.min_gap).max(1)
}

pub(super) fn headroom(layout: &Layout) -> u128 {
    let fitting = most_fitting(layout);
    let factor = CountKey::for_counts_up_to(fitting).factor() as u128;

    product([factor, layout.most_terms(), 8, layout.blocked_slots as u128 + fitting as u128 + 3])
}

pub(super) fn solve(
    layout: &Layout,
    earnings: &Earnings<'_>,
    control: &Control<'_>,
) -> Result<Option<Best>, Halt> {
    let search = |layout: &Layout, start_cost: i128| match search::<i64>(
        layout, earnings, start_cost, control,
    ) {
        Err(Halt::Overflow) => search::<i128>(layout, earnings, start_cost, control),
        narrow => narrow,
    };
    let best = if layout.task(0).min + layout.min_gap > 0 {
        search(layout, earnings.start_cost)?
    } else {
        // Empty windows that may touch go anywhere. The latest schedule has as few real windows as
        // it can, and the empty ones at the very end.
        let mut real = Layout { fewest: 0, ..layout.clone() };
        real.tasks[0].min = 1;
        search(&real, 0)?.map(|mut best| {
            let empty =
                core::iter::repeat_n(layout.slots..layout.slots, layout.most - best.traced.len());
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
    layout: &Layout,
    earnings: &Earnings<'_>,
    start_cost: i128,
    control: &Control<'_>,
) -> Result<Option<Best>, Halt> {
    let fitting = most_fitting(layout);
    let count_key = CountKey::for_counts_up_to(fitting);
    let admit = |price: i128| {
        let prices = product([price.unsigned_abs() + 1, fitting as u128 + 2]);
        let sums = sum([product([earnings.over(layout.slots), 2]), prices]);
        if product([sums, count_key.factor() as u128]) < L::LIMIT {
            Ok(())
        } else {
            Err(Halt::Overflow)
        }
    };
    let mut price = if layout.fewest == layout.most { 0 } else { start_cost };
    admit(price)?;
    let slots = layout.slots as u128 + 1;
    // Three rows, and for a series without bounds the positions that they stand for.
    let cells = 3 * slots + Pass::<L>::window_cells(layout).unwrap_or(slots);
    let bytes = cells * size_of::<L>() as u128 + 16 * layout.most as u128;
    let meter = Meter::start(control, USUAL_PASSES * slots, bytes)?;
    if let Some(best) =
        unbounded::solve::<L>(layout, earnings, start_cost, count_key, admit, &meter)?
    {
        return Ok(Some(best));
    }
    let mut prefix = Vec::new();
    L::accumulate(
        earnings.source,
        0..layout.slots,
        earnings.rates(count_key.factor()),
        &mut prefix,
    );
    let mut pass = Pass::new(layout, prefix, count_key);
    let mut probe = |price: i128| -> Result<Probe, Halt> {
        admit(price)?;
        let (net, count) = pass.run(price, &meter)?;
        Ok(Probe { price, count, earned: net + price * count as i128 })
    };

    let mut last = probe(price)?;
    // At the true start cost the best count shows itself, and by concavity the nearest allowed one
    // is the best allowed.
    let target = last.count.clamp(layout.fewest, layout.most);
    let mut bracket = Bracket::new(target, earnings.per_slot as i128, layout.slots);
    loop {
        match bracket.after(last) {
            Next::Try(next) => price = next,
            Next::Done => break,
            Next::Infeasible => return Ok(None),
        }
        last = probe(price)?;
    }
    let net = last.earned - price * last.count as i128;
    Ok(Some(Best { value: net + price * target as i128, traced: pass.trace(price, net, target) }))
}
