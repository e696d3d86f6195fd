//! The flags that say where an answer goes.

use crate::read::source;
use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Output {
    /// Print the answer as a line of JSON
    #[arg(long)]
    pub json: bool,
    /// Draw the answer
    #[arg(long, value_name = "FILE.svg", value_parser = svg_path)]
    plot: Option<PathBuf>,
}

fn svg_path(text: &str) -> Result<PathBuf> {
    ensure!(
        text.to_lowercase().ends_with(".svg"),
        "pictures are SVG, so the name must end in .svg"
    );
    Ok(text.into())
}

impl Output {
    /// Writes the picture, if one was asked for.
    pub fn draw(&self, input: &Path, picture: impl FnOnce() -> Result<String>) -> Result<()> {
        self.plot.as_ref().map_or(Ok(()), |path| save(path, [input], &picture()?))
    }
}

/// Writes a file, unless it is one of the `inputs`.
pub fn save<'a>(path: &Path, inputs: impl IntoIterator<Item = &'a Path>, text: &str) -> Result<()> {
    let is_input = path.canonicalize().is_ok_and(|path| {
        inputs.into_iter().any(|input| input.canonicalize().is_ok_and(|input| input == path))
    });
    ensure!(!is_input, "{} is an input, so it was not overwritten", source::name(path));
    std::fs::write(path, text).with_context(|| format!("cannot write {}", source::name(path)))
}
