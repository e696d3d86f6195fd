//! The levels solver beside plain dynamic programmes.

mod harness;

use criterion::Criterion;
use harness::pair;
use sched_benches::levels::{self, ENERGY, LEAST_RUN, MOST_RUNS, POWERS, STORE};
use sched_time::levels::Levels;

fn charger(criterion: &mut Criterion) {
    for (name, slots, plans) in [("four days", 384, 1), ("each day of a year", 96, 365)] {
        let costs = levels::charger(slots * plans);
        let tables = || costs.chunks(slots * POWERS.len());
        let plain = || tables().map(levels::plain_charger).sum::<Option<i64>>().map(i128::from);
        let charge = |costs| {
            let rules = Levels::new(&POWERS, costs).count(..=MOST_RUNS).length(LEAST_RUN..);
            rules.total(ENERGY).minimize().solve().ok().map(|plan| plan.value)
        };
        let name = format!("levels, charger, {name}");
        pair(criterion, &name, slots * plans, ("plain", plain), || tables().map(charge).sum());
    }
}

fn battery(criterion: &mut Criterion) {
    let flows = levels::flows();
    for hours in [876, 8760] {
        let costs = levels::battery(hours);
        let plain = || levels::plain_battery(&costs).map(i128::from);
        let battery = Levels::new(&flows, &costs).store(STORE).minimize();
        let ours = || battery.solve().ok().map(|plan| plan.value);
        pair(criterion, &format!("levels, battery, {hours} hours"), hours, ("plain", plain), ours);
    }
}

fn main() {
    let mut criterion = harness::quick().configure_from_args();
    charger(&mut criterion);
    battery(&mut criterion);
    criterion.final_summary();
}
