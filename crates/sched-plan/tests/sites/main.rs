//! The question for sites on a grid.

mod advice;
mod json;
mod limits;
mod map;
mod rules;
mod several;
mod sizes;
mod slope;
mod within;

use sched_plan::sites::{Layer, Sites, Siting};
use sched_plan::{Control, Decimal, Error, NumberGrid, Numbers};

fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn layer(rows: usize, cols: usize, cells: impl Into<Numbers>) -> Layer {
    Layer::new(NumberGrid::new(rows, cols, cells.into()).unwrap())
}

/// Rows are separated by slashes, and a word that is no number is a missing cell.
fn drawn(text: &str) -> Layer {
    let cells: Numbers = text.split([' ', '/']).map(|word| word.parse::<Decimal>().ok()).collect();
    let rows = text.split('/').count();
    layer(rows, cells.len() / rows, cells)
}

fn solve(heights: Layer, ask: impl FnOnce(&mut Siting)) -> Result<Sites, Error> {
    let mut question = Siting::default();
    ask(&mut question);
    question.solve(heights, None, Control::new())
}

/// For each cell with data, whether no rule blocks it.
fn allowed(heights: Layer, ask: impl FnOnce(&mut Siting)) -> Vec<bool> {
    let (rows, cols) = (heights.grid.rows(), heights.grid.cols());
    match solve(heights, ask) {
        Ok(sites) => (0..rows * cols)
            .map(|cell| (cell / cols, cell % cols))
            .map(|(row, col)| {
                sites.heights.get(row, col).is_some() && sites.blocked_by(row, col).is_none()
            })
            .collect(),
        Err(why) => {
            assert_eq!(why.kind(), sched_plan::ErrorKind::Infeasible, "{why}");
            vec![false; rows * cols]
        }
    }
}
