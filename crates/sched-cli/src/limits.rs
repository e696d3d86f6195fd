//! The limits on work, memory and input, and the flags that raise them.

use crate::number::Decimal;
use crate::progress::Bar;
use anyhow::{Result, ensure};
use sched_time::{Control, LimitExceeded, Resource};

#[derive(clap::Args, Clone, Copy)]
pub struct Limits {
    /// The most steps that a solver may take
    #[arg(long, global = true, value_name = "STEPS", default_value = "1e12", value_parser = size)]
    max_work: u64,
    /// The most memory that a solver may use, as in 500MiB or 4GiB
    #[arg(long, global = true, value_name = "BYTES", default_value = "1GiB", value_parser = size)]
    max_memory: u64,
    /// The largest file to read
    #[arg(long, global = true, value_name = "BYTES", default_value = "400MiB", value_parser = size)]
    max_input: u64,
    /// The most cells or slots that a file may hold
    #[arg(long, global = true, value_name = "CELLS", default_value = "3e7", value_parser = size)]
    max_cells: u64,
}

fn size(text: &str) -> Result<u64, String> {
    const UNITS: [(&str, i128); 8] = [
        ("kib", 1 << 10),
        ("mib", 1 << 20),
        ("gib", 1 << 30),
        ("tib", 1 << 40),
        ("kb", 1_000),
        ("mb", 1_000_000),
        ("gb", 1_000_000_000),
        ("tb", 1_000_000_000_000),
    ];
    let lower = text.to_lowercase();
    let (digits, unit) = UNITS
        .iter()
        .find_map(|(name, unit)| Some((lower.strip_suffix(name)?, *unit)))
        .unwrap_or((&lower, 1));
    let thousandths =
        Decimal::parse(digits.trim()).ok().and_then(|number| number.units_at(3)?.checked_mul(unit));
    thousandths
        .and_then(|size| u64::try_from(size.div_euclid(1000)).ok())
        .ok_or_else(|| "expected a size such as 5000000, 1e13 or 4GiB".to_owned())
}

impl Limits {
    /// Runs a solver within the limits, with a progress bar on a terminal.
    pub fn supervise<R>(&self, solve: impl FnOnce(Control<'_>) -> R) -> R {
        let control = Control::new().max_work(self.max_work).max_memory(self.max_memory);
        match Bar::on_terminal() {
            Some(bar) => solve(control.watch(&|progress| bar.show(progress))),
            None => solve(control),
        }
    }

    pub fn max_input(&self) -> u64 {
        self.max_input
    }

    /// `size` is `None` if it is known only to be past the limit.
    pub fn input_refusal(&self, size: Option<u64>) -> anyhow::Error {
        let size = size.map_or_else(|| "too many".to_owned(), |size| size.to_string());
        anyhow::anyhow!(
            "the input has {size} bytes, and the limit is {}; --max-input raises it",
            self.max_input
        )
    }

    /// Refuses JSON with too many values, of which each takes `weight` cells' worth of memory.
    pub fn admit_json(&self, text: &str, weight: u128) -> Result<()> {
        // Short text cannot have too many, so it is not counted.
        if weight * text.len() as u128 <= self.max_cells.into() {
            return Ok(());
        }
        self.admit_cells(
            weight * text.bytes().filter(|byte| *byte == b',').count() as u128,
            "or more cells' worth of JSON values",
        )
    }

    /// Refuses so many `things`, if they are too many.
    pub fn admit_cells(&self, count: u128, things: &str) -> Result<()> {
        ensure!(
            count <= self.max_cells.into(),
            "the input has {count} {things}, and the limit is {}; --max-cells raises it",
            self.max_cells
        );
        Ok(())
    }
}

pub fn explain(limit: LimitExceeded) -> String {
    format!(
        "{limit}; {} raises it",
        if limit.resource == Resource::Work { "--max-work" } else { "--max-memory" }
    )
}
