//! Answers as SVG pictures. Their size depends on the pixels, not on the data.

mod axis;
mod canvas;
mod colours;
mod gantt;
mod polygon;
mod powers;
mod series;
mod terrain;

pub use gantt::gantt;
pub use polygon::polygon;
pub use series::series;
pub use terrain::terrain;
