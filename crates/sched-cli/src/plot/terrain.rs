//! A terrain with its sites.

use super::axis::Axis;
use super::canvas::{Canvas, stroke, tenths, text};
use super::colours::{GREY, INK, VERMILION};
use anyhow::Result;
use base64::prelude::{BASE64_STANDARD, Engine};
use sched_json::support::shortened;
use sched_json::{Decimal, NumberGrid};
use sched_plan::Setting;
use sched_plan::sites::{Place, Sites, Siting};
use std::ops::Range;
use svg::node::element::{Image, SVG};

const LONGEST_SIDE: f64 = 600.0;
/// Colours for heights. Those of `BLOCKED` come after them.
const SHADES: usize = 63;
/// For cells with no data, and for those that each rule blocks. None is a colour of a height.
const BLOCKED: [(Option<Setting>, &str); 6] = [
    (None, GREY),
    (Some(Setting::Within), "#ececec"),
    (Some(Setting::BlockAbove), "#f3e3d0"),
    (Some(Setting::BlockBelow), "#c4dcf0"),
    (Some(Setting::Only), "#a98467"),
    (Some(Setting::MaxSlope), "#e3b5cf"),
];
const SCALE_HEIGHT: f64 = 100.0;
/// Points along viridis, whose lightness rises evenly, so that it reads with any colour blindness.
const RAMP: [[f64; 3]; 5] = [
    [68.0, 1.0, 84.0],
    [59.0, 82.0, 139.0],
    [33.0, 145.0, 140.0],
    [94.0, 201.0, 98.0],
    [253.0, 231.0, 37.0],
];

pub fn terrain(title: &str, question: &Siting, sites: &Sites) -> Result<String> {
    let (grid, place) = (&sites.heights, sites.place.as_ref());
    // A rotated grid has no map axes of its own.
    let place = place.filter(|place| place.per_col[1] == 0.0 && place.per_row[0] == 0.0);
    let corner = |row: usize, col: usize| {
        place.map_or([col as f64, row as f64], |place| place.corner(row, col))
    };
    let rings = outline_in_cells(question, sites);
    let view = View::around(&rings, grid);
    let [west, north] = corner(view.rows.start, view.cols.start);
    let [east, south] = corner(view.rows.end, view.cols.end);
    let (labels, x_stretch) = match place {
        None => (["column", "row"], 1.0),
        Some(place) if place.is_degrees() => (
            ["longitude (degrees)", "latitude (degrees)"],
            north.midpoint(south).to_radians().cos(),
        ),
        Some(_) => (["x (map units)", "y (map units)"], 1.0),
    };
    let [x, y] = [Axis::new(labels[0], [west, east]), Axis::new(labels[1], [south, north])]
        .map(|axis| if place.is_none() { axis.whole() } else { axis });
    let mut canvas = Canvas::to_scale(title, x, y, x_stretch, LONGEST_SIDE);

    // Each pixel shows the cell at its centre. Small grids are enlarged here, as viewers would blur them.
    let size = [canvas.width as usize, canvas.height as usize];
    let cell = |pixel: usize, pixels: usize, cells: &Range<usize>| {
        cells.start + ((2 * pixel as u64 + 1) * cells.len() as u64 / (2 * pixels as u64)) as usize
    };
    // A height, or which of `BLOCKED` stands for it.
    let at = |x: usize, y: usize| {
        let (row, col) = (cell(y, size[1], &view.rows), cell(x, size[0], &view.cols));
        let rule = sites.blocked_by(row, col);
        let height = grid.get(row, col).filter(|_| rule.is_none()).map(Decimal::to_f64);
        height.ok_or_else(|| BLOCKED.iter().position(|(it, _)| *it == rule).unwrap_or(0) as u8)
    };
    let heights: Vec<Result<f64, u8>> =
        (0..size[1]).flat_map(|y| (0..size[0]).map(move |x| at(x, y))).collect();
    let extreme =
        |pick: fn(f64, f64) -> f64| heights.iter().flatten().copied().reduce(pick).unwrap_or(0.0);
    let range = Axis::new("", [extreme(f64::min), extreme(f64::max)]);
    let shade = |height: &Result<f64, u8>| match *height {
        Ok(height) => (range.share(height) * (SHADES - 1) as f64).round() as u8,
        Err(blocked) => SHADES as u8 + blocked,
    };
    let frame = [canvas.left, canvas.top(), canvas.width, canvas.height];
    canvas.add(image(&heights.iter().map(shade).collect::<Vec<u8>>(), size, frame)?);
    if !rings.is_empty() {
        draw_outline(&mut canvas, &rings, &view);
    }

    let frames: Vec<[f64; 4]> = (sites.found.iter())
        .map(|site| {
            let [[left, top], [right, bottom]] =
                [0, 1].map(|end| corner(site.rows[end], site.cols[end]));
            [canvas.px(left), canvas.py(top), canvas.px(right), canvas.py(bottom)]
        })
        .collect();
    mark_sites(&mut canvas, &frames);

    let threshold = |word: &str, sign: char, height: Option<Decimal>| {
        let height = height?.to_string();
        // The key has room for twelve characters.
        Some(if height.len() <= 6 {
            format!("{word} {height}")
        } else {
            format!("{sign} {}", shortened(&height, 8))
        })
    };
    let labels = [
        grid.cells().missing().map(|_| "no data".to_owned()),
        question.within.as_ref().map(|_| "outside".to_owned()),
        threshold("above", '>', question.block_above),
        threshold("below", '<', question.block_below),
        question.only.first().map(|_| "other value".to_owned()),
        question.max_slope.map(|_| "steep, edge".to_owned()),
    ];
    canvas.legend(if frames.len() > 1 { "sites" } else { "site" }, VERMILION, 1.0);
    for (label, (_, colour)) in labels.iter().zip(BLOCKED) {
        label.iter().for_each(|label| canvas.legend(label, colour, 1.0));
    }
    let below_key = 50.0 + 22.0 * labels.iter().flatten().count().max(1) as f64;
    // A flat picture has less room, though the scale may reach down beside the x axis.
    let scale_height = SCALE_HEIGHT.min(canvas.height + 50.0 - below_key);
    let [x, y] = [canvas.left + canvas.width + 14.0, canvas.top() + below_key];
    canvas.add(text([x, y - 12.0], "height", "start"));
    canvas.add(image(
        &(0..SHADES as u8).rev().collect::<Vec<u8>>(),
        [1, SHADES],
        [x, y, 14.0, scale_height],
    )?);
    for (height, label) in range.ticks(2.0 * scale_height, true) {
        let at = y + scale_height * (1.0 - range.share(height));
        canvas.add(stroke(format!("M{} {at:.1}h4", x + 14.0), INK, 1.0));
        canvas.add(text([x + 22.0, at + 4.0], &label, "start"));
    }
    Ok(canvas.finish())
}

/// The vertices of a ring, each as a column and a row.
type Ring = Vec<[f64; 2]>;

fn outline_in_cells(question: &Siting, sites: &Sites) -> Vec<Ring> {
    let place = sites.place.clone().unwrap_or_else(|| Place::in_cells(sites.heights.rows()));
    question.within.iter().flat_map(|boundary| boundary.rings_in_cells(&place)).collect()
}

/// The part of the grid that is shown.
struct View {
    rows: Range<usize>,
    cols: Range<usize>,
}

impl View {
    /// An outline and its surroundings, since a parcel may be a speck on its tile. Without one, all.
    fn around(rings: &[Ring], grid: &NumberGrid) -> Self {
        let span = |axis: usize, cells: usize| {
            let along =
                || rings.iter().flatten().map(|vertex| vertex[axis].clamp(0.0, cells as f64));
            let Some((low, high)) = along().reduce(f64::min).zip(along().reduce(f64::max)) else {
                return 0..cells;
            };
            let margin = 0.1 * (high - low) + 2.0;
            (low - margin) as usize..cells.min((high + margin).ceil() as usize)
        };
        Self { rows: span(1, grid.rows()), cols: span(0, grid.cols()) }
    }
}

fn draw_outline(canvas: &mut Canvas, rings: &[Ring], view: &View) {
    let along = |position: f64, cells: &Range<usize>, pixels: f64| {
        // Adding 0 turns -0 into 0.
        tenths((position - cells.start as f64) * pixels / cells.len() as f64) + 0.0
    };
    let pixel = |&[col, row]: &[f64; 2]| {
        [along(col, &view.cols, canvas.width), along(row, &view.rows, canvas.height)]
    };
    let mut path = String::new();
    for ring in rings {
        let mut pixels: Vec<[f64; 2]> = ring.iter().map(pixel).collect();
        pixels.dedup();
        let points: Vec<String> = pixels.iter().map(|[x, y]| format!("{x} {y}")).collect();
        path += &format!("M{}z", points.join("L"));
    }
    // An inner picture hides what leaves its frame.
    let frame = SVG::new()
        .set("x", canvas.left)
        .set("y", canvas.top())
        .set("width", canvas.width)
        .set("height", canvas.height);
    canvas.add(frame.add(stroke(path, INK, 1.6)));
}

/// Outlines each site, given as its left, top, right and bottom in pixels, and numbers them if there
/// are several.
fn mark_sites(canvas: &mut Canvas, frames: &[[f64; 4]]) {
    let mut outline = String::new();
    for &[left, top, right, bottom] in frames {
        outline += &format!("M{left} {top}H{right}V{bottom}H{left}z");
        if (right - left).abs().max((bottom - top).abs()) < 10.0 {
            // A ring draws the eye to a site of a few pixels.
            let [x, y] = [left.midpoint(right), top.midpoint(bottom) - 16.0];
            outline += &format!("M{x:.1} {y:.1}a16 16 0 1 0 0.1 0");
        }
    }
    canvas.add(stroke(outline.clone(), "white", 4.5));
    canvas.add(stroke(outline, VERMILION, 2.2));
    for (&[left, top, right, bottom], number) in frames.iter().zip(1..).filter(|_| frames.len() > 1)
    {
        // A number goes above a site that it would hide.
        let is_small = (right - left).abs().max((bottom - top).abs()) < 20.0;
        let baseline = if is_small { top.min(bottom) - 4.0 } else { top.midpoint(bottom) + 4.5 };
        let label = text([left.midpoint(right), baseline], &number.to_string(), "middle")
            .set("font-weight", "bold");
        canvas.add(
            label
                .clone()
                .set("stroke", "white")
                .set("stroke-width", 4)
                .set("stroke-linejoin", "round"),
        );
        canvas.add(label);
    }
}

/// An embedded PNG of `shades`, stretched over a rectangle.
fn image(shades: &[u8], size: [usize; 2], [x, y, width, height]: [f64; 4]) -> Result<Image> {
    let colour = |shade: usize| {
        let along = shade as f64 / (SHADES - 1) as f64 * (RAMP.len() - 1) as f64;
        let below = (along as usize).min(RAMP.len() - 2);
        [0, 1, 2].map(|channel| {
            (RAMP[below][channel]
                + (RAMP[below + 1][channel] - RAMP[below][channel]) * (along - below as f64))
                as u8
        })
    };
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, size[0] as u32, size[1] as u32);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_compression(png::Compression::High);
    let channels =
        |hex: &str| [1, 3, 5].map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap_or(0));
    encoder.set_palette(
        (0..SHADES)
            .map(colour)
            .chain(BLOCKED.map(|(_, hex)| channels(hex)))
            .flatten()
            .collect::<Vec<u8>>(),
    );
    let mut writer = encoder.write_header()?;
    writer.write_image_data(shades)?;
    writer.finish()?;
    let data = format!("data:image/png;base64,{}", BASE64_STANDARD.encode(bytes));
    Ok(Image::new()
        .set("x", x)
        .set("y", y)
        .set("width", width)
        .set("height", height)
        .set("preserveAspectRatio", "none")
        .set("href", data))
}
