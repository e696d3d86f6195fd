//! Several sites, against trying every rectangle for each.

use crate::layer;
use sched_plan::sites::{Side, Siting};
use sched_plan::{Control, Decimal, Numbers};
use std::cmp::Reverse;

const COLS: usize = 4;

/// A value, an area, and the top, left, bottom and right.
type Ranked = (i64, usize, Reverse<[usize; 4]>);

struct Case {
    heights: Vec<Option<i64>>,
    utilities: Option<Vec<i64>>,
    is_by_max: bool,
    min_size: [usize; 2],
    max_rows: usize,
}

fn cells([top, left, bottom, right]: [usize; 4]) -> impl Iterator<Item = usize> + Clone {
    (top..bottom).flat_map(move |row| (left..right).map(move |col| row * COLS + col))
}

impl Case {
    /// `None` if the rectangle is no site: its heights may differ by 1.
    fn rank(&self, block: [usize; 4]) -> Option<Ranked> {
        let heights: Vec<i64> = cells(block).map(|at| self.heights[at]).collect::<Option<_>>()?;
        let worth = cells(block).map(|at| self.utilities.as_ref().map_or(1, |all| all[at]));
        let value = if self.is_by_max { worth.max()? } else { worth.sum() };
        let is_level = heights.iter().max()? - heights.iter().min()? <= 1;
        is_level.then_some((value, heights.len(), Reverse(block)))
    }

    fn all_sites(&self) -> Vec<Ranked> {
        let rows = self.heights.len() / COLS;
        let mut ranked = Vec::new();
        for (top, left) in (0..rows * COLS).map(|at| (at / COLS, at % COLS)) {
            for bottom in top + self.min_size[0]..=rows.min(top + self.max_rows) {
                let rights = left + self.min_size[1]..=COLS;
                ranked.extend(rights.filter_map(|right| self.rank([top, left, bottom, right])));
            }
        }
        ranked.sort_by_key(|site| Reverse(*site));
        let mut is_taken = vec![false; rows * COLS];
        ranked.retain(|(.., Reverse(block))| {
            let is_free = !cells(*block).any(|at| is_taken[at]);
            cells(*block).for_each(|at| is_taken[at] |= is_free);
            is_free
        });
        ranked
    }
}

#[test]
fn each_site_is_the_best_of_what_is_left() {
    let mut random = fastrand::Rng::with_seed(4);
    for round in 0..120 {
        let rows = random.usize(8..70);
        let count = rows * COLS;
        let kinds = random.i64(2..6);
        let case = Case {
            heights: (0..count)
                .map(|_| (random.u8(..20) > 0).then(|| random.i64(0..kinds)))
                .collect(),
            utilities: random.bool().then(|| (0..count).map(|_| random.i64(0..4)).collect()),
            is_by_max: random.u8(..4) == 0,
            min_size: [random.usize(1..3), random.usize(1..3)],
            max_rows: [2, 3, 4, 5, rows][random.usize(..5)],
        };
        let mut question = Siting::new().sites(usize::MAX);
        question.aggregate_max = case.is_by_max;
        [question.min_rows, question.min_cols] = case.min_size.map(|it| Some(Side::Cells(it)));
        question.max_rows = (case.max_rows < rows).then_some(Side::Cells(case.max_rows));
        // In tenths, as floats or as decimals.
        question.max_range = Some(Decimal::new(1, -1));
        let tenths = case.heights.iter().map(|it| it.map(|it| Decimal::new(it.into(), -1)));
        let heights: Numbers = match round % 2 {
            0 => tenths.collect(),
            _ => Vec::from_iter(tenths.map(|it| it.map_or(f64::NAN, Decimal::to_f64))).into(),
        };
        let utilities = case.utilities.clone().map(|all| layer(rows, COLS, all));
        let sites = question.solve(layer(rows, COLS, heights), utilities, Control::new());
        let found = sites.map_or(Vec::new(), |sites| sites.found).into_iter().map(|site| {
            let block = [site.rows[0], site.cols[0], site.rows[1], site.cols[1]];
            (site.value.to_f64() as i64, site.area, Reverse(block))
        });
        assert_eq!(found.collect::<Vec<Ranked>>(), case.all_sites(), "round {round}");
    }
}
