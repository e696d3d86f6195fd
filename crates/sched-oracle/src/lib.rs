#![doc = include_str!("../README.md")]

#[macro_use]
mod verdict;

pub mod anchored;
pub mod levels;
pub mod lexmin;
pub mod matrix;
pub mod pack;
pub mod polygon;
pub mod windows;

pub use verdict::{Fault, TooLarge};
