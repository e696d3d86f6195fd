//! Answers as SVG pictures. Their size depends on the pixels, not on the data.

mod axis;
mod canvas;
mod gantt;
mod polygon;
mod series;
mod terrain;

pub use gantt::gantt;
pub use polygon::polygon;
pub use series::series;
pub use terrain::terrain;

// The palette of Okabe and Ito, which stays distinct with each kind of colour blindness.
const BLUE: &str = "#0072b2";
const ORANGE: &str = "#e69f00";
const VERMILION: &str = "#d55e00";
const PALETTE: [&str; 7] = [ORANGE, "#56b4e9", "#009e73", "#f0e442", BLUE, VERMILION, "#cc79a7"];
const INK: &str = "#222222";
const GREY: &str = "#b0b0b0";
