//! `sched matrix`

use super::site::{headline, summary};
use crate::console::{noting, warn_of};
use crate::flags::{Format, Limits, MapOutput};
use crate::{input, plot};
use anyhow::Result;
use sched_files::Options;
use sched_files::outline::read_boundary;
use sched_files::raster::Raster;
use sched_json::Decimal;
use sched_json::support::optimal_line;
use sched_plan::sites::{Aspect, Boundary, CellSize, HeightUnit, Side, Siting, Slope};
use sched_plan::support::door::SitesLine;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Aggregate {
    Sum,
    Max,
}

#[derive(clap::Args)]
pub struct Args {
    /// An ESRI ASCII grid, a GeoTIFF, a PNG, a PGM, or a grid in CSV or a workbook; - for standard input
    file: PathBuf,
    #[command(flatten)]
    heights: Heights,
    #[command(flatten)]
    ground: Ground,
    #[command(flatten)]
    size: Size,
    #[command(flatten)]
    choice: Choice,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    pub output: MapOutput,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Heights")]
struct Heights {
    /// The most between the highest and the lowest height
    #[arg(long, value_name = "HEIGHT")]
    max_range: Option<Decimal>,
    /// The most different heights
    #[arg(long, value_name = "HEIGHTS")]
    max_distinct: Option<usize>,
    /// For those two, first round each height down to a multiple of this
    #[arg(long, value_name = "HEIGHT")]
    step: Option<Decimal>,
    /// A height that marks a cell as blocked, besides the file's own NODATA; may be repeated
    #[arg(long, value_name = "HEIGHT", allow_hyphen_values = true)]
    nodata: Vec<Decimal>,
    /// Which band of the file has the heights, from 1
    #[arg(long, value_name = "N")]
    band: Option<usize>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Which cells to use")]
struct Ground {
    /// Only cells wholly inside this outline: GeoJSON, WKT or a table, in the grid's coordinates
    #[arg(long, value_name = "FILE")]
    within: Option<PathBuf>,
    /// Which feature of that file: its number from 1, its id, or the value of a property
    #[arg(long, requires = "within")]
    feature: Option<String>,
    /// Only cells at most this steep, as in 5% or 3deg
    #[arg(long, value_name = "SLOPE", allow_hyphen_values = true)]
    max_slope: Option<Slope>,
    /// For that, the unit of the heights: m, ft or us-ft [default: the one that the file names, or m]
    #[arg(long, value_name = "UNIT")]
    height_unit: Option<HeightUnit>,
    /// Only cells with one of these values, as in 1,3,5
    #[arg(long, value_name = "VALUES", value_delimiter = ',', allow_hyphen_values = true, value_parser = listed_value)]
    only: Vec<Decimal>,
    /// Only cells at or below this height
    #[arg(long, value_name = "HEIGHT", allow_hyphen_values = true)]
    block_above: Option<Decimal>,
    /// Only cells at or above this height
    #[arg(long, value_name = "HEIGHT", allow_hyphen_values = true)]
    block_below: Option<Decimal>,
}

/// People write a blank after a comma.
fn listed_value(text: &str) -> Result<Decimal> {
    Ok(text.trim().parse()?)
}

#[derive(clap::Args)]
#[command(next_help_heading = "Size (in cells, or as in 300m or 1.5km)")]
struct Size {
    /// The fewest rows
    #[arg(long, value_name = "ROWS")]
    min_rows: Option<Side>,
    /// The most rows
    #[arg(long, value_name = "ROWS")]
    max_rows: Option<Side>,
    /// The fewest columns
    #[arg(long, value_name = "COLS")]
    min_cols: Option<Side>,
    /// The most columns
    #[arg(long, value_name = "COLS")]
    max_cols: Option<Side>,
    /// Columns to rows, in cells: exactly 16:9, or a range such as 1:1-2:1, 1:1- or -2:1
    #[arg(long, value_name = "COLS:ROWS", allow_hyphen_values = true)]
    aspect: Option<Aspect>,
    /// The side of a cell, as in 5cm or 30m, for a grid that does not give it
    #[arg(long, value_name = "LENGTH")]
    cell_size: Option<CellSize>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "What is best (by default, the one largest site)")]
struct Choice {
    /// A grid of the same shape with what each cell is worth [default: 1 each]
    #[arg(long, value_name = "FILE")]
    utilities: Option<PathBuf>,
    /// How a rectangle's utilities make its value
    #[arg(long, default_value = "sum")]
    aggregate: Aggregate,
    /// The best site, then the best of what is left, and so on; the set as a whole need not be the best
    #[arg(long, value_name = "N")]
    sites: Option<usize>,
}

impl Args {
    pub fn run(&self, limits: &Limits) -> Result<String> {
        let mut question = self.question();
        let mut options = self.format.options(limits);
        options.nodata = self.heights.nodata.clone();
        options.band = self.heights.band;
        // Rounding as the file is read keeps any number of digits exact.
        options.step = question.step_for_reader();
        let heights = read_raster(&self.file, &options)?;
        let Self { ground: Ground { within, .. }, choice: Choice { utilities, .. }, .. } = self;
        let inputs: Vec<&Path> = [within, utilities]
            .into_iter()
            .flatten()
            .chain([&self.file])
            .map(PathBuf::as_path)
            .collect();
        question.within =
            within.as_ref().map(|path| self.read_outline(path, &heights, limits)).transpose()?;
        let second_file = self.format.for_second_file(limits);
        let utilities =
            utilities.as_ref().map(|path| read_raster(path, &second_file)).transpose()?;
        let has_worth = utilities.is_some() || question.aggregate_max;

        let sites = limits.supervise(|control| {
            question.solve(heights.into(), utilities.map(Into::into), control)
        });
        let sites = sites.inspect_err(|why| warn_of(why.notes()))?;
        warn_of(&sites.notes);
        let headline = headline(&sites, has_worth);
        self.output.write(
            &inputs,
            || plot::terrain(&headline, &question, &sites),
            || Ok(noting(|notes| sites.geojson(notes))?),
        )?;
        if self.output.common.json {
            return Ok(optimal_line(SitesLine::new(&sites)) + "\n");
        }
        Ok(summary(&sites, &question, has_worth) + "\n" + &headline + "\n")
    }

    /// All of the question but its outline.
    fn question(&self) -> Siting {
        let Self { heights, ground, size, choice, .. } = self;
        let mut question = Siting::new();
        question.max_distinct = heights.max_distinct;
        question.max_range = heights.max_range;
        question.step = heights.step;
        question.block_above = ground.block_above;
        question.block_below = ground.block_below;
        question.only = ground.only.clone();
        question.max_slope = ground.max_slope;
        question.height_unit = ground.height_unit;
        question.cell_size = size.cell_size;
        question.min_rows = size.min_rows;
        question.max_rows = size.max_rows;
        question.min_cols = size.min_cols;
        question.max_cols = size.max_cols;
        question.aspect = size.aspect.unwrap_or_default();
        question.aggregate_max = choice.aggregate == Aggregate::Max;
        question.sites = choice.sites;
        question
    }

    fn read_outline(&self, path: &Path, heights: &Raster, limits: &Limits) -> Result<Boundary> {
        let mut options = self.format.for_second_file(limits);
        options.feature = self.ground.feature.clone();
        let source = input::read(path, &options.limits)?;
        Ok(noting(|notes| read_boundary(source, heights, &options, notes))?)
    }
}

pub fn read_raster(path: &Path, options: &Options) -> Result<Raster> {
    let source = input::read_placed(path, &options.limits)?;
    Ok(noting(|notes| Raster::read(source, options, notes))?)
}
