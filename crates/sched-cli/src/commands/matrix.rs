//! `sched matrix`

use super::site::{headline, map, summary};
use crate::console::{noting, warn, warn_if_rounded};
use crate::flags::{Format, Limits, MapOutput};
use crate::{input, plot};
use anyhow::Result;
use sched_files::Options;
use sched_files::raster::{Place, Raster};
use sched_json::matrix::{Answer, Matrix};
use sched_json::support::{counted, optimal_line};
use sched_json::{Decimal, NumberGrid, Numbers};
use serde::Serialize;
use std::collections::HashSet;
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
    /// The most different heights
    #[arg(long, value_name = "HEIGHTS")]
    max_distinct: Option<usize>,
    /// First round each height down to a multiple of this
    #[arg(long, value_name = "HEIGHT")]
    step: Option<Decimal>,
    /// The most between the highest and the lowest height
    #[arg(long, value_name = "HEIGHT")]
    max_range: Option<Decimal>,
    /// The fewest rows
    #[arg(long, value_name = "ROWS")]
    min_rows: Option<usize>,
    /// The fewest columns
    #[arg(long, value_name = "COLS")]
    min_cols: Option<usize>,
    /// A grid of the same shape with what each cell is worth [default: 1 each]
    #[arg(long, value_name = "FILE")]
    utilities: Option<PathBuf>,
    /// How a rectangle's utilities make its value
    #[arg(long, default_value = "sum")]
    aggregate: Aggregate,
    /// A height that marks a cell as blocked, besides the file's own NODATA; may be repeated
    #[arg(long, value_name = "HEIGHT", allow_hyphen_values = true)]
    nodata: Vec<Decimal>,
    /// Which band of the file has the heights, from 1
    #[arg(long, value_name = "N")]
    band: Option<usize>,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    pub output: MapOutput,
}

#[derive(Serialize)]
struct Line<'a> {
    #[serde(flatten)]
    answer: &'a Answer,
    /// West, south, east and north.
    #[serde(skip_serializing_if = "Option::is_none")]
    bounds: Option<[f64; 4]>,
}

impl Args {
    pub fn run(&self, limits: &Limits) -> Result<String> {
        let (problem, place) = self.read(limits)?;
        let place = place.as_ref();
        let (heights, answer) =
            (&problem.heights, limits.supervise(|control| problem.solve(control))?);
        warn_if_rounded(answer.is_rounded);
        warn_of_markers(heights, &answer, self.step);
        let headline = headline(&problem, &answer, place);
        let inputs: Vec<&Path> =
            self.utilities.as_deref().into_iter().chain([&*self.file]).collect();
        self.output.write(
            &inputs,
            || plot::terrain(&headline, heights, place, &answer),
            || map(&answer, place, heights.rows()),
        )?;
        let bounds = place.map(|place| place.bounds(answer.rows, answer.cols));
        if self.output.common.json {
            return Ok(optimal_line(Line { answer: &answer, bounds }) + "\n");
        }
        Ok(summary(heights, &answer, place) + "\n" + &headline + "\n")
    }

    fn read(&self, limits: &Limits) -> Result<(Matrix, Option<Place>)> {
        let mut options = self.format.options(limits);
        (options.nodata, options.step, options.band) = (self.nodata.clone(), self.step, self.band);
        let Raster { grid: heights, place, .. } = read_raster(&self.file, &options)?;
        let second_file = self.format.for_second_file(limits);
        let utilities =
            self.utilities.as_ref().map(|path| read_raster(path, &second_file)).transpose()?;
        self.advise(
            &heights,
            place.as_ref().zip(utilities.as_ref().and_then(|raster| raster.place.as_ref())),
        );
        let mut problem = Matrix::default();
        problem.heights = heights;
        (problem.max_distinct, problem.max_range) = (self.max_distinct, self.max_range);
        problem.utilities = utilities.map(|raster| raster.grid);
        problem.aggregate_max = self.aggregate == Aggregate::Max;
        (problem.min_rows, problem.min_cols) = (self.min_rows, self.min_cols);
        Ok((problem, place))
    }

    fn advise(&self, heights: &NumberGrid, places: Option<(&Place, &Place)>) {
        if let Some(missing) = heights.cells().missing() {
            warn(format!(
                "{} of {} blocked, with no data",
                missing.iter().filter(|missing| **missing).count(),
                counted(missing.len(), "cell")
            ));
        }
        if self.max_distinct.is_some()
            && self.max_range.is_none()
            && is_nearly_all_distinct(heights.cells())
        {
            warn(
                "nearly every height is different, so any site will be tiny; group \
                 heights with --step, or use --max-range",
            );
        }
        let is_apart = |(a, b): (&Place, &Place), (row, col): (usize, usize)| {
            let ([ax, ay], [bx, by]) = (a.corner(row, col), b.corner(row, col));
            (ax - bx).hypot(ay - by) > a.per_col[0].hypot(a.per_col[1]) / 2.0
        };
        if places.is_some_and(|places| {
            is_apart(places, (0, 0)) || is_apart(places, (heights.rows(), heights.cols()))
        }) {
            warn(
                "the utilities lie elsewhere on the map than the heights; they were \
                 matched cell by cell",
            );
        }
    }
}

/// Such heights are more likely an undeclared NODATA value than ground.
fn warn_of_markers(heights: &NumberGrid, answer: &Answer, step: Option<Decimal>) {
    let Answer { rows: [top, bottom], cols: [left, right], .. } = *answer;
    let mut extremes = heights.extremes(top..bottom, left..right).into_iter().flatten();
    if let Some(height) =
        extremes.find(|height| height.to_f64() <= -9999.0 || height.to_f64() > 1e30)
    {
        let rounded = if step.is_some() { " after --step" } else { "" };
        warn(format!(
            "the site has the height {height}{rounded}; if the file marks missing cells so, \
             give its marker as --nodata"
        ));
    }
}

pub fn read_raster(path: &Path, options: &Options) -> Result<Raster> {
    let source = input::read_placed(path, &options.limits)?;
    Ok(noting(|notes| Raster::read(source, options, notes))?)
}

/// Judged from the first few thousand cells that have a height.
fn is_nearly_all_distinct(cells: &Numbers) -> bool {
    let sample: Vec<Decimal> = cells.iter().flatten().take(5000).collect();
    sample.len() >= 20 && 10 * sample.iter().collect::<HashSet<_>>().len() >= 8 * sample.len()
}
