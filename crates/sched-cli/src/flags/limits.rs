//! The limits on work, memory and input, and the flags that raise them.

use crate::progress::Bar;
use crate::stats;
use sched_json::{Control, Decimal};

#[derive(clap::Args, Clone, Copy)]
pub struct Limits {
    /// The most steps that a solver may take
    #[arg(long, global = true, value_name = "STEPS", default_value = "1e12", value_parser = size)]
    max_work: u64,
    /// The most memory that a solver may use, as in 500MiB or 4GiB
    #[arg(long, global = true, value_name = "BYTES", default_value = "1GiB", value_parser = size)]
    max_memory: u64,
    /// The largest file to read
    #[arg(long, global = true, value_name = "BYTES", default_value = "1GiB", value_parser = size)]
    max_input: u64,
    /// The most cells or slots that a file may hold [default: 3e7, and 1.5e8 in a TIFF, PNG or PGM]
    #[arg(long, global = true, value_name = "CELLS", value_parser = size)]
    max_cells: Option<u64>,
    /// Print which methods ran, and their steps and memory, to standard error
    #[arg(long, global = true)]
    stats: bool,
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
    pub fn supervise<T, E: Into<sched_files::Error>>(
        &self,
        solve: impl FnOnce(Control<'_>) -> Result<T, E>,
    ) -> Result<T, sched_files::Error> {
        let control = Control::new().max_work(self.max_work).max_memory(self.max_memory);
        let control = if self.stats { control.on_usage(&stats::record) } else { control };
        let bar = Bar::on_terminal();
        let watcher = bar.as_ref().map(|bar| |progress| bar.show(progress));
        solve(control.maybe_watch(watcher.as_ref().map(|watcher| watcher as _))).map_err(Into::into)
    }

    pub fn on_input(&self) -> sched_files::Limits {
        let mut limits = sched_files::Limits::default();
        limits.max_input = self.max_input;
        if let Some(cells) = self.max_cells {
            (limits.max_cells, limits.max_image_cells) = (cells, cells);
        }
        limits
    }
}
