//! Opens the files that the arguments name.

use anyhow::{Context, Result};
use sched_files::raster::Raster;
use sched_files::{Limits, Source};
use sched_json::support::printable;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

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

/// The files beside a raster that place it on the map.
pub fn companions(path: &Path) -> Vec<PathBuf> {
    let paths = if path == Path::new("-") { Vec::new() } else { Raster::companion_paths(path) };
    paths.into_iter().filter(|path| path.is_file()).collect()
}

/// A raster with its companions.
pub fn read_placed(path: &Path, limits: &Limits) -> Result<Source> {
    let add = |source: Source, path: &PathBuf| Ok(source.with_companion(read(path, limits)?));
    companions(path).iter().try_fold(read(path, limits)?, add)
}
