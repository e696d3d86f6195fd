//! Opens the files that the arguments name.

use anyhow::{Context, Result};
use sched_files::{Limits, Source};
use sched_json::support::printable;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

/// How messages name an input.
pub fn name(path: &Path) -> String {
    if path == Path::new("-") {
        "standard input".to_owned()
    } else {
        printable(&path.to_string_lossy())
    }
}

/// A file, or standard input for `-`.
pub fn open(path: &Path, limits: &Limits) -> Result<Box<dyn BufRead>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin().lock()));
    }
    let file = File::open(path)?;
    limits.admit_size(file.metadata()?.len())?;
    Ok(Box::new(BufReader::new(file)))
}

/// All of a file, or of standard input for `-`.
pub fn read(path: &Path, limits: &Limits) -> Result<Source> {
    let reader = open(path, limits).with_context(|| name(path))?;
    Ok(Source::from_reader(&name(path), reader, limits)?)
}
