//! Generates the example prices and terrain.

use anyhow::Result;
use sched_benches::inputs;
use std::fmt::Write;
use std::path::Path;

const PRICES_HEADER: &str = "# Generated prices, not market data\nstart,price (EUR/MWh)\n";
const QUARTERS_A_DAY: usize = 96;
const DAYS_IN_MONTHS: [usize; 12] = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

pub fn run() -> Result<()> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples");
    std::fs::write(folder.join("prices.csv"), prices()?)?;
    std::fs::write(folder.join("year.csv"), year()?)?;
    Ok(std::fs::write(folder.join("terrain.asc"), terrain()?)?)
}

fn prices() -> Result<String> {
    let mut text = PRICES_HEADER.to_owned();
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

fn year() -> Result<String> {
    let mut text = PRICES_HEADER.to_owned();
    let dates = (1..)
        .zip(DAYS_IN_MONTHS)
        .flat_map(|(month, days)| (1..=days).map(move |day| format!("2025-{month:02}-{day:02}")));
    let cents = inputs::drifting_prices(365 * QUARTERS_A_DAY);
    for (date, quarters) in dates.zip(cents.chunks(QUARTERS_A_DAY)) {
        for (hour, quarters) in quarters.chunks(4).enumerate() {
            let mean = quarters.iter().sum::<i64>() / 4;
            writeln!(text, "{date}T{hour:02}:00+01:00,{:.2}", mean as f64 / 100.0)?;
        }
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
