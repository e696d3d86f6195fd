//! The report on the sites that `sched matrix` found.

use crate::console::table;
use sched_files::raster::{Place, Sites};
use sched_json::matrix::Answer;
use sched_json::support::{counted, optimal_line};
use serde::Serialize;

#[derive(Serialize)]
struct Line<'a> {
    #[serde(flatten)]
    answer: &'a Answer,
    /// West, south, east and north.
    #[serde(skip_serializing_if = "Option::is_none")]
    bounds: Option<[f64; 4]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    sites: Vec<Self>,
}

impl<'a> Line<'a> {
    fn new(answer: &'a Answer, place: Option<&Place>) -> Self {
        let bounds = place.map(|place| place.bounds(answer.rows, answer.cols));
        Self { answer, bounds, sites: Vec::new() }
    }
}

/// The best site, and if it `lists_all`, every site in `sites`.
pub fn json(sites: &Sites, lists_all: bool) -> String {
    let line = |answer| Line::new(answer, sites.place.as_ref());
    let all = sites.found.iter().filter(|_| lists_all).map(line).collect();
    optimal_line(Line { sites: all, ..line(&sites.found[0]) }) + "\n"
}

/// `has_worth` says whether a site's value is something other than its area.
pub fn headline(sites: &Sites, has_worth: bool) -> String {
    let best = &sites.found[0];
    let Answer { value, area, rows: [top, bottom], cols: [left, right], .. } = *best;
    let mut size =
        format!("{} x {}", counted(bottom - top, "row"), counted(right - left, "column"));
    if let Some(metres) = metres(best, sites.place.as_ref()) {
        size += &format!(" ({metres})");
    }
    match (sites.found.len(), has_worth) {
        (1, true) => format!("Best value: {value}, on {size}"),
        (1, false) => format!("Largest site: {}, in {size}", counted(area, "cell")),
        (count, true) => format!("Best of {count} sites: {value}, on {size}"),
        (count, false) => format!("Largest of {count} sites: {}, in {size}", counted(area, "cell")),
    }
}

/// How far the site's rows and its columns reach, to five digits.
fn metres(site: &Answer, place: Option<&Place>) -> Option<String> {
    let [width, height] = place?.cell_metres(site.rows, site.cols)?;
    let [height, width] = [(site.rows, height), (site.cols, width)].map(|([first, end], cell)| {
        format!("{:.4e}", (end - first) as f64 * cell).parse().unwrap_or(f64::NAN)
    });
    Some(format!("{height} m x {width} m"))
}

/// A name, and where a site begins and ends by it.
fn extents(sites: &Sites, site: &Answer) -> Vec<(&'static str, [String; 2])> {
    let Answer { rows: [top, bottom], cols: [left, right], .. } = *site;
    let heights = sites.heights.extremes(top..bottom, left..right).unwrap_or_default();
    let mut extents = vec![
        ("row (from 0)", [top, bottom - 1].map(|row| row.to_string())),
        ("column (from 0)", [left, right - 1].map(|col| col.to_string())),
        ("height", heights.map(|height| height.to_string())),
    ];
    if let Some(place) = &sites.place {
        let short = |x: f64| format!("{x:.9e}").parse::<f64>().unwrap_or(x).to_string();
        let [west, south, east, north] = place.bounds(site.rows, site.cols).map(short);
        extents.extend([("x", [west, east]), ("y", [south, north])]);
    }
    extents
}

pub fn summary(sites: &Sites, has_worth: bool) -> String {
    let (best, place) = (&sites.found[0], sites.place.as_ref());
    let mut text = if sites.found.len() > 1 {
        list(sites, has_worth)
            + "\nEach site is the best of what those before it leave. Another set may be better as \
               a whole.\n"
    } else {
        let row = |(name, [from, to]): (&str, [String; 2])| vec![name.to_owned(), from, to];
        table(&["", "from", "to"], 1, extents(sites, best).into_iter().map(row))
    };
    if let Some(place) = place.filter(|it| it.is_unit_assumed() && metres(best, place).is_some()) {
        let unit = if place.is_degrees() { "degrees" } else { "metres" };
        text += &format!("\nThe file names no unit for x and y, so they are taken as {unit}.\n");
    }
    text
}

/// A line for each site.
fn list(sites: &Sites, has_worth: bool) -> String {
    let (best, place) = (&sites.found[0], sites.place.as_ref());
    let has_metres = metres(best, place).is_some();
    let mut header = vec!["site"];
    header.extend(has_worth.then_some("value"));
    header.push("cells");
    header.extend(has_metres.then_some("size"));
    header.extend(extents(sites, best).iter().map(|(name, _)| name));
    let row = |(index, site): (usize, &Answer)| {
        let mut row = vec![(index + 1).to_string()];
        row.extend(has_worth.then(|| site.value.to_string()));
        row.push(site.area.to_string());
        row.extend(has_metres.then(|| metres(site, place).unwrap_or_default()));
        row.extend(extents(sites, site).iter().map(|(_, ends)| ends.join(" to ")));
        row
    };
    table(&header, 0, sites.found.iter().enumerate().map(row))
}
