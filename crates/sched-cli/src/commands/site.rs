//! The report on the sites that `sched matrix` found.

use crate::console::table;
use sched_json::matrix::Answer;
use sched_json::support::counted;
use sched_plan::sites::{Sites, Siting};

/// `has_worth` says whether a site's value is something other than its area.
pub fn headline(sites: &Sites, has_worth: bool) -> String {
    let best = &sites.found[0];
    let Answer { value, area, rows: [top, bottom], cols: [left, right], .. } = *best;
    let mut size =
        format!("{} x {}", counted(bottom - top, "row"), counted(right - left, "column"));
    if let Some(metres) = metres(sites, best) {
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
fn metres(sites: &Sites, site: &Answer) -> Option<String> {
    let short = |length: f64| format!("{length:.4e}").parse().unwrap_or(f64::NAN);
    let [width, height] = sites.metres(site)?.map(short);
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

pub fn summary(sites: &Sites, question: &Siting, has_worth: bool) -> String {
    let best = &sites.found[0];
    let mut text = if sites.found.len() > 1 {
        list(sites, has_worth)
            + "\nEach site is the best of what those before it leave. Another set may be better as \
               a whole.\n"
    } else {
        let row = |(name, [from, to]): (&str, [String; 2])| vec![name.to_owned(), from, to];
        table(&["", "from", "to"], 1, extents(sites, best).into_iter().map(row))
    };
    if let Some(place) = sites.place.as_ref().filter(|place| place.is_unit_assumed())
        && question.cell_size.is_none()
        && sites.metres(best).is_some()
    {
        let unit = if place.is_degrees() { "degrees" } else { "metres" };
        text += &format!("\nThe file names no unit for x and y, so they are taken as {unit}.\n");
    }
    text
}

/// A line for each site.
fn list(sites: &Sites, has_worth: bool) -> String {
    let best = &sites.found[0];
    let has_metres = sites.metres(best).is_some();
    let mut header = vec!["site"];
    header.extend(has_worth.then_some("value"));
    header.push("cells");
    header.extend(has_metres.then_some("size"));
    header.extend(extents(sites, best).iter().map(|(name, _)| name));
    let row = |(index, site): (usize, &Answer)| {
        let mut row = vec![(index + 1).to_string()];
        row.extend(has_worth.then(|| site.value.to_string()));
        row.push(site.area.to_string());
        row.extend(has_metres.then(|| metres(sites, site).unwrap_or_default()));
        row.extend(extents(sites, site).iter().map(|(_, ends)| ends.join(" to ")));
        row
    };
    table(&header, 0, sites.found.iter().enumerate().map(row))
}
