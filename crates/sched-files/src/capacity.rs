//! Limits on what is made from a file's bytes, since that can be far larger than they are.

use sched_plan::Limits;
use sched_plan::support::mention::MAX_INPUT;
use sched_plan::support::messages::{Result, ensure};

/// Something that may take a fixed share of the limit on a file's bytes.
#[derive(Clone, Copy)]
pub struct Share {
    what: &'static str,
    divisor: u64,
}

pub const DECODED_TEXT: Share = Share { what: "the text, once it is decoded,", divisor: 2 };
pub const TABLE_TEXT: Share = Share { what: "the text of all cells", divisor: 2 };
pub const LINE: Share = Share { what: "a line", divisor: 4 };
pub const REWRITTEN_TEXT: Share = Share { what: "text that is rewritten as JSON", divisor: 4 };
pub const SHARED_STRINGS: Share = Share { what: "the workbook's list of strings", divisor: 4 };
pub const STYLES: Share = Share { what: "the workbook's list of styles", divisor: 2 };
pub const COMPANION: Share = Share { what: "a text file beside a raster", divisor: 16 };
pub const CELL: Share = Share { what: "one cell or word", divisor: 64 };
pub const NAMES: Share = Share { what: "the list of all column names", divisor: 64 };

const MOST_COLUMNS: usize = 1_000_000;

impl Share {
    /// It grows with `max_input` above the default. Below that it does not shrink, so that a file
    /// that fits a low `max_input` is still read.
    pub fn most_bytes(self, limits: &Limits) -> usize {
        let share = limits.max_input.max(Limits::default().max_input) / self.divisor;
        share.min(limits.max_input).try_into().unwrap_or(usize::MAX)
    }

    pub fn admit(self, bytes: usize, limits: &Limits) -> Result<()> {
        let most = self.most_bytes(limits);
        ensure!(
            bytes <= most,
            Limit,
            "{} takes {bytes} or more bytes, and the limit is {most}", self.what;
            "a higher {MAX_INPUT} raises it in proportion"
        );
        Ok(())
    }

    /// Makes room for `more` bytes as a `String` would, but never for more than the share.
    #[inline]
    pub fn reserve(self, text: &mut String, more: usize, limits: &Limits) -> Result<()> {
        let needed = text.len() + more;
        if needed > text.capacity() {
            self.admit(needed, limits)?;
            let capacity = (2 * text.capacity()).clamp(needed, self.most_bytes(limits));
            text.reserve_exact(capacity - text.len());
        }
        Ok(())
    }
}

pub fn admit_columns(count: usize) -> Result<()> {
    ensure!(
        count <= MOST_COLUMNS,
        Limit,
        "the table has {count} or more columns, and the limit is {MOST_COLUMNS}"
    );
    Ok(())
}

/// Refuses an image whose cells would take too many bytes once they are unpacked.
pub fn admit_image_bytes(bytes: u128, limits: &Limits) -> Result<()> {
    let most = limits.max_input.max(Limits::default().max_input);
    ensure!(
        bytes <= most.into(),
        Limit,
        "the image's cells take {bytes} bytes, and the limit is {most}";
        "{MAX_INPUT} raises it"
    );
    Ok(())
}
