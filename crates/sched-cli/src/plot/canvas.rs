//! A titled frame with two axes, on which marks are placed in data units.

use super::axis::Axis;
use super::colours::INK;
use sched_json::support::shortened;
use svg::node::element::{Path, Rectangle, Text, Title};
use svg::{Document, Node};

const TOP: f64 = 48.0;
const BOTTOM: f64 = 62.0;
const RIGHT: f64 = 124.0;
const FONT_SIZE: f64 = 13.0;
/// A generous width for one character.
const CHARACTER: f64 = 0.6 * FONT_SIZE;

pub struct Canvas {
    document: Document,
    pub x: Axis,
    pub y: Axis,
    pub left: f64,
    pub width: f64,
    pub height: f64,
    /// Of the whole picture.
    size: [f64; 2],
    legend_entries: usize,
}

/// A tenth of a pixel is as fine as anyone can see, and keeps files short.
pub fn tenths(pixels: f64) -> f64 {
    (pixels * 10.0).round() / 10.0
}

impl Canvas {
    /// The frame is `width` by `height` pixels.
    pub fn new(title: &str, x: Axis, y: Axis, frame: [f64; 2]) -> Self {
        Self::with_margin(title, x, y, frame, None)
    }

    /// A frame with the same horizontal axis in the same place, to go under this one.
    pub fn panel(&self, y: Axis, height: f64) -> Self {
        Self::with_margin("", self.x.clone(), y, [self.width, height], Some(self.left))
    }

    /// Without a `left` margin, it is as wide as the labels need.
    fn with_margin(
        title: &str,
        x: Axis,
        y: Axis,
        [width, height]: [f64; 2],
        left: Option<f64>,
    ) -> Self {
        let (width, height) = (width.round(), height.round());
        let y_ticks = y.ticks(height, true);
        let longest_label =
            y_ticks.iter().map(|(_, label)| label.chars().count()).max().unwrap_or(0);
        let left = left.unwrap_or((40.0 + CHARACTER * longest_label as f64).round());
        let title = shortened(title, 100);
        let full = [
            (left + width + RIGHT)
                .max(left + 1.25 * CHARACTER * title.chars().count() as f64)
                .round(),
            TOP + height + BOTTOM,
        ];
        let document = Document::new()
            .set("viewBox", (0, 0, full[0], full[1]))
            .set("width", full[0])
            .set("height", full[1])
            .set("font-family", "sans-serif")
            .set("font-size", FONT_SIZE)
            .add(Title::new(&title))
            .add(Rectangle::new().set("width", "100%").set("height", "100%").set("fill", "white"));
        let mut canvas =
            Self { document, x, y, left, width, height, size: full, legend_entries: 0 };
        canvas.add(
            text([left, 28.0], &title, "start").set("font-size", 16).set("font-weight", "bold"),
        );
        let mut lines = String::new();
        for (tick, label) in canvas.x.ticks(width, false) {
            let at = canvas.px(tick);
            lines += &format!("M{at} {TOP}v{}", height + 5.0);
            canvas.add(text([at, TOP + height + 20.0], &label, "middle"));
        }
        for (tick, label) in y_ticks {
            let at = canvas.py(tick);
            lines += &format!("M{} {at}h{}", left - 5.0, width + 5.0);
            canvas.add(text([left - 8.0, at + 4.0], &label, "end"));
        }
        canvas.add(stroke(lines, "#e0e0e0", 1.0));
        canvas.add(text(
            [left + width / 2.0, TOP + height + 46.0],
            &shortened(&canvas.x.label, 90),
            "middle",
        ));
        let label = shortened(&canvas.y.label, ((height + TOP + BOTTOM) / CHARACTER) as usize);
        canvas.add(
            text([0.0, 0.0], &label, "middle")
                .set("transform", format!("translate(20 {}) rotate(-90)", TOP + height / 2.0)),
        );
        canvas
    }

    /// A frame of at most `longest` pixels a side on which both axes have the same scale, if one
    /// unit of x is `x_stretch` units of y. Extreme shapes are stretched to stay visible.
    pub fn to_scale(title: &str, x: Axis, y: Axis, x_stretch: f64, longest: f64) -> Self {
        let span = |axis: &Axis| (axis.ends[1] / 2.0 - axis.ends[0] / 2.0).abs();
        let aspect = (x_stretch * span(&x) / span(&y)).clamp(0.25, 4.0);
        Self::new(
            title,
            x,
            y,
            if aspect > 1.0 { [longest, longest / aspect] } else { [longest * aspect, longest] },
        )
    }

    pub fn px(&self, x: f64) -> f64 {
        tenths(self.left + self.width * self.x.share(x))
    }

    pub fn py(&self, y: f64) -> f64 {
        tenths(TOP + self.height * (1.0 - self.y.share(y)))
    }

    pub fn top(&self) -> f64 {
        TOP
    }

    pub fn add(&mut self, node: impl Node) {
        self.document.append(node);
    }

    /// Shades spans of x, which come in order, between two heights in pixels. Each is at least two
    /// pixels wide, and those that then overlap are drawn as one.
    pub fn shade(
        &mut self,
        spans: impl Iterator<Item = [f64; 2]>,
        [top, bottom]: [f64; 2],
        colour: &str,
        opacity: f64,
    ) {
        let mut merged: Vec<[f64; 2]> = Vec::new();
        for [start, end] in spans.map(|span| span.map(|x| self.px(x))) {
            match merged.last_mut() {
                Some(last) if start < last[1] || end - last[0] < 4.0 && start < last[1] + 1.0 => {
                    last[1] = last[1].max(end)
                }
                _ => merged.push([start, tenths(end.max(start + 2.0))]),
            }
        }
        let outline: String = merged
            .iter()
            .map(|[start, end]| format!("M{start} {top}H{end}V{bottom}H{start}z"))
            .collect();
        self.add(
            Path::new()
                .set("d", outline)
                .set("fill", colour)
                .set("fill-opacity", opacity)
                .set("stroke", colour)
                .set("stroke-width", 0.6),
        );
    }

    pub fn legend(&mut self, label: &str, colour: &str, opacity: f64) {
        let (x, y) = (self.left + self.width + 14.0, TOP + 22.0 * self.legend_entries as f64);
        self.add(
            Rectangle::new()
                .set("x", x)
                .set("y", y)
                .set("width", 14)
                .set("height", 14)
                .set("fill", colour)
                .set("fill-opacity", opacity),
        );
        self.add(text([x + 20.0, y + 12.0], label, "start"));
        self.legend_entries += 1;
    }

    pub fn finish(self) -> String {
        self.framed().to_string() + "\n"
    }

    /// The picture with a `panel` under it. That has no title, so its top covers this one's label.
    pub fn finish_above(self, panel: Self) -> String {
        let panel_top = self.size[1] - TOP / 2.0 - FONT_SIZE / 2.0;
        let [width, height] = [self.size[0], panel_top + panel.size[1]];
        let whole = self.framed().set("viewBox", (0, 0, width, height)).set("height", height);
        whole.add(panel.framed().set("y", panel_top)).to_string() + "\n"
    }

    fn framed(mut self) -> Document {
        self.add(stroke(
            format!("M{} {TOP}h{}v{}h-{}z", self.left, self.width, self.height, self.width),
            INK,
            1.0,
        ));
        self.document
    }
}

/// The library escapes markup; `content` must be printable already.
pub fn text([x, y]: [f64; 2], content: &str, anchor: &str) -> Text {
    Text::new(content)
        .set("x", tenths(x))
        .set("y", tenths(y))
        .set("text-anchor", anchor)
        .set("fill", INK)
}

pub fn stroke(outline: String, colour: &str, width: f64) -> Path {
    Path::new()
        .set("d", outline)
        .set("fill", "none")
        .set("stroke", colour)
        .set("stroke-width", width)
        .set("stroke-linejoin", "round")
}
