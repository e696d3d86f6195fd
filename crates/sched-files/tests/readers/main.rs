//! The readers through their public API, on files that the tests make.

mod maps;
mod series;
mod support;
mod tables;
