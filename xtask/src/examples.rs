//! Generates the example prices and terrain.

use anyhow::Result;
use sched_benches::inputs;
use std::fmt::Write;
use std::path::Path;

const QUARTERS_A_DAY: usize = 96;

pub fn run() -> Result<()> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples");
    std::fs::write(folder.join("prices.csv"), prices()?)?;
    Ok(std::fs::write(folder.join("terrain.asc"), terrain()?)?)
}

fn prices() -> Result<String> {
    let mut text = "# Generated prices, not market data\nstart,price (EUR/MWh)\n".to_owned();
    for (slot, cents) in inputs::prices(2 * QUARTERS_A_DAY).into_iter().enumerate() {
        let (day, quarter) = (14 + slot / QUARTERS_A_DAY, slot % QUARTERS_A_DAY);
        writeln!(
            text,
            "2026-01-{day}T{:02}:{:02}+01:00,{}.{:02}",
            quarter / 4,
            quarter % 4 * 15,
            cents / 100,
            cents % 100
        )?;
    }
    Ok(text)
}

fn terrain() -> Result<String> {
    let grid = inputs::terrain(120, 160);
    let mut text = format!(
        "ncols {}\nnrows {}\nxllcorner 0\nyllcorner 0\ncellsize 25\n",
        grid.cols(),
        grid.rows()
    );
    for row in grid.as_slice().chunks(grid.cols()) {
        writeln!(text, "{}", row.iter().map(i64::to_string).collect::<Vec<String>>().join(" "))?;
    }
    Ok(text)
}
