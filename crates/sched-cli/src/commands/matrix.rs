//! `sched matrix`

use super::site::{headline, json, summary};
use crate::console::noting;
use crate::flags::{Format, Limits, MapOutput};
use crate::{input, plot};
use anyhow::Result;
use sched_files::Options;
use sched_files::raster::{Aspect, Raster, Side, Siting};
use sched_json::Decimal;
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
    /// Use only cells at or below this height
    #[arg(long, value_name = "HEIGHT", allow_hyphen_values = true)]
    block_above: Option<Decimal>,
    /// Use only cells at or above this height
    #[arg(long, value_name = "HEIGHT", allow_hyphen_values = true)]
    block_below: Option<Decimal>,
    /// A height that marks a cell as blocked, besides the file's own NODATA; may be repeated
    #[arg(long, value_name = "HEIGHT", allow_hyphen_values = true)]
    nodata: Vec<Decimal>,
    /// Which band of the file has the heights, from 1
    #[arg(long, value_name = "N")]
    band: Option<usize>,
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
        let (question, choice) = (self.question(), &self.choice);
        let mut options = self.format.options(limits);
        (options.nodata, options.band) = (self.heights.nodata.clone(), self.heights.band);
        // Rounding as the file is read keeps any number of digits exact, but thresholds must see
        // the heights first.
        options.step =
            question.step.filter(|_| question.block_above.or(question.block_below).is_none());
        let heights = read_raster(&self.file, &options)?;
        let second_file = self.format.for_second_file(limits);
        let utilities =
            choice.utilities.as_ref().map(|path| read_raster(path, &second_file)).transpose()?;
        let has_worth = utilities.is_some() || question.aggregate_max;
        let sites = noting(|notes| {
            limits.supervise(|control| question.solve(heights, utilities, control, notes))
        })?;
        let headline = headline(&sites, has_worth);
        let inputs: Vec<&Path> =
            choice.utilities.as_deref().into_iter().chain([&*self.file]).collect();
        self.output.write(
            &inputs,
            || plot::terrain(&headline, &question, &sites),
            || Ok(noting(|notes| sites.geojson(notes))?),
        )?;
        if self.output.common.json {
            return Ok(json(&sites, question.sites.is_some()));
        }
        Ok(summary(&sites, has_worth) + "\n" + &headline + "\n")
    }

    fn question(&self) -> Siting {
        let Self { heights, size, choice, .. } = self;
        let mut question = Siting::default();
        (question.max_distinct, question.max_range) = (heights.max_distinct, heights.max_range);
        (question.block_above, question.block_below) = (heights.block_above, heights.block_below);
        question.step = heights.step;
        (question.min_rows, question.max_rows) = (size.min_rows, size.max_rows);
        (question.min_cols, question.max_cols) = (size.min_cols, size.max_cols);
        question.aspect = size.aspect.unwrap_or_default();
        question.aggregate_max = choice.aggregate == Aggregate::Max;
        question.sites = choice.sites;
        question
    }
}

pub fn read_raster(path: &Path, options: &Options) -> Result<Raster> {
    let source = input::read_placed(path, &options.limits)?;
    Ok(noting(|notes| Raster::read(source, options, notes))?)
}
