//! Time against size, ours beside the strongest rival, as a picture with logarithmic axes.

use crate::measure::{Measured, measure, on_threads};
use crate::report::time;
use crate::windows::{activities, value};
use sched_benches::{inputs, space_rivals, windows_rivals};
use sched_space::matrix::Matrix;
use sched_time::windows::Windows;
use svg::Document;
use svg::node::element::{Group, Line, Polyline, Rectangle, Text};

const PANEL: (f64, f64) = (290.0, 300.0);
const LEFT: f64 = 56.0;
const RIGHT: f64 = PANEL.0 - 14.0;
const TOP: f64 = 56.0;
const BOTTOM: f64 = PANEL.1 - 42.0;
/// The powers of ten at the ends of the axes: of slots or cells, and of seconds.
const SIZES: (i32, i32) = (2, 6);
const SECONDS: (i32, i32) = (-7, 1);
const OUR_COLOUR: &str = "#0b62a4";
const RIVAL_COLOUR: &str = "#c2571a";

struct Panel {
    title: &'static str,
    rival: &'static str,
    unit: &'static str,
    /// The size, our seconds and the rival's.
    points: Vec<(usize, [f64; 2])>,
}

pub fn write(path: &str) {
    let slots = [100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000];
    let own = |slots: usize| {
        let (values, bounds) = (inputs::noise(slots), inputs::own_bounds(slots.div_ceil(1000) + 1));
        let list = activities(&bounds);
        let rival = measure(|| windows_rivals::block_maxima(&values, &bounds));
        (slots, seconds(on_threads(1, || value(Windows::new(&values, &list))), rival))
    };
    let shared = |slots: usize| {
        let (values, count) = (inputs::noise(slots), slots / 100);
        let rival = measure(|| windows_rivals::bisection(&values, count, (4, 48)));
        (slots, seconds(on_threads(1, || value(Windows::identical(&values, count, 4..=48))), rival))
    };
    let site = |side: usize| {
        let heights = inputs::terrain(side, side);
        let ours = || Matrix::new(&heights).max_distinct(12).solve().map_or(0, |site| site.area);
        let rival = measure(|| space_rivals::band_scan(&heights, 12));
        (heights.len(), seconds(on_threads(1, ours), rival))
    };
    let panels = [
        Panel {
            title: "Own bounds, K = N / 1000 + 1",
            rival: "block maxima",
            unit: "slots",
            points: slots.map(own).into(),
        },
        Panel {
            title: "Shared bounds, K = N / 100",
            rival: "bisection",
            unit: "slots",
            points: slots.map(shared).into(),
        },
        Panel {
            title: "Terrain, K = 12",
            rival: "band scan",
            unit: "cells",
            points: [10, 18, 32, 56, 100, 180, 320, 560, 1000].map(site).into(),
        },
    ];
    let width = PANEL.0 * panels.len() as f64;
    let mut picture = Document::new()
        .set("viewBox", (0.0, 0.0, width, PANEL.1))
        .set("font-family", "sans-serif")
        .set("font-size", 12)
        .add(Rectangle::new().set("width", width).set("height", PANEL.1).set("fill", "white"));
    for (index, panel) in panels.iter().enumerate() {
        let place = format!("translate({})", index as f64 * PANEL.0);
        picture = picture.add(draw(panel).set("transform", place));
    }
    svg::save(path, &picture).expect("the plot should be written");
}

fn seconds<R: PartialEq>(ours: Measured<R>, rival: Measured<R>) -> [f64; 2] {
    assert!(ours.result == rival.result, "the answers differ");
    [ours.seconds, rival.seconds]
}

fn draw(panel: &Panel) -> Group {
    let share =
        |power: f64, (low, high): (i32, i32)| (power - f64::from(low)) / f64::from(high - low);
    let x = |power: f64| (LEFT + share(power, SIZES) * (RIGHT - LEFT)).round();
    let y = |power: f64| (BOTTOM - share(power, SECONDS) * (BOTTOM - TOP)).round();
    let label = |text: &str, x: f64, y: f64, anchor: &str| {
        Text::new(text).set("x", x).set("y", y).set("text-anchor", anchor)
    };
    let rule = |(x1, y1): (f64, f64), (x2, y2): (f64, f64)| {
        Line::new().set("x1", x1).set("y1", y1).set("x2", x2).set("y2", y2).set("stroke", "#ddd")
    };
    let mut group = Group::new()
        .add(label(panel.title, LEFT, 22.0, "start").set("font-weight", "bold"))
        .add(label("sched", LEFT, 42.0, "start").set("fill", OUR_COLOUR))
        .add(label(panel.rival, LEFT + 50.0, 42.0, "start").set("fill", RIVAL_COLOUR))
        .add(label(panel.unit, (LEFT + RIGHT) / 2.0, PANEL.1 - 8.0, "middle"));
    for (power, name) in (SIZES.0..=SIZES.1).zip(["10²", "10³", "10⁴", "10⁵", "10⁶"]) {
        let x = x(power.into());
        group = group.add(rule((x, TOP), (x, BOTTOM))).add(label(name, x, BOTTOM + 17.0, "middle"));
    }
    for power in SECONDS.0..=SECONDS.1 {
        let (y, name) = (y(power.into()), time(10f64.powi(power)));
        group =
            group.add(rule((LEFT, y), (RIGHT, y))).add(label(&name, LEFT - 6.0, y + 4.0, "end"));
    }
    for (side, colour) in [OUR_COLOUR, RIVAL_COLOUR].into_iter().enumerate() {
        let point = |(size, seconds): &(usize, [f64; 2])| {
            format!("{},{}", x((*size as f64).log10()), y(seconds[side].log10()))
        };
        let points = panel.points.iter().map(point).collect::<Vec<_>>().join(" ");
        let line = Polyline::new().set("points", points).set("fill", "none");
        group = group.add(line.set("stroke", colour).set("stroke-width", 2));
    }
    group
}
