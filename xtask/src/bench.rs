//! Builds and runs the side-by-side comparison, which lives with its peers in `benches`.

use crate::cargo;
use anyhow::{Result, ensure};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Options {
    /// Run only the rows whose table or name contains this text, or one of several parted by `|`
    filter: Option<String>,
    /// Add the rows against HiGHS, which needs cmake, libclang and a C++ compiler to build
    #[arg(long)]
    highs: bool,
    /// Add rows for this ESRI ASCII grid of whole heights
    #[arg(long, value_name = "FILE")]
    grid: Option<PathBuf>,
    /// Draw time against size in this SVG file, in place of the tables
    #[arg(long, value_name = "FILE", conflicts_with_all = ["filter", "grid"])]
    plot: Option<PathBuf>,
}

pub fn run(options: &Options) -> Result<()> {
    let built = cargo("build").args(["--release", "--package", "sched-cli"]).status()?;
    ensure!(built.success(), "sched did not build");
    let mut compare = cargo("run");
    compare.args(["--release", "--package", "sched-benches", "--example", "compare"]);
    if options.highs {
        compare.args(["--features", "highs"]);
    }
    compare.arg("--");
    match &options.plot {
        Some(file) => compare.arg("--plot").arg(file),
        None => compare.arg(options.filter.as_deref().unwrap_or("")).args(&options.grid),
    };
    ensure!(compare.status()?.success(), "the comparison failed");
    Ok(())
}
