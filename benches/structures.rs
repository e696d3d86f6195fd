//! The core structures beside plain code.

mod harness;

use criterion::Criterion;
use harness::pair;
use sched_benches::{inputs, plain};
use sched_core::{MaxDeque, MaxTable, PrefixSums, PrefixSums2d, sliding_max};

const SIDE: usize = 512;

fn sliding(criterion: &mut Criterion) {
    let values = inputs::noise(100_000);
    for width in [16, 1000] {
        let textbook = || plain::sliding_max(&values, width);
        pair(
            criterion,
            &format!("sliding max, width {width}"),
            values.len(),
            ("VecDeque", textbook),
            || sliding_max(&values, width).unwrap(),
        );
    }
    let rescan = || values.windows(1000).filter_map(|window| window.iter().max()).sum::<i64>();
    pair(criterion, "monotone deque, width 1000", values.len(), ("rescan", rescan), || {
        let mut deque = MaxDeque::new();
        let maxima = values.iter().filter_map(|value| {
            let first = deque.push(*value).checked_sub(999)?;
            deque.expire_before(first);
            deque.best().map(|(_, best)| *best)
        });
        maxima.sum()
    });
}

fn sums(criterion: &mut Criterion) {
    let (grid, queries) = (inputs::utilities(SIDE, SIDE), inputs::rectangles(SIDE, 2000));
    let cells = grid.as_slice();
    let ranges = || queries.iter().map(|(rows, _)| rows.start * SIDE..rows.end * SIDE);
    let rescan = || ranges().flat_map(|range| &cells[range]).sum::<i64>();
    pair(criterion, "prefix sums, build and query", queries.len(), ("rescan", rescan), || {
        let sums = PrefixSums::new(cells.iter().copied()).unwrap();
        ranges().filter_map(|range| sums.sum(range)).sum()
    });
    let rescan = || {
        queries
            .iter()
            .flat_map(|(rows, cols)| {
                rows.clone().flat_map(|row| &cells[row * SIDE..][cols.clone()])
            })
            .sum::<i64>()
    };
    pair(criterion, "2D prefix sums, build and query", queries.len(), ("rescan", rescan), || {
        let sums = PrefixSums2d::new(&grid).unwrap();
        queries.iter().cloned().filter_map(|(rows, cols)| sums.sum(rows, cols)).sum()
    });
}

fn range_max(criterion: &mut Criterion) {
    let (grid, queries) = (inputs::terrain(SIDE, SIDE), inputs::rectangles(SIDE, 100_000));
    let nested = || {
        let table = plain::NestedTable::new(&grid);
        queries.iter().cloned().map(|(rows, cols)| table.query(rows, cols)).sum::<i64>()
    };
    pair(criterion, "2D range max, build and query", queries.len(), ("nested Vec", nested), || {
        let table = MaxTable::new(&grid).unwrap();
        queries.iter().cloned().filter_map(|(rows, cols)| table.query(rows, cols)).sum()
    });
}

fn main() {
    let mut criterion = harness::quick().configure_from_args();
    sliding(&mut criterion);
    sums(&mut criterion);
    range_max(&mut criterion);
    criterion.final_summary();
}
