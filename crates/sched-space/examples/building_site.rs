//! Choosing a building site: the largest dry rectangle on a hillside that is level to two metres.

use sched_space::{Grid, matrix::Matrix};

const CELL_METRES: usize = 5;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // A made-up hill with a stream running past it.
    let metres = Grid::from_fn(60, 80, |row, col| {
        40.0 * (-((row as f64 - 25.0).hypot(col as f64 - 50.0) / 30.0).powi(2)).exp()
    })?;
    let stream = Grid::from_fn(60, 80, |row, col| col.abs_diff(5 + row / 3) < 2)?;

    let site =
        Matrix::new(&metres).blocked(&stream).max_range(2.0).min_rows(6).min_cols(6).solve()?;
    println!("rows {:?}, columns {:?}", site.rows, site.cols);
    println!("{} m x {} m", site.rows.len() * CELL_METRES, site.cols.len() * CELL_METRES);
    Ok(())
}
