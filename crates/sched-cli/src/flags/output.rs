//! The flags that say where an answer goes.

use crate::input;
use anyhow::{Context, Result, ensure};
use same_file::is_same_file;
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

/// For the commands whose answers are shapes.
#[derive(clap::Args)]
pub struct MapOutput {
    #[command(flatten)]
    pub common: Output,
    /// Write the answer as GeoJSON
    #[arg(long, value_name = "FILE")]
    geojson: Option<PathBuf>,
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
    pub fn draw(&self, inputs: &[&Path], picture: impl FnOnce() -> Result<String>) -> Result<()> {
        self.plot.as_ref().map_or(Ok(()), |path| save(path, inputs, &picture()?))
    }
}

impl MapOutput {
    /// Writes the picture and the GeoJSON, if they were asked for.
    pub fn write(
        &self,
        inputs: &[&Path],
        picture: impl FnOnce() -> Result<String>,
        map: impl FnOnce() -> Result<String>,
    ) -> Result<()> {
        let plot = self.common.plot.as_deref();
        ensure!(
            plot.is_none() || plot != self.geojson.as_deref(),
            "--plot and --geojson name the same file"
        );
        let beside: Vec<PathBuf> = inputs.iter().flat_map(|path| input::companions(path)).collect();
        let inputs = &[inputs, &beside.iter().map(PathBuf::as_path).collect::<Vec<_>>()].concat();
        self.common.draw(inputs, picture)?;
        self.geojson.as_ref().map_or(Ok(()), |path| save(path, inputs, &map()?))
    }
}

/// Writes a file, unless it is one of the `inputs` under any name.
fn save(path: &Path, inputs: &[&Path], text: &str) -> Result<()> {
    // Opening a pipe or a device to compare it could wait for ever.
    let is_same = |input: &&Path| {
        path.is_file() && input.is_file() && is_same_file(path, input).unwrap_or(false)
    };
    ensure!(
        !inputs.iter().any(is_same),
        "{} is an input, so it was not overwritten",
        input::name(path)
    );
    std::fs::write(path, text).with_context(|| format!("cannot write {}", input::name(path)))
}
