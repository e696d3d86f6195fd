//! A terrain with its rectangle.

use super::axis::Axis;
use super::canvas::{Canvas, stroke, text};
use super::colours::{GREY, INK, VERMILION};
use anyhow::Result;
use base64::prelude::{BASE64_STANDARD, Engine};
use sched_files::raster::Place;
use sched_json::matrix::Answer;
use sched_json::{Decimal, NumberGrid};
use svg::node::element::Image;

const LONGEST_SIDE: f64 = 600.0;
/// Colours in the picture; the one after them is for blocked cells.
const SHADES: usize = 63;
const SCALE_HEIGHT: f64 = 100.0;
/// Points along viridis, whose lightness rises evenly, so that it reads with any colour blindness.
const RAMP: [[f64; 3]; 5] = [
    [68.0, 1.0, 84.0],
    [59.0, 82.0, 139.0],
    [33.0, 145.0, 140.0],
    [94.0, 201.0, 98.0],
    [253.0, 231.0, 37.0],
];

pub fn terrain(
    title: &str,
    grid: &NumberGrid,
    place: Option<&Place>,
    site: &Answer,
) -> Result<String> {
    // A rotated grid has no map axes of its own.
    let place = place.filter(|place| place.per_col[1] == 0.0 && place.per_row[0] == 0.0);
    let corner = |row: usize, col: usize| {
        place.map_or([col as f64, row as f64], |place| place.corner(row, col))
    };
    let ([west, north], [east, south]) = (corner(0, 0), corner(grid.rows(), grid.cols()));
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
    let cell = |pixel: usize, pixels: usize, cells: usize| (2 * pixel + 1) * cells / (2 * pixels);
    let at = |x: usize, y: usize| {
        grid.get(cell(y, size[1], grid.rows()), cell(x, size[0], grid.cols())).map(Decimal::to_f64)
    };
    let heights: Vec<Option<f64>> =
        (0..size[1]).flat_map(|y| (0..size[0]).map(move |x| at(x, y))).collect();
    let extreme =
        |pick: fn(f64, f64) -> f64| heights.iter().flatten().copied().reduce(pick).unwrap_or(0.0);
    let range = Axis::new("", [extreme(f64::min), extreme(f64::max)]);
    let shade = |height: &Option<f64>| {
        height.map_or(SHADES as u8, |height| {
            (range.share(height) * (SHADES - 1) as f64).round() as u8
        })
    };
    let frame = [canvas.left, canvas.top(), canvas.width, canvas.height];
    canvas.add(image(&heights.iter().map(shade).collect::<Vec<u8>>(), size, frame)?);

    let ([left, top], [right, bottom]) =
        (corner(site.rows[0], site.cols[0]), corner(site.rows[1], site.cols[1]));
    let ([left, right], [top, bottom]) =
        ([canvas.px(left), canvas.px(right)], [canvas.py(top), canvas.py(bottom)]);
    let mut outline = format!("M{left} {top}H{right}V{bottom}H{left}z");
    if (right - left).max(bottom - top) < 10.0 {
        // A ring draws the eye to a site of a few pixels.
        outline += &format!(
            "M{:.1} {:.1}a16 16 0 1 0 0.1 0",
            left.midpoint(right),
            top.midpoint(bottom) - 16.0
        );
    }
    canvas.add(stroke(outline.clone(), "white", 4.5));
    canvas.add(stroke(outline, VERMILION, 2.2));

    canvas.legend("site", VERMILION, 1.0);
    if grid.cells().missing().is_some() {
        canvas.legend("no data", GREY, 1.0);
    }
    let [x, y] = [canvas.left + canvas.width + 14.0, canvas.top() + 72.0];
    canvas.add(text([x, y - 12.0], "height", "start"));
    canvas.add(image(
        &(0..SHADES as u8).rev().collect::<Vec<u8>>(),
        [1, SHADES],
        [x, y, 14.0, SCALE_HEIGHT],
    )?);
    for (height, label) in range.ticks(2.0 * SCALE_HEIGHT, true) {
        let at = y + SCALE_HEIGHT * (1.0 - range.share(height));
        canvas.add(stroke(format!("M{} {at:.1}h4", x + 14.0), INK, 1.0));
        canvas.add(text([x + 22.0, at + 4.0], &label, "start"));
    }
    Ok(canvas.finish())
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
    encoder.set_palette((0..SHADES).flat_map(colour).chain([0xb0; 3]).collect::<Vec<u8>>());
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
