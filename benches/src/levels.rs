//! Tables of values for `levels`, and plain dynamic programmes that solve them.

use crate::inputs::drifting_prices;
use std::f64::consts::PI;
use std::ops::RangeInclusive;

/// Off, and 15 powers from 1.38 to 11.04 kW, in steps of 0.69 kW.
pub const POWERS: [i64; 16] = [0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];
/// 40 kWh in quarter hours at those steps, and less than one at the greatest power more.
pub const ENERGY: RangeInclusive<i64> = 232..=247;
/// An hour, in quarters.
pub const LEAST_RUN: usize = 4;
/// How often the charger may start.
pub const MOST_RUNS: usize = 3;
/// A battery of 200 steps that starts half full.
pub const STORE: RangeInclusive<i64> = -100..=100;

/// In cents a megawatt hour, as the prices are.
const FEE: i64 = 15_000;
const EXPORT_PRICE: i64 = 8000;
const UNREACHED: i64 = i64::MAX / 2;

/// What each of [`POWERS`] costs in each quarter hour. By day, some of it comes from solar panels.
pub fn charger(slots: usize) -> Vec<i64> {
    let row = |(slot, price): (usize, i64)| {
        let since_dawn = (slot % 96) as f64 / 4.0 - 6.0;
        let surplus = (7.0 * (since_dawn * PI / 12.0).sin()).max(0.0) as i64;
        POWERS.map(|power| {
            let own = power.min(surplus);
            own * EXPORT_PRICE + (power - own) * (price + FEE)
        })
    };
    drifting_prices(slots).into_iter().enumerate().flat_map(row).collect()
}

/// The flows of a battery that can fill or empty in four hours.
pub fn flows() -> Vec<i64> {
    (-50..=50).collect()
}

/// What each of [`flows`] costs in each hour, if a twentieth is lost each way.
pub fn battery(hours: usize) -> Vec<i64> {
    let cost = |price: i64, flow: i64| price * flow * if flow > 0 { 105 } else { 95 };
    let prices = drifting_prices(4 * hours).into_iter().step_by(4);
    prices.flat_map(|price| flows().into_iter().map(move |flow| cost(price, flow))).collect()
}

/// The least cost of a [`charger`], by a table of runs so far, slots of the run, and energy.
pub fn plain_charger(costs: &[i64]) -> Option<i64> {
    let energies = *ENERGY.end() as usize + 1;
    let at = |runs: usize, length: usize| (runs * (LEAST_RUN + 1) + length) * energies;
    let mut best = vec![UNREACHED; at(MOST_RUNS + 1, 0)];
    let mut next = best.clone();
    best[0] = 0;
    let states =
        || (0..=MOST_RUNS).flat_map(|runs| (0..=LEAST_RUN).map(move |length| (runs, length)));
    let may_stop = |length: usize| length == 0 || length == LEAST_RUN;
    for row in costs.chunks(POWERS.len()) {
        next.fill(UNREACHED);
        for (runs, length) in states().filter(|(runs, length)| *runs > 0 || *length == 0) {
            let from = &best[at(runs, length)..][..energies];
            for (&power, &cost) in POWERS.iter().zip(row) {
                let to = match (power, length) {
                    (0, _) if may_stop(length) => at(runs, 0),
                    (1.., 0) if runs < MOST_RUNS => at(runs + 1, 1),
                    (1.., 1..) => at(runs, LEAST_RUN.min(length + 1)),
                    _ => continue,
                };
                relax(&mut next[to + power as usize..to + energies], from, cost);
            }
        }
        std::mem::swap(&mut best, &mut next);
    }
    let ends = states().filter(|(_, length)| may_stop(*length));
    let cells =
        ends.flat_map(|(runs, length)| ENERGY.map(move |sum| at(runs, length) + sum as usize));
    cells.map(|cell| best[cell]).min().filter(|cost| *cost < UNREACHED / 2)
}

/// The least cost of a [`battery`], by a table of what it holds.
pub fn plain_battery(costs: &[i64]) -> Option<i64> {
    let flows = flows();
    let mut best: Vec<i64> = STORE.map(|held| if held == 0 { 0 } else { UNREACHED }).collect();
    let mut next = best.clone();
    for row in costs.chunks(flows.len()) {
        next.fill(UNREACHED);
        for (&flow, &cost) in flows.iter().zip(row) {
            relax(&mut next[flow.max(0) as usize..], &best[(-flow).max(0) as usize..], cost);
        }
        std::mem::swap(&mut best, &mut next);
    }
    best.into_iter().min()
}

fn relax(to: &mut [i64], from: &[i64], cost: i64) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = (*to).min(from + cost);
    }
}
