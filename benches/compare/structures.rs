//! The core structures against their rivals.

use crate::measure::{measure, on_threads};
use crate::report::{Race, Report};
use moving_min_max::MovingMax;
use sched_benches::{inputs, plain::NestedTable};
use sched_core::{MaxTable, sliding_max_into};

pub fn run(report: &mut Report) {
    report.races("Structures");
    let wide = inputs::noise(10_000_000);
    let narrow: Vec<i32> = wide.iter().map(|value| *value as i32).collect();
    for width in [16, 1000] {
        sliding(report, "i32", &narrow, width);
        sliding(report, "i64", &wide, width);
    }
    range_max(report);
}

/// Both sides fill a vector that they have used before.
fn sliding<T: Copy + PartialOrd + Send + Sync>(
    report: &mut Report,
    name: &str,
    values: &[T],
    width: usize,
) {
    let work = format!("sliding maximum, 10⁷ {name}, width {width}");
    if !report.wants(&work) {
        return;
    }
    let mut maxima = values.to_vec();
    let rival = measure(|| {
        let mut window = MovingMax::with_capacity(width);
        maxima.clear();
        for value in values {
            window.push(*value);
            if window.len() == width {
                maxima.extend(window.max());
                window.pop();
            }
        }
    });
    let ours = [1, 2].map(|threads| {
        let mut maxima = values.to_vec();
        on_threads(threads, || sliding_max_into(values, width, &mut maxima)).map(|_| maxima)
    });
    let race = Race { work: &work, rival: "moving_min_max", units: (values.len(), "value") };
    report.finish(&race, &rival.map(|()| maxima), ours);
}

fn range_max(report: &mut Report) {
    const SIDE: usize = 1000;
    let (grid, queries) = (inputs::terrain(SIDE, SIDE), inputs::rectangles(SIDE, 1_000_000));
    let race = |work: &'static str, unit: &'static str| Race {
        work,
        rival: "nested `Vec`",
        units: (1_000_000, unit),
    };
    let rival = || measure(|| Some(NestedTable::new(&grid).query(0..SIDE, 0..SIDE)));
    report.race(race("2D range maximum, 1000 x 1000, build", "cell"), rival, || {
        MaxTable::new(&grid).ok()?.query(0..SIDE, 0..SIDE)
    });
    let querying = race("2D range maximum, 10⁶ queries", "query");
    if report.wants(querying.work) {
        let (nested, table) =
            (NestedTable::new(&grid), MaxTable::new(&grid).expect("the table should fit"));
        let rival = || {
            measure(|| {
                queries.iter().cloned().map(|(rows, cols)| nested.query(rows, cols)).sum::<i64>()
            })
        };
        report.race(querying, rival, || {
            queries.iter().cloned().filter_map(|(rows, cols)| table.query(rows, cols)).sum()
        });
    }
}
