//! The levels solver against plain dynamic programmes.

use crate::measure::measure;
use crate::report::{Race, Report};
use sched_benches::inputs::YEAR;
use sched_benches::levels::{self, ENERGY, LEAST_RUN, MOST_RUNS, POWERS, STORE};
use sched_time::levels::Levels;

const RIVAL: &str = "plain table";
const DAY: usize = 96;

fn charge(costs: &[i64]) -> Option<i128> {
    let charger = Levels::new(&POWERS, costs).total(ENERGY).count(..=MOST_RUNS).length(LEAST_RUN..);
    charger.minimize().solve().ok().map(|plan| plan.value)
}

pub fn run(report: &mut Report) {
    report.races("Levels");
    let plain = |costs: &[i64]| levels::plain_charger(costs).map(i128::from);
    let costs = levels::charger(4 * DAY);
    let work = "15 powers, 40 kWh in up to 3 runs of an hour or more, four days";
    let race = Race { work, rival: RIVAL, units: (4 * DAY, "slot") };
    report.race(race, || measure(|| plain(&costs)), || charge(&costs));

    let costs = levels::charger(YEAR);
    let each_day = |solve: fn(&[i64]) -> Option<i128>| {
        costs.chunks(DAY * POWERS.len()).map(solve).sum::<Option<i128>>()
    };
    let race =
        Race { work: "those powers on each day of a year", rival: RIVAL, units: (YEAR, "slot") };
    report.race(race, || measure(|| each_day(plain)), || each_day(charge));

    let flows = levels::flows();
    for (span, hours) in [("a year", YEAR / 4), ("ten years", 10 * YEAR / 4)] {
        let costs = levels::battery(hours);
        let work = format!("a store of 200 steps, 101 levels, {span} of hours");
        let race = Race { work: &work, rival: RIVAL, units: (hours, "slot") };
        report.race(
            race,
            || measure(|| levels::plain_battery(&costs).map(i128::from)),
            || {
                Levels::new(&flows, &costs)
                    .store(STORE)
                    .minimize()
                    .solve()
                    .ok()
                    .map(|plan| plan.value)
            },
        );
    }
}
