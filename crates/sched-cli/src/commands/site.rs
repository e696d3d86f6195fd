//! The report on the site that `sched matrix` found.

use crate::console::{noting, table, warn};
use anyhow::Result;
use sched_files::raster::Place;
use sched_json::NumberGrid;
use sched_json::matrix::{Answer, Matrix};
use sched_json::support::counted;

pub fn headline(problem: &Matrix, answer: &Answer, place: Option<&Place>) -> String {
    let Answer { value, area, rows: [top, bottom], cols: [left, right], .. } = *answer;
    let mut size =
        format!("{} x {}", counted(bottom - top, "row"), counted(right - left, "column"));
    if let Some([height, width]) = place.and_then(|place| metres(answer, place)) {
        size += &format!(" ({height} m x {width} m)");
    }
    if problem.utilities.is_some() || problem.aggregate_max {
        format!("Best value: {value}, on {size}")
    } else {
        format!("Largest site: {}, in {size}", counted(area, "cell"))
    }
}

/// How far the site's rows and its columns reach, to five digits.
fn metres(answer: &Answer, place: &Place) -> Option<[f64; 2]> {
    let [width, height] = place.cell_metres(answer.rows, answer.cols)?;
    Some([(answer.rows, height), (answer.cols, width)].map(|([first, end], cell)| {
        format!("{:.4e}", (end - first) as f64 * cell).parse().unwrap_or(f64::NAN)
    }))
}

/// The site on a grid of so many `rows`, as GeoJSON.
pub fn map(answer: &Answer, place: Option<&Place>, rows: usize) -> Result<String> {
    let Some(place) = place else {
        warn(
            "the grid has no map position, so the GeoJSON counts cells from its lower left corner",
        );
        return Ok(Place::in_cells(rows).geojson(
            answer.rows,
            answer.cols,
            answer,
            &mut Vec::new(),
        )?);
    };
    Ok(noting(|notes| place.geojson(answer.rows, answer.cols, answer, notes))?)
}

pub fn summary(heights: &NumberGrid, answer: &Answer, place: Option<&Place>) -> String {
    let Answer { rows: [top, bottom], cols: [left, right], .. } = *answer;
    let [lowest, highest] = heights.extremes(top..bottom, left..right).unwrap_or_default();
    let row = |name: &str, from: &dyn ToString, to: &dyn ToString| {
        vec![name.to_owned(), from.to_string(), to.to_string()]
    };
    let mut rows = vec![
        row("row (from 0)", &top, &(bottom - 1)),
        row("column (from 0)", &left, &(right - 1)),
        row("height", &lowest, &highest),
    ];
    if let Some([west, south, east, north]) =
        place.map(|place| place.bounds(answer.rows, answer.cols))
    {
        let short = |number: f64| format!("{number:.9e}").parse::<f64>().unwrap_or(number);
        rows.extend([row("x", &short(west), &short(east)), row("y", &short(south), &short(north))]);
    }
    let assumed = place.filter(|place| place.is_unit_assumed() && metres(answer, place).is_some());
    let remark = assumed.map_or(String::new(), |place| {
        let unit = if place.is_degrees() { "degrees" } else { "metres" };
        format!("\nThe file names no unit for x and y, so they are taken as {unit}.\n")
    });
    table(&["", "from", "to"], 1, rows.into_iter()) + &remark
}
