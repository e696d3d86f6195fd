//! How large an input may be.

use crate::error::{Error, Result, ensure, error};
use crate::message::mention::{MAX_CELLS, MAX_INPUT};
use std::fmt::Display;

/// How large an input may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most bytes in a file. The default is 1 GiB.
    pub max_input: u64,
    /// The most cells of a table or a grid in text, slots of a series, or values in JSON. The default is
    /// 3 x 10⁷.
    pub max_cells: u64,
    /// The most cells of a TIFF, PNG or PGM, which take less memory each. The default is 1.5 x 10⁸.
    /// Messages call it `max_cells` too, so a front end sets both from that one setting.
    pub max_image_cells: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { max_input: 1 << 30, max_cells: 30_000_000, max_image_cells: 150_000_000 }
    }
}

impl Limits {
    /// Refuses a file by its size, before it is read.
    ///
    /// # Errors
    /// `bytes` is above `max_input`.
    pub fn admit_size(&self, bytes: u64) -> Result<()> {
        if bytes > self.max_input { Err(self.too_many_bytes(&bytes)) } else { Ok(()) }
    }

    #[doc(hidden)]
    pub fn too_many_bytes(&self, size: &dyn Display) -> Error {
        error!(
            Limit,
            "the input has {size} bytes, and the limit is {}", self.max_input;
            "{MAX_INPUT} raises it"
        )
    }

    /// Refuses JSON with too many values, of which each takes `weight` cells' worth of memory.
    #[doc(hidden)]
    pub fn admit_json(&self, text: &str, weight: u128) -> Result<()> {
        // Short text cannot have too many, so it is not counted.
        if weight * text.len() as u128 <= self.max_cells.into() {
            return Ok(());
        }
        let commas = text.bytes().filter(|byte| *byte == b',').count();
        self.admit_cells(weight * commas as u128, "or more cells' worth of JSON values")
    }

    /// Refuses so many `things` of an image, if they are too many.
    #[doc(hidden)]
    pub fn admit_image(&self, count: u128, things: &str) -> Result<()> {
        Self { max_cells: self.max_image_cells, ..*self }.admit_cells(count, things)
    }

    /// Refuses so many `things`, if they are too many.
    #[doc(hidden)]
    pub fn admit_cells(&self, count: u128, things: impl Display) -> Result<()> {
        ensure!(
            count <= self.max_cells.into(),
            Limit,
            "the input has {count} {things}, and the limit is {}", self.max_cells;
            "{MAX_CELLS} raises it"
        );
        Ok(())
    }
}
